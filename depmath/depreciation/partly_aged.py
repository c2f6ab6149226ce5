"""Aging only those entries of an account that have no vintage, one year at a time."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np

from depmath.arrays import Bools, Floats, Ints, divide, floats
from depmath.bands import year_list
from depmath.curves import CurveType
from depmath.depreciation.accruals import NO_PLANT
from depmath.depreciation.basis import Basis, Plant
from depmath.depreciation.reserves import fill
from depmath.depreciation.survival import Survival
from depmath.depreciation.unknown_ages import opening_shape, shares_beside
from depmath.problems import ResultWarning
from depmath.records import AgedRecord, UnagedRecord
from depmath.rules import Rule, applies
from depmath.spr import Aging
from depmath.spr.placements import EARLIER_VINTAGES, USUAL_AGING, take_from_newest

_FLOAT_DUST = 1e-6
_MIN_SIMULATED_COST = 1.0
# Retirements must name this many old vintages before their silence on older ones says anything.
_MIN_NAMED_VINTAGES = 5
# Dollars. Less may be the books' rounding, and shows nothing of when retirements had vintages.
_MIN_TELLING_RETIREMENT = 2.0
# A transfer may be the opening plant if the plant before it is less than this share of it,
_MAX_PLANT_BEFORE = 0.25
# and it is at least this share of the account's highest balance.
_MIN_OPENING_SHARE = 0.05
# Years. To share the ages of plant that averages no more than this is to be as good as new.
_MAX_NEW_AGE = 2.0
_LIVES_TRIED = np.geomspace(0.5, 400, 160)


@dataclass(frozen=True, eq=False)
class PartlyAgedPlant:
    """Plant of which only some entries have a vintage. Amounts are in dollars.

    `known` is the entries that have a vintage, and `unknown` the others, over the same years.
    `listings` are the surviving dollars that the books state, by calendar year and then by vintage.
    `aging` and `computed_mortality` are as in `UnagedPlant`, and `history` is as in `Plant`.

    With `kept_apart`, entries without a vintage are taken from the plant of unknown age while any
    is left, and only then from the known vintages. That plant includes the additions up to
    `last_unaged_vintage`. After the calendar year `last_aged_year`, they fall on all plant alike.
    """

    known: AgedRecord
    unknown: UnagedRecord
    listings: Mapping[int, Mapping[int, float]] = field(default_factory=dict)
    kept_apart: bool = False
    aging: Aging = USUAL_AGING
    computed_mortality: bool = False
    history: AgedRecord | None = None
    last_unaged_vintage: int | None = None
    last_aged_year: int | None = None

    def aged_by(self, basis: Basis) -> tuple[Plant, tuple[ResultWarning, ...]]:
        """The plant at the record's end, and the warnings about how it was aged.

        Its vintages add up to the book balance.
        """
        books, unknown = _Books(self, basis), self.unknown
        if not unknown.opens_at_close:
            books.open(unknown.opening_balance)
        as_new = self._opening_transfers.copy()
        for column, year in enumerate(unknown.years.tolist()):
            books.post(column)
            if unknown.opens_at_close and not column:
                books.open(unknown.opening_balance)
            books.reverse_additions(-min(unknown.additions[column], 0.0))
            as_new[column] &= books.holds_only_new_plant
            books.bring_in(max(unknown.other[column], 0.0))
            books.retire(unknown.retirements[column])
            books.take_out(-min(unknown.other[column], 0.0))
            if year in self.listings:
                books.agree_with(self.listings[year])
        if applies(Rule.SIMULATED_CENTS):
            books.sweep()
        costs = np.where(np.abs(books.held) < _FLOAT_DUST, 0.0, books.held)
        plant = Plant.of(books.year, self.vintages, costs, history=self.history, simulated=True)
        part = float(costs[books.touched].sum())
        plant = replace(plant, simulated_part=part, unaged_entries=books.simulated)
        return plant, (*self._opening[2], *self._warnings(as_new))

    @cached_property
    def vintages(self) -> Ints:
        """Every calendar year that may hold plant, in order: the rows of the other arrays."""
        years = self.unknown.years
        earlier = EARLIER_VINTAGES if self.unknown.opening_balance else 0
        listed = [vintage for listing in self.listings.values() for vintage in listing]
        named = [years[0] - earlier, years[-1], *self.known.vintages[[0, -1]], *listed]
        return np.arange(min(named), max(named) + 1)

    @cached_property
    def changes(self) -> Floats:
        """The net dollars of entries whose vintage is known, as vintages × years.

        An addition without a vintage counts in the vintage of its own year.
        """
        known, cells = self.known, np.zeros((self.vintages.size, self.unknown.years.size))
        rows = known.vintages - self.vintages[0]
        cells[rows] = known.opening + known.additions - known.retirements + known.other
        own_year = self.vintages[:, None] == self.unknown.years
        return cells + own_year * np.maximum(self.unknown.additions, 0.0)

    @cached_property
    def needed(self) -> Floats:
        """The dollars that each vintage must hold to meet its later entries.

        The columns are the record's opening and then each year's end.
        """
        to_date = self._to_date
        if not self.shares_transfers:
            return to_date - np.minimum.accumulate(to_date[:, ::-1], axis=1)[:, ::-1]
        # A vintage's share of a later transfer meets part of its need.
        came = np.maximum(self.unknown.other, 0.0)
        before = to_date.sum(axis=0)[1:] + self.unknown.opening_balance
        left = (
            np.minimum(self.unknown.additions, 0.0) - self.unknown.retirements + self.unknown.other
        )
        before += np.cumsum(left) - left
        growth, needed = 1 + divide(came, np.maximum(before, 0.0)), np.zeros(to_date.shape)
        for at in reversed(range(came.size)):
            needed[:, at] = np.maximum(needed[:, at + 1] / growth[at] - self.changes[:, at], 0.0)
        return needed

    @property
    def shares_transfers(self) -> bool:
        """Whether plant that comes in without a vintage is shared by all the plant in service."""
        is_shared = self.aging.transfers == "pro_rata" and not self.kept_apart
        return is_shared and applies(Rule.OLD_PLANT_APART)

    @cached_property
    def spared(self) -> Floats:
        """The dollars that entries without a vintage leave alone, if plant is kept apart.

        It is the larger of `needed` and `booked`, on the same axes.
        """
        return np.maximum(self.needed, self.booked)

    @cached_property
    def booked(self) -> Floats:
        """The dollars that each vintage holds from entries with vintages, on `needed`'s axes."""
        if self.last_unaged_vintage is None:
            return self._to_date
        added = np.zeros(self.changes.shape)
        added[self.known.vintages - self.vintages[0]] = self.known.additions
        added += (self.vintages[:, None] == self.unknown.years) * self.unknown.additions.clip(0.0)
        added[self.vintages > self.last_unaged_vintage] = 0.0
        return self._to_date - np.pad(np.cumsum(added, axis=1), ((0, 0), (1, 0)))

    @cached_property
    def _to_date(self) -> Floats:
        return np.pad(np.cumsum(self.changes, axis=1), ((0, 0), (1, 0)))

    @cached_property
    def opening_shape(self) -> Floats:
        """By vintage, dimensionless weights for what was installed to leave the opening balance."""
        (vintages, shape, _), padded = self._opening, np.zeros(self.vintages.size)
        padded[vintages - self.vintages[0]] = shape
        return padded

    @cached_property
    def _opening(self) -> tuple[Ints, Floats, tuple[ResultWarning, ...]]:
        known, unknown = self.known, self.unknown
        whole = replace(
            unknown,
            additions=unknown.additions + known.additions.sum(axis=0),
            retirements=unknown.retirements + known.retirements.sum(axis=0),
            other=unknown.other + (known.other + known.opening).sum(axis=0),
        )
        vintages, shape, said = opening_shape(whole, self.aging)
        return vintages, shape, said if unknown.opening_balance > 0 else ()

    @cached_property
    def _opening_transfers(self) -> Bools:
        """The years in which much plant came without a vintage, and little was there before."""
        came = self.unknown.other
        unaged = self.unknown.balances - np.cumsum(np.maximum(self.unknown.additions, 0.0))
        balances = unaged + self._to_date.sum(axis=0)[1:]
        before = np.append(self.unknown.opening_balance, balances[:-1])
        is_large = came > max(_MIN_OPENING_SHARE * balances.max(), 0.0)
        return np.asarray(is_large & (before < _MAX_PLANT_BEFORE * came))

    def _warnings(self, as_new: Bools) -> tuple[ResultWarning, ...]:
        unknown = self.unknown
        has_own = self.kept_apart and unknown.opening_balance
        whose = "plant of unknown age first" if has_own else "plant in service"
        if self.last_unaged_vintage is not None:
            whose = f"plant installed up to {self.last_unaged_vintage} first"
        ages = "share the ages of the plant" if self.aging.transfers == "pro_rata" else "be new"
        cases = (
            ("Retirements", unknown.retirements, f"are spread by the curve over the {whose}"),
            ("Transfers or adjustments", unknown.other * ~as_new, f"are taken to {ages}"),
        )
        sentences = [
            f"{what} without a vintage, in {year_list(unknown.years[amounts != 0], most=4)}, {how}."
            for what, amounts, how in cases
            if amounts.any()
        ]
        if as_new.any():
            sentences.append(
                f"${unknown.other[as_new].sum():,.0f} came in without a vintage in "
                f"{year_list(unknown.years[as_new])}, when little or no plant was in service. "
                "It is taken as new, but for what entries with vintages show to be older. If it "
                "is opening plant, enter it as a balance of the year before."
            )
        return (ResultWarning("entries_without_vintage", " ".join(sentences)),) if sentences else ()


