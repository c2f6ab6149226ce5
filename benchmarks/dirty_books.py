"""Seeded accounts as dirty as real books, each with the terms on which it is to be depreciated."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.random import Generator

from accounts.ledger import Ledger
from accounts.records.entries import NO_VINTAGE, PLANT_EFFECT
from depmath.curves import BUILT_IN, Curve

YEAR = 2020
FAULTS = {
    "opening_balances": 0.4,
    "part_aged": 0.25,
    "strays": 0.15,
    "transfers": 0.4,
    "acquisitions": 0.25,
    "sales": 0.25,
    "reversals": 0.3,
    "backlog": 0.25,
    "stragglers": 0.4,
    "negative_vintages": 0.2,
    "gap": 0.15,
    "unknown_vintages": 0.4,
    "hidden_reversals": 0.3,
}
"""Each fault, and the share of accounts that have it."""


class Entry(NamedTuple):
    vintage: int
    year: int
    type: str
    cents: int


@dataclass(frozen=True)
class DirtyAccount:
    """A generated account: its entries, their faults, and the truth behind them.

    `survivors` is each vintage's true cents at the end of `YEAR`, whatever the entries tell.
    `reserve_factor` is the book reserve over the theoretical.
    """

    seed: int
    curve: Curve
    faults: frozenset[str]
    entries: tuple[Entry, ...]
    survivors: dict[int, int]
    reserve_factor: float
    terms: dict[str, Any] = field(default_factory=dict)

    def ledger(self) -> Ledger:
        return Ledger.of(pd.DataFrame(self.entries)).through(YEAR)

    def with_entries(self, *more: Entry) -> "DirtyAccount":
        return replace(self, entries=(*self.entries, *more))


def dirty_account(seed: int, faults: frozenset[str] | None = None) -> DirtyAccount:
    """Generates an account with exactly these `faults`, or by default a random few."""
    rng = np.random.default_rng([14, seed])
    # A stream of its own, so that a seed's other faults do not depend on this one.
    hiding = np.random.default_rng([14, seed, 1])
    streams = dict.fromkeys(FAULTS, rng) | {"hidden_reversals": hiding}
    drawn = frozenset(name for name, share in FAULTS.items() if streams[name].random() < share)
    faults = drawn if faults is None else faults
    types = BUILT_IN.curve_types()
    curve = types[rng.integers(len(types))].with_life(float(rng.integers(8, 55)))
    first = YEAR - int(np.clip(curve.life * rng.uniform(0.8, 2.2), 15, 70))
    entries = _history(rng, curve, first, faults)
    if "backlog" in faults:
        entries = _with_backlog(rng, entries, first)
    if "gap" in faults:
        start = int(rng.integers(first + 3, YEAR - 6))
        gap = range(start, start + int(rng.integers(2, 6)))
        entries = [e for e in entries if e.type != "retirement" or e.year not in gap]
    if "reversals" in faults:
        entries += _mistakes_put_right(rng, entries)
    if "negative_vintages" in faults:
        entries += _overdrafts(rng, entries)
    survivors = balances_at(entries, YEAR)
    entries = _as_recorded(rng, entries, first, faults)
    if "hidden_reversals" in faults:
        entries += hidden_reversal(hiding, entries)
    entries += _salvage(rng, entries)
    factor = rng.uniform(0.6, 1.5) if rng.random() < 0.7 else rng.uniform(-0.5, 4)
    return DirtyAccount(seed, curve, faults, tuple(entries), survivors, factor, _terms(rng, curve))


def balances_at(entries: list[Entry], year: int) -> dict[int, int]:
    """Returns each vintage's cents at the end of `year`, from entries that state no balance."""
    held: dict[int, int] = {}
    for entry in (entry for entry in entries if entry.year <= year):
        change = entry.cents * PLANT_EFFECT.get(entry.type, 0)
        held[entry.vintage] = held.get(entry.vintage, 0) + change
    return {vintage: cents for vintage, cents in sorted(held.items()) if cents}


