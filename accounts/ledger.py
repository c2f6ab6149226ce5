"""One account's entries as a value, whether they came from a file, the database or an archive."""

import hashlib
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Literal

import numpy as np
import pandas as pd

from depmath.arrays import Bools, Floats, Ints
from depmath.problems import InputError
from depmath.records import AgedRecord, UnagedRecord


class EntryType(StrEnum):
    ADDITION = "addition"
    RETIREMENT = "retirement"
    TRANSFER = "transfer"
    SALE = "sale"
    ACQUISITION = "acquisition"
    ADJUSTMENT = "adjustment"
    GROSS_SALVAGE = "gross_salvage"
    COST_OF_REMOVAL = "cost_of_removal"
    BALANCE = "balance"


PLANT_EFFECT: dict[str, int] = {
    EntryType.ADDITION: 1,
    EntryType.RETIREMENT: -1,
    EntryType.TRANSFER: 1,
    EntryType.SALE: -1,
    EntryType.ACQUISITION: 1,
    EntryType.ADJUSTMENT: 1,
}
"""What a positive amount of each type does to plant in service."""

NO_VINTAGE = 0
"""The vintage of an unaged entry."""

Measure = Literal["dollars", "units"]

CELL = ["vintage", "year", "type", "life_excluded", "salvage_excluded"]


