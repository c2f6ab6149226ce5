"""Sliker's regression of one cohort's ages on extreme-value scores.

The model is ln(s^β − s0^β)/β = ln θ + score/β, for shape β, scale θ and first age s0.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from depmath.arrays import Floats, floats
from depmath.bands import vintage_list
from depmath.cohorts.counts import Cohort
from depmath.curves import Curve
from depmath.graduation.weibull import SHAPE_RANGE, WeibullEstimate
from depmath.lifetables.warnings import SHORT_STUB
from depmath.problems import InputError, ResultWarning

Estimator = Literal["observed", "expected", "weighted", "generalized"]
"""The four regressions: on observed scores, or on expected scores in three ways.

Those are unweighted, weighted by the scores' variances, and generalized by their whole covariance.
"""
ESTIMATORS: tuple[Estimator, ...] = get_args(Estimator)
"""Every `Estimator`, from the simplest to the fullest."""

MIN_POINTS = 3
STEADY_POINTS = 10
"""Sliker found estimates from fewer points than this to be wild."""


@dataclass(frozen=True, eq=False)
class CohortFit:
    """The `weibull` that an `estimator` fits to one `cohort`.

    `sum_of_squares` is of the residuals in ln(age), and so dimensionless.
    """

    cohort: Cohort
    estimator: Estimator
    weibull: WeibullEstimate
    sum_of_squares: float

    @property
    def error_variance(self) -> float:
        """The dimensionless sum of squares over its degrees of freedom."""
        return self.sum_of_squares / (self.cohort.points - 2)

    @property
    def curve(self) -> Curve | None:
        """The fitted curve; None where the cohort does not determine one."""
        return self.weibull.curve

    @property
    def is_stub(self) -> bool:
        """Whether over 80% of the cohort still survives, so that its life is extrapolation."""
        return bool(self.cohort.survivors[-1] > SHORT_STUB * self.cohort.size)

    @property
    def is_steady(self) -> bool:
        """Whether the fit has a curve, ten or more points, and more than a stub behind it."""
        return self.cohort.points >= STEADY_POINTS and not self.is_stub and self.curve is not None

    def surviving(self, ages: Floats) -> Floats:
        """The fitted fraction of the cohort's largest count, at `ages` in years from its first."""
        logs = np.log(np.maximum(np.append(self.cohort.first_age, ages), 1e-300))
        hazards = np.exp(np.minimum(self.weibull.shape * (logs - self.weibull.log_scale), 300.0))
        return np.exp(hazards[0] - hazards[1:])

    @property
    def original_size(self) -> float | None:
        """The units at age zero that the fit implies; None if that is beyond any real account."""
        cohort, fit = self.cohort, self.weibull
        if cohort.first_age == 0:
            return cohort.size
        score = fit.shape * (math.log(cohort.first_age) - fit.log_scale) - fit.covariance[0, 1]
        return cohort.size * math.exp(math.exp(score)) if score < 2.5 else None


@dataclass(frozen=True)
class CohortFits:
    """The separate `fits` of an account's cohorts, and the `warnings` about them."""

    fits: tuple[CohortFit, ...]
    warnings: tuple[ResultWarning, ...]


