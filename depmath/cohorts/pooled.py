"""Sliker's pooled model: shape and ln θ linear in vintage, on each side of an optional split."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import special

from depmath.arrays import Floats
from depmath.cohorts.counts import Cohort
from depmath.cohorts.separate import (
    MIN_POINTS,
    STEADY_POINTS,
    CohortFit,
    fit_cohort,
    implied_log_scales,
)
from depmath.graduation import TooThinError
from depmath.graduation.weibull import SHAPE_RANGE, WeibullEstimate
from depmath.problems import InputError, ResultWarning

MIN_COHORTS = 3
"""The fewest cohorts in a trend. A line through two would be no more than their separate fits."""

_MAX_ITERATIONS = 200


@dataclass(frozen=True, eq=False)
class Trend:
    """The straight lines in vintage that shape and ln θ follow, over one run of `cohorts`.

    `coefficients` are the shape at the calendar year `centre` and its change per year, then the
    same for ln θ, with the scale θ in years.
    """

    cohorts: tuple[Cohort, ...]
    centre: float
    coefficients: Floats
    residuals: tuple[Floats, ...]
    """Each cohort's dimensionless residuals in ln(age), whitened for its order statistics."""
    jacobians: tuple[Floats, ...]
    """Each cohort's points × 4 derivatives of its dimensionless residuals in the coefficients."""

    @property
    def sums_of_squares(self) -> Floats:
        """Each cohort's sum of squared residuals, which is dimensionless."""
        return np.array([residual @ residual for residual in self.residuals])

    @property
    def points(self) -> Floats:
        """Each cohort's number of points, a dimensionless count."""
        return np.array([cohort.points for cohort in self.cohorts], dtype=float)

    @property
    def variances(self) -> Floats:
        """Each cohort's mean squared residual, which is dimensionless."""
        # The floor keeps a cohort that fits perfectly from taking all the weight.
        return np.maximum(self.sums_of_squares / self.points, 1e-12)


@dataclass(frozen=True)
class PoolingTest:
    """The F test of the trends against a separate fit to each cohort.

    The dimensionless `statistic` has `numerator_df` and `denominator_df` degrees of freedom.
    `p_value` is a probability from 0 to 1, and a small one rejects the trends.
    """

    statistic: float
    numerator_df: int
    denominator_df: int
    p_value: float


@dataclass(frozen=True, eq=False)
class PooledFit:
    """One trend in vintage, or two `trends` either side of a split, with the fit's `warnings`.

    `separate` has each cohort's own fit. If `iterated`, each cohort was given its own variance.
    """

    trends: tuple[Trend, ...]
    iterated: bool
    separate: tuple[CohortFit, ...]
    warnings: tuple[ResultWarning, ...]

    @property
    def split(self) -> int | None:
        """The first vintage of the later trend; None if there is only one."""
        return self.trends[1].cohorts[0].vintage if len(self.trends) > 1 else None

    @property
    def sum_of_squares(self) -> float:
        """The sum of all squared residuals in ln(age), which is dimensionless."""
        return float(sum(trend.sums_of_squares.sum() for trend in self.trends))

    @property
    def points(self) -> int:
        """The number of points in all cohorts."""
        return sum(fit.cohort.points for fit in self.separate)

    @property
    def error_variance(self) -> float:
        """The dimensionless sum of squares over its degrees of freedom."""
        return self.sum_of_squares / (self.points - 4 * len(self.trends))

    @property
    def test(self) -> PoolingTest:
        """Whether separate fits to the cohorts do significantly better."""
        separate = max(sum(fit.sum_of_squares for fit in self.separate), 1e-300)
        saved = 2 * len(self.separate) - 4 * len(self.trends)
        left = self.points - 2 * len(self.separate)
        statistic = max(self.sum_of_squares - separate, 0.0) / saved / (separate / left)
        return PoolingTest(statistic, saved, left, float(special.fdtrc(saved, left, statistic)))

    @property
    def is_doubtful(self) -> bool:
        """Whether the F test rejects the trends, or no cohort has lost 20% of its plant."""
        return _ALL_STUBS in self.warnings or _TREND_REJECTED in self.warnings

    def weights(self, trend: Trend) -> Floats:
        """The dimensionless factor that brings each cohort's residuals to the overall variance."""
        if not self.iterated:
            return np.ones(len(trend.cohorts))
        return np.sqrt(max(self.sum_of_squares / self.points, 1e-12) / trend.variances)

    def covariance(self, trend: Trend) -> Floats:
        """The 4 × 4 covariance of a trend's `coefficients`, in their order and units."""
        jacobian = _stacked(trend.jacobians, self.weights(trend))
        return self.error_variance * np.linalg.pinv(jacobian.T @ jacobian)

    def predict(self, vintage: int) -> WeibullEstimate:
        """The Weibull for any vintage, which is a calendar year.

        Far from those fitted, the shape may leave its range, and the estimate then has no curve.
        """
        trend = self.trends[int(self.split is not None and vintage >= self.split)]
        design = _design(vintage - trend.centre)
        shape, log_scale = design @ trend.coefficients
        covariance = design @ self.covariance(trend) @ design.T
        return WeibullEstimate(float(shape), float(log_scale), covariance)


