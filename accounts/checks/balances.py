"""The roll-forward: what the entries add up to, against what the books state."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from accounts.checks.finding import Finding, Rows, money, years_from
from accounts.records.effects import (
    BALANCE,
    ROUNDING_CENTS,
    changes,
    effects,
    first_year,
    listing_tolerance,
)
from accounts.records.entries import (
    NO_VINTAGE,
    PLANT_EFFECT,
    TYPES,
    Cells,
    EntryType,
    restated_balances,
    totals,
)
from accounts.records.movements import Movements
from accounts.records.round_trips import round_trip_warnings
from depmath.arrays import Bools, Ints
from depmath.problems import ResultWarning
from depmath.rules import Rule

_PLANT_TYPES = tuple(t for t in TYPES if t in PLANT_EFFECT or t == EntryType.BALANCE)
_BELOW_ZERO_CENTS = -100


@dataclass(frozen=True, eq=False)
class RollForward:
    """Arrays by year, or by vintage and year, in cents."""

    movements: Movements

    @cached_property
    def years(self) -> Ints:
        years = np.concatenate([self.movements.cells["year"], self.movements.moves["year"]])
        return np.arange(years.min(), years.max() + 1)

    def by_year(self, cells: Cells, amounts: np.ndarray) -> np.ndarray:
        return totals(cells["year"] - self.years[0], amounts, self.years.size)

    @cached_property
    def balances(self) -> Ints:
        moves = self.movements.moves
        return np.cumsum(self.by_year(moves, changes(moves)))

    @cached_property
    def books(self) -> np.ma.MaskedArray:
        """The stated balance of the account, or else of its vintages; masked if there is none."""
        stated = self.movements.stated
        whole = stated[stated["vintage"] == NO_VINTAGE]
        has_whole = np.isin(self.years, whole["year"])
        listed = self.by_year(self._listed, self._listed["cents"])
        unaged = self.by_year(whole, whole["cents"])
        if Rule.KNOWN_VINTAGES in self.movements.rules:
            # It may be the list's line for plant of unknown age, and not the list's total.
            is_nearer = np.abs(unaged + listed - self.balances) < np.abs(unaged - self.balances)
            unaged += listed * is_nearer
        # A list of only a few vintages says nothing about the others.
        listed += (self.survivors * ~self._checked).sum(axis=0)
        cents = np.where(has_whole, unaged, listed)
        return np.ma.MaskedArray(cents, ~has_whole & (self.listed_counts == 0))

    @cached_property
    def differences(self) -> np.ma.MaskedArray:
        return self.books - self.balances

    @cached_property
    def listed_counts(self) -> Ints:
        return self.by_year(self._listed, np.ones(self._listed.size, dtype=np.int64))

    @cached_property
    def vintages(self) -> Ints:
        return np.unique(np.concatenate([self._aged["vintage"], self._listed["vintage"]]))

    @cached_property
    def survivors(self) -> Ints:
        """By the entries. Zero in years for which they do not tell."""
        return np.cumsum(self._matrix(self._aged, changes(self._aged)), axis=1)

    @cached_property
    def vintage_differences(self) -> np.ma.MaskedArray:
        stated = self._matrix(self._listed, self._listed["cents"])
        known = self.years >= self._aged["year"].min(initial=self.years[-1] + 1)
        return np.ma.MaskedArray(stated - self.survivors, ~(self._checked & known))

    @cached_property
    def _listed(self) -> Cells:
        return self.movements.stated[self.movements.stated["vintage"] != NO_VINTAGE]

    @cached_property
    def _aged(self) -> Cells:
        aged = self.movements.aged_moves
        return self.movements.moves[:0] if aged is None else aged

    @cached_property
    def _checked(self) -> Bools:
        """A list that names most vintages with plant says that the others have none."""
        named = self._matrix(self._listed, np.ones(self._listed.size, dtype=np.int64)) > 0
        held = self.survivors != 0
        return named | (2 * (named & held).sum(axis=0) > held.sum(axis=0))

    def _matrix(self, cells: Cells, amounts: Ints) -> Ints:
        places = (np.searchsorted(self.vintages, cells["vintage"]), cells["year"] - self.years[0])
        return totals(places, amounts, (self.vintages.size, self.years.size))


def breaks(roll: RollForward) -> Iterator[Finding]:
    """Where the difference from the books arises, not each later year that carries it."""
    since, carried = int(roll.years[0]), 0
    for at in np.flatnonzero(~np.ma.getmaskarray(roll.books)):
        year, difference = int(roll.years[at]), int(roll.differences[at])
        arose = difference - carried
        if abs(arose) > listing_tolerance(roll.listed_counts[at]):
            if abs(difference) <= ROUNDING_CENTS:
                message = (
                    f"The difference of {money(carried)} from the books reverses in {year}. "
                    "An entry may be in the wrong year."
                )
            else:
                message = (
                    f"The entries give {money(roll.balances[at])} at the end of {year}, and the "
                    f"books {money(roll.books[at])}. A difference of {money(arose)} arose "
                    f"{f'in {year}' if since == year else f'between {since} and {year}'}."
                )
            rows = Rows(years_from(since, year), types=_PLANT_TYPES)
            yield Finding("roll_forward", year, arose, message, rows)
        since, carried = year + 1, difference


def closing_warnings(movements: Movements) -> Iterator[ResultWarning]:
    """For an accrual, which rests on the entries: what may make its plant other than the books'."""
    if movements.aged_moves is None:
        yield from round_trip_warnings(movements)
    if not movements.stated.size:
        return
    roll = RollForward(movements)
    at = np.flatnonzero(~np.ma.getmaskarray(roll.books))[-1]
    if abs(roll.differences[at]) > listing_tolerance(roll.listed_counts[at]):
        yield ResultWarning(
            "balance_differs",
            f"The accrual rests on the entries, which give {money(roll.balances[at])} at the end "
            f"of {roll.years[at]}. The records state a balance of {money(roll.books[at])}. "
            "Correct the entries or the balance.",
        )
    yield from _beside_the_list(movements)


