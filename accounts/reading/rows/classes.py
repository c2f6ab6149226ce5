"""The class of each entry, where a column of classes or a description gives it."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from accounts.reading import limits
from accounts.reading.columns.vocabulary import role_of
from accounts.reading.files.grid import Column, Grid
from accounts.reading.options import Choice, Question, Role
from accounts.reading.rows.table import Table
from accounts.reading.wording import quoted, rows_named
from accounts.records.classes import (
    ANY_CLASS_WORD,
    CLASS_CODE,
    CLASSED_TYPES,
    CLASSES,
    SPECIAL,
    UNCODED,
    RetirementClass,
    class_named,
    classes_in_words,
    fitting,
    spelt_out,
)
from accounts.records.entries import CODE, TYPES, EntryType
from depmath.arrays import Bools, Ints

_FITTING = np.array([[CLASS_CODE[fitting(t, name)] for name in CLASSES] for t in TYPES], np.int8)
_MAY_NAME_ONE = re.compile(ANY_CLASS_WORD, re.IGNORECASE)
_LEFT_OUT = (*SPECIAL, RetirementClass.SALE)
_BARE_WORDS = ((RetirementClass.FINAL, None), (RetirementClass.SALE, None))
_YES, _NO = {"y", "yes", "true", "t", "x", "1", "1.0"}, {"n", "no", "false", "f", "0", "0.0"}
_FLAG_WORDS = {
    "is",
    "was",
    "flag",
    "flg",
    "flagged",
    "indicator",
    "ind",
    "yn",
    "y",
    "n",
    "yes",
    "no",
}
_NONE = {"", "-", "–", "—", "n/a", "na", "none"}
_CODE_HEADER = re.compile(
    r"(?<![a-z])(ret|retire\w*?|retmt|trans|transaction|txn|activity|disposal|disposition|salvage)"
    r"[\W_]*(code|cd|type|class|category|kind|reason|cause|status|ind|flag)"
    r"|^(reason|cause|class)[\W_]*(code|cd)$|^(reason|cause)$|(code|reason|cause) (of|for) retire",
    re.IGNORECASE,
)
_SHORT_CODE = re.compile(r"\w{1,4}(\.0+)?")
# The trade's numbers are offered first, and never assumed.
_LIKELY = {"0": "regular", "1": "reimbursed", "2": "sale", "7": "outlier"}


def classified(table: Table, positions: Ints, types: Ints, given: Ints) -> tuple[Ints, Ints]:
    """The types and classes of entries from these rows. `given` is by code or amount column."""
    wanted = np.isin(types, [CODE[kind] for kind in CLASSED_TYPES]) & (given == 0)
    classes = given
    if Role.RETIREMENT_CLASS in table:
        asked = np.zeros(len(table), dtype=bool)
        asked[positions[wanted]] = True
        classes = np.where(wanted, _stated(table, asked)[positions], given)
    if Role.DESCRIPTION in table:
        classes = np.where(classes == 0, _described(table)[positions], classes)
    sold = (types == CODE[EntryType.RETIREMENT]) & (classes == CLASS_CODE[RetirementClass.SALE])
    if sold.any():
        types = np.where(sold, CODE[EntryType.SALE], types)
        table.log.note(
            "retirements_sold",
            "Retirements that the file marks as sold were read as sales, which stay out of life "
            f"and salvage analysis: {rows_named(table.rows[positions[sold]])}.",
        )
    fitted: np.ndarray = _FITTING[types, classes]
    _note(table, positions, fitted)
    return types, fitted


def may_hold_classes(column: Column, first_row: int, given: Collection[str]) -> bool:
    """False for a column whose values, such as “Partial” and “Total”, are no classes."""
    texts = column.take(slice(first_row, None)).texts
    return any(text.isdigit() or text in given or _MAY_NAME_ONE.search(text) for text in texts)


def unnamed_columns(grid: Grid, labels: dict[int, str], first_row: int) -> Iterator[str | Question]:
    """Of these unused columns: the header of one that holds classes, or a question if it may."""
    for at, label in labels.items():
        column = grid.columns[at]
        if not _MAY_NAME_ONE.search(column.joined):
            continue
        texts = set(column.take(slice(first_row, None)).texts.tolist()) - {label}
        if len(texts) > limits.MAX_CODES:
            continue
        named = sorted(text for text in texts if _class_described(text) in _LEFT_OUT)
        bare = sorted(text for text in texts if spelt_out(text) in _BARE_WORDS)
        known = all(_class_in(text, label) is not None for text in texts)
        regular = any(class_named(text) == RetirementClass.REGULAR for text in texts)
        marked = sorted(text for text in texts if text.casefold() in _YES and _flagged_class(label))
        if holds_only_classes(texts, label):
            yield label
        elif found := named or marked or (bare if known or regular else []):
            yield _may_be_class(label, found[0])


def holds_only_classes(texts: Collection[str], label: str) -> bool:
    """Whether every text is a class, and one of them is plainly a class that is left out."""
    if any(_class_in(text, label) is None for text in texts):
        return False
    named = any(_class_described(text) in _LEFT_OUT for text in texts)
    bare = any(spelt_out(text) in _BARE_WORDS for text in texts)
    regular = any(class_named(text) == RetirementClass.REGULAR for text in texts)
    return named or _is_plain_flag(label) or (bare and regular)


def coded_columns(
    grid: Grid, labels: dict[int, str], first_row: int, types_at: int | None
) -> Iterator[Question]:
    """Of these unused columns, a question for each whose short codes tell rows of a type apart."""
    below = slice(first_row, None)
    for at, label in labels.items():
        is_known = (role_of(label) or [None])[0] in (Role.CODE, Role.RETIREMENT_CLASS)
        if not (is_known or _CODE_HEADER.search(label[:100])):
            continue
        column = grid.columns[at].take(below).mapped(partial(_unless_plain, label))
        codes = sorted(filter(_SHORT_CODE.fullmatch, column.texts))
        if not codes or column.texts.size > limits.MAX_CODES:
            continue
        types = 0 if types_at is None else grid.columns[types_at].take(below).categorical().codes
        pairs = pd.DataFrame({"code": column.categorical().codes, "type": types}).drop_duplicates()
        if pairs["type"].duplicated().any():
            yield _may_be_class(label, codes[-1])


def _unless_plain(label: str, text: str) -> str:
    """Blank for a repeated header, and for the ways of writing that a row has no code."""
    return "" if text == label or text.casefold() in _NONE or not text.strip("0.") else text


def _may_be_class(label: str, text: str) -> Question:
    answers = {Role.RETIREMENT_CLASS: "The class", Role.IGNORE: "Nothing that is needed"}
    return Question(
        f"Column {quoted(label)} has {quoted(text)}, which may be the class of a retirement. "
        "What does the column hold?",
        "columns",
        [Choice(words, {"columns": {label: role}}) for role, words in answers.items()],
    )


def flag_columns(grid: Grid, labels: dict[int, str], first_row: int) -> list[int]:
    """Of these unused columns, those with only yes and no under a header that names a class."""

    def is_yes_or_no(at: int) -> bool:
        texts = set(grid.columns[at].take(slice(first_row, None)).texts.tolist()) - {labels[at]}
        return {text.casefold() for text in texts} <= _YES | _NO | _NONE

    return [at for at, label in labels.items() if _is_plain_flag(label) and is_yes_or_no(at)]


def with_flags(table: Table, flags: dict[str, Column]) -> Table:
    """Merges columns of yes and no into the column of classes. A row's first class wins."""
    role = Role.RETIREMENT_CLASS
    for header, flag in flags.items():
        column, label = table.text(role), table.labels[role]
        names = [table.options.classes.get(text) or _class_in(text, label) for text in column.texts]
        is_plain = np.array([name in (UNCODED, RetirementClass.REGULAR) for name in names])
        marked = is_plain[column.codes] & flag.where(lambda text: text.casefold() in _YES)
        codes = np.where(marked, column.texts.size, column.codes)
        merged = Column.of([*column.texts, _flagged_class(header)], codes)
        table = replace(table, columns=table.columns | {role: merged})
    return table


