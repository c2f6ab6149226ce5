"""The outcome of a chi-square test."""

from dataclasses import dataclass

from scipy import stats


@dataclass(frozen=True)
class ChiSquare:
    statistic: float
    degrees_of_freedom: int
    p_value: float

    @classmethod
    def of(cls, statistic: float, degrees_of_freedom: int) -> "ChiSquare":
        p_value = float(stats.chi2.sf(statistic, degrees_of_freedom))
        return cls(statistic, degrees_of_freedom, p_value)