def hidden_reversal(rng: Generator, entries: Sequence[Entry]) -> list[Entry]:
    """A mistaken retirement, and its reversal in a year when the vintage really retires more.

    None if no vintage retires in two years without a stated balance between them.
    """
    retired = [entry for entry in entries if entry.type == "retirement" and entry.cents > 1000]
    stated = {entry.year for entry in entries if entry.type == "balance"}
    for real in (retired[at] for at in rng.permutation(len(retired))):
        since = max((year for year in stated if year < real.year), default=0)
        years = [
            e.year for e in retired if e.vintage == real.vintage and since < e.year < real.year
        ]
        if years:
            cents = int(real.cents * rng.uniform(0.3, 1))
            mistake = real._replace(year=int(rng.choice(years)), cents=cents)
            return [mistake, real._replace(cents=-cents)]
    return []


def _history(rng: Generator, curve: Curve, first: int, faults: frozenset[str]) -> list[Entry]:
    """Simulates whole units that cost more with each vintage and retire along the curve."""
    vintages = np.arange(first, YEAR + 1)
    prices = np.rint(rng.uniform(5e4, 5e5) * 1.03 ** (vintages - first)).astype(np.int64)
    placed = rng.poisson(10 ** rng.uniform(0.7, 2.7) * rng.lognormal(0, 0.5, vintages.size)) + 1
    lingering = rng.uniform(0, 0.03) * ("stragglers" in faults)
    moves = {"transfers": "transfer", "acquisitions": "acquisition", "sales": "sale"}
    units, entries = np.zeros(vintages.size, np.int64), list[Entry]()

    def book(kind: str, year: int, counts: np.ndarray) -> None:
        for at in np.flatnonzero(counts).tolist():
            entries.append(Entry(first + at, year, kind, int(counts[at] * prices[at])))

    for at, year in enumerate(vintages.tolist()):
        units[at] = placed[at] - rng.binomial(placed[at], lingering)
        entries.append(Entry(year, year, "addition", int(placed[at] * prices[at])))
        leaving = []
        for kind in (kind for name, kind in moves.items() if name in faults and rng.random() < 0.1):
            moved = rng.binomial(units * (rng.random(units.size) < 0.4), rng.uniform(0.02, 0.6))
            if kind == "sale" or (kind == "transfer" and rng.random() < 0.5):
                leaving.append((kind, moved))
            else:
                book(kind, year, moved)
                units += moved
        ratios = curve.retirement_ratios(np.maximum(year - vintages, 0) + 0.5)
        retired = rng.binomial(units, np.clip(ratios, 0, 1))
        book("retirement", year, retired)
        units -= retired
        for kind, moved in leaving:
            moved = np.minimum(moved, units)
            book(kind, year, moved * (1 if kind == "sale" else -1))
            units -= moved
    if "stragglers" in faults:
        # Some of them a hair short of the curve's end, where the remaining life is nearly nil.
        oldest = YEAR - int(min(curve.maximum_age, 120) * rng.choice([1.0, rng.uniform(0.9, 1.4)]))
        entries.append(Entry(oldest, oldest, "addition", int(prices[0] * rng.uniform(0.1, 3))))
    return entries


def _with_backlog(rng: Generator, entries: list[Entry], first: int) -> list[Entry]:
    cleared = int(rng.integers(first + 5, YEAR + 1))
    late = range(cleared - int(rng.integers(1, 5)), cleared)
    return [
        e._replace(year=cleared) if e.type == "retirement" and e.year in late else e
        for e in entries
    ]


def _mistakes_put_right(rng: Generator, entries: list[Entry]) -> list[Entry]:
    pairs = []
    for _ in range(rng.integers(1, 4)):
        year = int(rng.integers(YEAR - 14, YEAR))
        held = balances_at(entries, year) or {year: 0}
        vintage = int(rng.choice(list(held)))
        cents, later = int(held[vintage] * rng.uniform(0.05, 0.9)), year + int(rng.integers(1, 5))
        pairs += [
            Entry(vintage, year, "retirement", cents),
            Entry(vintage, min(later, YEAR), "retirement", -cents),
        ]
    return pairs


