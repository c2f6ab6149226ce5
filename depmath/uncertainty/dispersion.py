"""How much of an aged account retires as one piece, judged from its vintage-by-year cells."""

import math
from dataclasses import dataclass

import numpy as np

from depmath.arrays import Bools, Floats, Ints
from depmath.curves import Curve
from depmath.lifetables import exposures_of
from depmath.records import AgedRecord

# A lump's yearly growth and its sd, before the cells are read. Counts of units do not inflate.
_PRICE_GROWTH = (0.03, 0.03)
_NO_GROWTH = (0.0, 1e-6)
# A sparse cell's squared error has a variance of about this many times its expected count.
_KURTOSIS = 4.0
_SCORING_STEPS = 30
_ONE_IN_A_HUNDRED = 2.33


@dataclass(frozen=True)
class Dispersion:
    """The variance of retirements over what single dollars or units would give.

    `lump` is that ratio, and so the dollars or units that retire as one piece. It holds for the
    calendar year `vintage`, and its logarithm rises by `growth` for each year of vintage.
    `bunching` is the dimensionless factor in `lump` that comes from vintages retiring in the same
    calendar years. The dimensionless `degrees_of_freedom` says how well the lump is known.
    """

    lump: float
    vintage: float
    growth: float = 0.0
    bunching: float = 1.0
    degrees_of_freedom: float = math.inf

    def lumps(self, vintages: Ints) -> Floats:
        """The amount that retires as one piece in each vintage, in the record's units."""
        return self.lump * np.exp(self.growth * (vintages - self.vintage))


def estimate_dispersion(
    record: AgedRecord, curve: Curve, cells: Bools, *, counted: bool
) -> Dispersion:
    """The dispersion, from the scatter of the chosen cells about a fitted curve.

    `counted` says that the record is in units, which are taken to retire singly unless the cells
    clearly scatter more.
    """
    exposures = exposures_of(record)
    rows, columns = np.nonzero(cells & (exposures > 0))
    exposed, vintages = exposures[rows, columns], record.vintages[rows]
    ratios = curve.retirement_ratios(record.ages[rows, columns])
    errors = record.retirements[rows, columns] - exposed * ratios
    variances = exposed * ratios * (1 - ratios)

    fitted = _regress(errors**2, variances, vintages, _NO_GROWTH if counted else _PRICE_GROWTH)
    excess = math.log(fitted.lump) * math.sqrt(fitted.degrees_of_freedom / 2)
    if counted and excess < _ONE_IN_A_HUNDRED:
        fitted = Dispersion(1.0, fitted.vintage)
    bunching, years = _bunching(errors / fitted.lumps(vintages), columns)
    return Dispersion(
        fitted.lump * bunching,
        fitted.vintage,
        fitted.growth,
        bunching,
        min(fitted.degrees_of_freedom, years),
    )


def _regress(
    squares: Floats, variances: Floats, vintages: Ints, growth: tuple[float, float]
) -> Dispersion:
    """Fit squared errors to lump × variance by Fisher scoring, with log lump linear in vintage."""
    usual_growth, growth_sd = growth
    total = max(float(variances.sum()), 1e-12)
    centre = float(variances @ vintages) / total if variances.any() else float(vintages.mean())
    design = np.stack([np.ones(vintages.size), vintages - centre])
    # A record of expected values has no scatter at all, and must not be divided by zero.
    least = math.log(1e-10 * total)
    terms = np.array([max(math.log(squares.sum() / total + 1e-300), least), usual_growth])
    prior = np.diag([1e-6, growth_sd**-2])
    for _ in range(_SCORING_STEPS):
        lumps = np.exp(terms @ design)
        counts = variances / lumps
        weights = 1 / (2 * counts + _KURTOSIS)
        score = design @ (weights * (squares / lumps**2 - counts))
        score[1] -= prior[1, 1] * (terms[1] - usual_growth)
        # A sparse cell's weight itself falls as the lump grows; this steadies the step for that.
        curvature = weights * np.maximum(counts, squares / lumps**2)
        step = np.linalg.solve((design * curvature) @ design.T + prior, score)
        terms += np.clip(step, [-1.0, -0.02], [1.0, 0.02])
        terms[0] = max(terms[0], least)
    return Dispersion(
        math.exp(terms[0]), centre, float(terms[1]), degrees_of_freedom=2 * float(weights @ counts)
    )


def _bunching(errors: Floats, years: Ints) -> tuple[float, float]:
    """How much more whole years scatter than their cells imply, and on how many years that rests.

    It is 1 unless the errors of a year's vintages clearly move together, as in a storm or a
    replacement programme.
    """
    totals, squares, fourths = (np.bincount(years, errors**power) for power in (1, 2, 4))
    cross_products = (totals**2 - squares).sum()
    if cross_products <= _ONE_IN_A_HUNDRED * math.sqrt(2 * np.abs(squares**2 - fourths).sum()):
        return 1.0, math.inf
    return float((totals**2).sum() / squares.sum()), float(squares.sum() ** 2 / (squares**2).sum())
