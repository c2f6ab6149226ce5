"""The roll-forward: what the entries add up to, against what the books state."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from accounts.checks.finding import Finding, Rows, money, years_from
from accounts.records.aged_experience import worked_back_warnings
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
    YEAR_SPAN,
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

MIN_OMITTED_VINTAGES = 2
"""A list that lacks fewer of the oldest vintages more likely shows a missed retirement."""
MIN_TOTAL_SHARE = 0.9
"""Of a list of survivors: a smaller balance beside it is unlikely to be meant as its total."""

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
        unlisted = (self.survivors * ~self._checked).sum(axis=0)
        is_of_unaged = self._omits_old_plant & ~self.survivors.any(axis=0)
        listed = np.where(is_of_unaged, self.balances, listed + unlisted)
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
        """By vintage and year: listed, or said to have nothing by a list that names most."""
        named = self._matrix(self._listed, np.ones(self._listed.size, dtype=np.int64)) > 0
        held = self.survivors != 0
        names_most = 2 * (named & held).sum(axis=0) > held.sum(axis=0)
        return named | (names_most & ~self._omits_old_plant)

    @cached_property
    def _omits_old_plant(self) -> Bools:
        """By year: whether its list agrees with the entries, but is of the newer vintages only."""
        found, moves = np.zeros(self.years.size, dtype=bool), self.movements.moves
        for at in np.flatnonzero(self.listed_counts):
            listed = self._listed[self._listed["year"] == self.years[at]]
            if self.balances[at] - listed["cents"].sum() > listing_tolerance(listed.size):
                found[at] = _is_of_newer_vintages(listed, moves[moves["year"] <= self.years[at]])
        return found

    def _matrix(self, cells: Cells, amounts: Ints) -> Ints:
        places = (np.searchsorted(self.vintages, cells["vintage"]), cells["year"] - self.years[0])
        return totals(places, amounts, (self.vintages.size, self.years.size))


def _is_of_newer_vintages(listed: Cells, moves: Cells) -> bool:
    """Whether the `moves` up to a list of survivors give it, and older plant besides."""
    oldest, tolerance = listed["vintage"].min(), listing_tolerance(listed.size)
    held = totals(moves["vintage"], changes(moves), YEAR_SPAN)
    excess = held[oldest:].sum() - listed["cents"].sum()
    unaged = moves[moves["vintage"] == NO_VINTAGE]
    has_older = (held[1:oldest] > ROUNDING_CENTS).sum() >= MIN_OMITTED_VINTAGES
    has_older |= bool(held[NO_VINTAGE] > 0 and (unaged["year"] < oldest).any())
    if abs(excess) <= tolerance:
        return bool(has_older)
    # Listed vintages may have borne some unaged retirements. The list is then known to be cut
    # short only if its oldest vintage is too whole for all the earlier ones to have gone.
    borne = -np.minimum(changes(unaged[unaged["year"] >= oldest]), 0).sum()
    is_cut = 0 < held[oldest] < 2 * listed["cents"][listed["vintage"] == oldest].sum()
    return bool(has_older and is_cut and 0 < excess <= borne)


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
    yield from worked_back_warnings(movements)


def _beside_the_list(movements: Movements) -> Iterator[ResultWarning]:
    """How a balance without a vintage was read, where it brought plant in beside a list."""
    year, listed, beside, unknown = _first_list(movements)
    if 0 < unknown <= beside:
        reading = (
            f"plant of unknown age, on top of the {money(listed)} listed by vintage"
            if unknown == beside
            else f"the account's total, so that {money(unknown)} is of unknown age"
        )
        yield ResultWarning(
            "balance_beside_list",
            f"The {money(beside)} without a vintage in {year} is taken as {reading}. If that is "
            "not what it means, correct that balance.",
        )


def possible_totals(movements: Movements) -> Iterator[Finding]:
    """A balance that was added to the list beside it, but is large enough to be its total."""
    year, listed, beside, unknown = _first_list(movements)
    if 0 < unknown == beside >= MIN_TOTAL_SHARE * listed:
        message = (
            f"The {money(beside)} without a vintage in {year} does not tie with the "
            f"{money(listed)} listed by vintage, so it was added to the list as plant of unknown "
            "age. If it is the account's total, the listed plant counts twice: correct it."
        )
        rows = Rows((year,), (NO_VINTAGE,), (str(EntryType.BALANCE),))
        yield Finding("missing_vintage", year, beside, message, rows)


def _first_list(movements: Movements) -> tuple[int, int, int, int]:
    """Its year, its sum, the balance without a vintage beside it, and what opened unaged."""
    stated, moves = movements.stated, movements.moves
    year = first_year(stated[stated["vintage"] != NO_VINTAGE])
    stated, opened = stated[stated["year"] == year], moves[moves["type"] == BALANCE]
    beside, unknown = (int(c["cents"][c["vintage"] == NO_VINTAGE].sum()) for c in (stated, opened))
    has_opened = bool((opened["vintage"] != NO_VINTAGE).any())
    return year, int(stated["cents"].sum()) - beside, beside, unknown * has_opened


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
