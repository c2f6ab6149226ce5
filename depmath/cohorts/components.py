"""How much of the pooled model's error belongs to the point, the vintage and the calendar year."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg

from depmath.arrays import Floats
from depmath.cohorts.pooled import PooledFit

SOURCES = ("point", "vintage", "calendar year")


@dataclass(frozen=True)
class ErrorComponent:
    """The part of the error that comes from one `source`: the point, vintage or calendar year.

    `variance` and its `standard_error` are dimensionless, in squared ln(age). The estimate may be
    negative, which reads as none.
    """

    source: str
    variance: float
    standard_error: float


def error_components(fit: PooledFit) -> tuple[ErrorComponent, ...]:
    """The pooled model's error variance, split among the point, vintage and calendar year.

    The squared residuals are regressed on what each source would make them, keeping their total.
    """
    cohorts = [cohort for trend in fit.trends for cohort in trend.cohorts]
    weights = np.concatenate([fit.weights(trend) for trend in fit.trends])
    by_point = np.repeat(weights, [cohort.points for cohort in cohorts])
    residuals = by_point * np.concatenate([r for trend in fit.trends for r in trend.residuals])
    jacobian = linalg.block_diag(*(np.vstack(trend.jacobians) for trend in fit.trends))
    basis = linalg.orth(by_point[:, None] * jacobian)

    def expected_squares(shocks: Floats) -> Floats:
        """Of the residuals, were each column of whitened `shocks` drawn with unit variance."""
        weighted = by_point[:, None] * shocks
        return ((weighted - basis @ (basis.T @ weighted)) ** 2).sum(axis=1)

    years = np.unique(np.concatenate([cohort.years for cohort in cohorts]))
    of_vintage = linalg.block_diag(*(c.whitener.sum(axis=1, keepdims=True) for c in cohorts))
    of_year = np.vstack([c.whitener @ (c.years[:, None] == years) for c in cohorts])
    design = np.column_stack(
        [1 - (basis**2).sum(axis=1), expected_squares(of_vintage), expected_squares(of_year)]
    )
    variances, covariance = _regress_keeping_total(design, residuals**2)
    errors = np.sqrt(np.diag(covariance).clip(min=0))
    return tuple(
        ErrorComponent(source, float(variance), float(error))
        for source, variance, error in zip(SOURCES, variances, errors, strict=True)
    )


def _regress_keeping_total(design: Floats, squares: Floats) -> tuple[Floats, Floats]:
    """Least squares, subject to the fitted values summing to what the observed ones do."""
    inverse = np.linalg.pinv(design.T @ design)
    free = inverse @ design.T @ squares
    traces = design.sum(axis=0)
    pull = inverse @ traces / (traces @ inverse @ traces)
    coefficients = free + pull * (squares.sum() - traces @ free)
    noise = ((squares - design @ coefficients) ** 2).sum() / (squares.size - 2)
    return coefficients, noise * (inverse - np.outer(pull, traces @ inverse))
