"""Entries and their control totals, as CSV."""

import io
from collections.abc import Sequence

import pandas as pd

from accounts.records.plant_records import ENTRY_COLUMNS, PlantRecords
from depmath.problems import InputError

CELL_COLUMNS = [name for name in ENTRY_COLUMNS if name not in ("row", "code", "description")]
CONTROL_KEYS = ["account", "by", "period", "type"]
CONTROL_COLUMNS = [*CONTROL_KEYS, "source_cents", "corrected_cents"]

CLASS = "retirement_class"
"""The one optional column: archives from before entries had classes lack it."""

_TEXT = ("code", "description")
# What a spreadsheet would run as a formula gets an apostrophe. So does text that starts with one,
# or the mark could not be taken off again.
_NEEDS_MARK = r"\s*[=+\-@]|[\t\r']"


def to_csv(table: pd.DataFrame) -> bytes:
    marked = {
        name: table[name].mask(table[name].str.match(_NEEDS_MARK), "'" + table[name])
        for name in _TEXT
        if name in table
    }
    return table.assign(**marked).to_csv(index=False, lineterminator="\r\n").encode()


def _has_classes(data: bytes) -> bool:
    return CLASS.encode() in io.BytesIO(data).readline()


def from_csv(data: bytes, name: str, columns: Sequence[str]) -> pd.DataFrame:
    try:
        table = pd.read_csv(
            io.BytesIO(data),
            usecols=[name for name in columns if name != CLASS or _has_classes(data)],
            dtype=dict.fromkeys((*_TEXT, CLASS), "str"),
            keep_default_na=False,
            na_values={"row": [""], "quantity": [""]},
            low_memory=False,
        )
    except ValueError as error:
        raise InputError(f"{name} cannot be read: {error}") from error
    for column in (c for c in columns if c.endswith("cents") and not table.empty):
        if table[column].dtype != "int64":
            raise InputError(f"{name} cannot be read: {column} must be whole numbers.")
    return table.assign(**{c: table[c].str.removeprefix("'") for c in _TEXT if c in table})


def control_totals(records: PlantRecords) -> pd.DataFrame:
    """Each account's cents of each type, by year and again by vintage.

    An altered entry upsets one total of each, and they cross at its place.
    """
    sides = {"source_cents": records.entries, "corrected_cents": records.live_entries()}
    parts = []
    for by in ("year", "vintage"):
        sums = {
            name: e.groupby(["account", by, "type"])["cents"].sum() for name, e in sides.items()
        }
        places = sums["source_cents"].index.union(sums["corrected_cents"].index)
        table = pd.DataFrame({name: s.reindex(places, fill_value=0) for name, s in sums.items()})
        parts.append(table.reset_index().rename(columns={by: "period"}).assign(by=by))
    return pd.concat(parts, ignore_index=True)[CONTROL_COLUMNS].sort_values(CONTROL_KEYS)