def _flag_subject(header: str) -> str:
    """“Outlier” of `is_outlier`, `IsOutlier` or “Outlier flag (Y/N)”."""
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header[:100]))
    return " ".join(word for word in words if word.casefold() not in _FLAG_WORDS)


def _flagged_class(header: str) -> str:
    """The class that “yes” stands for under a header such as “Outlier”."""
    name, _ = spelt_out(_flag_subject(header)) or (UNCODED, None)
    return name if name in SPECIAL else UNCODED


def _is_plain_flag(header: str) -> bool:
    """“Final” alone may be said of an invoice, so that is asked about."""
    return class_named(_flag_subject(header)) in SPECIAL


def _class_in(text: str, header: str) -> str | None:
    if (word := text.casefold()) in _NONE:
        return UNCODED
    if (flagged := _flagged_class(header)) and word in _YES | _NO:
        return flagged if word in _YES else UNCODED
    found = spelt_out(text)
    return found[0] if found else None


def _stated(table: Table, asked: Bools) -> Ints:
    role = Role.RETIREMENT_CLASS
    column, label = table.text(role), table.labels[role]
    names = [table.options.classes.get(text) or _class_in(text, label) for text in column.texts]
    if (unknown := asked & np.array([name is None for name in names])[column.codes]).any():
        raise _which_class(table, column, unknown)
    return np.array([CLASS_CODE[name or UNCODED] for name in names], np.int8)[column.codes]


