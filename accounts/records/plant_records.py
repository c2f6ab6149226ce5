"""A utility's records as plain values, and the one way from them to ledgers. No database."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from pydantic import ValidationError

from accounts.ledger import Ledger
from accounts.records.attribution import BroughtIn
from accounts.records.classes import SPECIAL, UNCODED, fitting
from accounts.records.decisions import Decisions, PlainCorrection, PlainExclusion
from accounts.records.entries import (
    EXCLUDABLE_TYPES,
    QUANTITY_STEPS,
    EntryType,
    as_cells,
    quantity_steps,
    restated_balances,
)
from accounts.records.exclusions import LifeOrSalvage, Omissions
from accounts.records.pairing import paired
from depmath.arrays import Bools
from depmath.problems import InputError

ENTRY_COLUMNS = {
    "id": "int64",
    "account": "int64",
    "batch": "int64",
    "row": "Int64",
    "vintage": "int64",
    "year": "int64",
    "type": "str",
    "cents": "int64",
    "quantity": "float64",
    "code": "str",
    "description": "str",
    "retirement_class": "str",
}
"""Batches are numbered in order of arrival. `row` is in the batch's source file."""

AFFECTED_TYPES: dict[LifeOrSalvage, tuple[EntryType, ...]] = {
    "life": (EntryType.RETIREMENT,),
    "salvage": EXCLUDABLE_TYPES,
}
"""The types of entry that can be excluded one by one."""

_NO_TEXT = {"code": "", "description": "", "retirement_class": UNCODED}
_NO_DETAIL: dict[str, Any] = {"row": None, **_NO_TEXT}
_SUMMED_BY = ["account", "batch", "vintage", "year", "type", "retirement_class", "apart"]
_AFTER_EVERY_BATCH = np.iinfo(np.int64).max


def entry_frame(entries: pd.DataFrame) -> pd.DataFrame:
    """With the types of `ENTRY_COLUMNS`. Row, code, description and class may be absent."""
    entries = entries.assign(**{k: v for k, v in _NO_DETAIL.items() if k not in entries})
    return entries.astype(ENTRY_COLUMNS).fillna(_NO_TEXT)


def is_special_retirement(entries: pd.DataFrame) -> pd.Series:
    return (entries["type"] == EntryType.RETIREMENT) & entries["retirement_class"].isin(SPECIAL)


def _with_classes(
    corrections: tuple[PlainCorrection, ...], entries: pd.DataFrame
) -> tuple[PlainCorrection, ...]:
    """A replacement that states no class keeps that of its entry."""
    corrected = entries[entries["id"].isin([c.entry for c in corrections if c.entry])]
    classes = dict(zip(corrected["id"], corrected["retirement_class"], strict=True))

    def completed(correction: PlainCorrection) -> PlainCorrection:
        if (new := correction.replacement) is None:
            return correction
        stated = new.retirement_class
        name = classes.get(correction.entry, UNCODED) if stated is None else stated
        new = new.model_copy(update={"retirement_class": fitting(new.type, name)})
        return correction.model_copy(update={"replacement": new})

    return tuple(map(completed, corrections))


