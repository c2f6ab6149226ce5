"""The Weibull distribution by maximum likelihood, and by best linear invariant estimation."""

import math
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from depmath.arrays import Bools, Floats, floats
from depmath.curves import Curve, weibull_curve
from depmath.graduation.fitted import Graduation, TooThinError, require_retirements, usable_curve
from depmath.lifetables import LifeTable
from depmath.lifetables.reversals import table_without_reversals
from depmath.matching.stragglers import stragglers_left_out
from depmath.order_statistics import extreme_value_moments
from depmath.problems import InputError, ResultWarning

SHAPE_RANGE = (0.2, 50.0)
"""The shapes searched. A best shape at either end is not determined by the data."""

HYPOTHETICAL_UNITS = 100

_LOG_LOG_2 = math.log(math.log(2))


@dataclass(frozen=True, eq=False)
class WeibullEstimate:
    """A fit of S = exp(−(age/θ)^shape), with the fit's own warnings as `remarks`.

    `shape` is dimensionless, and `log_scale` is ln θ with θ in years. `covariance` is the
    dimensionless 2 × 2 covariance of those two.
    """

    shape: float
    log_scale: float
    covariance: Floats
    remarks: tuple[ResultWarning, ...] = ()

    @property
    def scale(self) -> float:
        """θ, in years: the age by which 63.2% has retired."""
        return math.exp(min(self.log_scale, 700.0))

    @property
    def standard_errors(self) -> Floats:
        """The dimensionless standard errors of the shape and of ln θ."""
        return np.sqrt(np.diag(self.covariance).clip(min=0))

    @cached_property
    def curve(self) -> Curve | None:
        """The fitted curve; None where the data do not determine the shape or the life."""
        if not 1.001 * SHAPE_RANGE[0] < self.shape < 0.999 * SHAPE_RANGE[1]:
            return None
        return usable_curve(lambda: weibull_curve(self.shape, self.scale))

    @property
    def median(self) -> float:
        """The age by which half has retired, in years."""
        return self.scale * math.exp(_LOG_LOG_2 / self.shape)

    @property
    def median_error(self) -> float:
        """The standard error of the median, in years."""
        return self.median * self._relative_error(-_LOG_LOG_2 / self.shape**2)

    @property
    def life(self) -> float:
        """The average life, in years."""
        return self.scale * math.gamma(1 + 1 / self.shape)

    @property
    def life_error(self) -> float:
        """The standard error of the average life, in years."""
        slope = -float(special.digamma(1 + 1 / self.shape)) / self.shape**2
        return self.life * self._relative_error(slope)

    def surviving(self, ages: Floats) -> Floats:
        """The fraction surviving at `ages` in years."""
        return np.exp(-(np.minimum(ages / self.scale, 1e5) ** self.shape))

    def graduating(self, table: LifeTable) -> Graduation:
        """This fit as a graduation of `table`, to set beside other methods."""
        return Graduation(table_without_reversals(table), self.surviving, self.curve, self.remarks)

    def _relative_error(self, slope_in_shape: float) -> float:
        gradient = np.array([slope_in_shape, 1.0])
        return math.sqrt(max(gradient @ self.covariance @ gradient, 0.0))


def weibull_of_lifetimes(
    exit_ages: ArrayLike, retired: ArrayLike, entry_ages: ArrayLike = 0.0
) -> WeibullEstimate:
    """Maximum likelihood for units watched from `entry_ages` until they retired or were last seen.

    Ages are in years. `retired` is 1 for a unit that retired at its exit age, and 0 for one that
    was still in service. The best scale for any shape has a closed form, which leaves one equation
    in one unknown.
    """
    exits, failed, entries = _checked_lifetimes(exit_ages, retired, entry_ages)
    longest = exits.max()
    logs = np.log(np.concatenate([exits, entries[entries > 0]]) / longest)
    signs = np.where(np.arange(logs.size) < exits.size, 1.0, -1.0)
    moments = signs * logs ** np.arange(3)[:, None]
    count, mean_log = failed.sum(), logs[: exits.size][failed].mean()

    def score(shape: float) -> float:
        total, first = moments[:2] @ np.exp(shape * logs)
        return float(1 / shape + mean_log - first / total)

    low, high = SHAPE_RANGE
    shape = (
        low if score(low) <= 0 else high if score(high) >= 0 else optimize.brentq(score, low, high)
    )
    total, first, second = moments @ np.exp(shape * logs)
    offset = math.log(total / count) / shape
    # The mean and mean square of ln(age/θ), weighted by cumulative hazard.
    mean = first / total - offset
    square = second / total - 2 * offset * first / total + offset**2
    information = count * np.array(
        [[1 / shape**2 + square, -shape * mean], [-shape * mean, shape**2]]
    )
    return WeibullEstimate(shape, math.log(longest) + offset, np.linalg.pinv(information))


