from dataclasses import asdict

from analysis.kind import Result
from analysis.kinds._lab import findings_table, repeats, rerun_kind
from analysis.parameters import Parameters, Seed
from depmath.lab import LampExperiment
from depmath.lab.lamp import MOST_REPEATS, PLOTTED_AGES, SIZES, LampOutcome, RatioDistribution
from depmath.lab.normality import S_POWERS
from exhibits import Chart, Column, Exhibit, Row, Series, Table, rows_of

_TESTS = ("Shapiro–Wilk", *S_POWERS)
_DISPERSION = [
    Column("population", "Population"),
    Column("units", "Units", "year"),
    Column("age", "Age", "year"),
    Column("expected_exposures", "Expected exposures", "number", 1),
    Column("true_ratio", "True ratio", "number", 4),
    Column("mean", "Mean", "number", 4),
    Column("sd", "Std. deviation", "number", 4),
    Column("pseudo_normal_sd", "Pseudo-normal", "number", 4, "Its standard deviation."),
    Column("largest_gap", "Largest gap", "number", 3, "Between the two distribution functions."),
]
_CRITICAL = [
    Column("statistic", "Statistic"),
    Column("sample_size", "Sample size", "year"),
    Column("level", "Level", "number", 2),
    Column("ours", "Ours", "general", 4),
    Column("printed", "Table 25", "general", 5),
    Column("difference_percent", "Difference", "percent", 0),
    Column(
        "from_twelve_uniforms",
        "Ours, rough normals",
        "general",
        4,
        "With each normal made as a sum of twelve uniform numbers, whose tails are too light.",
    ),
]


class RerunLampParameters(Parameters):
    repeats: int = repeats(
        50,
        MOST_REPEATS,
        "Each is his own run: 100 vintages of each kind, and 2,000 normal samples.",
    )
    seed: Seed = 0


def report(outcome: LampOutcome) -> Result:
    return {
        "findings": outcome.findings,
        "distributions": [_distribution(each) for each in outcome.distributions],
        "critical_values": [
            asdict(value) | {"difference_percent": value.difference_percent}
            for value in outcome.critical_values
        ],
    }


def _distribution(distribution: RatioDistribution) -> Result:
    return asdict(distribution) | {
        "largest_gap": distribution.largest_gap,
        "rejected": dict(zip(_TESTS, 100 * distribution.rejected, strict=True)),
    }


def exhibits(result: Result) -> list[Exhibit]:
    rows = result["distributions"]
    groups = {
        (name, units): [row for row in rows if (row["population"], row["units"]) == (name, units)]
        for name in PLOTTED_AGES
        for units in SIZES
    }
    spreads = [
        Series.of(f"{name}, {units} units", group, "age", "sd", "line_points")
        for (name, units), group in groups.items()
    ]
    critical = [
        row | {"_style": "flagged" if abs(row["difference_percent"]) > 25 else ""}
        for row in result["critical_values"]
    ]
    return [
        findings_table(result, "Lamp judged by eye. The thresholds here are ours."),
        *(_probability_plot(name, groups[name, SIZES[0]]) for name in PLOTTED_AGES),
        Chart("Spread of the retirement ratio", "Age", "Standard deviation", spreads),
        Table("Dispersion of retirement ratios", _DISPERSION, rows),
        Table(
            "Samples of 50 ratios that fail a test of normality at 5%",
            [*_DISPERSION[:3], *(Column(test, test, "percent", 0) for test in _TESTS)],
            [row | row["rejected"] for row in rows],
            note="Truly normal ratios would fail about 5% of the time. Where few units retire, "
            "the ratio can take only a few values, and every test sees that. The S tests are "
            "Lamp's: each measures how far a probability plot is from a straight line.",
        ),
        Table("Critical values of the S tests", _CRITICAL, critical),
    ]


def _probability_plot(population: str, rows: list[Row]) -> Chart:
    series = []
    for colour, row in enumerate(rows):
        columns = rows_of(ratio=row["ratios"], ours=row["scores"], his=row["pseudo_normal_scores"])
        # Further out, a point rests on a handful of vintages.
        points = [point for point in columns if max(abs(point["ours"]), abs(point["his"])) < 3.2]
        age = f"Age {row['age']}"
        series.append(Series.of(age, points, "ours", "ratio", "points", colour=colour))
        series.append(Series.of(f"{age}, pseudo-normal", points, "his", "ratio", colour=colour))
    return Chart(
        f"Normal probability plot: {population}, {SIZES[0]} units",
        "Normal deviate",
        "Retirement ratio",
        series,
        note="Points are simulated and lines pseudo-normal. A normal distribution would be "
        "straight, with its standard deviation as slope.",
    )


KIND = rerun_kind(
    "Lamp",
    1968,
    "How retirement ratios scatter, whether they are normal, and his S tests.",
    RerunLampParameters,
    LampExperiment,
    report,
    exhibits,
)
