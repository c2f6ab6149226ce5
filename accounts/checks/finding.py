"""A thing in the records that an analyst should look at, and the rows that show it."""

import hashlib
from collections.abc import Hashable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from depmath.arrays import Bools
from exhibits.formats import format_value

TITLES = {
    "roll_forward": "Does not roll forward",
    "vintage_balances": "Vintage balances differ",
    "restated_balance": "Balance restated",
    "before_vintage": "Entry before its vintage",
    "below_zero": "Retired below zero",
    "missing_vintage": "Entry without a vintage",
    "missing_year": "Missing year",
    "slow_retirements": "Possible backlog",
    "transfers": "Transfers do not net",
    "duplicate": "Duplicate entries",
    "outsized_retirement": "Outsized retirement",
}
"""By code, most serious first."""

ITEMISED = 5
"""An account's findings of one code beyond the largest few are reported together."""
_MAX_AMOUNTS = 200


@dataclass(frozen=True)
class Rows:
    """A filter on entries. An empty field lets everything through."""

    years: tuple[int, ...] = ()
    vintages: tuple[int, ...] = ()
    types: tuple[str, ...] = ()
    cents: tuple[int, ...] = ()
    before_vintage: bool = False

    def fields(self) -> dict[str, tuple[Any, ...]]:
        """The allowed values, by the name of the entry's column."""
        named = {"year": self.years, "vintage": self.vintages, "type": self.types}
        return {name: values for name, values in (named | {"cents": self.cents}).items() if values}

    def among(self, entries: pd.DataFrame) -> Bools:
        chosen = np.ones(len(entries), dtype=bool)
        for name, values in self.fields().items():
            chosen &= entries[name].isin(values).to_numpy()
        if self.before_vintage:
            chosen &= (entries["year"] < entries["vintage"]).to_numpy()
        return chosen

    @classmethod
    def covering(cls, parts: Sequence["Rows"]) -> "Rows":
        def union(name: str) -> tuple[Any, ...]:
            each = [getattr(part, name) for part in parts]
            return tuple(sorted(set().union(*each))) if all(each) else ()

        cents = union("cents")
        return cls(
            union("years"),
            union("vintages"),
            union("types"),
            cents if len(cents) <= _MAX_AMOUNTS else (),
            all(part.before_vintage for part in parts),
        )


@dataclass(frozen=True)
class Finding:
    code: str
    year: int
    """The first year that it concerns."""
    cents: int
    """The amount in question; zero when it is unknown."""
    message: str
    rows: Rows
    account: Hashable | None = None
    """None for a finding about the accounts together."""

    @property
    def title(self) -> str:
        return TITLES[self.code]

    @property
    def key(self) -> str:
        """Unique within the account. It lasts until its year, vintage or amount changes."""
        facts = (self.code, self.year, self.cents, self.rows.vintages)
        return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]

    def among(self, entries: pd.DataFrame) -> Bools:
        """Which of the entries that were checked show it."""
        own = True if self.account is None else (entries["account"] == self.account).to_numpy()
        return self.rows.among(entries) & own

    def plain(self) -> dict[str, Any]:
        return asdict(self) | {"key": self.key, "title": self.title}


def shortened(findings: list[Finding]) -> list[Finding]:
    """Findings of one code: the largest by themselves and the rest as one, in order of year."""
    ranked = sorted(findings, key=lambda finding: (-abs(finding.cents), -finding.year))
    if len(ranked) <= ITEMISED + 1:
        return sorted(ranked, key=lambda finding: finding.year)
    largest, rest = ranked[:ITEMISED], ranked[ITEMISED:]
    years, cents = [f.year for f in rest], sum(abs(f.cents) for f in rest)
    size = f" {money(cents)} in all, and none above {money(abs(rest[0].cents))}." if cents else ""
    together = replace(
        rest[0],
        year=min(years),
        cents=cents,
        message=f"{len(rest):,} more of the same kind, in {span(min(years), max(years))}.{size}",
        rows=Rows.covering([f.rows for f in rest]),
    )
    return [*sorted(largest, key=lambda finding: finding.year), together]


def money(cents: int) -> str:
    return f"{'−' if cents < 0 else ''}${format_value(abs(int(cents)) / 100, 'dollars', 2)}"


def span(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}–{last}"


def years_from(first: int, last: int) -> tuple[int, ...]:
    return tuple(range(first, last + 1))
