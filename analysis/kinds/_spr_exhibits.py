"""The tables and charts of an SPR result, for its run's page and for the workbench."""

from collections.abc import Sequence

from analysis.kind import Result
from analysis.kinds._unaged import CI, CURVE, selectable
from depmath.bands import band_label
from depmath.spr.diagnostics import MATURE_REI
from exhibits import Chart, Column, Exhibit, Fact, Facts, HeatMap, Row, Series, Table

METHODS = {
    "balances": "Balances",
    "annual_retirements": "Annual retirements",
    "cumulative_retirements": "Cumulative retirements",
    "period_retirements": "Period retirements",
}

_LIFE = Column("life", "Life", "number", 1)
REI = Column(
    "rei", "REI", "number", 0, "Retirement experience index: percent of the oldest vintage retired."
)
_INDICES = [
    CI,
    Column("grade", "Grade", help="Bauhan's: above 75 excellent, 50 good, 25 fair."),
    Column("iv", "IV", "number", 1, "Index of variation: 1000 over CI."),
    REI,
    Column(
        "significant_rei", "Sig. REI", "number", 0, "REI of the oldest vintage of significant size."
    ),
    Column("cycle_index", "Cycle", "number", 0, "The oldest age as a percent of the curve's last."),
]
ERROR = Column(
    "error", "Error", "number", 0, "Root mean squared error in retirements, which sets the order."
)
_P_VALUE = Column(
    "p_value", "χ² p", "number", 3, "White's test. Below 0.05, the counts reject the curve."
)


def exhibits(result: Result) -> list[Exhibit]:
    candidate = result["candidate"]
    shown = candidate["name"] if candidate else selectable(result["ranking"][0])
    return [
        *([candidate_facts(candidate, result["method"])] if candidate else []),
        ranking_table(result),
        *record_charts(result["years"], result["measure"], shown),
        heat_map(result),
        *band_exhibits(result),
        years_table(result["years"], shown),
    ]


def candidate_facts(row: Row, method: str) -> Facts:
    columns = [*_INDICES, *([] if method == "balances" else [ERROR])]
    facts = [Fact(c.title, row[c.key], c.format, c.digits, c.help) for c in columns]
    if test := row["chi_square"]:
        facts.append(Fact(_P_VALUE.title, test["p_value"], "number", 3, _P_VALUE.help))
    return Facts(f"Indices of {row['name']}", facts)


def ranking_table(result: Result) -> Table:
    columns = [CURVE, _LIFE, *_INDICES]
    if result["method"] != "balances":
        columns.insert(2, ERROR)
    if result["measure"] == "units":
        columns.append(_P_VALUE)
    rows = [
        row
        | {"p_value": row["chi_square"] and row["chi_square"]["p_value"]}
        | ({"curve": f"{row['curve']} ="} if row["tied"] and row["determined"] else {})
        | ({} if row["determined"] else {"life": None, "_style": "muted"})
        for row in result["ranking"]
    ]
    note = f"{METHODS[result['method']]} method, {band_label(result['test_band'])}."
    if any(row["tied"] and row["determined"] for row in rows):
        note += " Curves marked = are tied with the best."
    if not all(row["determined"] for row in rows):
        note += " Where no life is shown, the band determines none."
    return Table("Ranking", columns, rows, note)


def record_charts(years: Sequence[Row], measure: str, curve: str) -> list[Chart]:
    """Simulated against actual balances and retirements, each followed by its residuals."""
    x, unit = [row["year"] for row in years], measure.capitalize()
    charts = []
    for key, title in (("balance", "Balances"), ("retirements", "Retirements")):
        actual = Series.of("Actual", years, "year", key, "points", colour=6)
        simulated = Series.of(f"Simulated, {curve}", years, "year", f"simulated_{key}", colour=1)
        residuals = [row[f"simulated_{key}"] - row[key] for row in years]
        charts += [
            Chart(title, "Year", unit, [actual, simulated]),
            Chart(
                f"Residuals of {title.lower()}",
                "Year",
                f"Simulated less actual {measure}",
                [Series(curve, x, residuals, "bars", colour=1)],
            ),
        ]
    return charts


def heat_map(result: Result) -> HeatMap:
    grid = result["conformance"]
    # One near-perfect cell would otherwise wash out the rest of the ridge.
    peaks = sorted(max(row) for row in grid["ci"])
    top = max(min(peaks[-1], 2 * peaks[len(peaks) // 2]), 1.0)
    return HeatMap(
        "Conformance by curve and life",
        "Average life",
        "Curve type",
        "CI",
        grid["lives"],
        grid["curves"],
        grid["ci"],
        (0, top),
        "CI is the conformance index: higher is closer. A bright ridge across many types is a set "
        "of equally good answers. One bright spot is a clear one.",
    )


def band_exhibits(result: Result) -> list[Exhibit]:
    bands, winner = result["bands"], result["ranking"][0]["curve"]
    if not bands:
        return []
    shrinking = bands[0]["band"][1] == bands[-1]["band"][1]
    rows = [
        (band["ranking"][0] if band["ranking"] else {"life": None})
        | {key: band[key] for key in ("winner_life", "tied_curves")}
        | {"band": band_label(band["band"]), "year": band["band"][0 if shrinking else 1]}
        | ({"_style": "muted"} if band["winner_rei"] < MATURE_REI else {})
        for band in bands
    ]
    mature, young = ([row for row in rows if ("_style" in row) == wanted] for wanted in (0, 1))
    series = [
        Series.of(winner, mature, "year", "winner_life", "line_points", colour=0),
        Series.of(f"{winner}, immature", young, "year", "winner_life", "line_points", muted=True),
        Series.of("Each band's best curve", rows, "year", "life", "points", colour=1),
    ]
    chart = Chart(
        "Indicated life by band",
        f"{'First' if shrinking else 'Last'} year of the band",
        "Average life",
        [one for one in series if one.x],
        y_range=(0, 2.5 * result["ranking"][0]["life"]),
        note="A line that climbs or falls once the account is mature means that life is changing.",
    )
    columns = [
        Column("band", "Band"),
        Column("winner_life", f"Life of {winner}", "number", 1),
        Column("curve", "Best curve"),
        _LIFE,
        *_INDICES,
        Column("tied_curves", "Tied", "number", 0, "Curves as good as the best, itself included."),
    ]
    note = f"Grey bands are immature: the significant REI of {winner} is below {MATURE_REI:g}."
    return [chart, Table("Life by band", columns, rows, note)]


def years_table(years: Sequence[Row], curve: str) -> Table:
    titles = {
        "additions": "Additions",
        "retirements": "Retirements",
        "simulated_retirements": "Simulated retirements",
        "balance": "Balance",
        "simulated_balance": "Simulated balance",
    }
    columns = [Column(key, title, "dollars") for key, title in titles.items()]
    return Table(
        "Simulated and actual",
        [Column("year", "Year", "year"), *columns],
        years,
        f"Simulated with {curve}.",
    )
