from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import Field, model_validator

from analysis.kind import Inputs, Kind
from analysis.kinds.research._lab import (
    MEASURE_LABELS,
    LabFTest,
    shared_out,
    stored_f_test,
    stored_friedman,
)
from analysis.kinds.research.method_lab_result import LabAccuracy, LabCell, MethodLabResult
from analysis.kinds.shared.formulas import family_of
from analysis.parameters import CURVE_WITH_LIFE, Labels, Parameters, Seed
from depmath.graduation import METHODS
from depmath.lab import MEASURES, Cell, Comparison, Scores
from depmath.lab.comparison import (
    MAX_REPLICATIONS,
    MAX_UNITS,
    MAX_VINTAGES,
    Accuracy,
    require_within_limits,
)
from depmath.problems import ResultWarning
from exhibits import Chart, Column, Exhibit, Row, Series, Table
from exhibits.declarations import columns_of, stored_warnings

if TYPE_CHECKING:
    MethodName = str
else:
    MethodName = Literal[tuple(METHODS)]

_LABELS = {name: method.label for name, method in METHODS.items()}
_MEASURES = ("life_error", "mean_absolute", "mean_squared", "largest")
_METHOD = Column("label", "Method")
_ACCURACY = columns_of(LabAccuracy, "bias", "sd", "rmse", "mean_absolute", "failures", "mean_rank")


class MethodLabParameters(Parameters):
    populations: Annotated[list[str], CURVE_WITH_LIFE] = Field(
        ["20-L1", "20-S2", "20-R3"],
        min_length=1,
        max_length=20,
        title="Populations",
        description="The true curves, of any family: 20-R3, 25-h1.50, 30-Weibull(2.5).",
    )
    sizes: list[Annotated[int, Field(ge=5, le=MAX_UNITS)]] = Field(
        [50, 500],
        min_length=1,
        max_length=10,
        title="Sample sizes",
        description="Units in each simulated vintage, without thousands separators.",
    )
    censoring: list[Annotated[float, Field(ge=0, le=95)]] = Field(
        [0, 50],
        min_length=1,
        max_length=10,
        title="Censoring",
        description="The oldest vintage's last percent surviving; 0 is a complete curve.",
    )
    methods: Annotated[list[MethodName], Labels(_LABELS)] = Field(
        ["iowa_least_squares", "iowa_likelihood", "weibull_likelihood", "polynomial"],
        min_length=1,
        max_length=len(METHODS),
        title="Methods",
        description="Every method is given the same samples.",
    )
    vintages: int = Field(
        1,
        ge=1,
        le=MAX_VINTAGES,
        title="Vintages",
        description="In each sample, a year apart. Several give the thin tail of a real account.",
    )
    replications: int = Field(
        50,
        ge=2,
        le=MAX_REPLICATIONS,
        title="Replications",
        description="Samples of each population, size and censoring.",
    )
    seed: Seed = 0

    @model_validator(mode="after")
    def _within_limits(self) -> Self:
        require_within_limits(len(self.cells()), self.methods, self.replications)
        return self

    def cells(self) -> list[tuple[str, int, float]]:
        return [(p, n, c) for p in self.populations for n in self.sizes for c in self.censoring]


def experiment(inputs: Inputs, given: MethodLabParameters) -> Comparison:
    curves = {name: inputs.curves.curve(name) for name in given.populations}
    cells = tuple(
        Cell(curves[name], units, stub, given.vintages) for name, units, stub in given.cells()
    )
    return Comparison(cells, tuple(given.methods), given.replications, given.seed, inputs.curves)


