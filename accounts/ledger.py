"""One account's entries as a value, whether they came from a file, the database or an archive."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from accounts.records.aged_experience import AgedExperience, aged_experience
from accounts.records.attribution import NONE_BROUGHT_IN, Attribution, BroughtIn, recognised
from accounts.records.class_warnings import class_warnings, proceeds_counted
from accounts.records.classes import CLASSES, RetirementClass
from accounts.records.effects import BALANCE, RETIREMENT, changes, counts
from accounts.records.entries import (
    CODE,
    NO_VINTAGE,
    PLANT_EFFECT,
    SALVAGE_TYPES,
    TYPES,
    Cells,
    EntryType,
    as_cells,
    cell_bytes,
    no_cells,
    summed,
    totals,
)
from accounts.records.exclusions import NO_OMISSIONS, LifeOrSalvage, Omissions, exclusion_warnings
from accounts.records.life_records import Experience, Measure, aged_record, unaged_record
from accounts.records.movements import Movements
from accounts.records.old_plant_warnings import old_plant_warnings
from accounts.records.pairing import Pairing, bearing_on_reversals, paired
from accounts.records.reversals import Reversals
from accounts.records.salvage_records import SalvageRecord
from accounts.records.unclaimed_salvage import Member, unclaimed_salvage
from depmath.arrays import Ints
from depmath.bands import Band
from depmath.problems import InputError, ResultWarning
from depmath.records import AgedRecord, UnagedRecord
from depmath.rules import Rule, Rules, rules_in_force

__all__ = ["NO_VINTAGE", "PLANT_EFFECT", "EntryType", "Ledger", "Measure"]

MIN_NETTED_SHARE = 0.01
"""Of an account's retirements: a cell whose unmatched negative rows are less gets no warning."""


