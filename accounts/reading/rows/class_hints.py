"""Warning of descriptions that suggest a class of retirement but are too vague to give one."""

import re

import numpy as np

from accounts.checks.finding import money
from accounts.reading.options import Role
from accounts.reading.rows.table import Table
from accounts.reading.wording import quoted, rows_named
from accounts.records.classes import CLASSED_TYPES
from accounts.records.entries import CODE, TYPES, totals, type_words
from depmath.arrays import Bools, Ints

MAX_NAMED = 5

_SPECIAL = (
    "outl(?:ier)?|abnormal|extraordinary|unusual|non.?recurring|storm|hurricane|tornado|wildfire"
    "|final|terminal|decommission(?:ed|ing)?|reimb[a-z]*"
)
_SALE = "sale|sold|sell(?:ing)?|divest[a-z]*"
_MAY_HINT = re.compile(f"{_SPECIAL}|{_SALE}")
_SPECIAL_WORD, _SALE_WORD = (re.compile(rf"\b(?:{words})s?\b") for words in (_SPECIAL, _SALE))
_NO_SALE_OF_PLANT = re.compile(r"\b(?:scrap|junk|salvaged? material|sales? tax|sales? of salvage)")


def note_passed_over(
    table: Table, positions: Ints, types: Ints, cents: Ints, is_unclassed: Bools
) -> None:
    """Names the largest entries that count as ordinary although their description has a hint."""
    column = table.text(Role.DESCRIPTION)
    if not _MAY_HINT.search(column.joined.casefold()):
        return
    hinting = column.where(lambda text: text not in table.options.classes and hints_at_class(text))
    may_have_class = np.isin(types, [CODE[kind] for kind in CLASSED_TYPES])
    at = np.flatnonzero(hinting[positions] & may_have_class & is_unclassed & (cents != 0))
    if not at.size:
        return
    keys = column.codes[positions[at]].astype(np.int64) * len(TYPES) + types[at]
    keys, groups = np.unique(keys, return_inverse=True)
    amounts = totals(groups, cents[at], keys.size)
    order = np.argsort(-np.abs(amounts), kind="stable")
    named = [
        f"{money(amounts[group])} of {type_words(TYPES[keys[group] % len(TYPES)])} described as "
        f"{quoted(column.texts[keys[group] // len(TYPES)])} "
        f"({rows_named(table.rows[positions[at[groups == group]]])})"
        for group in order[:MAX_NAMED]
    ]
    if (others := order[MAX_NAMED:]).size:
        rows = rows_named(table.rows[positions[at[np.isin(groups, others)]]])
        named.append(f"{money(amounts[others].sum())} more ({rows})")
    table.log.note(
        "class_not_read",
        "These entries count as ordinary, although their descriptions suggest a sale or an "
        f"outlier, final or reimbursed retirement: {'; '.join(named)}. If they are not ordinary, "
        "give each description its class in the option “classes”, or correct the entries.",
    )


def hints_at_class(text: str) -> bool:
    if not _MAY_HINT.search(text.casefold()):
        return False
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|[_\d]", " ", text).casefold()
    is_sale = _SALE_WORD.search(words) and not _NO_SALE_OF_PLANT.search(words)
    return bool(is_sale or _SPECIAL_WORD.search(words))