class _Books:
    """Each vintage's plant while the years are gone through, and how much of it is simulated."""

    def __init__(self, source: PartlyAgedPlant, basis: Basis) -> None:
        self.source, self.vintages = source, source.vintages
        self.survival = Survival.of(self.vintages, basis)
        self.year, self.step = int(source.unknown.years[0]) - 1, 0
        self.held, self.retired = np.zeros(self.vintages.size), list[Floats]()
        self.touched: Bools = np.zeros(self.vintages.size, dtype=bool)
        self.simulated = 0.0
        # The plant of unknown age that was last put in vintages which a list also has.
        self.beside_list = np.zeros(self.vintages.size)

    def post(self, column: int) -> None:
        self.year, self.step = self.year + 1, column + 1
        self.held += self.source.changes[:, column]

    def open(self, amount: float) -> None:
        """Spreads an opening balance over the vintages by the curve.

        Each vintage gets at least enough for what is later booked against it.
        """
        if not amount:
            return
        shape = self.source.opening_shape * self._surviving(self._ages)
        shape = shape if shape.any() else floats(self.vintages == self.year)
        if applies(Rule.OLD_PLANT_APART) and (credible := shape * self._unrefuted()).any():
            shape = credible
        if is_beside_list := self.source.unknown.opens_at_close and amount > 0:
            shape = shares_beside(self.held, amount, shape)
        placed = _at_least(self._wanting(amount), amount, shape)
        if is_beside_list:
            self.beside_list = placed * (self.held > 0)
        self._book(placed, amount)

    def bring_in(self, amount: float) -> None:
        if not amount:
            return
        wanting = self._wanting(amount)
        weights = np.maximum(self.held, 0.0) * (self.source.aging.transfers == "pro_rata")
        if self.source.shares_transfers and weights.any():
            self._book(_at_least(wanting, amount, weights), amount)
            return
        # A transfer takes the ages of the plant without a vintage, but may at most double it.
        own = self._free(self.source.spared) * (weights > 0) * self._is_apart
        placed = wanting + own * min(divide(amount - wanting.sum(), own.sum()).item(), 1.0)
        self._book(placed + (amount - placed.sum()) * divide(weights, weights.sum()), amount)

    def take_out(self, amount: float) -> None:
        if self.source.aging.transfers != "pro_rata":
            self.reverse_additions(amount)
        elif amount:
            self._remove(amount, np.ones(self.held.size))

    def reverse_additions(self, amount: float) -> None:
        if amount:
            self._book(-take_from_newest(self._free(self.source.needed), amount), -amount)

    def retire(self, amount: float) -> None:
        """A reversal puts back the latest of these retirements, and then comes in as a transfer."""
        if amount > 0:
            self.retired.append(self._remove(amount, self._retirement_ratios(amount)))
        for earlier in reversed(self.retired):
            if amount >= 0:
                return
            back = earlier * min(divide(-amount, earlier.sum()).item(), 1.0)
            self._book(back, back.sum())
            earlier -= back
            amount += back.sum()
        self.bring_in(max(-amount, 0.0))

    def agree_with(self, listing: Mapping[int, float]) -> None:
        """Stated survivors replace simulated ones. Any that they leave over go to the unlisted."""
        rows, stated = np.array(list(listing)) - self.vintages[0], floats(list(listing.values()))
        # A list that differs by more than simulation can explain is only a check, and fails.
        if np.abs(stated - self.held[rows]).sum() > 2 * self.simulated + rows.size:
            return
        left_over = float(self.held.sum() - stated.sum())
        weights = np.maximum(self.held, 0.0)
        weights[rows] = 0.0
        if left_over <= 0 or not weights.any():
            weights[:], weights[rows] = 0.0, np.abs(stated)
        if applies(Rule.UNKNOWN_BESIDE_LIST):
            weights = self._left_over_by(rows, stated, left_over)
        unsettled = self.touched[weights > 0].any()
        self.held[:], self.held[rows] = 0.0, stated
        simulated, self.simulated, self.touched[:] = self.simulated, 0.0, False
        self._book(left_over * divide(weights, weights.sum()), left_over)
        self.simulated = min(self.simulated, simulated) if unsettled else 0.0

    def sweep(self) -> None:
        """The cents that simulation left in a vintage join the nearest simulated one, if any."""
        is_dust = self.touched & (np.abs(self.held) < _MIN_SIMULATED_COST)
        sizes = np.abs(self.held) * ~is_dust
        sizes = sizes * self.touched if sizes[self.touched].any() else sizes
        if sizes.any():
            kept = np.flatnonzero(sizes)
            for at in np.flatnonzero(is_dust):
                nearest = kept[np.abs(kept - at).argmin()]
                # Cents of the other sign could make dust of a small neighbour.
                is_alike = self.held[at] * self.held[nearest] >= 0
                self.held[nearest if is_alike else sizes.argmax()] += self.held[at]
            self.held[is_dust] = 0.0

    def _unrefuted(self) -> Floats:
        """How far each vintage can be believed in, if it is older than any that retirements name.

        That is the part of it which the curve would keep through the years that are aged.
        """
        known, unknown = self.source.known, self.source.unknown
        retired = known.retirements * (known.vintages <= self.year)[:, None]
        named = known.vintages[(np.abs(retired) > _MIN_TELLING_RETIREMENT).any(axis=1)]
        if named.size < _MIN_NAMED_VINTAGES or unknown.opens_at_close:
            return np.ones(self.vintages.size)
        is_unaged = unknown.retirements > np.maximum(retired.sum(axis=0), _MIN_TELLING_RETIREMENT)
        since = unknown.years[is_unaged].max(initial=self.year)
        then, now = (self._surviving(y - self.vintages + 0.5) for y in (since, unknown.years[-1]))
        return np.where((self.vintages < named[0]) & (then > 0), divide(now, then), 1.0)

    def _left_over_by(self, rows: Ints, stated: Floats, amount: float) -> Floats:
        """Weights for the `amount` by which the books exceed a list."""
        listed, held = np.zeros(self.held.size), np.maximum(self.held, 0.0)
        listed[rows] = stated
        if amount <= 0 or not held.any():
            self.beside_list[:] = 0.0
            return np.abs(listed)
        weights = np.clip(held - listed, 0.0, self.beside_list)
        weights *= min(divide(amount, weights.sum()).item(), 1.0)
        if (rest := amount - weights.sum()) > NO_PLANT:
            weights = weights + rest * shares_beside(listed, rest, held - weights)
        self.beside_list = weights * (listed > 0)
        return weights

    def _remove(self, amount: float, ratios: Floats) -> Floats:
        """Takes `amount` from the plant that can best be spared: by `ratios`, then oldest first."""
        source, taken = self.source, np.zeros(self.held.size)
        tiers = [(self._free(source.needed), self.held), (np.maximum(self.held, 0.0), self.held)]
        if self._is_apart:
            own = self._free(source.booked.clip(0.0))
            exposed = own if applies(Rule.UNKNOWN_BESIDE_LIST) else self.held
            tiers.insert(0, (self._free(source.spared), exposed))
        for free, exposed in tiers:
            # Ratios near zero are dropped, since scaling them up to the amount would overflow.
            weights = np.where((free > taken) & (ratios > 1e-12), exposed * ratios, 0.0)
            taken += fill(amount - taken.sum(), weights, free - taken)
            if (rest := amount - taken.sum()) > 1e-12 * amount:
                taken += take_from_newest((free - taken)[::-1], rest)[::-1]
            if (rest := amount - taken.sum()) <= 1e-12 * amount:
                break
            if rest < _MIN_SIMULATED_COST and taken.any() and applies(Rule.SIMULATED_CENTS):
                # The books' rounding is no reason to take from vintages that are to be spared.
                taken[taken.argmax()] += rest
                break
        self._book(-taken, -amount)
        return taken

    def _retirement_ratios(self, amount: float) -> Floats:
        ages = self._ages
        if not self.source.computed_mortality:
            return 1 - divide(self._surviving(ages), self._surviving(ages - 1))
        at = np.maximum(ages, 0.0).astype(np.int64)
        ratios = _ratios_by_life(self.survival.shape, self.vintages.size)[:, at]
        exposed = self._free(self.source.spared) if self._is_apart else self.held
        retired = ratios @ np.maximum(exposed, 0.0)
        longer = int(np.clip((retired >= amount).sum(), 1, retired.size - 1))
        gap = retired[longer - 1] - retired[longer]
        blend = np.clip(divide(amount - retired[longer], gap), 0.0, 1.0)
        return floats(ratios[longer] + blend * (ratios[longer - 1] - ratios[longer]))

    def _wanting(self, amount: float) -> Floats:
        """What vintages lack for their later entries, as far as `amount` goes."""
        lacking = np.maximum(self.source.needed[:, self.step] - self.held, 0.0) * (self._ages > 0)
        return lacking * float(np.clip(divide(amount, lacking.sum()), 0.0, 1.0))

    def _free(self, floors: Floats) -> Floats:
        return np.maximum(self.held - floors[:, self.step], 0.0)

    def _book(self, changes: Floats, amount: float) -> None:
        """Posts `changes`. Any rest of `amount` goes to this year's vintage, to keep the total."""
        if abs(rest := amount - changes.sum()) > NO_PLANT / 10:
            changes = changes + rest * (self.vintages == self.year)
        self.held += changes
        self.touched |= np.abs(changes) > _FLOAT_DUST * applies(Rule.SIMULATED_CENTS)
        self.simulated += abs(amount)

    def _surviving(self, ages: Floats) -> Floats:
        return self.survival.shape.surviving(np.maximum(ages, 0.0) / self.survival.lives)

    @property
    def holds_only_new_plant(self) -> bool:
        held = np.maximum(self.held, 0.0)
        return bool(held @ self._ages <= _MAX_NEW_AGE * held.sum())

    @property
    def _is_apart(self) -> bool:
        return self.source.kept_apart and self.year <= (self.source.last_aged_year or self.year)

    @property
    def _ages(self) -> Floats:
        return floats(self.year - self.vintages + 0.5)


def _at_least(wanting: Floats, amount: float, shape: Floats) -> Floats:
    """The vintages that want more than their share get it, and the rest share what is left."""
    for _ in range(shape.size):
        free = shape * (amount - wanting[shape == 0].sum()) / shape.sum()
        if not (short := (shape > 0) & (wanting > free)).any() or (short == (shape > 0)).all():
            break
        shape = np.where(short, 0.0, shape)
    return np.where(shape > 0, free, wanting)


@lru_cache(maxsize=8)
def _ratios_by_life(shape: CurveType, ages: int) -> Floats:
    """Retirement ratios as lives × ages, for computed mortality's search of each year's life."""
    at = np.arange(ages) + 0.5
    return np.stack([shape.with_life(life).retirement_ratios(at) for life in _LIVES_TRIED])
