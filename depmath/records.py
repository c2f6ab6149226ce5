"""An account's history in the two forms that life analysis reads: aged and unaged."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from depmath.arrays import Floats, Ints
from depmath.problems import InputError
from depmath.rules import Rule, applies

Band = tuple[int, int]
"""First and last year, both included."""


def yearly_edges(intervals: int) -> Floats:
    """The ages 0, 0.5, 1.5 and so on, which bound that many intervals."""
    return np.append(0.0, np.arange(intervals) + 0.5)


@dataclass(frozen=True, eq=False)
class UnagedRecord:
    """Yearly totals, for consecutive years.

    `other` is every signed change that is neither an addition nor a retirement.
    `opening_balance` is plant of unknown age in service before the first year's activity. With
    `opens_at_close`, it was stated at the end of that year, and may hold that year's vintage.
    """

    years: Ints
    additions: Floats
    retirements: Floats
    other: Floats
    opening_balance: float = 0.0
    opens_at_close: bool = False

    @cached_property
    def balances(self) -> Floats:
        """Plant in service at the end of each year."""
        return self.opening_balance + np.cumsum(self.additions - self.retirements + self.other)

    def through(self, last_year: int) -> "UnagedRecord":
        """The record as it stood at the end of `last_year`."""
        kept = _years_through(self.years, last_year)
        return replace(
            self,
            years=self.years[kept],
            additions=self.additions[kept],
            retirements=self.retirements[kept],
            other=self.other[kept],
        )


@dataclass(frozen=True, eq=False)
class AgedRecord:
    """Activity by vintage (rows) and year (columns). Both axes are consecutive years.

    `other` is every signed change that is neither an addition nor a retirement: transfers, sales,
    acquisitions, adjustments and excluded retirements. `opening` holds the year-end balance with
    which a vintage enters when its earlier history is unknown. It is exposed to retirement from
    the following year on. `unobserved` is the share of each cell's exposures that life analysis
    leaves out, as in an excluded year; their retirements are then in `other`. `incoming` is the
    plant in `other` that came in, for cells that have plant going out as well.
    """

    vintages: Ints
    years: Ints
    additions: Floats
    retirements: Floats
    other: Floats
    opening: Floats
    unobserved: Floats | None = None
    incoming: Floats | None = None

    @classmethod
    def of_placements(cls, first_year: int, placed: Floats, retirements: Floats) -> "AgedRecord":
        """A record in which vintage i is installed whole in `first_year` + i and only retires."""
        vintage_count, year_count = retirements.shape
        return cls(
            vintages=first_year + np.arange(vintage_count),
            years=first_year + np.arange(year_count),
            additions=np.eye(vintage_count, year_count) * np.asarray(placed)[:, None],
            retirements=retirements,
            other=np.zeros(retirements.shape),
            opening=np.zeros(retirements.shape),
        )

    @cached_property
    def balances(self) -> Floats:
        """Each vintage's survivors at the end of each year."""
        flows = self.opening + self.additions - self.retirements + self.other
        balances = np.cumsum(flows, axis=1)
        # A vintage retired to the cent must read as empty, not as rounding dust still exposed.
        dust = 1e-14 * np.abs(flows).sum(axis=1, keepdims=True)
        return np.where(np.abs(balances) <= dust, 0.0, balances)

    @property
    def arrivals(self) -> Floats:
        """Plant that came in other than as an addition, and is exposed in the year that it came."""
        if not applies(Rule.INCOMING_PLANT):
            return np.zeros(self.other.shape)
        return np.maximum(self.other, 0.0) if self.incoming is None else self.incoming

    @cached_property
    def ages(self) -> Floats:
        """Each vintage's age at the end of each year; negative before it is installed."""
        return self.years[None, :] - self.vintages[:, None] + 0.5

    def through(self, last_year: int) -> "AgedRecord":
        """The record as it stood at the end of `last_year`."""
        columns = _years_through(self.years, last_year)
        rows = _years_through(self.vintages, last_year)
        return AgedRecord(
            vintages=self.vintages[rows],
            years=self.years[columns],
            additions=self.additions[rows, columns],
            retirements=self.retirements[rows, columns],
            other=self.other[rows, columns],
            opening=self.opening[rows, columns],
            unobserved=None if self.unobserved is None else self.unobserved[rows, columns],
            incoming=None if self.incoming is None else self.incoming[rows, columns],
        )

    def unaged(self) -> UnagedRecord:
        """The same history with its ages forgotten."""
        opening = self.opening.sum(axis=0)
        flows = [cells.sum(axis=0) for cells in (self.additions, self.retirements, self.other)]
        only_opens = opening[0] and not any(flow[0] for flow in flows)
        if only_opens and self.years.size == 1 and applies(Rule.LONE_BALANCE):
            return UnagedRecord(self.years, flows[0], flows[1], flows[2], float(opening[0]), True)
        if only_opens and self.years.size > 1:
            additions, retirements, other = (flow[1:] for flow in flows)
            return UnagedRecord(
                self.years[1:], additions, retirements, other + opening[1:], float(opening[0])
            )
        return UnagedRecord(self.years, flows[0], flows[1], flows[2] + opening)


def _years_through(years: Ints, last_year: int) -> slice:
    if last_year < years[0]:
        raise InputError(f"The record starts in {years[0]}, after {last_year}.")
    return slice(0, last_year - int(years[0]) + 1)
