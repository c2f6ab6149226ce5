"""Pairing negative retirement rows with the equal retirements that they reverse.

This needs the rows themselves: in a cell's sum, a year's real retirements hide its reversals.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from accounts.records.effects import RETIREMENT
from accounts.records.entries import Cells, no_cells
from depmath.arrays import Bools, Ints

_UNPAIRED = -1
_PLACE = ["vintage", "year", "retirement_class", "life_excluded"]


def in_reversed_vintages(entries: Cells) -> Bools:
    """The retirements of every vintage that has a negative one."""
    is_retired = entries["type"] == RETIREMENT
    vintages = entries["vintage"][is_retired & (entries["cents"] < 0)]
    return np.asarray(is_retired & np.isin(entries["vintage"], vintages))


def bearing_on_reversals(entries: Cells) -> Bools:
    """The retirements of every vintage that has a negative one, or one that a negative equals."""
    is_retired, cents = entries["type"] == RETIREMENT, entries["cents"]
    put_back = -cents[is_retired & (cents < 0)]
    vintages = entries["vintage"][is_retired & np.isin(np.abs(cents), put_back)]
    return np.asarray(is_retired & np.isin(entries["vintage"], vintages))


@dataclass(frozen=True, eq=False)
class Pairing:
    """Of one account's `rows`. Rows that cancel within their own cell count as neither kind.

    `partners` has, for a row that reverses another cell's retirement, a row of that cell.
    `netted` are the cells' negative amounts that match nothing, as far as positive ones hide them.
    `sought` has each vintage and amount that was looked for. Positive rows of other amounts can be
    summed, unless their sum is one of these, without changing the pairing.
    `unmatched` are the negative rows that nothing in their vintages equals.
    """

    rows: Cells
    partners: Ints
    netted: Cells
    sought: set[tuple[int, int]]
    unmatched: Cells = field(default_factory=no_cells)

    @property
    def is_paired(self) -> Bools:
        return np.asarray(self.partners != _UNPAIRED)

    def originals(self) -> Cells:
        """Each paired row, as if booked in the cell of the retirement that it undoes."""
        moved = self.rows[self.is_paired]
        for name in _PLACE:
            moved[name] = self.rows[name][self.partners[self.is_paired]]
        return moved

    def classed(self) -> Cells:
        """The rows, where a reversal without a class has that of the retirement that it undoes."""
        rows = self.rows.copy()
        at = self.is_paired & (rows["retirement_class"] == 0)
        rows["retirement_class"][at] = self.rows["retirement_class"][self.partners[at]]
        return rows


def paired(rows: Cells) -> Pairing:
    """Whatever the order of the rows. What a year's rows undo never depends on a later year.

    A reversal is one negative row, or all that a cell has left, or what the cell nets to. It undoes
    an equal row, or a cell whose rows add up to it: in its own cell, or else in its vintage's
    latest cell of the same class and exclusion, or else in the latest of another.
    """
    used = np.flatnonzero(in_reversed_vintages(rows) & (rows["cents"] != 0))
    order = [*_PLACE, "cents", "salvage_excluded", "quantity"]
    used = used[np.lexsort([rows[name][used] for name in reversed(order)])]
    listed = zip(
        rows[_PLACE][used].tolist(), used.tolist(), rows["cents"][used].tolist(), strict=True
    )
    partners, sought, hiding = np.full(rows.size, _UNPAIRED), set(), []
    unmatched: list[int] = []
    for vintage, own in groupby(listed, lambda row: row[0][0]):
        cells = [
            _Cell.of(place[1], place[2:], [row[1:] for row in members])
            for place, members in groupby(own, lambda row: row[0])
        ]
        amounts: set[int] = set()
        for cell in cells:
            cell.cancel_own_rows(amounts)
        for cell in cells:
            for candidates in _candidates(cell, cells):
                for members, original in cell.reverse(candidates, amounts):
                    partners[members] = original.first_row
        sought |= {(vintage, cents) for cents in amounts}
        unmatched += [row for cell in cells for row in cell.negative]
        hiding += [cell for cell in cells if cell.put_back and cell.retired]
    netted = rows[[cell.first_row for cell in hiding]]
    netted["cents"] = [min(cell.put_back, cell.retired) for cell in hiding]
    return Pairing(rows, partners, netted, sought, rows[unmatched])


@dataclass(eq=False)
class _Cell:
    """The rows of a vintage, year and kind that are not yet paired. Amounts are sizes, in cents."""

    year: int
    kind: tuple[int, bool]
    """Its class, and whether it is excluded from life analysis."""
    first_row: int
    positive: dict[int, list[int]] = field(default_factory=dict)
    negative: dict[int, int] = field(default_factory=dict)
    """Unlike `positive`, which has the rows of each amount, this has the amount of each row."""
    retired: int = 0
    put_back: int = 0

    @classmethod
    def of(cls, year: int, kind: tuple[int, bool], rows: list[tuple[int, int]]) -> "_Cell":
        cell = cls(year, kind, rows[0][0])
        for row, cents in rows:
            if cents > 0:
                cell.positive.setdefault(cents, []).append(row)
                cell.retired += cents
            else:
                cell.negative[row] = -cents
                cell.put_back -= cents
        return cell

    def cancel_own_rows(self, sought: set[int]) -> None:
        sought.update(self.negative.values())
        for row, cents in list(self.negative.items()):
            if self._give_row(cents):
                self._drop([row])
        for rows, cents in self._reversals():
            sought.add(cents)
            if self._give_row(cents) or self._give_all(cents):
                self._drop(rows)

    def reverse(
        self, candidates: Sequence["_Cell"], sought: set[int]
    ) -> Iterator[tuple[list[int], "_Cell"]]:
        """Its rows that undo a retirement of one of the candidates, each with the first such."""
        for rows, cents in self._reversals():
            sought.add(cents)
            if original := next((cell for cell in candidates if cell._give(cents)), None):
                self._drop(rows)
                yield rows, original
        self.cancel_own_rows(sought)
        if self.retired and (cents := self.put_back - self.retired) > 0:
            sought.add(cents)
            if original := next((cell for cell in candidates if cell._give(cents)), None):
                yield (
                    [*self.negative, *(r for own in self.positive.values() for r in own)],
                    original,
                )
                self._empty()

    def _reversals(self) -> Iterator[tuple[list[int], int]]:
        for row, cents in list(self.negative.items()):
            yield [row], cents
        if len(self.negative) > 1:
            yield list(self.negative), self.put_back

    def _give(self, cents: int) -> bool:
        """Takes out a retirement of that amount, if the cell has one."""
        if cents == self.retired - self.put_back:
            self._empty()
            return True
        return self._give_row(cents) or self._give_all(cents)

    def _give_row(self, cents: int) -> bool:
        if not (rows := self.positive.get(cents)):
            return False
        rows.pop()
        self.retired -= cents
        return True

    def _give_all(self, cents: int) -> bool:
        if cents != self.retired:
            return False
        self.positive, self.retired = {}, 0
        return True

    def _drop(self, rows: list[int]) -> None:
        self.put_back -= sum(self.negative.pop(row) for row in rows)

    def _empty(self) -> None:
        self.positive, self.negative, self.retired, self.put_back = {}, {}, 0, 0


def _candidates(cell: _Cell, cells: Sequence[_Cell]) -> Iterator[list[_Cell]]:
    """The cells of its own kind, and then those of others, each with the latest first."""
    if not cell.negative:
        return
    earlier = [other for other in reversed(cells) if other.year <= cell.year and other.retired]
    alike = [other for other in earlier if other.kind == cell.kind and other is not cell]
    yield alike
    # A special or excluded reversal is of a retirement like it, if there is one.
    if not (any(cell.kind) and alike):
        # Another kind in its own year is the same plant booked again, if that retired before.
        is_rebooked = any(0 < cell.put_back - cell.retired <= c.retired for c in alike)
        last = cell.year - is_rebooked
        yield [other for other in earlier if other.kind != cell.kind and other.year <= last]
