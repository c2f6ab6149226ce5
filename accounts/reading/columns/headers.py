"""Finding the header among title rows, and what each of its columns holds."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from accounts.reading import limits
from accounts.reading.columns.vocabulary import DATE_RANK, role_of
from accounts.reading.files.grid import column_letters
from accounts.reading.options import Choice, Question, ReadOptions, Role
from accounts.reading.wording import quoted

HEAD_ROWS = limits.MAX_ROWS_ABOVE_HEADER + 20

_YEAR = re.compile(r"(?:FY ?|12/31/|31[./]12[./])?((?:18|19|20|21)\d\d)(?:\.0+|-12-31)?")
_AGE = re.compile(r"(?:age )?(\d{1,3}(?:[.,][05]0?)?)", re.IGNORECASE)
_FIGURE = re.compile(r"[-+($ ]*\d[-\d.,/) ]*")


@dataclass(frozen=True)
class Header:
    """The header takes up the rows from position `first` to just before `end`."""

    first: int
    end: int
    cells: Sequence[str]
    score: int

    def labels(self, width: int) -> list[str]:
        """A distinct name for each column, by which the options refer to it."""
        cells = [cell[:200] for cell in [*self.cells, *[""] * width][:width]]
        counts = Counter(cells)
        return [
            cell if cell and counts[cell] == 1 else f"{cell} (column {column_letters(i)})".strip()
            for i, cell in enumerate(cells)
        ]

    @property
    def years(self) -> dict[int, int]:
        """The year over each column of a matrix."""
        return _years(self.cells)

    @property
    def ages(self) -> dict[int, int]:
        """For each column of a matrix by age, its place among them."""
        return _ages(self.cells)


def find_header(rows: Sequence[Sequence[str]], options: ReadOptions) -> Header:
    """The row, or pair of rows, with the most known headers."""
    rows = [[" ".join(cell.split()) for cell in row[: limits.MAX_COLUMNS]] for row in rows]
    if options.header_row == 0 or not rows:
        return Header(0, 0, [], 0)
    candidates = []
    for i, row in enumerate(rows[: limits.MAX_ROWS_ABOVE_HEADER]):
        if options.header_row in (None, i + 1):
            candidates.append(Header(i, i + 1, row, _score(row, options)))
            if i and sum(map(bool, rows[i - 1])) > 1 and not _has_figures(rows[i - 1] + row):
                both = [f"{a} {b}".strip() for a, b in zip_longest(rows[i - 1], row, fillvalue="")]
                candidates.append(Header(i - 1, i + 1, both, _score(both, options)))
    if not candidates:
        raise Question(
            f"The file has no row {options.header_row}. Which is the header?", "header_row"
        )
    best = max(candidates, key=lambda h: (h.score, -h.first, h.end))
    if best.score > 1 or options.header_row:
        return best
    widest = max(candidates, key=lambda h: sum(map(bool, h.cells)))
    return Header(0, 0, [], 0) if _has_figures(widest.cells) else widest


def assign_roles(
    header: Header, width: int, options: ReadOptions, guessable: Collection[Role]
) -> tuple[dict[Role, int], Question | None]:
    """The column of each role, and a question if two columns have an equal claim to one."""
    labels = header.labels(width)
    claims: dict[Role, list[tuple[int, int]]] = defaultdict(list)
    for i, (label, cell) in enumerate(zip_longest(labels, header.cells[:width], fillvalue="")):
        if label in options.columns:
            claims[options.columns[label]].append((-1, i))
        elif (known := role_of(cell)) and known[0] in guessable:
            claims[known[0]].append((known[1], i))
    claims.pop(Role.IGNORE, None)
    # Beside a column of years, one of months or dates says when in the year.
    dating = sorted(claims.get(Role.YEAR, []))
    finer = [claim for claim in dating[1:] if claim[0] == DATE_RANK > dating[0][0]]
    if finer and Role.PERIOD in guessable and Role.PERIOD not in claims:
        claims[Role.PERIOD] = finer[:1]
    question = None
    for role, claimants in claims.items():
        tied = [labels[i] for rank, i in claimants if rank == min(claimants)[0]]
        if len(tied) > 1 and role not in (Role.TITLE, Role.DESCRIPTION):
            question = question or _which_column(role, tied)
    return {role: min(claimants)[1] for role, claimants in claims.items()}, question


def _which_column(role: Role, labels: list[str]) -> Question:
    choices = [
        Choice(label, {"columns": dict.fromkeys(labels, Role.IGNORE) | {label: role}})
        for label in labels
    ]
    names = " and ".join(map(quoted, labels))
    text = f"Columns {names} could each be the {role.replace('_', ' ')}. Which is it?"
    return Question(text, "columns", choices)


def _score(cells: Sequence[str], options: ReadOptions) -> int:
    roles = {options.columns.get(cell) or (role_of(cell) or [None])[0] for cell in cells if cell}
    roles -= {None, Role.IGNORE}
    is_matrix = _years(cells) and (roles & {Role.VINTAGE, Role.YEAR} or not cells[0])
    return len(roles) + (2 if is_matrix or _ages(cells) else 0)


def _years(cells: Sequence[str]) -> dict[int, int]:
    years = {i: int(match[1]) for i, cell in enumerate(cells) if (match := _YEAR.fullmatch(cell))}
    # A row of data can hold years too, but beside other figures.
    others = [cell for i, cell in enumerate(cells) if i not in years]
    return years if len(years) > 1 and not _has_figures(others) else {}


def _ages(cells: Sequence[str]) -> dict[int, int]:
    """Ages a year apart, from the first; a life table's run 0, 0.5, 1.5."""
    found = {i: match[1] for i, cell in enumerate(cells) if (match := _AGE.fullmatch(cell))}
    ages = [float(age.replace(",", ".")) for age in found.values()]
    whole_years = ages[1:] if ages[:2] == [0, 0.5] else ages
    if len(ages) < 3 or ages[0] > 1.5 or any(b - a != 1 for a, b in pairwise(whole_years)):
        return {}
    has_vintages = any((role_of(cell) or [None])[0] == Role.VINTAGE for cell in cells)
    return {column: place for place, column in enumerate(found)} if has_vintages else {}


def _has_figures(cells: Sequence[str]) -> bool:
    return any(_FIGURE.fullmatch(cell) for cell in cells)
