"""Classes of retirement that are no guide to ordinary life and salvage, and what each is called."""

import re
from collections.abc import Iterable
from enum import StrEnum
from functools import lru_cache
from typing import Literal

import numpy as np
import pandas as pd

from depmath.problems import InputError


class RetirementClass(StrEnum):
    """Of a retirement, or of the salvage and removal cost that go with one."""

    OUTLIER = "outlier"
    FINAL = "final"
    REIMBURSED = "reimbursed"
    SALE = "sale"
    """Only of salvage and removal cost, since the plant sold is an entry of its own type."""
    REGULAR = "regular"
    """Only of salvage and removal cost that the records say is no special retirement's."""


UNCODED = ""
CLASSES = [UNCODED, *map(str, RetirementClass)]
CLASS_CODE = {name: code for code, name in enumerate(CLASSES)}
"""A class's number in a cell. Digests depend on these, so a new class goes last."""

CLASS_LABELS = {name: name.capitalize() for name in CLASSES[1:]}
SPECIAL = (RetirementClass.OUTLIER, RetirementClass.FINAL, RetirementClass.REIMBURSED)

LeftOutClass = Literal["outlier", "final", "reimbursed", "sale"]
LEFT_OUT_LABELS = {str(name): f"{name.capitalize()} retirements" for name in SPECIAL} | {
    str(RetirementClass.SALE): "Proceeds of sales"
}
"""What stays out of analysis until the analyst brings it in."""

_ALLOWED = {
    "retirement": SPECIAL,
    "salvage_base": (*SPECIAL, RetirementClass.SALE),
    "gross_salvage": tuple(RetirementClass),
    "cost_of_removal": tuple(RetirementClass),
}
CLASSED_TYPES = tuple(_ALLOWED)

_CLASS_WORDS = {
    RetirementClass.OUTLIER: "outlier|abnormal|extraordinary",
    RetirementClass.FINAL: "final|terminal",
    RetirementClass.REIMBURSED: "reimbursed|reimbursable|reimbursement|reimb",
    RetirementClass.SALE: "sale|sold",
    RetirementClass.REGULAR: "regular|ordinary|normal|interim|routine",
}
_TYPE_WORDS = {
    "retirement": "retirement|retirem|retired|retire|ret|retmt",
    "gross_salvage": "gross salvage|salvage|salv|proceed|salvage proceed|gross proceed",
    "cost_of_removal": "cost removal|removal cost|removal|cor|removal expense",
}
_FILLER = {"of", "on", "from", "for", "the", "plant", "amount", "amt", "usd", "dollar"}

ANY_CLASS_WORD = "|".join(_CLASS_WORDS.values())
"""A pattern, for finding cheaply whether a long text may name a class at all."""


def fitting(kind: str, name: str) -> str:
    """The class, if an entry of that type can have it."""
    return name if name in _ALLOWED.get(kind, ()) else UNCODED


def class_codes(names: pd.Series) -> np.ndarray:
    positions, found = pd.factorize(names)
    if unknown := [name for name in found if name not in CLASS_CODE]:
        raise InputError(
            f"“{unknown[0]}” is not a class of retirement. Classes are {', '.join(CLASSES[1:])}."
        )
    # A missing value has position -1, and so the zero at the end.
    return np.array([*(CLASS_CODE[name] for name in found), 0], dtype=np.int8)[positions]


@lru_cache(maxsize=10_000)
def spelt_out(text: str) -> tuple[str, str | None] | None:
    """The class that a text names, with the type if it names one, provided it says nothing else.

    “Retirement - Outlier” does; “Final invoice for Mill Road” does not.
    """
    text = re.sub(r"^(\w{1,2}|\d{3,4}) ?[-:=] ?(?=[^\W\d]{3})", "", text[:100])
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text).casefold()
    words = [re.sub(r"(?<=[^s])s$", "", word) for word in re.findall(r"[^\W_]+", spaced)]
    words = [word for word in words if word not in _FILLER]
    for name, pattern in _CLASS_WORDS.items():
        rest = [word for word in words if not re.fullmatch(pattern, word)]
        if len(rest) == len(words):
            continue
        # “Retirement, final: cost of removal” is the removal cost.
        beside = [word for word in rest if not re.fullmatch(_TYPE_WORDS["retirement"], word)]
        if not beside:
            is_money = "reimbursement" in words and not rest
            return str(name), "gross_salvage" if is_money else "retirement" if rest else None
        kind = next((k for k, n in _TYPE_WORDS.items() if re.fullmatch(n, " ".join(beside))), None)
        # A sale of salvage is of scrap, and a reimbursement of removal cost is no cost.
        is_scrap = (
            name == RetirementClass.SALE and kind == "gross_salvage" and beside != ["proceed"]
        )
        is_refund = "reimbursement" in words and kind == "cost_of_removal"
        if kind and not (is_scrap or is_refund):
            return str(name), kind
    return None


def class_named(text: str) -> str:
    """By a code or a description. “Final” or “Sale” alone may be said of much else."""
    name, kind = spelt_out(text) or (UNCODED, None)
    return (
        UNCODED if kind is None and name in (RetirementClass.FINAL, RetirementClass.SALE) else name
    )


def class_of_stored(kind: str, code: str, description: str) -> str:
    """For an entry stored before entries had classes."""
    named = (fitting(kind, class_named(text)) for text in (code, description))
    return next(filter(None, named), UNCODED)


def classes_in_words(names: Iterable[str]) -> str:
    *others, last = (LEFT_OUT_LABELS[name].lower() for name in names)
    return f"{', '.join(others)} and {last}" if others else last