def report(given: MethodLabParameters, scores: Scores) -> MethodLabResult:
    def accuracies(cells: list[int]) -> list[LabAccuracy]:
        ranks = scores.friedman(cells, MEASURES.index("life_error")).mean_ranks
        return [
            _accuracy_row(name, ranks[at], scores.accuracy(cells, at))
            for at, name in enumerate(given.methods)
        ]

    everything = list(range(len(given.cells())))
    each_alone = [[cell] for cell in everything]
    overall = accuracies(everything)
    compared = len(given.methods) > 1
    return {
        "overall": overall,
        "cells": [
            {"population": name, "units": units, "censoring": stub, **row}
            for at, (name, units, stub) in enumerate(given.cells())
            for row in accuracies([at])
        ],
        "tests": [
            {
                "measure": measure,
                "friedman": stored_friedman(scores.friedman(everything, at)),
                "anova": [stored_f_test(test) for test in scores.variance_analysis(each_alone, at)],
            }
            for at, measure in enumerate(MEASURES)
            if compared
        ],
        "warnings": stored_warnings(
            _failures(row) for row in overall if row["failures"] > 0.05 * row["samples"]
        ),
    }


def _accuracy_row(method: str, mean_rank: float, accuracy: Accuracy) -> LabAccuracy:
    means = dict(zip(MEASURES, accuracy.means, strict=True))
    return {
        "method": method,
        "mean_rank": mean_rank,
        "samples": accuracy.samples,
        "failures": accuracy.failures,
        "bias": accuracy.bias,
        "sd": accuracy.sd,
        "rmse": accuracy.rmse,
        "mean_absolute": means["mean_absolute"],
        "mean_squared": means["mean_squared"],
        "largest": means["largest"],
        "life_error": means["life_error"],
    }


def _failures(row: LabAccuracy) -> ResultWarning:
    return ResultWarning(
        "method_often_failed",
        f"{_LABELS[row['method']]} gave no life for {row['failures']} of {row['samples']} samples. "
        "Its errors leave those out and so flatter it. Judge it by its rank, which counts them "
        "last.",
    )


def exhibits(result: MethodLabResult) -> list[Exhibit]:
    overall = [row | {"label": _LABELS[row["method"]]} for row in result["overall"]]
    cells = [
        row
        | {"label": _LABELS[row["method"]], "family": family_of(row["population"])}
        | {"cell": f"{family_of(row['population'])}, {row['units']}, {row['censoring']:g}%"}
        for row in result["cells"]
    ]
    bars = [
        Series.of(_LABELS[row["method"]], cells[at :: len(overall)], "cell", "rmse", "bars")
        for at, row in enumerate(result["overall"])
    ]
    design = [Column("family", "Population"), *columns_of(LabCell, "units", "censoring")]
    return [
        Table("All samples together", [_METHOD, *_ACCURACY], overall),
        Chart("Root mean squared error in life", "Population, units, censoring", "Percent", bars),
        *([_test_table(result)] if result["tests"] else []),
        Table("By population, size and censoring", [*design, _METHOD, *_ACCURACY], cells),
    ]


def _test_table(result: MethodLabResult) -> Table:
    sources = {"method": "Variance: methods", "interaction": "Variance: methods × cells"}
    rows: list[Row] = []
    for test in sorted(result["tests"], key=lambda test: _MEASURES.index(test["measure"])):
        measure = MEASURE_LABELS[test["measure"]]
        rows.append({"measure": measure, "test": "Friedman: methods", **test["friedman"]})
        rows += [{"measure": measure, "test": sources[f["source"]], **f} for f in test["anova"]]
    return Table(
        "Do the methods differ?",
        [
            Column("measure", "Measure"),
            Column("test", "Test"),
            *columns_of(LabFTest, "statistic", "df", "error_df", "p_value"),
        ],
        rows,
        note="A small p says that they do, or (methods × cells) that which is best depends on the "
        "population, size or censoring. The analysis of variance uses only samples that every "
        "method could fit, and a few wild fits can swamp it. Friedman's test has neither weakness.",
    )


KIND = Kind(
    name="method-lab",
    title="Method lab",
    summary="Your own experiment: the bias and error of each method on samples from known curves.",
    topic="research",
    needs="nothing",
    parameters=MethodLabParameters,
    compute=shared_out(experiment, report),
    exhibits=exhibits,
    is_long=True,
    result=MethodLabResult,
)
