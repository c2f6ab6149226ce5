from analysis.kind import Result
from analysis.kinds._lab import MEASURE_LABELS, findings_table, repeats, rerun_kind
from analysis.parameters import Parameters, Seed
from depmath.lab import HendersonFiveMethods, HendersonWeightings
from depmath.lab.experiment import Both
from depmath.lab.henderson import (
    MOST_REPEATS,
    SIMULATIONS,
    TABLE_11,
    TABLE_16,
    FiveMethodsOutcome,
    WeightingsOutcome,
)
from exhibits import Chart, Column, Exhibit, Row, Series, Table

_METHODS = ("Iowa", "Weibull", "Gompertz–Makeham", "h-curve", "Polynomial")
_SOURCE = Column("source", "Source")
_WEIGHTINGS = "A is unweighted, B by exposures, C by binomial variance, D by variance by vintage."
_GAPS = (
    "His sample size for 25-L5 and his four Gompertz–Makeham populations were not legible in the "
    "copy used. The first is taken as 100 and the others are left out, so his means cover 16 "
    "populations and ours 12."
)


class RerunHendersonParameters(Parameters):
    repeats: int = repeats(
        20, MOST_REPEATS, "Each is his whole experiment: one sample from every population."
    )
    seed: Seed = 0


def experiment(seed: int, repeats: int) -> Both[WeightingsOutcome, FiveMethodsOutcome]:
    return Both(HendersonWeightings(seed, repeats), HendersonFiveMethods(seed, repeats))


def report(outcomes: tuple[WeightingsOutcome, FiveMethodsOutcome]) -> Result:
    weightings, methods = outcomes
    return {
        "findings": [*weightings.findings, *methods.findings],
        "weightings": weightings.rankings,
        "methods": methods.means,
        "families": [
            {"simulation": name, "means": ours, "printed": printed}
            for name, ours, printed in zip(SIMULATIONS, methods.by_family, TABLE_11, strict=True)
        ],
    }


def _paired(
    names: tuple[str, ...], ours: list[float], his: list[float], own: Row, printed: Row
) -> list[Row]:
    """Our row, and his under it."""
    return [
        {"source": "Ours", **dict(zip(names, ours, strict=True)), **own},
        {"source": "Printed", **dict(zip(names, his, strict=True)), **printed, "_style": "muted"},
    ]


def exhibits(result: Result) -> list[Exhibit]:
    squared = result["weightings"][1]
    ranks = [
        Series("Ours", list("ABCD"), squared["test"]["mean_ranks"], "bars"),
        Series("Printed", list("ABCD"), squared["printed_ranks"], "bars", muted=True),
    ]
    families = [
        pair
        for row in result["families"]
        for pair in _paired(
            tuple(TABLE_16), row["means"], row["printed"], {"simulation": row["simulation"]}, {}
        )
    ]
    return [
        findings_table(result, _GAPS),
        Chart(
            "Mean rank of each weighting, by squared deviation",
            "Weighting",
            "Mean rank (1 is best)",
            ranks,
            note=_WEIGHTINGS,
        ),
        _weighting_table(result),
        _method_table(result),
        Table(
            "Mean deviation by family of population (his Table 11)",
            [Column("simulation", "Samples"), _SOURCE, *(Column(f, f, "number") for f in TABLE_16)],
            families,
            note="Here both rows cover the same populations.",
        ),
    ]


def _weighting_table(result: Result) -> Table:
    rows = []
    for row in result["weightings"]:
        own = {
            "subset": row["subset"],
            "measure": MEASURE_LABELS[row["measure"]],
            "statistic": row["mean_statistic"],
            "ahead": 100 * row["b_and_d_ahead"],
            "p_value": row["test"]["p_value"],
        }
        printed = {"statistic": row["printed_statistic"]}
        rows += _paired(
            tuple("ABCD"), row["test"]["mean_ranks"], row["printed_ranks"], own, printed
        )
    columns = [
        Column("subset", "Populations"),
        Column("measure", "Measure"),
        _SOURCE,
        *(Column(weighting, weighting, "number", 1) for weighting in "ABCD"),
        Column(
            "statistic", "Friedman χ²", "number", 2, "Of one run; ours is the mean of the repeats."
        ),
        Column("p_value", "Pooled p", "number", 4, "Friedman's test on all repeats together."),
        Column("ahead", "B and D ahead", "percent", 0, "The share of repeats in which they are."),
    ]
    return Table("Mean ranks of the weightings (his Tables 2 and 4)", columns, rows, _WEIGHTINGS)


def _method_table(result: Result) -> Table:
    rows = []
    for row in result["methods"]:
        own = {
            "measure": MEASURE_LABELS[row["measure"]],
            "simulation": row["simulation"],
            "significant": 100 * row["significant"][0],
        }
        rows += _paired(
            _METHODS,
            row["means"],
            row["printed"],
            own | {key: test[key] for test in row["tests"][:1] for key in ("statistic", "p_value")},
            {},
        )
    columns = [
        Column("measure", "Measure"),
        Column("simulation", "Samples"),
        _SOURCE,
        *(Column(method, method, "number") for method in _METHODS),
        Column("significant", "Runs significant", "percent", 0, "Repeats whose F passes at 5%."),
        Column("statistic", "Pooled F", "number", 1, "For methods, on all repeats together."),
        Column("p_value", "p", "number", 3),
    ]
    return Table("The five methods (his Tables 6 to 9)", columns, rows)


KIND = rerun_kind(
    "Henderson",
    1968,
    "Which weighting of a polynomial is best, and whether his five methods differ.",
    RerunHendersonParameters,
    experiment,
    report,
    exhibits,
)
