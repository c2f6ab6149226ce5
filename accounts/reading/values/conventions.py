"""What holds for every number in a file: its decimal mark, and whether it is in thousands."""

import re
from collections.abc import Iterable

from accounts.reading.options import Question
from accounts.reading.rows.table import Key, Table
from accounts.reading.wording import quoted
from depmath.arrays import Bools
from depmath.problems import InputError

_SCALED = re.compile(
    r"\b(thousands?|millions?)\b|[($] ?\W?000\W?s?\b|\b000'?s\b|\$ ?[km]{1,2}\b|\b[km]\$", re.I
)
# Narrower, since a note may well speak of “$2 million of storm damage”.
_SCALED_IN_A_NOTE = re.compile(
    r"\bin \$? ?(thousands|millions|(1,)?000'?s)\b|\b(thousands|millions) of dollars|\$ ?000'?s?\b",
    re.IGNORECASE,
)


def settle_decimal_mark(table: Table, keys: list[Key]) -> None:
    if table.options.decimal_mark:
        return

    def first(masks: dict[Key, Bools]) -> str | None:
        return next((table.place(key, mask) for key, mask in masks.items() if mask.any()), None)

    point, comma = (first({k: table.written(k).needing(mark) for k in keys}) for mark in ".,")
    if point and comma:
        raise InputError(
            f"The file mixes decimal marks. {point} has a decimal point. {comma} has a decimal "
            "comma, or a misplaced thousands separator. Write them the same way."
        )
    if point or comma:
        table.log.found(decimal_mark="." if point else ",")
    elif doubtful := first({key: table.written(key).doubtful() for key in keys}):
        _settle_doubt(table, keys, doubtful)


def _settle_doubt(table: Table, keys: list[Key], example: str) -> None:
    """1,234 is taken as thousands only where nothing in the file suggests a decimal comma."""
    has_point = any(
        (table.written(key).doubtful() & table.text(key).where(lambda t: "." in t)).any()
        for key in keys
    )
    ungrouped = any(table.written(key).ungrouped().any() for key in keys)
    separator = table.options.separator
    if has_point or separator == ";" or (ungrouped and separator != ","):
        raise Question.among(
            f"{example} could be in thousands or have three decimals. What is the decimal mark?",
            "decimal_mark",
            {".": "A point, as in 1,234.50", ",": "A comma, as in 1.234,50"},
        )
    table.log.found(decimal_mark=".")
    table.log.note(
        "comma_marks_thousands",
        f"{example} was read with the comma marking thousands. If it marks decimals, choose "
        "the comma as the decimal mark.",
    )


def settle_scale(table: Table, asides: Iterable[str]) -> None:
    """`asides` are the lines that are not data, where a footnote may give the scale."""
    if table.options.scale is not None:
        return
    in_heading = _SCALED.search(table.caption)
    if hint := in_heading or _SCALED_IN_A_NOTE.search("\n".join(asides)):
        where = "The heading" if in_heading else "A note"
        raise Question.among(
            f"{where} says {quoted(hint[0].strip('( '))}. What are the amounts in?",
            "scale",
            {1000: "Thousands of dollars", 1_000_000: "Millions of dollars", 1: "Dollars"},
        )
