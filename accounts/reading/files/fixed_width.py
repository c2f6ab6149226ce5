"""Rows of a printed report, whose columns are told apart by the blank gutters between them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from accounts.reading import limits
from accounts.reading.columns.vocabulary import is_known_header
from accounts.reading.files.grid import CHUNK_ROWS

_SHAPE = str.maketrans("0123456789", "9" * 10)
_FIGURE = re.compile(r"(?<!\S)[-($]*9")
_NOT_A_RECORD = re.compile(r"total|\bpage\b|^\s*(account|acct)\b", re.IGNORECASE)
_RULE = re.compile(r"\s*[-=_]{2,}( +[-=_]{2,})+\s*")
_MAX_HEADER_LINES = 5


@dataclass
class _Span:
    start: int
    end: int


def lines_of(content: bytes) -> list[str]:
    return content.decode(errors="ignore").expandtabs().removesuffix("\n").split("\n")


def find_starts(lines: Sequence[str]) -> list[int]:
    """Where each column starts, from 1; empty if the lines are not in columns."""
    if max(map(len, lines)) > limits.MAX_FIXED_WIDTH_LINE:
        return []
    top = lines[: limits.MAX_ROWS_ABOVE_HEADER]
    at = max(range(len(top)), key=lambda i: _header_likeness(top[i]))
    titles = {line.translate(_SHAPE) for line in lines[: at + 1]}
    shapes = {line.translate(_SHAPE) for line in lines[at + 1 :]} - titles
    records = [s for s in shapes if len(_FIGURE.findall(s)) > 1 and not _NOT_A_RECORD.search(s)]
    if not records:
        return []
    rule = next((line for line in lines[at + 1 : at + 3] if _RULE.fullmatch(line)), None)
    headings = _words(rule) if rule else _headings(lines[at])
    spans = _columns(headings, _occupied(records))
    return [1, *(span.start + 1 for span in spans[1:])]


def row_chunks(
    lines: Sequence[str], starts: Sequence[int], *, packed: bool
) -> Iterator[list[list[str]]]:
    """Unless columns are `packed`, a line that runs across a gutter is kept whole, in one cell."""
    cuts = [start - 1 for start in sorted(set(starts))]
    cells = [slice(start, end) for start, end in pairwise([*cuts, None])]
    gutters = [] if packed else cuts[1:]

    def split(line: str) -> list[str]:
        # A total can be wider than its column, and a space can be part of a number.
        masked = re.sub(r"(?<=\d) (?=\d{3})", ",", line) if _NOT_A_RECORD.search(line) else line
        if any(len(line) > cut and " " not in masked[cut - 1 : cut + 1] for cut in gutters):
            return [line] + [""] * (len(cells) - 1)
        return [line[cell] for cell in cells]

    for first in range(0, len(lines), CHUNK_ROWS):
        yield [split(line) for line in lines[first : first + CHUNK_ROWS]]


def _header_likeness(line: str) -> tuple[int, bool]:
    known = sum(is_known_header(line[s.start : s.end]) for s in _headings(line))
    return known, len(re.split(r" {2,}", line.strip())) > 1


def _words(line: str) -> list[_Span]:
    return [_Span(*word.span()) for word in re.finditer(r"\S+", line)]


def _headings(line: str) -> list[_Span]:
    """Words a single space apart are one heading, unless each part is a heading by itself."""
    headings = []
    for phrase in re.finditer(r"\S+( \S+)*", line):
        words = [_Span(w.start + phrase.start(), w.end + phrase.start()) for w in _words(phrase[0])]
        parts = []
        while words and (size := _known_words(line, words)):
            parts.append(_Span(words[0].start, words[size - 1].end))
            words = words[size:]
        headings += [_Span(*phrase.span())] if words and len(parts) < 3 else parts + words
    return headings


def _known_words(line: str, words: list[_Span]) -> int:
    sizes = range(min(len(words), _MAX_HEADER_LINES), 0, -1)
    return next((n for n in sizes if is_known_header(line[words[0].start : words[n - 1].end])), 0)


def _occupied(records: list[str]) -> list[_Span]:
    used = np.zeros(max(map(len, records)), dtype=bool)
    for first in range(0, len(records), CHUNK_ROWS):
        block = np.array(records[first : first + CHUNK_ROWS], dtype=f"U{used.size}")
        used |= (block.view(np.uint32).reshape(-1, used.size) > ord(" ")).any(axis=0)
    return _words("".join(np.where(used, "x", " ")))


def _gap(a: _Span, b: _Span) -> int:
    """The distance between two spans of a line, which is negative where they overlap."""
    return max(a.start, b.start) - min(a.end, b.end)


def _joined(runs: list[_Span], headings: list[_Span]) -> list[_Span]:
    """Runs one space apart are one cell, as in `1 234 CR`, unless each has its own heading."""
    joined = runs[:1]
    for run in runs[1:]:
        both = _Span(joined[-1].start, run.end)
        if _gap(joined[-1], run) == 1 and sum(_gap(both, heading) < 0 for heading in headings) < 2:
            joined[-1] = both
        else:
            joined.append(run)
    return joined


def _columns(headings: list[_Span], runs: list[_Span]) -> list[_Span]:
    """Each run of occupied positions goes to the heading that is over it, or is nearest."""
    if not headings:
        return runs

    columns = [_Span(heading.start, heading.end) for heading in headings]
    bare = [all(_gap(heading, run) >= 0 for run in runs) for heading in headings]
    for run in _joined(runs, headings):
        nearest = min(range(len(columns)), key=lambda i: _gap(columns[i], run))
        left = sum(heading.end <= run.start for heading in headings) - 1
        # Figures set flush right can lie wholly past a heading that is set flush left.
        if _gap(headings[nearest], run) >= 0 and left >= 0 and bare[left]:
            nearest = left
        column = columns[nearest]
        column.start, column.end = min(column.start, run.start), max(column.end, run.end)
    return columns