def _which_class(table: Table, column: Column, unknown: Bools) -> Question:
    text, role = column[int(unknown.argmax())], Role.RETIREMENT_CLASS
    first = _LIKELY.get(text.lstrip("0") or "0", "regular")
    choices = [
        Choice(name.capitalize(), {"classes": {text[:500]: name}})
        for name in dict.fromkeys([first, *CLASSES[1:]])
    ]
    unused = Choice("The column is not needed", {"columns": {table.labels[role]: Role.IGNORE}})
    place = table.place(role, unknown)
    return Question(
        f"{place} is not a known class of retirement. Which is it?", "classes", [*choices, unused]
    )


def _described(table: Table) -> Ints:
    column, chosen = table.text(Role.DESCRIPTION), table.options.classes
    if not (chosen or _MAY_NAME_ONE.search(column.joined)):
        return np.zeros(len(table), dtype=np.int8)
    names = (
        chosen.get(text) or (_class_described(text) if _MAY_NAME_ONE.search(text) else UNCODED)
        for text in column.texts
    )
    return np.array([CLASS_CODE[name] for name in names], np.int8)[column.codes]


def _class_described(text: str) -> str:
    """A bare “Sale” may be of scrap and gives no class, but “Sale of plant” is plain."""
    is_of_plant = spelt_out(text) == (RetirementClass.SALE, None) and "plant" in text.casefold()
    return RetirementClass.SALE if is_of_plant else class_named(text)


def _note(table: Table, positions: Ints, classes: Ints) -> None:
    names = [name for name in _LEFT_OUT if CLASS_CODE[name] in classes]
    if names:
        rows = np.unique(table.rows[positions[np.isin(classes, [CLASS_CODE[n] for n in names])]])
        table.log.note(
            "retirement_classes",
            f"The file has entries for {classes_in_words(names)}: {rows_named(rows)}. The plant "
            "balance counts every retirement, but these stay out of life and salvage analysis "
            "unless they are brought in.",
        )