def _beside_the_list(movements: Movements) -> Iterator[ResultWarning]:
    """How a balance without a vintage was read, where it brought plant in beside a list."""
    stated, moves = movements.stated, movements.moves
    year = first_year(stated[stated["vintage"] != NO_VINTAGE])
    beside = stated["cents"][(stated["vintage"] == NO_VINTAGE) & (stated["year"] == year)].sum()
    opened = moves[moves["type"] == BALANCE]
    unknown = opened["cents"][opened["vintage"] == NO_VINTAGE].sum()
    if 0 < unknown <= beside and (opened["vintage"] != NO_VINTAGE).any():
        reading = (
            "plant of unknown age, on top of the vintages listed"
            if unknown == beside
            else f"the account's total, so that {money(unknown)} is of unknown age"
        )
        yield ResultWarning(
            "balance_beside_list",
            f"The {money(beside)} without a vintage in {year} is taken as {reading}. If that is "
            "not what it means, correct that balance.",
        )


def vintage_breaks(roll: RollForward) -> Iterator[Finding]:
    """Differences by vintage that the account's total hides."""
    carried, carried_total = np.zeros(roll.vintages.size, dtype=np.int64), 0
    for at in np.flatnonzero(roll.listed_counts):
        year, column = int(roll.years[at]), roll.vintage_differences[:, at]
        differences = np.where(np.ma.getmaskarray(column), carried, column.data)
        arose = differences - carried
        wrong = (np.abs(arose) > ROUNDING_CENTS) & (np.abs(differences) > ROUNDING_CENTS)
        size, total = int(np.abs(arose[wrong]).sum()), int(roll.differences[at])
        if size > abs(total - carried_total) + listing_tolerance(roll.listed_counts[at]):
            worst = np.abs(arose).argmax()
            message = (
                f"At the end of {year}, the stated survivors of {wrong.sum()} of the vintages "
                f"differ from their entries; most for {roll.vintages[worst]}, by "
                f"{money(arose[worst])}. An entry may have the wrong vintage."
            )
            rows = Rows(vintages=tuple(roll.vintages[wrong].tolist()), types=_PLANT_TYPES)
            yield Finding("vintage_balances", year, size, message, rows)
        carried, carried_total = differences, total


def below_zero(roll: RollForward) -> Iterator[Finding]:
    # What happens before a vintage is installed is another finding.
    negative = (roll.survivors <= _BELOW_ZERO_CENTS) & (roll.years >= roll.vintages[:, None])
    for row in np.flatnonzero(negative.any(axis=1)):
        vintage, at = int(roll.vintages[row]), negative[row].argmax()
        year, lowest = int(roll.years[at]), int(roll.survivors[row, at:].min())
        message = (
            f"Vintage {vintage} falls below zero in {year}, to {money(lowest)} at its lowest. "
            "An addition or opening balance is missing, or a retirement has the wrong vintage."
        )
        rows = Rows(vintages=(vintage,), types=_PLANT_TYPES)
        yield Finding("below_zero", year, lowest, message, rows)
    if not roll.movements.is_wholly_aged and (short := roll.balances <= _BELOW_ZERO_CENTS).any():
        year, lowest = int(roll.years[short.argmax()]), int(roll.balances.min())
        message = (
            f"The account falls below zero in {year}, to {money(lowest)} at its lowest. "
            "Additions or an opening balance are missing."
        )
        yield Finding("below_zero", year, lowest, message, Rows((year,), types=_PLANT_TYPES))


def before_vintage(cells: Cells) -> Iterator[Finding]:
    early = cells[
        (cells["year"] < cells["vintage"]) & (effects(cells) != 0) & (cells["cents"] != 0)
    ]
    for vintage, year in sorted(set(early[["vintage", "year"]].tolist())):
        own = early[(early["vintage"] == vintage) & (early["year"] == year)]
        own = own[own["type"] == own["type"].min()]
        cents = int(own["cents"].sum())
        message = (
            f"Vintage {vintage} has {money(cents)} of {TYPES[own['type'][0]]} in {year}, before "
            "it was installed. No life table can be made until the vintage or year is corrected."
        )
        rows = Rows((year,), (vintage,), before_vintage=True)
        yield Finding("before_vintage", year, cents, message, rows)


def restatements(cells: Cells, batches: Ints) -> Iterator[Finding]:
    """Balances that two batches state differently."""
    stated = cells["type"] == BALANCE
    cells, batches = cells[stated], batches[stated]
    restated = restated_balances(cells, batches)
    for year in np.unique(cells["year"][restated]).tolist():
        of_year, differences = cells["year"] == year, {}
        for vintage in np.unique(cells["vintage"][restated & of_year]).tolist():
            own = of_year & (cells["vintage"] == vintage)
            names, positions = np.unique(batches[own], return_inverse=True)
            if (
                spread := np.ptp(totals(positions, cells["cents"][own], names.size))
            ) > ROUNDING_CENTS:
                differences[vintage] = int(spread)
        if cents := sum(differences.values()):
            message = (
                f"Two batches give balances for {year} that differ by {money(cents)}. "
                "The later batch's figure is used."
            )
            rows = Rows((year,), tuple(differences), (str(EntryType.BALANCE),))
            yield Finding("restated_balance", year, cents, message, rows)
