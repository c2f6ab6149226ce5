"""White's three estimates of the hazard in an age interval, and their regression on age.

Ages run along the last axis. Any axes before it are separate tables, all fitted at once.
"""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from scipy import special

from depmath.arrays import Bools, Floats, divide, floats

HazardEstimator = Literal["conditional", "actuarial", "likelihood"]
HazardWeighting = Literal["none", "inverse_variance", "exposure"]
HazardModel = Literal["exponential", "linear", "gompertz", "weibull"]

HAZARD_ESTIMATORS: tuple[HazardEstimator, ...] = get_args(HazardEstimator)
HAZARD_WEIGHTINGS: tuple[HazardWeighting, ...] = get_args(HazardWeighting)
HAZARD_MODELS: tuple[HazardModel, ...] = get_args(HazardModel)


@dataclass(frozen=True, eq=False)
class Intervals:
    """A life table in which intervals without retirements are joined to others.

    `starts`, `ends` and `widths` are in years. `exposures` and `unit_sizes` are in the record's
    units, and `ratios` are the fractions retired. Only `used` entries mean anything. The rest hold
    harmless numbers, so that whole arrays can be worked on without a NaN.
    """

    starts: Floats
    ends: Floats
    widths: Floats
    exposures: Floats
    ratios: Floats
    unit_sizes: Floats
    used: Bools

    @classmethod
    def joined(
        cls, edges: Floats, exposures: Floats, retirements: Floats, unit_sizes: Floats | float = 1.0
    ) -> "Intervals":
        """The intervals from a table's `edges` in years, and its columns in the record's units.

        An interval without retirements joins the one before; the first ones join the next. An
        interval in which everything retires is open-ended, and is left out.
        """
        observed = exposures > 0
        retired = retirements * observed
        group = np.maximum(np.cumsum(retired > 0, axis=-1) - 1, 0)
        count = group.shape[-1]
        slots = group + count * np.arange(group.size // count).reshape(*group.shape[:-1], 1)

        def total(values: Floats | Bools) -> Floats:
            weights = np.broadcast_to(values * observed, group.shape).ravel()
            return floats(np.bincount(slots.ravel(), weights, group.size)).reshape(group.shape)

        spans = np.diff(edges)
        widths, leaving = total(spans), total(retired)
        # Exposures are averaged over the joined ages, with what retired there put back. For one
        # vintage that is the number entering. For several, a thin tail keeps its low weight.
        after = (np.cumsum(retired > 0, axis=-1) > 0) & (retired <= 0)
        gone = np.take_along_axis(leaving, group, axis=-1) * after
        entering = divide(total((exposures + gone) * spans), widths)
        ratios = divide(leaving, entering)
        closes = total(retired >= exposures * (1 - 1e-12)) > 0
        used = (ratios > 0) & (ratios < 1) & ~closes
        middles = divide(total((edges[:-1] + edges[1:]) / 2 * spans), widths)
        sizes = divide(total(unit_sizes * exposures), total(exposures))
        columns = (middles - widths / 2, middles + widths / 2, widths, entering, ratios, sizes)
        harmless = (0.5, 1.5, 1.0, 1.0, 0.5, 1.0)
        starts, ends, widths, entering, ratios, sizes = (
            np.where(used, c, h) for c, h in zip(columns, harmless, strict=True)
        )
        return cls(starts.clip(min=0), ends, widths, entering, ratios, sizes, used)

    @property
    def midpoints(self) -> Floats:
        """The age at the middle of each interval, in years."""
        return (self.starts + self.ends) / 2

    def hazards(self, estimator: HazardEstimator) -> tuple[Floats, Floats]:
        """Each interval's hazard, as a fraction per year, and the variance of that.

        The variance takes the exposures to be single units.
        """
        q, p, h, n = self.ratios, 1 - self.ratios, self.widths, self.exposures
        if estimator == "conditional":
            return q / h, q * p / (h**2 * n)
        if estimator == "actuarial":
            hazard = 2 * q / (h * (1 + p))
            return hazard, hazard**2 / (n * q) * (1 - (h * hazard / 2) ** 2)
        return -np.log1p(-q) / h, q / (h**2 * n * p)


def regress_hazard(
    intervals: Intervals, estimator: HazardEstimator, weighting: HazardWeighting, model: HazardModel
) -> tuple[Floats, Floats]:
    """λ0 and λ1 along the last axis (λ1 is 0 for the exponential), and their standard errors.

    They mean nothing for a table with fewer used intervals than the model has parameters.
    """
    values, variances = intervals.hazards(estimator)
    if model in ("gompertz", "weibull"):
        values, variances = np.log(values), variances / values**2
    weights = {
        "none": np.ones_like(values),
        "inverse_variance": 1 / variances,
        "exposure": intervals.exposures * intervals.widths,
    }[weighting] * intervals.used
    weights = divide(weights, weights.sum(axis=-1, keepdims=True))

    ages = np.log(intervals.midpoints) if model == "weibull" else intervals.midpoints
    centre = (weights * ages).sum(axis=-1, keepdims=True)
    leverage = weights * (ages - centre) * (model != "exponential")
    # Each parameter is a weighted sum of the observations, which gives its variance too.
    of_slope = divide(leverage, (leverage * (ages - centre)).sum(axis=-1, keepdims=True))
    of_level = weights - centre * of_slope
    level, slope = (of_level * values).sum(axis=-1), (of_slope * values).sum(axis=-1)
    if model == "weibull":
        slope = slope + 1
        level = divide(np.exp(level.clip(max=300)), slope)
        of_level = level[..., None] * (of_level - divide(of_slope, slope[..., None]))
    noise = np.sqrt(variances * intervals.unit_sizes)
    errors = [np.hypot.reduce(part * noise, axis=-1, initial=0.0) for part in (of_level, of_slope)]
    return np.stack([level, slope], axis=-1), np.stack(errors, axis=-1)


def cumulative_hazard(model: HazardModel, lambda0: float, lambda1: float, ages: Floats) -> Floats:
    if model == "gompertz":
        growth = special.exprel(np.minimum(lambda1 * ages, 300.0))
        return np.exp(min(lambda0, 300.0)) * ages * growth
    if model == "weibull":
        return lambda0 * np.exp(np.minimum(special.xlogy(lambda1, ages), 300.0))
    return lambda0 * ages + lambda1 * ages**2 / 2
