from typing import Annotated, Literal

from pydantic import Field

from analysis.kind import Inputs, Kind
from analysis.kinds.research._cohorts import (
    CohortParameters,
    error_band,
    legible_range,
    with_errors,
)
from analysis.kinds.research.cohort_trend_result import (
    CohortErrorComponent,
    CohortTrendLine,
    CohortTrendResult,
    CohortTrendTerm,
    CohortTrendVintage,
)
from analysis.kinds.shared.formulas import UNDETERMINED
from analysis.kinds.shared.weibull import weibull_fields
from analysis.parameters import Advanced, Year
from depmath.bands import vintage_list
from depmath.cohorts import PooledFit, error_components, fit_pooled
from depmath.cohorts.control import biased_vintages, pooled_control
from depmath.cohorts.pooled import Trend
from depmath.cohorts.separate import MIN_POINTS, STEADY_POINTS
from depmath.graduation import TooThinError
from depmath.problems import ResultWarning
from exhibits import Chart, Column, Exhibit, Fact, Facts, Series, Table
from exhibits.declarations import (
    column_of,
    columns_of,
    declared_rows,
    stored_warnings,
)
from exhibits.formats import sentence_case

_OFFERED = (
    "Each vintage has its own curve. Those offered for selection are the newest vintages', newest "
    "first. A predicted vintage's curve only extends the trend."
)
_TERMS = (
    "Shape at the centre",
    "Shape, change a year",
    "ln θ at the centre",
    "ln θ, change a year",
)


class CohortTrendParameters(CohortParameters):
    find_split: bool = Field(
        False,
        title="Find the best split",
        description="Fit two trends, before and after a vintage.",
    )
    split: Year | None = Field(
        None, title="Split at", description="The first vintage of the later trend, if you know it."
    )
    fewest_points: int = Field(
        STEADY_POINTS,
        ge=MIN_POINTS,
        le=100,
        title="Years of retirements needed",
        description="A vintage with fewer is predicted, not fitted.",
    )
    iterate: Annotated[bool, Advanced()] = Field(
        True, title="Weigh vintages", description="Give each vintage its own error variance."
    )


def compute(inputs: Inputs, parameters: CohortTrendParameters) -> CohortTrendResult:
    cohorts, warnings = parameters.cohorts(inputs.ledger)
    search: Literal["best"] | None = "best" if parameters.find_split else None
    try:
        fit = fit_pooled(
            cohorts,
            split=parameters.split or search,
            iterate=parameters.iterate,
            fewest_points=parameters.fewest_points,
            progress=inputs.progress,
        )
    except TooThinError as error:
        return {
            "determined": False,
            "vintages": [],
            "trends": [],
            "warnings": stored_warnings([*warnings, error.warning]),
        }

    control: dict[int, float] = {}
    biased: list[int] = []
    if curve := parameters.control_curve(inputs):
        control = pooled_control(fit, [cohort.vintage for cohort in cohorts], curve)
        biased, doubts = biased_vintages(control, curve)
        warnings += doubts
    separate = {own.cohort.vintage: own.weibull for own in fit.separate}
    rows: list[CohortTrendVintage] = []
    for cohort in cohorts:
        own = separate.get(cohort.vintage)
        rows.append(
            {
                "vintage": cohort.vintage,
                "pooled": own is not None,
                "control_life": control.get(cohort.vintage),
                "biased": cohort.vintage in biased,
                **weibull_fields(fit.predict(cohort.vintage)),
                "own_shape": own.shape if own else None,
                "own_median": own.median if own and own.curve else None,
            }
        )
    return {
        "determined": not (biased or fit.is_doubtful),
        "split": fit.split,
        "trends": [_trend(fit, trend) for trend in fit.trends],
        "vintages": rows,
        "error_variance": fit.error_variance,
        "points": fit.points,
        "test": {
            "statistic": fit.test.statistic,
            "numerator_df": fit.test.numerator_df,
            "denominator_df": fit.test.denominator_df,
            "p_value": fit.test.p_value,
        },
        "components": [
            {"source": c.source, "variance": c.variance, "standard_error": c.standard_error}
            for c in error_components(fit)
        ],
        "warnings": stored_warnings([*warnings, *fit.warnings, *_prediction_warnings(rows)]),
    }


def _trend(fit: PooledFit, trend: Trend) -> CohortTrendLine:
    errors = fit.covariance(trend).diagonal().clip(min=0) ** 0.5
    return {
        "first_vintage": trend.cohorts[0].vintage,
        "last_vintage": trend.cohorts[-1].vintage,
        "centre": trend.centre,
        "terms": declared_rows(
            CohortTrendTerm, term=_TERMS, estimate=trend.coefficients, standard_error=errors
        ),
    }


