"""One curve's simulated record beside the books, and the indices that judge it."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Floats, divide, floats
from depmath.curves import Curve, CurveType
from depmath.problems import InputError
from depmath.spr.placements import Placements

Method = Literal["balances", "annual_retirements", "cumulative_retirements", "period_retirements"]

HIGHEST_CI = 1e6
"""What a perfect match is given, in place of infinity."""

SIGNIFICANT_SHARE = 0.1
"""A vintage is significant from this share of the mean vintage's size."""


# A tuple, because a series of bands makes thousands and a frozen dataclass is slow to build.
class SprFit(NamedTuple):
    """The indices over a test band of a curve `type` at an average `life` in years.

    `determined` is false if the record does not fix the life.
    """

    type: CurveType
    life: float
    error: float
    """The root mean squared error of the series that the method matches, in the record's units.

    It ranks the curves.
    """
    ci: float
    """The conformance index: the mean balance over its root mean squared error, dimensionless.

    It is of the balances under every method, since the grades are meant only for them.
    """
    rei: float
    """The retirement experience index: the percent of the oldest vintage that the curve retired."""
    significant_rei: float
    """The percent retired of the oldest vintage that is at least a tenth of the mean size."""
    cycle_index: float
    """The oldest vintage's age, in percent of the curve's maximum age. It may exceed 100."""
    determined: bool = True

    @property
    def curve(self) -> Curve:
        """The type at the fitted life."""
        return Curve(self.type, self.life)

    @property
    def iv(self) -> float | None:
        """The dimensionless index of variation, 1000 / CI; None without a positive mean balance."""
        return 1000 / self.ci if self.ci > 0 else None

    @property
    def grade(self) -> str:
        """Bauhan's word for the conformance index: excellent, good, fair or poor."""
        return bauhan_grade(self.ci)


def bauhan_grade(ci: float) -> str:
    if ci > 75:
        return "excellent"
    return "good" if ci >= 50 else "fair" if ci >= 25 else "poor"


def conformance_index(mean_balance: ArrayLike, error: ArrayLike) -> Floats:
    mean = np.maximum(floats(mean_balance), 0.0)
    return divide(mean, np.maximum(floats(error), mean / HIGHEST_CI))


def matched_series(placements: Placements, balances: Floats, method: Method) -> Floats:
    """What a method compares, from actual or simulated balances."""
    if method == "balances":
        return balances
    if method == "cumulative_retirements":
        return np.cumsum(placements.retirements(balances), axis=-1)
    if method in ("annual_retirements", "period_retirements"):
        return placements.retirements(balances)
    raise InputError(f"There is no SPR method named “{method}”.")


def oldest_ages(placements: Placements, bands: Sequence[slice]) -> Floats:
    """Ages of the oldest, and the oldest significant, vintage at each band's end: bands × 2.

    Vintages assumed for an opening balance are no experience, and do not count.
    """
    ends = np.array([columns.stop for columns in bands])[:, None]
    sizes = np.where(np.arange(placements.installed.size) < ends, placements.installed, 0.0)
    mean = divide(sizes.sum(axis=1), np.count_nonzero(sizes, axis=1))[:, None]
    oldest = [np.argmax(kept, axis=1) for kept in (sizes > 0, sizes >= SIGNIFICANT_SHARE * mean)]
    return floats(ends - np.column_stack(oldest) - 0.5)
