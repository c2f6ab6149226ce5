"""What an entry is, and entries summed to the cells that every calculation starts from."""

from enum import StrEnum
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from accounts.records.classes import CLASSES, UNCODED, RetirementClass, class_codes
from depmath.arrays import Bools, Floats, Ints
from depmath.problems import InputError
from exhibits.formats import sentence_case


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
    SALVAGE_BASE = "salvage_base"
    """Retirements as a salvage table gives them. They divide salvage, and leave plant alone."""


def type_words(kind: str) -> str:
    """A type as it reads within a sentence."""
    is_base = kind == EntryType.SALVAGE_BASE
    return "retirement per salvage records" if is_base else kind.replace("_", " ")


def entry_words(kind: str, retirement_class: str = UNCODED) -> str:
    """A type with its class, such as “outlier retirement”."""
    if retirement_class == RetirementClass.SALE:
        is_proceeds = kind == EntryType.GROSS_SALVAGE
        return "sale proceeds" if is_proceeds else f"{type_words(kind)} of a sale"
    return f"{retirement_class} {type_words(kind)}".strip()


def entry_label(kind: str, retirement_class: str) -> str:
    return sentence_case(entry_words(kind, retirement_class))


PLANT_EFFECT: dict[str, int] = {
    EntryType.ADDITION: 1,
    EntryType.RETIREMENT: -1,
    EntryType.TRANSFER: 1,
    EntryType.SALE: -1,
    EntryType.ACQUISITION: 1,
    EntryType.ADJUSTMENT: 1,
}
"""What a positive amount of each type does to plant in service."""

SALVAGE_TYPES = (EntryType.RETIREMENT, EntryType.GROSS_SALVAGE, EntryType.COST_OF_REMOVAL)
EXCLUDABLE_TYPES = (*SALVAGE_TYPES, EntryType.SALVAGE_BASE)

NO_VINTAGE = 0
"""The vintage of an unaged entry."""

FIRST_YEAR, LAST_YEAR = 1800, 2200
MAX_CENTS = 10**15

QUANTITY_STEPS = 1_000_000
"""Quantities are summed in whole millionths, so that the order of summing changes nothing."""

TYPES = [str(kind) for kind in EntryType]
TYPE_LABELS = {kind: sentence_case(type_words(kind)) for kind in TYPES}
CODE = {kind: code for code, kind in enumerate(TYPES)}
"""A type's number in a cell. Digests depend on these, so a new type goes last."""

CELL = ["vintage", "year", "type", "life_excluded", "salvage_excluded", "retirement_class"]

Cells = npt.NDArray[Any]
"""A structured array with the `CELL` fields, `cents`, and `quantity` (NaN if any had none)."""

_KEYS = list(zip(CELL, ("<i8", "<i8", "i1", "?", "?", "i1"), strict=True))
_AMOUNTS = [("cents", "<i8"), ("quantity", "<f8")]
_FIELDS, _FIELDS_WITHOUT_CLASS = (np.dtype([*keys, *_AMOUNTS]) for keys in (_KEYS, _KEYS[:-1]))
YEAR_SPAN = 10_000


def no_cells() -> Cells:
    return np.zeros(0, _FIELDS)


def type_codes(types: pd.Series) -> Ints:
    positions, names = pd.factorize(types, use_na_sentinel=False)
    if unknown := [name for name in names if name not in CODE]:
        raise InputError(f"“{unknown[0]}” is not a type of entry. Types are {', '.join(TYPES)}.")
    return np.array([CODE[name] for name in names], dtype=np.int8)[positions]


def as_cells(entries: pd.DataFrame) -> Cells:
    """One cell for each entry. Quantity, class and the two exclusion flags are optional columns."""
    cells = np.zeros(len(entries), _FIELDS)
    cells["quantity"] = np.nan
    cells["type"] = type_codes(entries["type"])
    for name in ("vintage", "year", "cents"):
        cells[name] = entries[name].to_numpy()
    for name in {"quantity", "life_excluded", "salvage_excluded"} & set(entries):
        cells[name] = entries[name].to_numpy(_FIELDS[name])
    if "retirement_class" in entries:
        cells["retirement_class"] = class_codes(entries["retirement_class"])
    for name in ("vintage", "year"):
        if (wild := (cells[name] < 0) | (cells[name] >= YEAR_SPAN)).any():
            raise InputError(f"{cells[name][wild][0]} is not a possible {name}.")
    return cells


def summed(cells: Cells) -> Cells:
    """Sorted, with one cell for each combination of the `CELL` fields."""
    key = (cells["vintage"] * YEAR_SPAN + cells["year"]) * len(TYPES) + cells["type"]
    key = (key * 2 + cells["life_excluded"]) * 2 + cells["salvage_excluded"]
    groups, keys = pd.factorize(key * len(CLASSES) + cells["retirement_class"])
    member = np.zeros(keys.size, dtype=np.int64)
    member[groups] = np.arange(groups.size)
    sums = cells[member]
    sums["cents"] = totals(groups, cells["cents"], keys.size)
    steps = totals(groups, quantity_steps(cells["quantity"]), keys.size)
    # One bit pattern for NaN, since the digest is taken of the bytes.
    sums["quantity"] = np.where(np.isnan(steps), np.nan, steps / QUANTITY_STEPS)
    return sums[np.argsort(keys)]


def cell_bytes(sums: Cells) -> bytes:
    """For a digest. Cells without classes give the bytes that they have in every release."""
    if sums["retirement_class"].any():
        return sums.tobytes()
    return sums[list(_FIELDS_WITHOUT_CLASS.names or ())].astype(_FIELDS_WITHOUT_CLASS).tobytes()


def quantity_steps(quantities: Floats) -> Floats:
    return np.floor(quantities * QUANTITY_STEPS + 0.5)


def totals(positions: Any, amounts: np.ndarray, shape: int | tuple[int, int]) -> np.ndarray:
    """Amounts added up at their positions. Cents stay whole numbers."""
    sums = np.zeros(shape, dtype=amounts.dtype)
    with np.errstate(invalid="ignore"):
        np.add.at(sums, positions, amounts)
    return sums


def restated_balances(cells: Cells, batches: Ints, accounts: Ints | int = 0) -> Bools:
    """Balances that a later batch states again. Flows add up across batches; balances must not."""
    restated = np.zeros(cells.size, dtype=bool)
    stated = np.flatnonzero(cells["type"] == CODE[EntryType.BALANCE])
    if stated.size and np.ptp(batches[stated]):
        place = (accounts * YEAR_SPAN + cells["vintage"]) * YEAR_SPAN + cells["year"]
        latest = pd.Series(batches[stated]).groupby(place[stated]).transform("max")
        restated[stated] = batches[stated] < latest.to_numpy()
    return restated
