"""The entries behind a filed figure."""

from dataclasses import replace
from typing import Annotated, Any, Literal

import numpy as np
import pandas as pd
from pydantic import Field

from accounts.ledger import Ledger
from accounts.records.attribution import Attribution, BroughtIn, recognised
from accounts.records.classes import CLASSES, LEFT_OUT_LABELS
from accounts.records.effects import changes
from accounts.records.entries import NO_VINTAGE, EntryType, as_cells, restated_balances, summed
from accounts.records.life_records import exposed_cents
from accounts.records.movements import Movements
from accounts.records.pairing import paired
from accounts.records.salvage_records import SalvageRecord
from analysis.parameters import Parameters, Year
from depmath.rules import Rule, Rules, rules_in_force
from filings.archive.frozen import FrozenStudy

Age = Annotated[int, Field(ge=0, le=500)]

COUNTED, CORRECTION = "", "A correction"
REPLACED, RESTATED = "Corrected or removed", "Restated by a later file"
SUPERSEDED, UNMATCHED = "Replaced by the plant records", "No retirements on record"

# Brings every class in, since the rows' own flags already say which were left out.
_AS_FLAGGED = BroughtIn(tuple(LEFT_OUT_LABELS), tuple(LEFT_OUT_LABELS))

# The key in the rows' `attrs` of each account's `reentry_years`, which a few vintages cannot show.
_REENTRIES = "reentry_years"


class RowFilter(Parameters):
    year_from: Year | None = Field(None, title="Year from", description="The first year.")
    year_to: Year | None = Field(None, title="Year to", description="The last year.")
    vintage_from: Year | None = Field(None, title="Vintage from", description="The first vintage.")
    vintage_to: Year | None = Field(None, title="Vintage to", description="The last vintage.")
    age_from: Age | None = Field(None, title="Age from", description="Year less vintage, at least.")
    age_to: Age | None = Field(None, title="Age to", description="Year less vintage, at most.")
    type: Literal[tuple(map(str, EntryType))] | None = Field(  # type: ignore[valid-type]
        None, title="Type", description="Of entry."
    )
    combined: bool = Field(
        False, title="Combined accounts too", description="Those analysed together with this one."
    )

    @property
    def takes_whole_histories(self) -> bool:
        """Whether the vintages' entries are taken from the start, and so net to a balance."""
        return self.type is None and self.year_from is None and self.age_from is None

    def among(self, entries: pd.DataFrame) -> pd.Series:
        vintages = entries["vintage"].where(entries["vintage"] != NO_VINTAGE)
        measures = {"year": entries["year"], "vintage": vintages, "age": entries["year"] - vintages}
        chosen = entries["type"] == (self.type or entries["type"])
        for name, values in measures.items():
            if (first := getattr(self, f"{name}_from")) is not None:
                chosen &= values >= first
            if (last := getattr(self, f"{name}_to")) is not None:
                chosen &= values <= last
        return chosen


def combined_with(frozen: FrozenStudy, key: int) -> tuple[int, ...]:
    """Returns the keys of the account and of any that are analysed with it."""
    return next((c.accounts for c in frozen.decisions.combinations if key in c.accounts), (key,))


def source_rows(frozen: FrozenStudy, key: int, wanted: RowFilter) -> pd.DataFrame:
    """Returns an account's matching entries, with `state` and the two exclusion flags.

    They are transactions if the archive has them, and otherwise cells. A row is in the ledger if
    `is_counted`. A corrected one is followed by its correction. Its class is the one that it was
    analysed under, by the rules of the filing.
    """
    keys = combined_with(frozen, key) if wanted.combined else (key,)
    found = {own: _rows_of(frozen, own) for own in keys}
    rows = pd.concat([own for own, _ in found.values()], ignore_index=True)
    rows["is_counted"] = rows["state"].isin([COUNTED, CORRECTION, UNMATCHED])
    rows = rows[wanted.among(rows) & (rows["year"] <= frozen.contents.year)]
    rows = rows.sort_values(["year", "vintage", "account", "id", "is_counted"], ignore_index=True)
    rows.attrs[_REENTRIES] = {own: years for own, (_, years) in found.items()}
    return rows


