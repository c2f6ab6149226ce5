"""An account's history in the two forms that life analysis reads: aged and unaged."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from depmath.arrays import Floats, Ints
from depmath.problems import InputError
from depmath.rules import Rule, applies

Band = tuple[int, int]
"""The first and last calendar year, both included."""


def yearly_edges(intervals: int) -> Floats:
    """The ages 0, 0.5, 1.5 and so on, in years, which bound that many intervals."""
    return np.append(0.0, np.arange(intervals) + 0.5)


@dataclass(frozen=True, eq=False)
class UnagedRecord:
    """An account's yearly totals, for the consecutive calendar `years`.

    `additions`, `retirements` and `other` have one amount for each year, all in dollars or all in
    units of property. Retirements are positive, and `other` is every signed change that is neither
    an addition nor a retirement. `opening_balance` is plant of unknown age, in the same units, in
    service before the first year's activity. With `opens_at_close`, it was stated at the end of
    that year, and may hold that year's vintage.
    """

    years: Ints
    additions: Floats
    retirements: Floats
    other: Floats
    opening_balance: float = 0.0
    opens_at_close: bool = False

    @cached_property
    def balances(self) -> Floats:
        """Plant in service at the end of each year, in the record's units."""
        return self.opening_balance + np.cumsum(self.additions - self.retirements + self.other)

    def through(self, last_year: int) -> "UnagedRecord":
        """The record as it stood at the end of the calendar year `last_year`."""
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
    """An account's activity by `vintages` (rows) and `years` (columns), in calendar years.

    Both axes are consecutive. `additions`, `retirements`, `other`, `opening` and `incoming` are
    vintages × years, all in dollars or all in units of property. Retirements are positive.

    `other` is every signed change that is neither an addition nor a retirement: transfers, sales,
    acquisitions, adjustments and excluded retirements. `opening` holds the year-end balance with
    which a vintage enters when its earlier history is unknown. It is exposed to retirement from the
    following year on. `unobserved` is the fraction (0 to 1) of each cell's exposures that life
    analysis leaves out, as in an excluded year; their retirements are then in `other`. `incoming`
    is the plant in `other` that came in, for cells that have plant going out as well.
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
        """A record in which vintage i is installed whole in `first_year` + i and only retires.

        `placed` is by vintage and `retirements` is vintages × years, both in the record's units.
        """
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
        """Plant in service at year end, in the record's units, as vintages × years."""
        flows = self.opening + self.additions - self.retirements + self.other
        balances = np.cumsum(flows, axis=1)
        # A vintage retired to the cent must read as empty, not as rounding dust still exposed.
        dust = 1e-14 * np.abs(flows).sum(axis=1, keepdims=True)
        return np.where(np.abs(balances) <= dust, 0.0, balances)

    @property
    def arrivals(self) -> Floats:
        """Plant that came in other than as an addition, and is exposed in the year that it came.

        It is in the record's units, as vintages × years.
        """
        if not applies(Rule.INCOMING_PLANT):
            return np.zeros(self.other.shape)
        return np.maximum(self.other, 0.0) if self.incoming is None else self.incoming

    @cached_property
    def ages(self) -> Floats:
        """Year-end ages in years, as vintages × years; negative before a vintage is installed."""
        return self.years[None, :] - self.vintages[:, None] + 0.5

    def through(self, last_year: int) -> "AgedRecord":
        """The record as it stood at the end of the calendar year `last_year`."""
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
        """The same history as yearly totals, in the same units."""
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
