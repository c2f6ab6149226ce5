"""A Weibull estimate as a row of a result, and the columns that show it."""

from typing import Annotated

from analysis.kinds.shared.formulas import curve_fields
from analysis.kinds.shared.formulas_result import CurveFields
from depmath.graduation import WeibullEstimate
from exhibits import Column
from exhibits.declarations import Heading, Number, Years, columns_of

Shape = Annotated[Number, Heading("Shape β", "Above 1, plant retires faster as it ages.", 3)]
LogScale = Annotated[Number, Heading("ln θ", "The log of the age at which 36.8% survive.", 4)]
MedianLife = Annotated[Years, Heading("Median life", digits=2)]


class WeibullFields(CurveFields):
    """A Weibull estimate, with standard errors. Its lives are null if it determines no curve."""

    shape: Shape
    shape_error: Number
    log_scale: LogScale
    log_scale_error: Number
    covariance: Annotated[Number, Heading("Covariance", "Of `shape` and `log_scale`.")]
    median: MedianLife | None
    median_error: Years | None
    life_error: Years | None


SHAPE, LOG_SCALE, MEDIAN = columns_of(WeibullFields, "shape", "log_scale", "median")


def error_of(column: Column) -> Column:
    return Column(f"{column.key}_error", "Std. error", "number", column.digits)


def weibull_fields(fit: WeibullEstimate) -> WeibullFields:
    return {
        "shape": fit.shape,
        "shape_error": fit.standard_errors[0],
        "log_scale": fit.log_scale,
        "log_scale_error": fit.standard_errors[1],
        "covariance": fit.covariance[0, 1],
        **curve_fields(fit.curve),
        "median": fit.median if fit.curve else None,
        "median_error": fit.median_error if fit.curve else None,
        "life_error": fit.life_error if fit.curve else None,
    }
