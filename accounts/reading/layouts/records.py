"""Collecting what a layout finds in a table."""

import datetime

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from accounts.reading import limits
from accounts.reading.files.grid import Column
from accounts.reading.options import Role
from accounts.reading.result import KEY, Reading
from accounts.reading.rows.class_hints import note_passed_over
from accounts.reading.rows.classes import classified
from accounts.reading.rows.identity import identify
from accounts.reading.rows.table import Table
from accounts.reading.wording import rows_named
from accounts.records.classes import CLASS_CODE, CLASSES, RetirementClass
from accounts.records.entries import NO_VINTAGE, TYPES, EntryType
from depmath.arrays import Bools, Ints
from depmath.problems import InputError

_PARAMETERS = ["curve", "curve_text", "net_salvage_percent", "rate_percent", "final_retirement"]
_DTYPES = {
    "position": np.int32,
    "vintage": np.int16,
    "year": np.int16,
    "type": np.int8,
    "cents": np.int64,
    "quantity": np.float64,
    "remark": np.int8,
    "retirement_class": np.int8,
}


class Records:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.accounts = identify(table)
        self.reserves = pd.DataFrame(columns=[*KEY, "row", "year", "cents"])
        self.parameters = pd.DataFrame(columns=[*KEY, "row", *_PARAMETERS])
        self._parts = {name: [np.zeros(0, dtype)] for name, dtype in _DTYPES.items()}
        self._remarks = [""]
        self._count = 0

    def add(
        self,
        where: Bools,
        kind: EntryType | Ints,
        year: ArrayLike,
        cents: ArrayLike,
        vintage: ArrayLike = NO_VINTAGE,
        quantity: ArrayLike = np.nan,
        remark: str = "",
        retirement_class: ArrayLike = 0,
    ) -> None:
        """An entry for each row `where`. A `remark` describes one that the reader derived."""
        positions = np.flatnonzero(where)
        self._count += positions.size
        limits.require_within(self._count, 2 * limits.MAX_ROWS, "entries")
        if remark not in self._remarks:
            self._remarks.append(remark)
        values = {
            "vintage": vintage,
            "year": year,
            "type": TYPES.index(kind) if isinstance(kind, EntryType) else kind,
            "cents": cents,
            "quantity": quantity,
            "remark": self._remarks.index(remark),
            "retirement_class": retirement_class,
        }
        self._parts["position"].append(positions.astype(np.int32))
        for name, value in values.items():
            chosen = np.broadcast_to(value, where.shape)[positions]
            self._parts[name].append(chosen.astype(_DTYPES[name]))

    def extend_to(self, year: int, vintages: Ints) -> None:
        """A ledger ends with its last entry, so an account that was quiet gets one of zero."""
        positions, years = (np.concatenate(self._parts[name]) for name in ("position", "year"))
        last = pd.Series(years).groupby(self.accounts.of_row[positions]).max()
        rows = pd.Series(vintages).groupby(self.accounts.of_row).idxmin()
        where = np.zeros(len(self.table), dtype=bool)
        where[rows[last.index[last < year]]] = True
        where &= vintages <= year
        self.add(where, EntryType.RETIREMENT, year, 0, vintages, 0, "No activity this year")

    def in_chosen_years(self, years: Ints) -> Bools:
        options = self.table.options
        return (years >= (options.first_year or 0)) & (years <= (options.last_year or years))

    def by_row(self, where: Bools, **columns: np.ndarray) -> pd.DataFrame:
        positions = np.flatnonzero(where)
        values = {name: column[positions] for name, column in columns.items()}
        return pd.DataFrame(
            self.accounts.columns(positions) | {"row": self.table.rows[positions]} | values
        )

    def require_one_row_each(self, where: Bools, what: str, *others: Ints) -> None:
        """For figures that must not be added together, such as two balances of one year."""
        keys = pd.DataFrame(dict(enumerate((self.accounts.of_row, *others))))[where]
        if (again := keys.duplicated()).any():
            first, second = keys.index[(keys == keys[again].iloc[0]).all(axis=1)][:2]
            account = self.accounts.keys[self.accounts.of_row[first]].label()
            raise InputError(
                f"Rows {self.table.rows[first]} and {self.table.rows[second]} both give {what} of "
                f"account {account}. Remove one, or choose the column that tells them apart as "
                "the site or the utility."
            )

    def reading(self) -> Reading:
        entries, log = self._entries(), self.table.log
        if entries.empty and self.reserves.empty and self.parameters.empty:
            raise InputError("The file has no amounts to import.")
        if (future := entries["year"] > datetime.date.today().year).any():
            rows = rows_named(entries["row"][future].to_numpy())
            log.note("future_years", f"There are years still to come in {rows}. Check them.")
        titles = self.accounts.titles
        return Reading(entries, self.reserves, self.parameters, titles, log.warnings, log.options)

    def _entries(self) -> pd.DataFrame:
        table = self.table
        parts = {name: np.concatenate(self._parts.pop(name)) for name in _DTYPES}
        order = np.argsort(parts["position"], kind="stable")
        if (outside := ~self.in_chosen_years(parts["year"][order])).any():
            message = f"{outside.sum():,} entries outside the chosen years were left out."
            table.log.note("years_skipped", message)
            order = order[~outside]
        parts = {name: values[order] for name, values in parts.items()}
        positions, remarks = parts.pop("position"), parts.pop("remark")
        described = table.text(Role.DESCRIPTION).mapped(
            lambda t: t[: limits.MAX_DESCRIPTION_LENGTH]
        )
        descriptions = Column.of(
            [*described.texts, *self._remarks],
            np.where(remarks, remarks + np.int32(described.texts.size), described.codes[positions]),
        )
        rows = table.rows[positions]
        for year, of_year in table.rows_by_year.items():
            rows = np.where(parts["year"] == year, of_year[positions], rows)
        given = parts.pop("retirement_class")
        types, classes = classified(table, positions, parts["type"], given)
        if Role.DESCRIPTION in table:
            is_unclassed = (given == 0) & np.isin(classes, (0, CLASS_CODE[RetirementClass.REGULAR]))
            note_passed_over(table, positions, types, parts["cents"], is_unclassed)
        derived = {
            "type": pd.Categorical.from_codes(types, pd.Index(TYPES)),
            "row": rows,
            "code": table.text(Role.CODE).take(positions).categorical(),
            "description": descriptions.categorical(),
            "retirement_class": pd.Categorical.from_codes(classes, pd.Index(CLASSES)),
        }
        return pd.DataFrame(self.accounts.columns(positions) | parts | derived, copy=False)
