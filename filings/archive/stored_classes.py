"""What the cells of an earlier release's archive lack, and its transactions still tell.

Classes are read from codes and descriptions before 0.3.0, and reversals are netted before 0.3.1.
"""

import re

import pandas as pd

from accounts.records.classes import ANY_CLASS_WORD, class_of_stored
from accounts.records.plant_records import PlantRecords
from filings.archive.entries import CELL_COLUMNS, CLASS

_TEXTS = ["type", "code", "description"]
_MAY_NAME_ONE = re.compile(ANY_CLASS_WORD.encode(), re.IGNORECASE)


def may_name_classes(data: bytes) -> bool:
    return bool(_MAY_NAME_ONE.search(data))


def may_hold_reversals(data: bytes) -> bool:
    """Whether a CSV file of transactions may hold a negative retirement."""
    return b",retirement,-" in data


def with_classes(rows: pd.DataFrame) -> pd.DataFrame:
    texts = rows[_TEXTS].drop_duplicates()
    texts[CLASS] = [class_of_stored(*map(str, row)) for row in texts.to_numpy()]
    return rows.merge(texts, how="left", on=_TEXTS)


def cells_of_today(cells: PlantRecords, rows: PlantRecords, *, has_classes: bool) -> pd.DataFrame:
    """The cells, split as their rows' classes and reversals divide them.

    Cells that are not the sums of their rows stay as they are, for verification to find.
    """
    filed = rows.entries if has_classes else rows.entries.assign(**{CLASS: ""})
    whole = PlantRecords(filed, rows.decisions).summed(net_reversals=True)
    if not whole.entries[CELL_COLUMNS].equals(cells.entries[CELL_COLUMNS]):
        return cells.entries[CELL_COLUMNS]
    return rows.summed().entries[CELL_COLUMNS]