@dataclass(frozen=True, eq=False)
class Ledger:
    """Entries summed by `CELL`, with `cents` and `quantity` (NaN where any entry had none).

    Build one with `Ledger.of`. A `balance` is year-end survivors: it opens a vintage (or an unaged
    account) that has no entry up to that year, and is otherwise only a check.
    """

    cells: pd.DataFrame
    last_year: int
    simulated: bool = False

    @classmethod
    def of(cls, entries: pd.DataFrame, *, simulated: bool = False) -> "Ledger":
        """From `vintage`, `year`, `type` and `cents`; quantity and exclusions are optional."""
        if entries.empty:
            raise InputError("The account has no entries yet. Import its plant records first.")
        absent = {"quantity": np.nan, "life_excluded": False, "salvage_excluded": False}
        entries = entries.assign(**{k: v for k, v in absent.items() if k not in entries})
        entries = entries.astype(
            {"vintage": "int64", "year": "int64", "cents": "int64", "quantity": "float64"}
            | {"life_excluded": "bool", "salvage_excluded": "bool"}
        )
        sums = entries.groupby(CELL, observed=True)[["cents", "quantity"]].sum(skipna=False)
        cells = sums.reset_index().astype({"type": "str"}).sort_values(CELL, ignore_index=True)
        return cls(cells, int(cells["year"].max()), simulated)

    def through(self, year: int) -> "Ledger":
        """The ledger at the end of `year`, taking any years after its last entry as quiet."""
        kept = self.cells[self.cells["year"] <= year].reset_index(drop=True)
        if kept.empty:
            raise InputError(f"The account has no entries up to {year}.")
        return replace(self, cells=kept, last_year=year)

    @cached_property
    def digest(self) -> str:
        """Changes whenever anything that an analysis can see changes."""
        text = self.cells.to_csv(index=False, lineterminator="\n", float_format="%.6f")
        return hashlib.sha256(f"{self.last_year}\n{text}".encode()).hexdigest()

    @cached_property
    def years(self) -> Ints:
        return np.arange(int(self.cells["year"].min()), self.last_year + 1)

    @cached_property
    def is_aged(self) -> bool:
        """Whether every change in plant has a known vintage."""
        vintages = self._vintages[self._moves_plant]
        return bool(vintages.size) and not (vintages == NO_VINTAGE).any()

    @cached_property
    def has_quantities(self) -> bool:
        quantities = self.cells["quantity"].to_numpy()[self._moves_plant & (self._cents != 0)]
        return bool(quantities.size) and not np.isnan(quantities).any()

    @property
    def balance_cents(self) -> int:
        return int((self._cents * self._effects).sum())

    def yearly_cents(self) -> pd.DataFrame:
        """By year: the total of each type as entered, `opening` balances, and the `balance`."""
        columns = {str(kind): self._types == kind for kind in EntryType if kind != "balance"}
        totals = {name: self._by_year(self._cents * mask) for name, mask in columns.items()}
        totals["opening"] = self._by_year(self._cents * self._opens)
        totals["balance"] = np.cumsum(self._by_year(self._cents * self._effects))
        return pd.DataFrame(totals, index=pd.Index(self.years, name="year"))

    def surviving_cents(self) -> pd.Series:
        """What each vintage of an aged account has in service at the end of the last year."""
        self._require_aged()
        moves = self._moves_plant
        changes = pd.Series((self._cents * self._effects)[moves], index=self._vintages[moves])
        return changes.groupby(level=0).sum()

    def aged(self, measure: Measure = "dollars") -> AgedRecord:
        """The record for life analysis, in which an excluded retirement is no retirement."""
        self._require_aged()
        moves = self._moves_plant
        vintage, year = self._vintages[moves], self._years[moves]
        if (early := year < vintage).any():
            raise InputError(
                f"Vintage {vintage[early][0]} has an entry in {year[early][0]}, before it was "
                "installed. Correct that entry first."
            )
        vintages = np.arange(vintage.min(), vintage.max() + 1)
        years = np.arange(year.min(), self.last_year + 1)
        flows, scale = self._flows(measure)
        matrices = np.zeros((len(flows), vintages.size, years.size))
        for matrix, flow in zip(matrices, flows, strict=True):
            np.add.at(matrix, (vintage - vintages[0], year - years[0]), flow[moves])
        return AgedRecord(vintages, years, *(matrices / scale))

    def unaged(self, measure: Measure = "dollars") -> UnagedRecord:
        """Yearly totals for life analysis, of an aged or an unaged account."""
        if not self._moves_plant.any():
            raise InputError("The account has no additions, retirements or balances.")
        first = int(self._years[self._moves_plant].min() - self.years[0])
        flows, scale = self._flows(measure)
        rows = (self._by_year(flow)[None, first:] / scale for flow in flows)
        years = self.years[first:]
        return AgedRecord(years[:1], years, *rows).unaged()

    def salvage(self, *, with_exclusions: bool = True) -> pd.DataFrame:
        """Dollars of `retirement`, `gross_salvage` and `cost_of_removal`, by year."""
        counted = ~(self.cells["salvage_excluded"].to_numpy() & with_exclusions)
        kinds = (EntryType.RETIREMENT, EntryType.GROSS_SALVAGE, EntryType.COST_OF_REMOVAL)
        return pd.DataFrame(
            {
                str(kind): self._by_year(self._cents * (counted & (self._types == kind))) / 100
                for kind in kinds
            },
            index=pd.Index(self.years, name="year"),
        )

    def _require_aged(self) -> None:
        if not self.is_aged:
            raise InputError(
                "This needs the vintage of every retirement, and the account is unaged. "
                "Use Simulated Plant Record (SPR) analysis instead."
            )

    def _flows(self, measure: Measure) -> tuple[list[Floats], int]:
        """Each cell's additions, retirements, other changes and openings, and their divisor."""
        if measure == "units" and not self.has_quantities:
            raise InputError("Not every entry has a quantity, so this can only be done in dollars.")
        units = measure == "units"
        amounts = np.nan_to_num(self.cells["quantity" if units else "cents"].to_numpy(float))
        added = self._types == EntryType.ADDITION
        retired = (self._types == EntryType.RETIREMENT) & ~self.cells["life_excluded"].to_numpy()
        other = self._effects * ~(added | retired | self._opens)
        return [
            amounts * part for part in (added, retired, other, self._opens)
        ], 1 if units else 100

    def _by_year(self, amounts: np.ndarray) -> np.ndarray:
        totals = np.zeros(self.years.size, dtype=amounts.dtype)
        np.add.at(totals, self._years - self.years[0], amounts)
        return totals

    @cached_property
    def _types(self) -> np.ndarray:
        return self.cells["type"].to_numpy(dtype=str)

    @cached_property
    def _years(self) -> Ints:
        return self.cells["year"].to_numpy()

    @cached_property
    def _cents(self) -> Ints:
        return self.cells["cents"].to_numpy()

    @cached_property
    def _vintages(self) -> Ints:
        # An addition's vintage is its year, whether or not the record says so.
        vintages = self.cells["vintage"].to_numpy()
        implied = (vintages == NO_VINTAGE) & (self._types == EntryType.ADDITION)
        return np.where(implied & (vintages != NO_VINTAGE).any(), self._years, vintages)

    @cached_property
    def _opens(self) -> Bools:
        is_balance = self._types == EntryType.BALANCE
        is_flow = np.isin(self._types, list(PLANT_EFFECT))
        aged = self._vintages != NO_VINTAGE
        # Half a year earlier, so that a flow precedes the balance that closes its year.
        when = pd.Series(np.where(is_flow, self._years - 0.5, self._years))
        when = when.where(is_flow | is_balance)
        first_of_vintage = when.groupby(self._vintages).transform("min").to_numpy()
        # Plant already on the books without a vintage may be what a later vintage balance lists.
        first_unaged = when[~aged].min()
        opens_vintage = aged & (when == first_of_vintage) & ~(first_unaged < when)
        opens_account = ~aged & (when == when.min()) & ~(when[aged].min() <= when)
        return is_balance & (opens_vintage | opens_account).to_numpy()

    @cached_property
    def _effects(self) -> Ints:
        effects = self._opens.astype(np.int64)
        for kind, effect in PLANT_EFFECT.items():
            effects[self._types == kind] = effect
        return effects

    @cached_property
    def _moves_plant(self) -> Bools:
        return self._effects != 0
