from analysis.kinds.research._lab import findings_table, repeats, rerun_kind, stored_findings
from analysis.kinds.research.rerun_lamp_result import (
    LampCriticalValue,
    LampDistribution,
    RerunLampResult,
)
from analysis.parameters import Parameters, Seed
from depmath.lab import LampExperiment
from depmath.lab.lamp import (
    MAX_REPEATS,
    PLOTTED_AGES,
    SIZES,
    CriticalValue,
    LampOutcome,
    RatioDistribution,
)
from depmath.lab.normality import S_POWERS
from exhibits import Chart, Column, Exhibit, Series, Table, rows_of
from exhibits.declarations import columns_of
from exhibits.plain import plain

_TESTS = ("Shapiro–Wilk", *S_POWERS)
_DESIGN = columns_of(LampDistribution, "population", "units", "age")
_DISPERSION = columns_of(
    LampDistribution,
    "expected_exposures",
    "true_ratio",
    "mean",
    "sd",
    "pseudo_normal_sd",
    "largest_gap",
)
_CRITICAL = [
    *columns_of(LampCriticalValue, "statistic", "sample_size", "level", "ours", "printed"),
    *columns_of(LampCriticalValue, "difference_percent", "from_twelve_uniforms"),
]


class RerunLampParameters(Parameters):
    repeats: int = repeats(
        50,
        MAX_REPEATS,
        "Each is his own run: 100 vintages of each kind, and 2,000 normal samples.",
    )
    seed: Seed = 0


def report(outcome: LampOutcome) -> RerunLampResult:
    return {
        "findings": stored_findings(outcome.findings),
        "distributions": [_distribution(each) for each in outcome.distributions],
        "critical_values": [_critical_value(value) for value in outcome.critical_values],
        "warnings": [],
    }


def _distribution(found: RatioDistribution) -> LampDistribution:
    return {
        "population": found.population,
        "units": found.units,
        "age": found.age,
        "expected_exposures": found.expected_exposures,
        "true_ratio": found.true_ratio,
        "mean": found.mean,
        "sd": found.sd,
        "pseudo_normal_sd": found.pseudo_normal_sd,
        "rejected": dict(zip(_TESTS, 100 * found.rejected, strict=True)),
        "ratios": plain(found.ratios),
        "scores": plain(found.scores),
        "pseudo_normal_scores": plain(found.pseudo_normal_scores),
        "largest_gap": found.largest_gap,
    }


def _critical_value(value: CriticalValue) -> LampCriticalValue:
    return {
        "statistic": value.statistic,
        "sample_size": value.sample_size,
        "level": value.level,
        "ours": value.ours,
        "from_twelve_uniforms": value.from_twelve_uniforms,
        "printed": value.printed,
        "difference_percent": value.difference_percent,
    }


def exhibits(result: RerunLampResult) -> list[Exhibit]:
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
        Table("Dispersion of retirement ratios", [*_DESIGN, *_DISPERSION], rows),
        Table(
            "Samples of 50 ratios that fail a test of normality at 5%",
            [*_DESIGN, *(Column(test, test, "percent", 0) for test in _TESTS)],
            [row | row["rejected"] for row in rows],
            note="Truly normal ratios would fail about 5% of the time. Where few units retire, "
            "the ratio can take only a few values, and every test sees that. The S tests are "
            "Lamp's: each measures how far a probability plot is from a straight line.",
        ),
        Table("Critical values of the S tests", _CRITICAL, critical),
    ]


def _probability_plot(population: str, rows: list[LampDistribution]) -> Chart:
    series = []
    for colour, row in enumerate(rows):
        columns = rows_of(ratio=row["ratios"], ours=row["scores"], his=row["pseudo_normal_scores"])
        # Beyond 3.2 standard deviations, a point rests on a handful of vintages.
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
    RerunLampResult,
)
