"""A cohort: one vintage's survivors, from the age at which it was first counted in full."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Floats, Ints, divide, floats
from depmath.curves import Curve
from depmath.lifetables import exposures_of
from depmath.lifetables.reversals import record_without_reversals
from depmath.order_statistics import extreme_value_moments
from depmath.problems import InputError
from depmath.records import AgedRecord


@dataclass(frozen=True, eq=False)
class Cohort:
    """The survivors of one `vintage`, which is a calendar year.

    `size` units were in service at `first_age`, and `survivors` of them at the later `ages`, all
    ages in years.
    """

    vintage: int
    first_age: float
    size: float
    ages: Floats
    survivors: Floats

    @classmethod
    def of_counts(
        cls, vintage: int, ages: ArrayLike, counts: ArrayLike, unobserved: ArrayLike = ()
    ) -> "Cohort":
        """The cohort from `counts` of units in service at rising `ages`, in years.

        It starts at the largest count, and keeps each later age that a retirement can be dated to.
        That is an age at which the count is at least one unit below the last one kept. A quiet year
        dates nothing, and nor does the year in which the last unit goes. `unobserved` are the ages
        that end a year left out of the analysis: the fullest stretch between them is used.
        """
        age, count = floats(ages), floats(counts)
        if age.size == 0 or age.shape != count.shape or (np.diff(age) <= 0).any() or age[0] < 0:
            raise InputError(f"Vintage {vintage} needs one count for each of its ages, in order.")
        if breaks := np.searchsorted(age, floats(unobserved)).tolist():
            stretches = zip(np.split(age, breaks), np.split(count, breaks), strict=True)
            parts = (cls.of_counts(vintage, *each) for each in stretches if each[0].size)
            return max(parts, key=lambda part: part.points)
        kept = [int(np.argmax(count))]
        for index in range(kept[0] + 1, count.size):
            if 1 <= count[index] <= count[kept[-1]] - 1:
                kept.append(index)
        peak, *later = kept
        return cls(int(vintage), float(age[peak]), float(count[peak]), age[later], count[later])

    def following(self, curve: Curve) -> "Cohort":
        """The same cohort seen at the same ages, had it retired exactly by `curve`."""
        ages = np.append(self.first_age, self.ages)
        surviving = curve.surviving(ages)
        return Cohort.of_counts(self.vintage, ages, self.size * divide(surviving, surviving[0]))

    @property
    def points(self) -> int:
        """The number of `ages`, each of which is a point of the regression."""
        return self.ages.size

    @property
    def years(self) -> Ints:
        """The calendar year at whose end each of `ages` is reached."""
        return self.vintage + np.floor(self.ages).astype(np.int64)

    @property
    def observed_scores(self) -> Floats:
        """ln(−ln S) at each age, dimensionless, where S is the fraction of `size` surviving."""
        return np.log(-np.log(self.survivors / self.size))

    @property
    def expected_scores(self) -> Floats:
        """The dimensionless score that chance gives on average at each age.

        It is E[Y(i, n)] of `depmath.order_statistics`, where i of the n units have gone by that
        age.
        """
        return self._moments[0]

    @property
    def score_covariance(self) -> Floats:
        """The scores' dimensionless covariance, ages × ages, scaled to a trace of `points`."""
        covariance = self._moments[1]
        return covariance * self.points / np.trace(covariance)

    @cached_property
    def whitener(self) -> Floats:
        """The dimensionless upper triangular P for which P'P inverts `score_covariance`."""
        upper = np.flip(np.linalg.cholesky(np.flip(self.score_covariance)))
        return np.triu(np.linalg.inv(upper))

    @cached_property
    def _moments(self) -> tuple[Floats, Floats]:
        return extreme_value_moments(self.size - self.survivors, self.size)


def cohorts_of(record: AgedRecord) -> list[Cohort]:
    """A cohort for each vintage that was ever in service, counted in the record's units.

    After its peak, only retirements change its count.
    """
    record = record_without_reversals(record)
    cohorts, exposures = [], exposures_of(record)
    left_out = np.zeros(exposures.shape) if record.unobserved is None else record.unobserved
    for row, vintage in enumerate(record.vintages):
        installed = record.ages[row] > 0
        ages = np.append(0.0, record.ages[row, installed])
        placed = record.additions[row, record.ages[row] == 0.5].sum()
        counts = np.append(placed, record.balances[row, installed])
        peak = int(np.argmax(counts))
        if counts[peak] <= 0:
            continue
        ratios = divide(record.retirements[row], exposures[row])[installed][peak:]
        # Rounded so that a fall of exactly one unit is not lost to the running product's error.
        survivors = np.round(counts[peak] * np.cumprod(np.append(1.0, 1 - ratios)), 6)
        unobserved = record.ages[row, installed & (left_out[row] >= 1)]
        cohorts.append(Cohort.of_counts(vintage, ages[peak:], survivors, unobserved))
    return cohorts