def weibull_by_likelihood(table: LifeTable) -> WeibullEstimate:
    """Maximum likelihood where only the interval of each retirement is known.

    Each interval counts just the plant exposed in it, which allows for censoring and late entry.
    Stragglers are left out, and the estimate's `remarks` then say so.
    """
    table = table_without_reversals(table)
    (stragglers,) = stragglers_left_out([table])
    table = stragglers.cut_from(table) if stragglers else table
    require_retirements(table, 2, "A Weibull fit")
    seen = table.observed
    exposed = table.exposures[seen]
    ratios = table.retirement_ratios[seen].clip(min=0)
    retiring, staying = (share * exposed / exposed.sum() for share in (ratios, 1 - ratios))
    bounds = np.stack([table.ages[seen], table.ends[seen]]) / table.ends[-1]

    def hazards(shape: float) -> Floats:
        """Each interval's cumulative hazard, at the best scale for this shape."""
        spans = bounds[1] ** shape - bounds[0] ** shape
        # The score is decreasing in the factor, and these two bracket its root.
        most = retiring.sum() / (staying @ spans)
        least = retiring.sum() / ((staying + retiring) @ spans)
        root = optimize.brentq(
            lambda log: (
                retiring @ (1 / special.exprel(np.minimum(math.exp(log) * spans, 700.0)))
                - math.exp(log) * (staying @ spans)
            ),
            math.log(least) - 1e-6,
            math.log(most) + 1e-6,
        )
        return math.exp(root) * spans

    def cost(log_shape: float) -> float:
        steps = hazards(math.exp(log_shape))
        return float(staying @ steps - special.xlogy(retiring, -np.expm1(-steps)).sum())

    found = optimize.minimize_scalar(cost, bounds=np.log(SHAPE_RANGE), options={"xatol": 1e-8})
    shape = math.exp(found.x)
    steps = hazards(shape)
    factor = steps[-1] / (bounds[1, -1] ** shape - bounds[0, -1] ** shape)

    cumulative = factor * bounds**shape
    slopes = np.diff(special.xlogy(cumulative, cumulative), axis=0)[0] / shape
    gradients = np.stack([slopes, -shape * steps])
    weights = exposed / np.expm1(steps.clip(1e-250, 700.0))
    inverse = np.linalg.pinv((gradients * weights) @ gradients.T)
    # Dollars retire in lumps, which leaves the estimate alone but widens its errors.
    lumpy = (gradients * weights * table.unit_sizes[seen]) @ gradients.T
    log_scale = math.log(table.ends[-1]) - math.log(factor) / shape
    remarks = (stragglers.warning,) if stragglers else ()
    return WeibullEstimate(shape, log_scale, inverse @ lumpy @ inverse, remarks)


def weibull_by_order_statistics(table: LifeTable) -> WeibullEstimate:
    """Henderson's method: the best linear invariant estimate from 100 units that follow the table.

    He split them at random into four groups of 25, the largest for which weights were printed.
    Here the weights are computed for all 100, so the answer does not depend on a draw.
    The units are hypothetical and tell nothing of sampling error, so the covariance is zero.
    """
    table = table_without_reversals(table)
    require_retirements(table, 2, "A Weibull fit")
    if not table.observed[: np.flatnonzero(table.observed & (table.surviving > 0))[-1]].all():
        raise TooThinError(
            "Order statistics need plant exposed at every age from zero on. Widen the bands, or "
            "fit the Weibull by likelihood, which allows for late entry."
        )
    levels = np.exp(-np.exp(_sample_moments(HYPOTHETICAL_UNITS)[0]))
    surviving = np.minimum.accumulate(table.surviving_at_edges)
    levels = levels[levels > surviving[-1]]
    after = np.searchsorted(-surviving, -levels)
    if np.unique(after).size < 2 or levels.size < 3:
        raise TooThinError(
            "Order statistics need about 3% of the plant to have retired, at more than one age. "
            "Widen the bands, or fit the Weibull by likelihood."
        )
    fallen = (surviving[after - 1] - levels) / (surviving[after - 1] - surviving[after])
    ages = table.edges[after - 1] + fallen * table.widths[after - 1]
    log_scale, spread = invariant_weights(levels.size, HYPOTHETICAL_UNITS) @ np.log(ages)
    shape = float(np.clip(1 / spread, *SHAPE_RANGE))
    return WeibullEstimate(shape, float(log_scale), np.zeros((2, 2)))


@cache
def invariant_weights(retired: int, size: int) -> Floats:
    """Mann's weights on the first `retired` of `size` log lives: rows for ln θ and 1/shape."""
    means, covariance = _sample_moments(size)
    design = np.column_stack([np.ones(retired), means[:retired]])
    weighted = np.linalg.solve(covariance[:retired, :retired], design)
    errors = np.linalg.inv(design.T @ weighted)
    location, spread = errors @ weighted.T
    # The unbiased weights, shrunk to the least mean squared error.
    shrunk = spread / (1 + errors[1, 1])
    return np.stack([location - errors[0, 1] * shrunk, shrunk])


@cache
def _sample_moments(size: int) -> tuple[Floats, Floats]:
    return extreme_value_moments(np.arange(1, size + 1), size)


def _checked_lifetimes(
    exit_ages: ArrayLike, retired: ArrayLike, entry_ages: ArrayLike
) -> tuple[Floats, Bools, Floats]:
    exits, flags, entries = floats(exit_ages), floats(retired), floats(entry_ages)
    if exits.ndim != 1 or flags.shape != exits.shape or entries.shape not in ((), exits.shape):
        raise InputError("Give one exit age, one retired flag and one entry age for each unit.")
    entries = np.broadcast_to(entries, exits.shape)
    sound = np.isfinite(exits) & (entries >= 0) & (exits > entries) & ((flags == 0) | (flags == 1))
    if not sound.all():
        raise InputError(
            f"Unit {np.argmin(sound) + 1} needs an entry age from zero up, a later exit age, and "
            "a retired flag of 0 or 1."
        )
    if np.unique(exits[flags == 1]).size < 2:
        raise TooThinError(
            "A Weibull fit needs retirements at two or more ages. Add older units to the sample."
        )
    return exits, flags == 1, entries