@dataclass(frozen=True, eq=False)
class PlantRecords:
    """Source entries, which nothing alters, and what the analyst decided about them."""

    entries: pd.DataFrame
    decisions: Decisions

    @classmethod
    def parse(cls, entries: pd.DataFrame, decisions: Mapping[str, Any]) -> "PlantRecords":
        """From a table and from `decisions.model_dump(mode="json")`, as an archive holds them."""
        try:
            decided = Decisions.model_validate(decisions)
        except ValidationError as error:
            fault = error.errors()[0]
            raise InputError(f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}.") from error
        try:
            table = entry_frame(entries)[list(ENTRY_COLUMNS)]
            if (table["cents"] != pd.to_numeric(entries["cents"])).any():
                raise ValueError("cents must be whole numbers")
        except (KeyError, ValueError, TypeError, OverflowError) as error:
            raise InputError(f"The entries cannot be read: {error}") from error
        as_cells(table)
        if table["id"].duplicated().any():
            raise InputError("Two entries have the same id.")
        decided.require_listed(table["account"].unique().tolist(), table["batch"].unique().tolist())
        for kind, name in table[["type", "retirement_class"]].drop_duplicates().to_numpy():
            if fitting(kind, name) != name:
                raise InputError(f"An entry of the type {kind} cannot have the class {name}.")
        corrections = _with_classes(decided.corrections, table)
        return cls(table, decided.model_copy(update={"corrections": corrections}))

    def live_entries(self) -> pd.DataFrame:
        """With corrections in place of what they correct, and the two exclusion flags.

        A correction takes its entry's id, batch and exclusions. One that adds an entry has id 0.
        """
        entries = self._corrected()
        flags = {}
        for analysis, types in AFFECTED_TYPES.items():
            ids = [pk for e in self._exclusions(analysis) for pk in e.entries]
            flags[f"{analysis}_excluded"] = entries["id"].isin(ids) & entries["type"].isin(types)
        return entries.assign(**flags)

    def audited_entries(self) -> pd.DataFrame:
        """`live_entries`, where every retirement that life analysis leaves out is flagged."""
        entries = self.live_entries()
        special = is_special_retirement(entries)
        for inclusion in (each for each in self.decisions.inclusions if each.in_life):
            is_own = entries["account"] == inclusion.account
            special &= ~(is_own & (entries["retirement_class"] == inclusion.retirement_class))
        flags = (entries["life_excluded"] | special).to_numpy().copy()
        positions = entries.groupby("account").indices
        for account, (years, vintages) in self._omissions("life").items():
            at = positions.get(account, [])
            own = entries.iloc[at]
            omitted = own["year"].isin(years) | own["vintage"].isin(vintages)
            flags[at] |= (omitted & (own["type"] == EntryType.RETIREMENT)).to_numpy()
        return entries.assign(life_excluded=flags)

    def ledgers(self, year: int | None = None) -> dict[int, Ledger]:
        """By account id, at the end of `year`. An account with no entries by then is left out."""
        entries = self.live_entries()
        cells, owners = as_cells(entries), entries["account"].to_numpy()
        counted = ~restated_balances(cells, entries["batch"].to_numpy(), owners)
        counted &= year is None or cells["year"] <= year
        cells, owners = cells[counted], owners[counted]
        life, salvage = self._omissions("life"), self._omissions("salvage")
        simulated = {account.id for account in self.decisions.accounts if account.is_simulated}
        alone = {}
        for key, own in pd.Series(owners).groupby(owners).indices.items():
            pk = int(str(key))
            alone[pk] = Ledger.of_rows(
                cells[own],
                year,
                simulated=pk in simulated,
                life_omissions=life[pk],
                salvage_omissions=salvage[pk],
                brought_in=self.brought_in(pk),
            )
        ledgers = dict(alone)
        for combination in self.decisions.combinations:
            members = [pk for pk in combination.accounts if pk in alone]
            for pk in members:
                pooled = alone[pk].pooled_with(alone[other] for other in members if other != pk)
                ledgers[pk] = replace(pooled, simulated=not simulated.isdisjoint(members))
        return ledgers

    def brought_in(self, account: int) -> BroughtIn:
        own = [each for each in self.decisions.inclusions if each.account == account]
        return BroughtIn(
            tuple(each.retirement_class for each in own if each.in_life),
            tuple(each.retirement_class for each in own if each.in_salvage),
        )

    def summed(self, *, net_reversals: bool = False) -> "PlantRecords":
        """Without transaction detail, and with the same ledgers.

        Entries of one batch, vintage, year, type and class become one, which takes the lowest of
        their ids. Those that are corrected, or excluded differently, stay apart. An exclusion
        goes on naming every row, so that it fits the transactions as well as the cells.

        Negative retirements stay apart too, as do those that they may undo. Releases before 0.3.1
        did `net_reversals`, which loses their pairing.
        """
        entries, decisions = self.entries.reset_index(drop=True), self.decisions
        ids = entries["id"]
        apart = np.where(ids.isin([c.entry for c in decisions.corrections if c.entry]), ids, 0)
        for exclusion in (e for e in decisions.exclusions if e.entries):
            apart = pd.factorize(apart * 2 + ids.isin(exclusion.entries).to_numpy())[0]
        steps = quantity_steps(entries["quantity"].to_numpy())
        entries = entries.assign(apart=apart, quantity=steps, alone=0)
        if not net_reversals:
            entries["alone"] = ids.where(self._needed_for_pairing(entries), 0)
        groups = entries.groupby([*_SUMMED_BY, "alone"], observed=True)
        sums = groups[["cents", "quantity"]].sum(skipna=False).assign(id=groups["id"].min())
        sums["quantity"] /= QUANTITY_STEPS
        table = entry_frame(sums.reset_index())[list(ENTRY_COLUMNS)]
        return PlantRecords(table.sort_values("id", ignore_index=True), decisions)

    def _needed_for_pairing(self, entries: pd.DataFrame) -> pd.Series:
        """Of `entries`, which have the columns that they are summed by."""
        live = self.live_entries()
        live = live[live["type"] == EntryType.RETIREMENT]
        live = live[live["account"].isin(live.loc[live["cents"] < 0, "account"])]
        needed = pd.Series(False, index=entries.index)
        sought = [
            (account, *amount)
            for account, own in live.groupby("account")
            for amount in paired(as_cells(own)).sought
        ]
        if not sought:
            return needed
        rows = entries[entries["type"] == EntryType.RETIREMENT]

        def is_sought(cents: pd.Series) -> Bools:
            return pd.MultiIndex.from_arrays([rows["account"], rows["vintage"], cents]).isin(sought)

        alone = (rows["cents"] < 0) | is_sought(rows["cents"])
        # A warning names the retirement of another vintage that a reversal equals.
        negative = live[live["cents"] < 0]
        amounts = list(zip(negative["account"], -negative["cents"], strict=True))
        alone |= pd.MultiIndex.from_arrays([rows["account"], rows["cents"]]).isin(amounts)
        # The sum of the others must not pass for a row that was sought.
        others = rows.assign(cents=rows["cents"].mask(alone, 0)).groupby(_SUMMED_BY, observed=True)
        needed[rows.index] = alone | is_sought(others["cents"].transform("sum"))
        return needed

    def _corrected(self) -> pd.DataFrame:
        corrections = self.decisions.corrections
        replaced = self.entries["id"].isin([c.entry for c in corrections if c.entry])
        batches = dict(self.entries.loc[replaced, ["id", "batch"]].to_numpy().tolist())
        new = [
            c.replacement.model_dump()
            | {"id": c.entry or 0, "account": c.account, "description": c.reason}
            | {"batch": batches.get(c.entry, _AFTER_EVERY_BATCH)}
            for c in corrections
            if c.replacement and (c.entry is None or c.entry in batches)
        ]
        parts = [self.entries[~replaced], *([entry_frame(pd.DataFrame(new))] if new else [])]
        return pd.concat(parts, ignore_index=True)

    def _exclusions(self, analysis: LifeOrSalvage) -> list[PlainExclusion]:
        return [e for e in self.decisions.exclusions if getattr(e, f"from_{analysis}")]

    def _omissions(self, analysis: LifeOrSalvage) -> dict[int, Omissions]:
        omissions: dict[int, Omissions] = defaultdict(Omissions)
        for exclusion in self._exclusions(analysis):
            years, vintages = omissions[exclusion.account]
            omissions[exclusion.account] = Omissions(
                years + exclusion.span("years"), vintages + exclusion.span("vintages")
            )
        return omissions