def _is_precise(row: CohortTrendVintage) -> bool:
    """Whether a vintage's life is known to within about a fifth either way."""
    life, error = row["life"], row["life_error"]
    return life is not None and error is not None and error < 0.1 * life


def _prediction_warnings(rows: list[CohortTrendVintage]) -> list[ResultWarning]:
    if not (loose := [row["vintage"] for row in rows if not _is_precise(row)]):
        return []
    message = (
        f"{vintage_list(loose).capitalize()} got no life from the trend, or one with a standard "
        "error above 10%. Use the curve of the nearest well-determined vintage instead."
    )
    return [ResultWarning("trend_carried_too_far", message)]


def exhibits(result: CohortTrendResult) -> list[Exhibit]:
    if not result["trends"]:
        return [Facts("", [UNDETERMINED])]
    test, rows = result["test"], result["vintages"]
    term = result["trends"][-1]["terms"][3]
    drift, error = term["estimate"], term["standard_error"]
    facts = [
        Fact(
            "Life trend, a year", 100 * drift, "percent", help="In the scale θ, which life follows."
        ),
        Fact("Standard error", 100 * error, "percent"),
    ]
    if not result["determined"]:
        facts = [Fact("Life trend", "Not determined", help="See the warnings.")]
    facts += [
        Fact("Split", result["split"] or "None", "year"),
        Fact(
            f"F({test['numerator_df']}, {test['denominator_df']})",
            test["statistic"],
            "number",
            help="The trend against a separate fit to each vintage.",
        ),
        Fact("p", test["p_value"], "number", 3, "Below 0.05 rejects the trend."),
        Fact(
            "σ²", result["error_variance"], "general", help="The variance of the errors in ln age."
        ),
    ]
    columns = [
        column_of(CohortTrendVintage, "vintage"),
        Column("basis", "Basis"),
        *with_errors("shape", "log_scale", "median", "life"),
        column_of(CohortTrendVintage, "control_life"),
    ]
    listed = [
        row
        | {"basis": "Fitted" if row["pooled"] else "Predicted"}
        | {"_style": "" if _is_precise(row) and not row["biased"] else "muted"}
        for row in rows
    ]
    shown = [row for row in rows if row["curve"]]
    charts = (
        ("Median life by vintage", "Years", "median"),
        ("Shape by vintage", "Shape β", "shape"),
    )
    return [
        Facts("", facts, _OFFERED if candidates(result) else ""),
        *(_chart(shown, *chart) for chart in charts if shown),
        _trend_table(result),
        _component_table(result),
        Table("Vintages", columns, listed, note="Grey rows are in a warning."),
    ]


def _chart(rows: list[CohortTrendVintage], title: str, y_title: str, key: str) -> Chart:
    series = [
        error_band("± 2 standard errors", rows, key, 0),
        Series.of("Pooled trend", rows, "vintage", key, colour=0),
        Series.of("Each vintage's own fit", rows, "vintage", f"own_{key}", "points", colour=1),
    ]
    return Chart(title, "Vintage", y_title, series, legible_range(rows, key))


def _trend_table(result: CohortTrendResult) -> Table:
    rows = [
        term
        | {
            "span": "{first_vintage}–{last_vintage}".format(**trend),
            "centre": f"{trend['centre']:.6g}",
        }
        for trend in result["trends"]
        for term in trend["terms"]
    ]
    columns = [
        Column("span", "Vintages"),
        column_of(CohortTrendLine, "centre"),
        *columns_of(CohortTrendTerm),
    ]
    return Table("Trend", columns, rows)


def _component_table(result: CohortTrendResult) -> Table:
    return Table(
        "Error components",
        columns_of(CohortErrorComponent),
        [row | {"source": sentence_case(row["source"])} for row in result["components"]],
        note="A variance that is negative, or within two standard errors of zero, shows no such "
        "shock. If one is clearly positive, the other standard errors on this page are too small.",
    )


def candidates(result: CohortTrendResult) -> list[str]:
    sound = [row["curve"] for row in result["vintages"] if row["curve"] and _is_precise(row)]
    return list(dict.fromkeys(reversed(sound))) if result["determined"] else []


KIND = Kind(
    name="cohort-trend",
    title="Cohort trend",
    summary="Sliker's pooled model: how life moves with vintage, and what young plant may do.",
    topic="research",
    needs="aged",
    parameters=CohortTrendParameters,
    compute=compute,
    exhibits=exhibits,
    candidates=candidates,
    result=CohortTrendResult,
)
