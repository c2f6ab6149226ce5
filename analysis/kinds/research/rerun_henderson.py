from collections.abc import Sequence
from dataclasses import replace

from analysis.kinds.research._lab import (
    MEASURE_LABELS,
    findings_table,
    repeats,
    rerun_kind,
    stored_f_test,
    stored_findings,
    stored_friedman,
)
from analysis.kinds.research.rerun_henderson_result import (
    HendersonFamilyMeans,
    HendersonMethodMeans,
    HendersonWeighting,
    RerunHendersonResult,
)
from analysis.parameters import Parameters, Seed
from depmath.lab import HendersonFiveMethods, HendersonWeightings
from depmath.lab.experiment import Both
from depmath.lab.henderson import (
    MAX_REPEATS,
    SIMULATIONS,
    TABLE_11,
    TABLE_16,
    FiveMethodsOutcome,
    MethodMeans,
    WeightingRanks,
    WeightingsOutcome,
)
from exhibits import Chart, Column, Exhibit, Row, Series, Table
from exhibits.declarations import (
    column_of,
    columns_of,
)
from exhibits.plain import plain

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
        20, MAX_REPEATS, "Each is his whole experiment: one sample from every population."
    )
    seed: Seed = 0


def experiment(seed: int, repeats: int) -> Both[WeightingsOutcome, FiveMethodsOutcome]:
    return Both(HendersonWeightings(seed, repeats), HendersonFiveMethods(seed, repeats))


def report(outcomes: tuple[WeightingsOutcome, FiveMethodsOutcome]) -> RerunHendersonResult:
    weightings, methods = outcomes
    return {
        "findings": stored_findings([*weightings.findings, *methods.findings]),
        "weightings": [_weighting_row(ranks) for ranks in weightings.rankings],
        "methods": [_method_row(means) for means in methods.means],
        "families": [
            {"simulation": name, "means": plain(ours), "printed": plain(printed)}
            for name, ours, printed in zip(SIMULATIONS, methods.by_family, TABLE_11, strict=True)
        ],
        "warnings": [],
    }


def _weighting_row(ranks: WeightingRanks) -> HendersonWeighting:
    return {
        "subset": ranks.subset,
        "measure": ranks.measure,
        "test": stored_friedman(ranks.test),
        "mean_statistic": ranks.mean_statistic,
        "b_and_d_ahead": ranks.b_and_d_ahead,
        "printed_ranks": list(ranks.printed_ranks),
        "printed_statistic": ranks.printed_statistic,
    }


def _method_row(means: MethodMeans) -> HendersonMethodMeans:
    return {
        "simulation": means.simulation,
        "measure": means.measure,
        "means": list(means.means),
        "printed": list(means.printed),
        "tests": [stored_f_test(test) for test in means.tests],
        "significant": plain(means.significant),
    }


def _paired(
    names: tuple[str, ...],
    ours: Sequence[float | None],
    his: Sequence[float],
    own: Row,
    printed: Row,
) -> list[Row]:
    """Returns a row of the rerun's figures, followed by a row of Henderson's printed ones."""
    return [
        {"source": "Ours", **dict(zip(names, ours, strict=True)), **own},
        {"source": "Printed", **dict(zip(names, his, strict=True)), **printed, "_style": "muted"},
    ]


def exhibits(result: RerunHendersonResult) -> list[Exhibit]:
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
            [
                column_of(HendersonFamilyMeans, "simulation"),
                _SOURCE,
                *(Column(f, f, "number") for f in TABLE_16),
            ],
            families,
            note="Here both rows cover the same populations.",
        ),
    ]


def _weighting_table(result: RerunHendersonResult) -> Table:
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
        *columns_of(HendersonWeighting, "subset", "measure"),
        _SOURCE,
        *(Column(weighting, weighting, "number", 1) for weighting in "ABCD"),
        replace(column_of(HendersonWeighting, "mean_statistic"), key="statistic"),
        Column("p_value", "Pooled p", "number", 4, "Friedman's test on all repeats together."),
        Column("ahead", "B and D ahead", "percent", 0, "The share of repeats in which they are."),
    ]
    return Table("Mean ranks of the weightings (his Tables 2 and 4)", columns, rows, _WEIGHTINGS)


def _method_table(result: RerunHendersonResult) -> Table:
    rows = []
    for row in result["methods"]:
        own = {
            "measure": MEASURE_LABELS[row["measure"]],
            "simulation": row["simulation"],
            "significant": 100 * row["significant"][0],
        }
        if row["tests"]:
            own |= {
                "statistic": row["tests"][0]["statistic"],
                "p_value": row["tests"][0]["p_value"],
            }
        rows += _paired(_METHODS, row["means"], row["printed"], own, {})
    columns = [
        *columns_of(HendersonMethodMeans, "measure", "simulation"),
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
    RerunHendersonResult,
)
