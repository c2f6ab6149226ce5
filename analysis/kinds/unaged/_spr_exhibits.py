"""The tables and charts of an SPR result, for its run's page and for the workbench."""

from collections.abc import Sequence

from analysis.kinds.unaged._common import selectable
from analysis.kinds.unaged.spr_result import (
    SprBand,
    SprCandidate,
    SprChiSquare,
    SprIndices,
    SprResult,
    SprYear,
)
from depmath.bands import band_label
from depmath.spr.diagnostics import MATURE_REI
from exhibits import Chart, Column, Exhibit, Fact, Facts, HeatMap, Row, Series, Table
from exhibits.declarations import (
    column_of,
    columns_of,
)

METHODS = {
    "balances": "Balances",
    "annual_retirements": "Annual retirements",
    "cumulative_retirements": "Cumulative retirements",
    "period_retirements": "Period retirements",
}

_INDICES = columns_of(SprIndices, "ci", "grade", "iv", "rei", "significant_rei", "cycle_index")
_ERROR = column_of(SprIndices, "error")
_P_VALUE = column_of(SprChiSquare, "p_value")


def exhibits(result: SprResult) -> list[Exhibit]:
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


def candidate_facts(row: SprCandidate, method: str) -> Facts:
    columns = [*_INDICES, *([] if method == "balances" else [_ERROR])]
    cells: Row = row
    if test := row["chi_square"]:
        columns, cells = [*columns, _P_VALUE], {**row, "p_value": test["p_value"]}
    facts = [Fact(c.title, cells[c.key], c.format, c.digits, c.help) for c in columns]
    return Facts(f"Indices of {row['name']}", facts)


def ranking_table(result: SprResult) -> Table:
    columns = [*columns_of(SprIndices, "curve", "life"), *_INDICES]
    if result["method"] != "balances":
        columns.insert(2, _ERROR)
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


def record_charts(years: Sequence[SprYear], measure: str, curve: str) -> list[Chart]:
    """Simulated against actual balances and retirements, each followed by its residuals."""
    x, unit = [row["year"] for row in years], measure.capitalize()
    matched = {
        "Balances": [(row["balance"], row["simulated_balance"]) for row in years],
        "Retirements": [(row["retirements"], row["simulated_retirements"]) for row in years],
    }
    charts = []
    for title, pairs in matched.items():
        actual = Series("Actual", x, [booked for booked, _ in pairs], "points", colour=6)
        simulated = Series(f"Simulated, {curve}", x, [found for _, found in pairs], colour=1)
        residuals = [found - booked for booked, found in pairs]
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


def heat_map(result: SprResult) -> HeatMap:
    grid = result["conformance"]
    # The colour scale is capped, or one near-perfect cell would wash out the rest.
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


def band_exhibits(result: SprResult) -> list[Exhibit]:
    bands, winner = result["bands"], result["ranking"][0]["curve"]
    if not bands:
        return []
    shrinking = bands[0]["band"][1] == bands[-1]["band"][1]
    rows = [
        (dict(band["ranking"][0]) if band["ranking"] else {"life": None})
        | {"winner_life": band["winner_life"], "tied_curves": band["tied_curves"]}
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
        column_of(SprBand, "winner_life", title=f"Life of {winner}"),
        column_of(SprIndices, "curve", title="Best curve"),
        column_of(SprIndices, "life"),
        *_INDICES,
        column_of(SprBand, "tied_curves"),
    ]
    note = f"Grey bands are immature: the significant REI of {winner} is below {MATURE_REI:g}."
    return [chart, Table("Life by band", columns, rows, note)]


def years_table(years: Sequence[SprYear], curve: str) -> Table:
    retirements = ("retirements", "simulated_retirements")
    columns = columns_of(SprYear, "year", "additions", *retirements, "balance", "simulated_balance")
    return Table("Simulated and actual", columns, years, f"Simulated with {curve}.")