def fit_cohort(cohort: Cohort, estimator: Estimator = "generalized") -> CohortFit:
    """The Weibull for one cohort, which must have at least three points."""
    if cohort.points < MIN_POINTS:
        raise InputError(
            f"Vintage {cohort.vintage} has retirements in {cohort.points} years after its largest "
            f"count, and a fit needs {MIN_POINTS}."
        )
    scores = cohort.observed_scores if estimator == "observed" else cohort.expected_scores
    whitener = _whitener(cohort, estimator)
    level = whitener.sum(axis=1)

    def profile(log_shape: ArrayLike) -> tuple[Floats, Floats]:
        """The sum of squares at the best ln θ for each shape, and that ln θ."""
        shapes = np.exp(floats(log_shape))[..., None]
        whitened = implied_log_scales(cohort, scores, shapes)[0] @ whitener.T
        log_scale = whitened @ level / (level @ level)
        return ((whitened - log_scale[..., None] * level) ** 2).sum(axis=-1), log_scale

    grid = np.log(np.geomspace(*SHAPE_RANGE, 60))
    nearest = int(np.argmin(profile(grid)[0]))
    best = optimize.minimize_scalar(
        lambda log_shape: float(profile(log_shape)[0]),
        bounds=(grid[max(nearest - 1, 0)], grid[min(nearest + 1, grid.size - 1)]),
        options={"xatol": 1e-9},
    )
    shape = math.exp(best.x)
    slope = whitener @ implied_log_scales(cohort, scores, shape)[1]
    jacobian = np.column_stack([slope, -level])
    covariance = best.fun / (cohort.points - 2) * np.linalg.pinv(jacobian.T @ jacobian)
    weibull = WeibullEstimate(shape, float(profile(best.x)[1]), covariance)
    return CohortFit(cohort, estimator, weibull, float(best.fun))


def fit_cohorts(cohorts: Sequence[Cohort], estimator: Estimator = "generalized") -> CohortFits:
    """Fit every cohort that can be fitted, and say which cannot be trusted.

    >>> from depmath.cohorts import cohorts_of
    >>> from depmath.curves import weibull_curve
    >>> from depmath.simulation import simulate
    >>> shape = weibull_curve(2, 1).type
    >>> record = simulate(shape, [10, 12], [1000, 1000], first_year=1990, last_year=2010).units
    >>> [round(fit.curve.life) for fit in fit_cohorts(cohorts_of(record)).fits]
    [10, 12]
    """
    fits = tuple(fit_cohort(c, estimator) for c in cohorts if c.points >= MIN_POINTS)
    doubts = {
        "cohorts_too_short": (
            [cohort.vintage for cohort in cohorts if cohort.points < MIN_POINTS],
            f"had retirements in fewer than {MIN_POINTS} years, and so no fit. Predict them "
            "from the pooled model, or match a curve to all vintages together.",
        ),
        "cohorts_young": (
            [fit.cohort.vintage for fit in fits if fit.cohort.points < STEADY_POINTS],
            f"had retirements in fewer than {STEADY_POINTS} years, where separate fits are "
            "erratic. Prefer the pooled model's predictions.",
        ),
        "cohorts_stub": (
            [fit.cohort.vintage for fit in fits if fit.is_stub],
            "had lost less than 20% of the largest count, so the life is mostly extrapolation. "
            "Give older vintages more weight in your judgment.",
        ),
        "cohorts_undetermined": (
            [fit.cohort.vintage for fit in fits if fit.curve is None],
            "did not determine a Weibull curve, so no life is given. Look for a mass retirement "
            "in one year, and exclude it if it will not recur.",
        ),
    }
    warnings = (
        ResultWarning(code, f"{vintage_list(vintages).capitalize()} {text}")
        for code, (vintages, text) in doubts.items()
        if vintages
    )
    return CohortFits(fits, tuple(warnings))


def implied_log_scales(cohort: Cohort, scores: Floats, shape: ArrayLike) -> tuple[Floats, Floats]:
    """The ln θ that each point implies at this shape, and its derivative in the shape."""
    shapes = floats(shape)
    if cohort.first_age == 0:
        return np.log(cohort.ages) - scores / shapes, scores / shapes**2
    span = np.log(cohort.ages / cohort.first_age)
    unseen, seen = np.exp(-shapes * span), -np.expm1(-shapes * span)
    offset = (np.log(seen) - scores) / shapes
    return np.log(cohort.ages) + offset, (span * unseen / seen - offset) / shapes


def _whitener(cohort: Cohort, estimator: Estimator) -> Floats:
    if estimator == "generalized":
        return cohort.whitener
    if estimator == "weighted":
        return np.diag(np.diag(cohort.score_covariance) ** -0.5)
    return np.eye(cohort.points)
