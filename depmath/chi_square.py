"""The outcome of a chi-square test."""

import math
from dataclasses import dataclass

from scipy import special


@dataclass(frozen=True)
class ChiSquare:
    """A chi-square test, with a dimensionless `statistic` on `degrees_of_freedom`.

    `p_value` is the probability, from 0 to 1, that chance alone gives a statistic so large.
    """

    statistic: float
    degrees_of_freedom: int
    p_value: float

    @classmethod
    def of(cls, statistic: float, degrees_of_freedom: int) -> "ChiSquare":
        """The test of a dimensionless statistic, with its p-value worked out."""
        p_value = float(special.chdtrc(degrees_of_freedom, max(statistic, 0.0)))
        return cls(statistic, degrees_of_freedom, p_value if degrees_of_freedom > 0 else math.nan)