def fit_pooled(
    cohorts: Sequence[Cohort],
    *,
    split: int | Literal["best"] | None = None,
    iterate: bool = True,
    fewest_points: int = STEADY_POINTS,
    progress: Callable[[float], None] = lambda fraction: None,
) -> PooledFit:
    """Fit a trend in vintage to the cohorts that have at least `fewest_points` points.

    `split` is the first vintage (a calendar year) of a second trend, or "best" to search for it. To
    `iterate` gives each cohort its own variance. `progress` is told the fraction done.
    """
    needed = max(fewest_points, MIN_POINTS)
    usable = sorted((c for c in cohorts if c.points >= needed), key=lambda c: c.vintage)
    if len(usable) < MIN_COHORTS:
        raise TooThinError(
            f"A trend needs {MIN_COHORTS} vintages with retirements in at least {needed} years "
            f"each, and this account has {len(usable)}. Ask for fewer years, or match a curve to "
            "all vintages together."
        )
    separate = tuple(fit_cohort(cohort) for cohort in usable)
    positions = _split_positions([cohort.vintage for cohort in usable], split)
    candidates: list[tuple[Trend, ...]] = []
    for done, at in enumerate(positions):
        progress(done / len(positions))
        candidates.append((_fit_trend(separate[:at], iterate), _fit_trend(separate[at:], iterate)))
    trends = min(
        candidates or [(_fit_trend(separate, iterate),)],
        key=lambda pair: sum(_misfit(trend, iterate) for trend in pair),
    )
    warnings = []
    if split == "best":
        warnings.append(_SPLIT_SEARCHED if positions else _NO_ROOM_TO_SPLIT)
    if all(fit.is_stub for fit in separate):
        warnings.append(_ALL_STUBS)
    if PooledFit(trends, iterate, separate, ()).test.p_value < 0.05:
        warnings.append(_TREND_REJECTED)
    return PooledFit(trends, iterate, separate, tuple(warnings))


def _split_positions(vintages: list[int], split: int | Literal["best"] | None) -> Sequence[int]:
    possible = range(MIN_COHORTS, len(vintages) - MIN_COHORTS + 1)
    if split is None:
        return []
    if split == "best":
        return possible
    position = int(np.searchsorted(vintages, split))
    if position not in possible:
        raise InputError(
            f"A split at {split} leaves {position} usable vintages before it and "
            f"{len(vintages) - position} from it on. Each side needs {MIN_COHORTS}."
        )
    return [position]


