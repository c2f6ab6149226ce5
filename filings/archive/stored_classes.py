"""The classes in an archive from before entries had them, by its codes and descriptions."""

import re

import pandas as pd

from accounts.records.classes import ANY_CLASS_WORD, class_of_stored
from accounts.records.plant_records import PlantRecords
from filings.archive.entries import CELL_COLUMNS, CLASS

_TEXTS = ["type", "code", "description"]
_MAY_NAME_ONE = re.compile(ANY_CLASS_WORD.encode(), re.IGNORECASE)


def may_name_classes(data: bytes) -> bool:
    return bool(_MAY_NAME_ONE.search(data))


def with_classes(rows: pd.DataFrame) -> pd.DataFrame:
    texts = rows[_TEXTS].drop_duplicates()
    texts[CLASS] = [class_of_stored(*map(str, row)) for row in texts.to_numpy()]
    return rows.merge(texts, how="left", on=_TEXTS)


def cells_by_class(cells: PlantRecords, rows: PlantRecords) -> pd.DataFrame:
    """The cells, split as their rows' classes divide them.

    Cells that are not the sums of their rows stay as they are, for verification to find.
    """
    whole = PlantRecords(rows.entries.assign(**{CLASS: ""}), rows.decisions).summed()
    if not whole.entries[CELL_COLUMNS].equals(cells.entries[CELL_COLUMNS]):
        return cells.entries[CELL_COLUMNS]
    return rows.summed().entries[CELL_COLUMNS]
