import math
from collections.abc import Sequence
from typing import Annotated, Literal, NotRequired

from analysis.kind import Inputs, Kind
from analysis.kinds.shared.formulas import (
    DEVIATIONS,
    LIFE,
    UNDETERMINED,
    LumpParameters,
    Observed,
    fit_fields,
    fit_scope,
    iowa_check,
    offered,
    survivor_chart,
)
from analysis.kinds.shared.formulas_result import FitFields, FittedTable
from analysis.kinds.shared.observed import life_table_exhibit, observed_points
from analysis.kinds.shared.weibull import (
    SHAPE,
    LogScale,
    MedianLife,
    Shape,
    error_of,
    weibull_fields,
)
from depmath.graduation import TooThinError, weibull_by_likelihood, weibull_by_order_statistics
from depmath.problems import labelled
from exhibits import Chart, Exhibit, Fact, Facts, Series, Table
from exhibits.declarations import (
    Heading,
    Number,
    Unit,
    Years,
    columns_of,
)


class WeibullFitEstimate(FitFields):
    """One Weibull fit. Only that by likelihood has standard errors, `log_scale` and `median`."""

    method: Literal["likelihood", "order_statistics"]
    label: Annotated[str, Heading("Method")]
    shape: Shape
    scale: Annotated[
        float | None,
        Unit("Years.", "general", 5),
        Heading("Scale θ", "The age at which 36.8% survive."),
    ]
    shape_error: NotRequired[Number]
    log_scale: NotRequired[LogScale]
    log_scale_error: NotRequired[Number]
    covariance: NotRequired[Number]
    median: NotRequired[MedianLife | None]
    median_error: NotRequired[Years | None]
    life_error: NotRequired[Years | None]


class WeibullFitResult(FittedTable):
    fits: list[WeibullFitEstimate]


class WeibullFitParameters(LumpParameters):
    pass


def compute(inputs: Inputs, parameters: WeibullFitParameters) -> WeibullFitResult:
    observed = Observed.of(inputs.ledger, parameters, parameters.lumps(inputs.ledger))
    try:
        estimate = weibull_by_likelihood(observed.table)
    except TooThinError as error:
        return {**observed.report([error.warning]), "fits": []}
    likeliest = estimate.graduating(observed.table)
    warnings = [*likeliest.warnings, *iowa_check(likeliest, inputs.curves)]
    fits: list[WeibullFitEstimate] = [
        {
            "method": "likelihood",
            "label": "Likelihood",
            "scale": estimate.scale,
            **weibull_fields(estimate),
            **fit_fields(likeliest),
        }
    ]
    try:
        linear = weibull_by_order_statistics(observed.table)
    except TooThinError as error:
        warnings.append(error.warning)
    else:
        graduation = linear.graduating(observed.table)
        warnings += labelled(
            "Order statistics", [n for n in graduation.warnings if n not in warnings]
        )
        fits.append(
            {
                "method": "order_statistics",
                "label": "Order statistics",
                "shape": linear.shape,
                "scale": linear.scale,
                **fit_fields(graduation),
            }
        )
    return {**observed.report(warnings), "fits": fits}


def exhibits(result: WeibullFitResult) -> list[Exhibit]:
    fits, facts = result["fits"], [UNDETERMINED]
    if offered(result, fits[:1]):
        facts = [
            Fact("Average life", fits[0]["life"], "number", 1),
            Fact(
                "Standard error", fits[0]["life_error"], "number", 2, "If the curve is a Weibull."
            ),
            Fact("Shape β", fits[0]["shape"], "number", 3),
        ]
    label, scale = columns_of(WeibullFitEstimate, "label", "scale")
    columns = [label, SHAPE, error_of(SHAPE), scale, LIFE, error_of(LIFE)]
    return [
        Facts("", facts + fit_scope(result)),
        survivor_chart(result, fits),
        Table("Estimates", columns + DEVIATIONS, fits, empty="No fit could be made."),
        *([_weibull_paper(result)] if fits else []),
        life_table_exhibit(result, result["last_fitted_age"]),
    ]


def _weibull_paper(result: WeibullFitResult) -> Chart:
    def plotted(
        ages: list[float], percents: Sequence[float | None]
    ) -> tuple[list[float], list[float]]:
        pairs = [
            (math.log(age), math.log(-math.log(percent / 100)))
            for age, percent in zip(ages, percents, strict=True)
            if percent is not None and 0 < percent < 99.999 and age <= result["last_fitted_age"]
        ]
        return [x for x, _ in pairs], [y for _, y in pairs]

    points = observed_points(result)
    observed = plotted([p["age"] for p in points], [p["percent_surviving"] for p in points])
    lines = [
        Series(
            fit["label"], *plotted(fit["line"]["ages"], fit["line"]["percent_surviving"]), colour=at
        )
        for at, fit in enumerate(result["fits"])
    ]
    return Chart(
        "Weibull plot",
        "ln age",
        "ln(−ln surviving)",
        [Series("Observed", *observed, style="points", colour=6), *lines],
        note="A Weibull curve observed from age zero is a straight line here, with slope β.",
    )


KIND = Kind(
    name="weibull-fit",
    title="Weibull fit",
    summary="By likelihood, allowing for censoring and late entry, and from order statistics.",
    topic="actuarial",
    needs="aged",
    parameters=WeibullFitParameters,
    result=WeibullFitResult,
    compute=compute,
    exhibits=exhibits,
    candidates=lambda result: offered(result, result["fits"]),
)