@dataclass(frozen=True, eq=False)
class Ledger:
    """An account's plant, and the experience from which its life and salvage are estimated.

    `aged`, `unaged` and `salvage` give the experience: after exclusions, and pooled with any
    accounts that this one is combined with. `books`, `balance_cents`, `yearly_cents` and
    `surviving_cents` give the account's own plant, all of it. Accruals rest on those, with
    `books_to_age` for simulated vintages and `own_history` for realized lives.

    Build one with `Ledger.of`. A `balance` is year-end survivors: it opens a vintage (or an unaged
    account) that has no earlier entry, and is otherwise only a check.

    `sums` are as entered. In `movements` and `cells`, special retirements and the proceeds of
    sales are flagged as excluded too, unless they are `brought_in`.
    """

    sums: Cells
    last_year: int
    simulated: bool = False
    life_omissions: Omissions = NO_OMISSIONS
    salvage_omissions: Omissions = NO_OMISSIONS
    partners: tuple["Ledger", ...] = ()
    """The other accounts of its combination."""
    rules: Rules = field(default_factory=rules_in_force)
    """Fixed when it is made, since a ledger keeps what it derives, and threads share it."""
    brought_in: BroughtIn = NONE_BROUGHT_IN
    retirement_rows: Cells = field(default_factory=no_cells)
    """The retirements in `sums` of each vintage with a negative one or its equal, row by row."""

    @classmethod
    def of(cls, entries: pd.DataFrame, *, simulated: bool = False) -> "Ledger":
        """From `vintage`, `year`, `type` and `cents`; quantity, class and flags are optional."""
        if entries.empty:
            raise InputError("The account has no entries yet. Import its plant records first.")
        return cls.of_rows(as_cells(entries), simulated=simulated)

    @classmethod
    def of_rows(cls, rows: Cells, last_year: int | None = None, **treatment: Any) -> "Ledger":
        """From one cell for each entry. `treatment` has any other fields."""
        last_year, retired = last_year or int(rows["year"].max()), rows[bearing_on_reversals(rows)]
        return cls(summed(rows), last_year, retirement_rows=retired, **treatment)

    def through(self, year: int) -> "Ledger":
        """The ledger at the end of `year`, taking any years after its last entry as quiet."""
        kept = self.sums[self.sums["year"] <= year]
        if not kept.size:
            raise InputError(f"The account has no entries up to {year}.")
        rows = self.retirement_rows[self.retirement_rows["year"] <= year]
        return replace(self, sums=kept, last_year=year, retirement_rows=rows).pooled_with(
            self.partners
        )

    def under(self, rules: Rules) -> "Ledger":
        """The same entries, read by another release's rules."""
        if rules == self.rules:
            return self
        return replace(self, rules=rules).pooled_with(p.under(rules) for p in self.partners)

    def pooled_with(self, others: Iterable["Ledger"]) -> "Ledger":
        started = (other for other in others if other.sums["year"].min() <= self.last_year)
        cut = (o if o.last_year == self.last_year else o.through(self.last_year) for o in started)
        return replace(self, partners=tuple(sorted(cut, key=lambda other: other.digest)))

    @cached_property
    def digest(self) -> str:
        """Changes whenever anything that an analysis can see changes."""
        omissions = [self.omissions(analysis) for analysis in ("life", "salvage")]
        heading = [self.last_year, omissions, [partner.digest for partner in self.partners]]
        if any(self.attribution.brought_in):
            heading.append(self.attribution.brought_in)
        entered = cell_bytes(self.attribution.entered)
        if self._reversals:
            entered += self._reversals.to_bytes()
        return hashlib.sha256(json.dumps(heading).encode() + entered).hexdigest()

    def digest_for(self, analysis: LifeOrSalvage | None) -> str:
        """As `digest`, but unmoved by what is excluded from the other analysis alone."""
        return self._digests_for[analysis] if analysis else self.digest

    def has_digest(self, digest: str, analysis: LifeOrSalvage | None) -> bool:
        """Whether that analysis sees what it saw then. Release 0.1.0 kept only whole digests."""
        return digest in (self.digest, self.digest_for(analysis))

    @cached_property
    def _digests_for(self) -> dict[LifeOrSalvage, str]:
        return {
            "life": self._with_none_out("salvage").digest,
            "salvage": self._with_none_out("life").digest,
        }

    def _with_none_out(self, analysis: LifeOrSalvage) -> "Ledger":
        flag = f"{analysis}_excluded"
        if not any(
            m.sums[flag].any()
            or any(m.omissions(analysis))
            or m.attribution.is_needed
            or (analysis == "life" and m._reversals)
            for m in self._pool
        ):
            return self
        # Salvage figures see the pairs only where there are classes or sales.
        sums = (self._classed_sums if analysis == "life" else self.sums).copy()
        rows = no_cells() if analysis == "life" else self.retirement_rows.copy()
        if analysis == "life" and self.attribution.is_needed and Rule.REVERSAL_CLASS in self.rules:
            rows = self._pairing.classed()
        sums[flag] = rows[flag] = False
        if analysis == "salvage":
            sums["retirement_class"] *= sums["type"] == RETIREMENT
        cleared: dict[str, Any] = {"sums": summed(sums), f"{analysis}_omissions": NO_OMISSIONS}
        cleared["retirement_rows"] = rows
        cleared["brought_in"] = self.brought_in._replace(**{str(analysis): ()})
        partners = (partner._with_none_out(analysis) for partner in self.partners)
        return replace(self, **cleared).pooled_with(partners)

    @cached_property
    def cells(self) -> pd.DataFrame:
        """The account's own entries, summed by vintage, year, type, class and exclusion."""
        cells = self.attribution.cells
        return pd.DataFrame(cells).assign(
            type=np.array(TYPES)[cells["type"]],
            retirement_class=np.array(CLASSES)[cells["retirement_class"]],
        )

    @cached_property
    def attribution(self) -> Attribution:
        """A decision about a class that the account does not have is none, even to the digest."""
        entered = recognised(self._classed_sums, self.rules)
        record = Attribution(entered, self.rules, pairing=self._pairing)
        if not any(self.brought_in):
            return record
        present = {CLASSES[code] for code in np.unique(entered["retirement_class"])}
        present |= {str(RetirementClass.SALE)} if record.sales.size else set()
        names = (tuple(sorted(present.intersection(own))) for own in self.brought_in)
        return replace(record, brought_in=BroughtIn(*names))

    @cached_property
    def movements(self) -> Movements:
        return Movements(self.attribution.cells, self.rules, self._reversals)

    @cached_property
    def _pairing(self) -> Pairing:
        return paired(self.retirement_rows)

    @cached_property
    def _classed_sums(self) -> Cells:
        sums, rows = self.sums, self.retirement_rows
        if Rule.REVERSAL_CLASS not in self.rules or not rows["retirement_class"].any():
            return sums
        is_listed = (sums["type"] == RETIREMENT) & np.isin(sums["vintage"], rows["vintage"])
        return summed(np.concatenate([sums[~is_listed], self._pairing.classed()]))

    @cached_property
    def _reversals(self) -> Reversals:
        if not (
            self.retirement_rows.size and {Rule.REVERSALS, Rule.PAIRED_REVERSALS} <= self.rules
        ):
            return Reversals()
        pairing, cells = self._pairing, self.attribution.cells
        rows = pairing.classed() if Rule.REVERSAL_CLASS in self.rules else pairing.rows
        parts = (rows[pairing.is_paired], pairing.originals(), pairing.netted)
        booked, originals, netted = map(self.attribution.treated, parts)
        retired = cells["cents"][(cells["type"] == RETIREMENT) & ~cells["life_excluded"]].sum()
        # In a vintage's own year there is nothing earlier to reverse.
        is_doubtful = ~netted["life_excluded"] & (netted["year"] != netted["vintage"])
        netted = netted[is_doubtful & (netted["cents"] >= MIN_NETTED_SHARE * retired)]
        netted["quantity"] = np.nan
        equals = pairing.rows[np.isin(pairing.rows["cents"], -pairing.unmatched["cents"])]
        return Reversals(booked, originals, netted, pairing.unmatched, equals)

    # The account's own plant.

    @cached_property
    def books(self) -> "Ledger":
        """The account by itself, with nothing excluded."""
        sums = self.sums.copy()
        sums["life_excluded"] = sums["salvage_excluded"] = False
        sums["retirement_class"] = 0
        rules = self.rules - {Rule.SALE_PROCEEDS}
        return Ledger(summed(sums), self.last_year, self.simulated, rules=rules)

    @cached_property
    def books_to_age(self) -> "Ledger":
        """The `books`, with the retirements that are out of life analysis entered as sales.

        Every year's balance is as booked. It is `books` itself if there are no such retirements.
        """
        if Rule.EXCLUDED_AS_SALES not in self.rules:
            return self.books
        sums = self._excluded_as_sales()
        return self.books if sums is None else replace(self.books, sums=sums)

    def _excluded_as_sales(self) -> Cells | None:
        cells, reversals = self.attribution.cells, self._reversals
        booked, originals = reversals.booked, reversals.originals
        # A paired reversal goes with its retirement, whichever of the two the analyst excluded.
        out = np.concatenate([cells[cells["life_excluded"]], booked[originals["life_excluded"]]])
        out = np.concatenate([out, _negated(booked[booked["life_excluded"]])])
        out = out[(out["type"] == RETIREMENT) & counts(out)]
        if not out.size:
            return None
        sold = out.copy()
        sold["type"] = CODE[EntryType.SALE]
        moved = np.concatenate([_negated(out), sold])
        moved["life_excluded"] = moved["salvage_excluded"] = moved["retirement_class"] = 0
        return summed(np.concatenate([self.books.sums, moved]))

    def own_history(self) -> AgedRecord | None:
        """The account's own experience by vintage, in dollars, if it has any.

        Excluded years and vintages stay in it, unobserved.
        """
        is_as_analysed = Rule.REALIZED_EXPERIENCE in self.rules
        own = self._by_itself if is_as_analysed else self.books
        if not own.has_life_table:
            return None
        record, vintages = own.aged(), self.omissions("life").vintages
        if not (is_as_analysed and vintages):
            return record
        hidden = np.zeros(record.other.shape) if record.unobserved is None else record.unobserved
        is_omitted = np.isin(record.vintages, vintages)[:, None]
        return replace(record, unobserved=np.where(is_omitted, 1.0, hidden))

    @cached_property
    def _by_itself(self) -> "Ledger":
        return replace(self, partners=(), life_omissions=Omissions(self.omissions("life").years))

    @cached_property
    def first_year(self) -> int:
        return int(self.movements.moves["year"].min(initial=self.sums["year"].min()))

    @property
    def last_entry_year(self) -> int:
        return int(self.sums["year"].max())

    @property
    def balance_cents(self) -> int:
        return self.movements.balance_at(self.last_year)

    @property
    def knows_survivors(self) -> bool:
        """Whether the balance is known by vintage, as it may be even if the history is unaged."""
        return self.movements.aged_moves is not None and bool(self.movements.moves.size)

    def yearly_cents(self) -> pd.DataFrame:
        """By year: the total of each type as entered, `opening` balances, and the `balance`."""
        sums, moves = self.sums, self.movements.moves
        years = np.arange(self.first_year, self.last_year + 1)
        cells = np.concatenate([sums[sums["type"] != BALANCE], moves[moves["type"] == BALANCE]])
        table = totals(
            (cells["year"] - years[0], cells["type"]), cells["cents"], (years.size, len(TYPES))
        )
        balances = np.cumsum(totals(moves["year"] - years[0], changes(moves), years.size))
        return pd.DataFrame(
            np.column_stack([table, balances]),
            index=pd.Index(years, name="year"),
            columns=[*("opening" if name == "balance" else name for name in TYPES), "balance"],
        )

    def surviving_cents(self) -> pd.Series:
        """What each vintage has in service at the end of the last year."""
        if (moves := self.movements.aged_moves) is None or not self.knows_survivors:
            raise InputError(_UNAGED)
        vintages, positions = np.unique(moves["vintage"], return_inverse=True)
        return pd.Series(totals(positions, changes(moves), vintages.size), index=vintages)

    # The experience.

    @cached_property
    def years(self) -> Ints:
        return np.arange(min(member.first_year for member in self._pool), self.last_year + 1)

    @cached_property
    def is_aged(self) -> bool:
        """Whether the experience by vintage speaks for the whole account."""
        return self.has_life_table and all(part.is_representative for part in self._aged_parts)

    @property
    def has_life_table(self) -> bool:
        """Whether there is experience by vintage, if only of a partly aged account's new plant."""
        return bool(self._aged_parts) and all(part.moves is not None for part in self._aged_parts)

    @cached_property
    def has_quantities(self) -> bool:
        parts = self._experience(by_vintage=self.is_aged)
        quantities = np.concatenate([part.moves["quantity"] for part in parts])
        return bool(quantities.size) and not np.isnan(quantities).any()

    @property
    def excluded_years(self) -> list[int]:
        """Years left out of life analysis, for this account or one combined with it."""
        return sorted({year for member in self._pool for year in member.omissions("life").years})

    def aged(self, measure: Measure = "dollars") -> AgedRecord:
        if not self.has_life_table:
            pooled = self.partners and self.books.has_life_table
            raise InputError(_COMBINED_WITH_UNAGED if pooled else _UNAGED)
        return aged_record(self._experience(by_vintage=True), self.last_year, measure)

    def unaged(self, measure: Measure = "dollars") -> UnagedRecord:
        """Yearly totals, of an aged or an unaged account."""
        return unaged_record(self._experience(by_vintage=False), self.last_year, measure)

    def salvage(self, *, with_exclusions: bool = True) -> pd.DataFrame:
        """Dollars of `retirement`, `gross_salvage` and `cost_of_removal`, by year.

        Beyond the plant record, retirements are those of a salvage table. Salvage and removal cost
        of years that have neither are left out, as `warnings` says.
        """
        parts = [member._salvage_cells(with_exclusions) for member in self._pool]
        cells, years = np.concatenate(parts), self.years
        table = totals(
            (cells["year"] - years[0], cells["type"]), cells["cents"], (years.size, len(TYPES))
        )
        columns = {str(kind): table[:, CODE[kind]] / 100 for kind in SALVAGE_TYPES}
        return pd.DataFrame(columns, index=pd.Index(years, name="year"))

    def omissions(self, analysis: LifeOrSalvage) -> Omissions:
        omissions = self.life_omissions if analysis == "life" else self.salvage_omissions
        return omissions.within(self.first_year, self.last_year) if any(omissions) else omissions

    def warnings(self, analysis: LifeOrSalvage, band: Band | None = None) -> list[ResultWarning]:
        """What a result should say about the exclusions and the combination behind it.

        `band` has the years of a salvage analysis, for the percents that a warning quotes.
        """
        members = [(member.movements, member.omissions(analysis)) for member in self._pool]
        parts = self._aged_parts if analysis == "life" else ()
        of_ages = dict.fromkeys(warning for part in parts for warning in part.warnings)
        of_classes = dict.fromkeys(
            warning
            for member in self._pool
            for warning in class_warnings(member.attribution, member.omissions(analysis), analysis)
        )
        pool = [
            Member(m.attribution, m.omissions(analysis), m._salvage_cells(with_exclusions=True))
            for m in (self._pool if analysis == "salvage" else ())
        ]
        unclaimed = unclaimed_salvage(pool, band)
        of_old = self._old_plant_warnings if analysis == "life" else ()
        return [*exclusion_warnings(members, analysis), *of_classes, *unclaimed, *of_ages, *of_old]

    def warnings_with_all_entries(self) -> list[ResultWarning]:
        """For a salvage analysis that leaves nothing out."""
        lasting = ("combined_accounts", "salvage_base", "salvage_left_out", "salvage_beside_sale")
        warnings = [warning for warning in self.warnings("salvage") if warning.code in lasting]
        return warnings + [n for member in self._pool for n in proceeds_counted(member.attribution)]

    @property
    def _pool(self) -> Sequence["Ledger"]:
        return (self, *self.partners)

    @cached_property
    def _aged_parts(self) -> list[AgedExperience]:
        return [aged_experience(m.movements) for m in self._pool if m.movements.moves.size]

    @cached_property
    def _old_plant_warnings(self) -> tuple[ResultWarning, ...]:
        parts = self._experience(by_vintage=False)
        return tuple(dict.fromkeys(each for part in parts for each in old_plant_warnings(part)))

    @cached_property
    def _salvage_record(self) -> SalvageRecord:
        return SalvageRecord(self.movements)

    def _salvage_cells(self, with_exclusions: bool) -> Cells:
        cells, (years, vintages) = self._salvage_record.cells, self.omissions("salvage")
        omitted = np.isin(cells["year"], years) | np.isin(cells["vintage"], vintages)
        return cells[~((cells["salvage_excluded"] | omitted) & with_exclusions)]

    def _experience(self, *, by_vintage: bool) -> list[Experience]:
        return [Experience.of(m.movements, m.omissions("life"), by_vintage) for m in self._pool]


def _negated(cells: Cells) -> Cells:
    cells = cells.copy()
    cells["cents"], cells["quantity"] = -cells["cents"], -cells["quantity"]
    return cells


_UNAGED = (
    "This needs the vintage of every retirement, and the account is unaged. "
    "Use Simulated Plant Record (SPR) analysis instead."
)
_COMBINED_WITH_UNAGED = (
    "This needs the vintage of every retirement, and the account is combined with an unaged one. "
    "Undo the combination, or use Simulated Plant Record (SPR) analysis."
)