def _overdrafts(rng: Generator, entries: list[Entry]) -> list[Entry]:
    held = balances_at(entries, YEAR)
    vintages = rng.choice(sorted({entry.vintage for entry in entries}), 2, replace=False).tolist()
    size = sum(held.values()) * 10 ** rng.uniform(-4, -1)
    return [Entry(v, YEAR, "retirement", held.get(v, 0) + int(size) + 100) for v in vintages]


def _as_recorded(
    rng: Generator, entries: list[Entry], first: int, faults: frozenset[str]
) -> list[Entry]:
    """Returns the entries as the books record them, with early years or vintages lost."""

    def listing(year: int) -> list[Entry]:
        return [Entry(v, year, "balance", c) for v, c in balances_at(entries, year).items()]

    recorded, start = list(entries), first
    if "opening_balances" in faults:
        start = int(rng.integers(first + 3, YEAR - 8))
        opening = listing(start - int(rng.random() < 0.5))
        old = [entry for entry in opening if entry.vintage < first + 3]
        unknown = sum(entry.cents for entry in old)
        if "unknown_vintages" in faults and 0 < 4 * unknown < sum(entry.cents for entry in opening):
            is_year_before = opening[0].year < start
            line = old[0]._replace(vintage=NO_VINTAGE, cents=unknown)
            opening = [line, *opening[len(old) :]] if is_year_before else opening
        if "part_aged" in faults:
            total = sum(balances_at(entries, start - 1).values())
            opening = [Entry(NO_VINTAGE, start - 1, "balance", total)]
        recorded = opening + [entry for entry in entries if entry.year >= start]
    if "part_aged" in faults:
        last = int(rng.integers(start + 1, YEAR + 1))
        named = ("addition",) if rng.random() < 0.5 else ()
        recorded = [
            e if e.year > last or e.type in named else e._replace(vintage=NO_VINTAGE)
            for e in recorded
        ]
        if rng.random() < 0.4:
            recorded += listing(int(rng.choice([last, YEAR])))
    if "strays" in faults:
        flows = [at for at, e in enumerate(recorded) if e.type not in ("balance", "addition")]
        for at in rng.choice(flows, min(3, len(flows)), replace=False).astype(int).tolist():
            recorded[at] = recorded[at]._replace(vintage=NO_VINTAGE)
    return recorded


def _salvage(rng: Generator, entries: list[Entry]) -> list[Entry]:
    retired: dict[int, int] = {}
    for entry in (entry for entry in entries if entry.type == "retirement"):
        retired[entry.year] = retired.get(entry.year, 0) + entry.cents
    removal = rng.uniform(0, 0.8)
    return [
        Entry(NO_VINTAGE, year, "cost_of_removal", int(cents * removal * rng.lognormal(0, 0.3)))
        for year, cents in retired.items()
    ]


def _terms(rng: Generator, curve: Curve) -> dict[str, Any]:
    life = curve.life * rng.choice([1.0, rng.uniform(0.6, 1.5)])
    terms = {
        "curve": f"{life:.1f}-{curve.type.name}",
        "net_salvage_percent": int(rng.integers(-120, 30)),
        "procedure": str(rng.choice(["alg", "alg", "alg", "vg", "elg", "elg_annual"])),
        "technique": "whole_life" if rng.random() < 0.1 else "remaining_life",
        "minimum_remaining_life": float(rng.choice([0, 0, 1, 1, 5])),
        "rounding": "filing" if rng.random() < 0.2 else "exact",
    }
    if rng.random() < 0.2:
        year = YEAR + int(rng.choice([0, 1, 1, 2, 10, 25]))
        terms["final_retirement"] = f"{year}-{rng.integers(1, 13):02}-28"
    return terms