def net_plant(
    entries: pd.DataFrame, exposed_at: int | None = None, rules: Rules | None = None
) -> float:
    """The dollars that `source_rows` leave in service, or exposed to retirement at that age.

    For exposures the rows must run past that age, since a later reversal undoes a retirement.
    """
    cents, rules = 0, rules_in_force() if rules is None else rules
    for account, own in entries[entries["is_counted"]].groupby("account"):
        movements = Ledger.of_rows(as_cells(own), rules=rules, brought_in=_AS_FLAGGED).movements
        if exposed_at is None:
            cents += int(changes(movements.moves).sum())
        else:
            years = entries.attrs.get(_REENTRIES, {}).get(account)
            cents += exposed_cents(replace(movements, known_reentries=years), exposed_at)
    return cents / 100


def plain_rows(frozen: FrozenStudy, entries: pd.DataFrame) -> list[dict[str, Any]]:
    """Turns `source_rows` into dictionaries, with names for ids and dollars for cents."""
    named = entries.drop(columns=["id", "batch", "cents"]).assign(
        account=entries["account"].map({key: a.label for key, a in frozen.accounts.items()}),
        source_file=entries["batch"].map({b.id: b.name for b in frozen.decisions.batches}),
        vintage=entries["vintage"].astype("Int64").mask(entries["vintage"] == NO_VINTAGE),
        amount=entries["cents"] / 100,
    )
    rows = named.to_numpy(object, na_value=None).tolist()
    return [dict(zip(named.columns, row, strict=True)) for row in rows]


def _rows_of(frozen: FrozenStudy, key: int) -> tuple[pd.DataFrame, tuple[int, ...]]:
    """Returns all of an account's rows, and the years in which its plant was entered again."""
    records = frozen.records(key, detail=frozen.has_detail)
    corrections = tuple(c for c in records.decisions.corrections if c.account == key)
    decisions = records.decisions.model_copy(update={"corrections": corrections})
    live = replace(records, decisions=decisions).live_entries()
    corrected = [correction.entry or 0 for correction in corrections]
    cells = as_cells(live)
    restated = restated_balances(cells, live["batch"].to_numpy())
    in_ledger = ~restated & (cells["year"] <= frozen.contents.year)
    rules = frozen.contents.own_rules
    pairing = paired(cells[in_ledger]) if Rule.REVERSAL_CLASS in rules else None
    if pairing:
        cells[in_ledger] = pairing.classed()
    sums = summed(cells[in_ledger])
    attribution = Attribution(recognised(sums, rules), rules, records.brought_in(key), pairing)
    treated = attribution.treated(cells)
    for flag in ("life_excluded", "salvage_excluded"):
        live[flag] = treated[flag]
    live["retirement_class"] = np.array(CLASSES)[treated["retirement_class"]]
    movements = Movements(sums, rules)
    salvage = SalvageRecord(movements)
    unmatched = salvage.is_unmatched(cells)
    live["salvage_excluded"] |= unmatched
    live["state"] = np.select(
        [restated, salvage.is_superseded(cells), live["id"].isin(corrected), unmatched],
        [RESTATED, SUPERSEDED, CORRECTION, UNMATCHED],
        COUNTED,
    )
    for exclusion in (e for e in decisions.exclusions if e.account == key):
        inside = live["year"].isin(exclusion.span("years"))
        inside |= live["vintage"].isin(exclusion.span("vintages"))
        live["life_excluded"] |= inside & exclusion.from_life
        live["salvage_excluded"] |= inside & exclusion.from_salvage
    replaced = records.entries[records.entries["id"].isin(corrected)]
    replaced = replaced.assign(state=REPLACED, life_excluded=False, salvage_excluded=False)
    return pd.concat([live, replaced], ignore_index=True), movements.reentry_years
