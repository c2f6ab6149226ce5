"""The pieces of a report as JSON data. The template prints every string in them literally."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from exhibits import Chart, Column, Exhibit, Fact, Facts, Row, Table
from exhibits.text import printable
from filings.documents.report.drawing import chart_svg

Block = dict[str, Any]

_LONG_RUN = re.compile(r"\S{18}(?=\S{7})")
_WIDEST_MEASURED = 4


def literal(text: str) -> str:
    """Makes text printable, and lets any run of characters longer than a word break."""
    return _LONG_RUN.sub("\\g<0>\u200b", printable(text))


def section(blocks: Iterable[Block], running_head: str, *, landscape: bool = False) -> Block:
    """Groups blocks into a section, which starts on a new page."""
    return {"blocks": list(blocks), "head": literal(running_head), "landscape": landscape}


def heading(text: str, level: int = 1) -> Block:
    """Makes a heading. The table of contents lists the first two levels."""
    return {"kind": "heading", "text": literal(text), "level": level}


def paragraphs(text: str, lead: str = "") -> list[Block]:
    """A blank line starts a paragraph, and other line breaks are kept. A `lead` is in bold."""
    return [
        {"kind": "paragraph", "lead": lead, "lines": [literal(line) for line in part.splitlines()]}
        for part in re.split(r"\n\s*\n", text.strip())
        if part
    ]


def bullets(title: str, items: Iterable[str]) -> list[Block]:
    """Makes a list under a heading, without repeats. With no items, it makes nothing."""
    listed = [literal(item) for item in dict.fromkeys(items)]
    return [heading(title, 3), {"kind": "bullets", "items": listed}] if listed else []


def exhibit(item: Exhibit, scope: str = "", title: str = "", *, listed: bool = False) -> Block:
    """Makes the block for a table, chart or list of facts.

    `scope` says what it rests on, and is repeated with a table's headings on every page.
    """
    block = {"title": literal(title or item.title), "scope": literal(scope), "listed": listed}
    notes = [item.note]
    if isinstance(item, Table):
        block |= _table(item)
        notes += [f"{column.title}: {column.help}" for column in item.columns if column.help]
    elif isinstance(item, Facts):
        facts = [[literal(fact.label), literal(with_currency(fact))] for fact in item.facts]
        block |= {"kind": "facts", "facts": facts}
    else:
        assert isinstance(item, Chart), "A heat map cannot be read in black and white."
        block |= {"kind": "chart", "svg": chart_svg(item)}
    return block | {"note": literal(" ".join(filter(None, notes)))}


def with_currency(fact: Fact) -> str:
    text = fact.text
    if fact.format != "dollars" or not isinstance(fact.value, int | float):
        return text
    return f"(${text[1:]}" if text.startswith("(") else f"${text}"


def _table(table: Table) -> Block:
    if not table.rows:
        return {"kind": "empty", "text": literal(table.empty)}
    cells = [[_cell(column, row) for column in table.columns] for row in table.rows]
    styles = [row.get("_style", "") for row in table.rows]
    # A row that only names a group runs across the table.
    is_label = [
        style in ("heading", "muted") and sum(map(bool, own)) == 1
        for style, own in zip(styles, cells, strict=True)
    ]
    measured = [own for own, label in zip(cells, is_label, strict=True) if not label]
    return {
        "kind": "table",
        "columns": [
            _column(column, [own[index] for own in measured])
            for index, column in enumerate(table.columns)
        ],
        "rows": [
            {"style": style, "cells": ["".join(own)] if label else own, "is_label": label}
            for style, own, label in zip(styles, cells, is_label, strict=True)
        ],
    }


def _cell(column: Column, row: Row) -> str:
    text = column.text(row)
    return text if column.is_numeric else literal(text)


def _column(column: Column, cells: Sequence[str]) -> Block:
    """Describes a column, with the longest cells and words, from which its width is set."""
    words = [*column.title.split(), *(cells if column.is_numeric else _words(cells))]
    return {
        "title": literal(column.title),
        "numeric": column.is_numeric,
        "bracketed": column.format == "dollars",
        "unbreakable": _longest(words),
        "longest": _longest([*cells, *words]),
    }


def _words(cells: Iterable[str]) -> list[str]:
    return [word for cell in cells for word in re.split("[ \u200b]", cell)]


def _longest(texts: Iterable[str]) -> list[str]:
    return sorted(set(texts), key=lambda text: (-len(text), text))[:_WIDEST_MEASURED]
