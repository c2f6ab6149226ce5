"""A Weibull estimate as a row of a result, and the columns that show it."""

from analysis.kind import Result
from analysis.kinds._formulas import curve_fields
from depmath.graduation import WeibullEstimate
from exhibits import Column

SHAPE = Column("shape", "Shape β", "number", 3, "Above 1, plant retires faster as it ages.")
LOG_SCALE = Column("log_scale", "ln θ", "number", 4, "The log of the age at which 36.8% survive.")
MEDIAN = Column("median", "Median life", "number", 2)


def error_of(column: Column) -> Column:
    return Column(f"{column.key}_error", "Std. error", "number", column.digits)


def weibull_fields(fit: WeibullEstimate) -> Result:
    """The lives are None where the estimate determines no curve."""
    lives = dict.fromkeys(("median", "median_error", "life_error"))
    if fit.curve:
        lives = {name: getattr(fit, name) for name in lives}
    return {
        "shape": fit.shape,
        "shape_error": fit.standard_errors[0],
        "log_scale": fit.log_scale,
        "log_scale_error": fit.standard_errors[1],
        "covariance": fit.covariance[0, 1],
        **curve_fields(fit.curve),
        **lives,
    }
