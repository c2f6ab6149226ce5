"""A file's cells, whatever its format. A column keeps each distinct text once.

Plant records repeat themselves, so a text is interpreted once and the result spread to its rows.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, zip_longest
from typing import Any

import numpy as np
import pandas as pd

from accounts.reading import limits
from depmath.arrays import Bools, Ints

CHUNK_ROWS = 500
"""Rows handled at a time: few enough to stay in the processor's cache."""

_REMEMBERED = 25_000
# Not NFKC, which would also turn the footnote in 1,234² into a digit.
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


@dataclass(frozen=True)
class Number:
    """A workbook's numeric cell, whose decimal mark is never in doubt."""

    text: str

    def __str__(self) -> str:
        return self.text


Cell = str | Number


@dataclass(frozen=True, eq=False)
class Column:
    """Row i holds `texts[codes[i]]`."""

    codes: np.ndarray
    texts: np.ndarray
    numeric: Bools

    def __getitem__(self, position: int) -> str:
        return self.texts[self.codes[position]]

    @classmethod
    def of(cls, texts: Sequence[str], codes: np.ndarray) -> "Column":
        return cls(codes, np.array(texts, dtype=object), np.zeros(len(texts), dtype=bool))

    @staticmethod
    def pooled(columns: Sequence["Column"]) -> tuple[Ints, np.ndarray, Bools]:
        """Codes by row and column, into one list of texts that starts with a blank."""
        texts = np.concatenate([[""], *(column.texts for column in columns)], dtype=object)
        numeric = np.concatenate([[False], *(column.numeric for column in columns)])
        offsets = np.cumsum([1, *(column.texts.size for column in columns[:-1])])
        return np.column_stack([column.codes for column in columns]) + offsets, texts, numeric

    @cached_property
    def blank(self) -> Bools:
        return (self.texts == "")[self.codes]

    @cached_property
    def joined(self) -> str:
        """The distinct texts, one to a line, for work on all of them at once."""
        return "\n".join(self.texts.tolist())

    def take(self, rows: np.ndarray | slice) -> "Column":
        """These rows, and only the texts that they use."""
        codes = self.codes[rows]
        used = np.bincount(codes, minlength=self.texts.size) > 0
        if used.all():
            return Column(codes, self.texts, self.numeric)
        renumbered = (np.cumsum(used) - 1).astype(np.int32)
        return Column(renumbered[codes], self.texts[used], self.numeric[used])

    def where(self, test: Callable[[str], object]) -> Bools:
        passed = np.fromiter(map(bool, map(test, self.texts)), bool, self.texts.size)
        return passed[self.codes]

    def mapped(self, change: Callable[[str], str]) -> "Column":
        return replace(self, texts=np.array([change(t) for t in self.texts], dtype=object))

    def filled_down(self) -> "Column":
        source = np.maximum.accumulate(np.where(self.blank, 0, np.arange(self.codes.size)))
        return self.take(source)

    def categorical(self) -> pd.Categorical:
        codes, distinct = pd.factorize(self.texts)
        return pd.Categorical.from_codes(codes[self.codes], pd.Index(distinct, dtype="str"))


@dataclass(frozen=True, eq=False)
class Grid:
    """Position i is row i + 1 of the file. `lengths` counts the cells written in each row."""

    columns: list[Column]
    lengths: Ints

    @classmethod
    def of(cls, chunks: Iterable[Sequence[Sequence[Cell]]]) -> "Grid":
        builders: list[_ColumnBuilder] = []
        lengths = [np.zeros(0, np.int32)]
        height = 0
        for chunk in chunks:
            lengths.append(np.fromiter(map(len, chunk), np.int32, len(chunk)))
            width = max(int(lengths[-1].max()), len(builders))
            limits.require_within(width, limits.MAX_COLUMNS, "columns")
            limits.require_within(height + len(chunk), limits.MAX_ROWS, "rows")
            limits.require_within((height + len(chunk)) * width, limits.MAX_CELLS, "cells")
            builders += [_ColumnBuilder(height) for _ in range(width - len(builders))]
            for builder, cells in zip_longest(builders, zip_longest(*chunk, fillvalue="")):
                builder.add(cells or [""] * len(chunk))
            height += len(chunk)
        return cls([builder.column() for builder in builders], np.concatenate(lengths))

    def row(self, position: int) -> list[str]:
        return [column[position] for column in self.columns]

    def line(self, position: int) -> str:
        return " ".join(filter(None, self.row(position)))

    def head(self, count: int) -> list[list[str]]:
        return [self.row(position) for position in range(min(count, self.lengths.size))]


class _ColumnBuilder:
    def __init__(self, blank_rows: int) -> None:
        self._codes = [np.zeros(blank_rows, np.int32)]
        self._texts = [""]
        self._numeric = [np.zeros(1, bool)]
        self._seen: dict[Cell, int] = defaultdict(count(1).__next__)

    def add(self, cells: Sequence[Cell]) -> None:
        self._codes.append(np.fromiter(map(self._seen.__getitem__, cells), np.int32, len(cells)))
        # Amounts rarely repeat, and remembering millions of them would only cost time and memory.
        if len(self._seen) > _REMEMBERED:
            self._forget()

    def column(self) -> Column:
        self._forget()
        texts = np.array(self._texts, dtype=object)
        return Column(np.concatenate(self._codes), texts, np.concatenate(self._numeric))

    def _forget(self) -> None:
        cells: list[Any] = list(self._seen)
        numeric = np.zeros(len(cells), dtype=bool)
        if Number in set(map(type, cells)):
            numeric[:] = [type(cell) is Number for cell in cells]
            cells = list(map(str, cells))
        self._texts += _tidied(cells)
        self._numeric.append(numeric)
        self._seen = defaultdict(count(len(self._texts)).__next__)


def _tidied(texts: list[str]) -> list[str]:
    if not "".join(texts).encode().translate(None, b"-0123456789.,"):
        return texts
    return [_tidy(text) for text in texts]


def _tidy(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_FULL_WIDTH)
    text = " ".join(text.split())
    # Two ways of telling a spreadsheet to keep 364.10 as text.
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    if text.startswith("'") and text[1:2].isdigit() and len(text) > 3:
        return text[1:].removesuffix("'")
    return text


def column_letters(index: int) -> str:
    """As a spreadsheet names its columns: A, B, … Z, AA."""
    above, last = divmod(index, 26)
    return (column_letters(above - 1) if above else "") + chr(ord("A") + last)