def _misfit(trend: Trend, iterated: bool) -> float:
    """Minus twice the normal log-likelihood, or what ranks splits the same way."""
    if iterated:
        return float(trend.points @ np.log(trend.variances))
    return float(trend.sums_of_squares.sum())


def _fit_trend(separate: Sequence[CohortFit], iterate: bool) -> Trend:
    cohorts = tuple(fit.cohort for fit in separate)
    centre = float(np.mean([cohort.vintage for cohort in cohorts]))
    shape, log_scale = np.median([(f.weibull.shape, f.weibull.log_scale) for f in separate], axis=0)
    trend = _trend_at(cohorts, centre, np.array([shape, 0.0, log_scale, 0.0]))
    # Equal weights first, as Sliker did: the iteration may have more than one fixed point.
    trend = _descend(trend, reweigh=False)
    return _descend(trend, reweigh=True) if iterate else trend


def _descend(trend: Trend, *, reweigh: bool) -> Trend:
    """Gauss–Newton steps, halved until they help. Each may weigh the cohorts anew."""
    for _ in range(_MAX_ITERATIONS):
        weights = trend.variances**-0.5 if reweigh else np.ones(len(trend.cohorts))
        step = np.linalg.lstsq(
            _stacked(trend.jacobians, weights), -_stacked(trend.residuals, weights)
        )[0]
        while np.abs(step).max() > 1e-7:
            trial = _trend_at(trend.cohorts, trend.centre, trend.coefficients + step)
            if _shapes_in_range(trial) and _misfit(trial, reweigh) < _misfit(trend, reweigh):
                break
            step /= 2
        else:
            break
        trend = trial
    return trend


def _trend_at(cohorts: tuple[Cohort, ...], centre: float, coefficients: Floats) -> Trend:
    residuals, jacobians = [], []
    for cohort in cohorts:
        design = _design(cohort.vintage - centre)
        shape, log_scale = design @ coefficients
        implied, slope = implied_log_scales(
            cohort, cohort.expected_scores, max(shape, SHAPE_RANGE[0])
        )
        residuals.append(cohort.whitener @ (implied - log_scale))
        jacobians.append(cohort.whitener @ (slope[:, None] * design[0] - design[1]))
    return Trend(cohorts, centre, coefficients, tuple(residuals), tuple(jacobians))


def _shapes_in_range(trend: Trend) -> bool:
    ends = np.array([trend.cohorts[0].vintage, trend.cohorts[-1].vintage]) - trend.centre
    shapes = trend.coefficients[0] + trend.coefficients[1] * ends
    return bool(SHAPE_RANGE[0] <= shapes.min() and shapes.max() <= SHAPE_RANGE[1])


def _design(offset: float) -> Floats:
    """Takes a regime's four coefficients to one vintage's shape and ln θ."""
    return np.array([[1.0, offset, 0.0, 0.0], [0.0, 0.0, 1.0, offset]])


def _stacked(blocks: Sequence[Floats], weights: Floats) -> Floats:
    return np.concatenate([block * weight for block, weight in zip(blocks, weights, strict=True)])


_SPLIT_SEARCHED = ResultWarning(
    "split_searched",
    "The split is the best of those tried, and the standard errors and the F test do not allow "
    "for that search. Keep it only if something about the plant changed then.",
)
_NO_ROOM_TO_SPLIT = ResultWarning(
    "no_room_to_split",
    f"A split needs {MIN_COHORTS} usable vintages on each side, so one trend was fitted. Ask "
    "for fewer years of retirements to bring more vintages in.",
)
_ALL_STUBS = ResultWarning(
    "cohorts_stub",
    "No pooled vintage has lost 20% of its largest count, so every life here is extrapolation. "
    "Widen the placement band, or rest the life on similar plant.",
)
_TREND_REJECTED = ResultWarning(
    "trend_rejected",
    "The vintages differ by more than a trend explains (F test, 5%), so its predictions are "
    "doubtful. Try a split, or rely on the separate fits.",
)
