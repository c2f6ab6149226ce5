"""What past retirements brought, by year and in bands."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Bools, Floats, Ints, floats
from depmath.problems import InputError, ResultWarning

_HALF_CENT = 0.005
_FEW_YEARS = 5


@dataclass(frozen=True)
class SalvageBand:
    """The sums over the calendar years from `first_year` to `last_year`.

    `retirements`, `cost_of_removal` and `gross_salvage` are in dollars, and normally all positive.
    A percent is None where nothing was retired on balance.
    """

    first_year: int
    last_year: int
    retirements: float
    cost_of_removal: float
    gross_salvage: float

    @property
    def net_salvage(self) -> float:
        """Gross salvage less cost of removal, in dollars."""
        return self.gross_salvage - self.cost_of_removal

    @property
    def cost_of_removal_percent(self) -> float | None:
        """The cost of removal, in percent of the plant retired."""
        return self._percent(self.cost_of_removal)

    @property
    def gross_salvage_percent(self) -> float | None:
        """Gross salvage, in percent of the plant retired."""
        return self._percent(self.gross_salvage)

    @property
    def net_salvage_percent(self) -> float | None:
        """Net salvage, in percent of the plant retired; negative if removal cost more."""
        return self._percent(self.net_salvage)

    def _percent(self, amount: float) -> float | None:
        return 100 * amount / self.retirements if self.retirements > _HALF_CENT else None


@dataclass(frozen=True, eq=False)
class SalvageHistory:
    """`retirements`, `cost_of_removal` and `gross_salvage` in dollars, for each of `years`.

    Those are consecutive calendar years.
    """

    years: Ints
    retirements: Floats
    cost_of_removal: Floats
    gross_salvage: Floats

    def bands(self, width: int) -> list[SalvageBand]:
        """Every full run of `width` years, oldest first. A width of 1 gives the years."""
        if width < 1:
            raise InputError("A band is at least one year wide.")
        return [self._band(start, start + width) for start in range(self.years.size - width + 1)]

    def latest(self, width: int) -> SalvageBand | None:
        """The last `width` years, if the record has that many."""
        size = self.years.size
        return self._band(size - width, size) if 0 < width <= size else None

    @property
    def overall(self) -> SalvageBand:
        """The band of all the years."""
        return self._band(0, self.years.size)

    @property
    def since_first_recorded(self) -> SalvageBand | None:
        """The years from the first with any salvage or removal cost, if there is one."""
        recorded = np.flatnonzero(self._recorded)
        return self._band(int(recorded[0]), self.years.size) if recorded.size else None

    @property
    def _recorded(self) -> Bools:
        return (self.cost_of_removal != 0) | (self.gross_salvage != 0)

    @property
    def warnings(self) -> tuple[ResultWarning, ...]:
        """What is missing or thin in the history, and what to try next."""
        recorded = self._recorded
        if not recorded.any():
            message = (
                "The ledger has no cost of removal or gross salvage in these years, so it says "
                "nothing about net salvage. Import those entries, or select by judgment."
            )
            return (ResultWarning("no_salvage_recorded", message),)
        warnings = []
        first = int(np.argmax(recorded))
        if self.retirements[:first].sum() > 0.05 * self.retirements.sum() > 0:
            message = (
                f"Salvage and removal cost are first recorded in {self.years[first]}. Earlier "
                "retirements pull the overall percent toward zero; start the band in that year."
            )
            warnings.append(ResultWarning("salvage_starts_late", message))
        last = int(np.flatnonzero(recorded)[-1])
        # A single year's silence may be only the lag in booking removal cost.
        if np.count_nonzero(self.retirements[last + 1 :] > 0) > 1:
            message = (
                f"No salvage or removal cost is recorded after {self.years[last]}, though plant "
                "went on retiring. That pulls the overall and the latest percents toward zero. "
                "Import the later entries, or end the band in that year."
            )
            warnings.append(ResultWarning("salvage_ends_early", message))
        if (unmatched := recorded & (self.retirements <= _HALF_CENT)).any():
            message = (
                f"{unmatched.sum()} of the years have salvage or removal cost but no net "
                "retirements, and so no percent. Read the moving bands, which absorb the lag."
            )
            warnings.append(ResultWarning("salvage_without_retirements", message))
        if (self.retirements > 0).sum() < _FEW_YEARS:
            message = (
                f"Fewer than {_FEW_YEARS} years have retirements. Weigh the present estimate and "
                "similar accounts as well."
            )
            warnings.append(ResultWarning("few_salvage_years", message))
        return tuple(warnings)

    def _band(self, start: int, stop: int) -> SalvageBand:
        columns = (self.retirements, self.cost_of_removal, self.gross_salvage)
        sums = (float(column[start:stop].sum()) for column in columns)
        return SalvageBand(int(self.years[start]), int(self.years[stop - 1]), *sums)


def salvage_history(
    years: ArrayLike, retirements: ArrayLike, cost_of_removal: ArrayLike, gross_salvage: ArrayLike
) -> SalvageHistory:
    """The history from the first year in which anything was retired, removed or salvaged.

    `years` are consecutive calendar years, and the others are dollars for each.

    >>> history = salvage_history([2023, 2024], [1000, 3000], [400, 700], [0, 100])
    >>> history.overall.net_salvage_percent
    -25.0
    """
    amounts = np.stack([floats(retirements), floats(cost_of_removal), floats(gross_salvage)])
    if not amounts.size:
        raise InputError("There are no years to analyse. Widen the experience band.")
    active = amounts.any(axis=0)
    first = int(np.argmax(active)) if active.any() else active.size - 1
    return SalvageHistory(np.asarray(years, dtype=np.int64)[first:], *amounts[:, first:])
