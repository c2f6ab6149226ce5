"""What the top of a file says about the rest: its header, its layout and its columns."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from accounts.reading.cleaning import DATES
from accounts.reading.dates import is_date
from accounts.reading.headers import Header, assign_roles, find_header
from accounts.reading.identity import split_account
from accounts.reading.layouts.catalog import MATRICES, SPECS, layouts_for
from accounts.reading.numbers import is_number
from accounts.reading.options import Choice, Layout, Question, ReadOptions, Role
from accounts.reading.vocabulary import role_of
from accounts.reading.wording import quoted, some
from depmath.problems import InputError

_PLANT_ACCOUNT = re.compile(r"3\d\d(\.\d+)?")


@dataclass(frozen=True)
class Plan:
    """`roles` gives each role's column, and `years` the year over each column of a matrix."""

    header: Header
    labels: list[str]
    rows: list[list[str]]
    layouts: tuple[Layout, ...]
    roles: dict[Role, int]
    years: dict[int, int]
    options: ReadOptions
    rival_columns: Question | None

    @classmethod
    def of(cls, head: list[list[str]], options: ReadOptions) -> "Plan":
        header = find_header(head, options)
        width, rows = len(head[0]) if head else 0, head[header.end :]
        labels = header.labels(width)
        roles, rivals = assign_roles(header, width, options, set(Role))
        if _retired_is_a_date(roles, labels):
            dated = {labels[roles[Role.RETIREMENT]]: Role.RETIREMENT_DATE}
            options = options.model_copy(update={"columns": dated | options.columns})
            roles, rivals = assign_roles(header, width, options, set(Role))
        years = {i: year for i, year in header.years.items() if labels[i] not in options.columns}
        guessed = layouts_for(roles, is_matrix=bool(years), is_ferc=_is_ferc(roles, labels, rows))
        layouts = (options.layout,) if options.layout else guessed
        if layouts:
            usable = set().union(*(SPECS[layout].roles for layout in layouts))
            roles, rivals = assign_roles(
                header, width, options, usable - _unguessed(layouts, roles)
            )
            roles = {role: column for role, column in roles.items() if role in usable}
        years = years if layouts and layouts[0] in MATRICES else {}
        return cls(header, labels, rows, layouts, roles, years, options, rivals)

    def require_complete(self) -> None:
        if problem := self.rival_columns or next(self._problems(), None):
            raise problem

    def _problems(self) -> Iterator[InputError]:
        """In the order in which they can be answered."""
        header = f"The header, in row {self.header.end},"
        found = f"The columns are {some(map(quoted, self.labels))}."
        if not self.header.end and not self.layouts:
            yield Question("The file has no header row. What does each column hold?", "columns")
        if not self.layouts:
            text = f"{header} is not that of a known layout. {found} What does each hold?"
            yield Question(text, "columns")
        if len(self.layouts) > 1 and self.layouts != MATRICES:
            if Role.YEAR not in self.roles and (label := self._stray_column(Role.YEAR)):
                why = f"{header} has no “year” column."
                yield _what_column_holds(why, label, (Role.YEAR, Role.IGNORE))
            yield Question.among(
                f"{found} Transactions need both a type and a year. Which layout is this?",
                "layout",
                {layout: SPECS[layout].title for layout in self.layouts},
            )
        if self.layouts[0] in MATRICES and not self.years:
            yield InputError("A matrix needs years as the headers of two or more columns.")
        if self.years and not {Role.VINTAGE, Role.YEAR} & self.roles.keys():
            side = self.labels[max(0, min(self.years) - 1)]
            yield _what_column_holds("The file is a matrix.", side, (Role.VINTAGE, Role.YEAR))
        spec = SPECS[self.layouts[0]]
        for group in spec.needs:
            if not any(role in self.roles for role in group):
                yield Question(
                    f"{header} has no “{_name(group[0])}” column, which the layout "
                    f"“{spec.title}” needs. {found} Which of them holds it?",
                    "columns",
                    example={"ITS HEADER": group[0]},
                )
        if len(set(self.years.values())) < len(self.years):
            yield InputError(f"{header} has the same year twice.")
        for role in spec.usual:
            if role not in self.roles and (label := self._stray_column(role)):
                yield _what_column_holds(
                    f"{header} has no “{_name(role)}” column.", label, (role, Role.IGNORE)
                )

    def _stray_column(self, role: Role) -> str | None:
        """An unknown header over cells that would suit the role, such as “Retirments”."""
        suits = is_date if role in DATES else is_number
        for i, label in enumerate(self.labels):
            if i in self.roles.values() or label in self.options.columns or role_of(label):
                continue
            cells = [row[i] for row in self.rows if row[i]]
            if 2 * sum(map(suits, cells)) > len(cells):
                return label
        return None


def _name(role: Role) -> str:
    return "type" if role == Role.CODE else role.replace("_", " ")


def _what_column_holds(why: str, label: str, roles: tuple[Role, ...]) -> Question:
    choices = [
        Choice(
            "Nothing that is needed" if r == Role.IGNORE else f"The {_name(r)}",
            {"columns": {label: r}},
        )
        for r in roles
    ]
    return Question(f"{why} What does column {quoted(label)} hold?", "columns", choices)


def _retired_is_a_date(roles: dict[Role, int], labels: list[str]) -> bool:
    """As in “installed, retired, cost”; in “year, added, retired” it is an amount."""
    return (
        {Role.VINTAGE, Role.AMOUNT, Role.RETIREMENT} <= roles.keys()
        and Role.YEAR not in roles
        and labels[roles[Role.RETIREMENT]].casefold() == "retired"
    )


def _is_ferc(roles: dict[Role, int], labels: list[str], rows: list[list[str]]) -> bool:
    if Role.ACCOUNT not in roles:
        return False
    accounts = [row[roles[Role.ACCOUNT]] for row in rows]
    numbered = sum(bool(_PLANT_ACCOUNT.fullmatch(split_account(text)[0])) for text in accounts)
    as_printed = any(re.match(r"\(3\d\d\)|line no", t, re.IGNORECASE) for t in (*accounts, *labels))
    return Role.ROW_TYPE in roles or as_printed or 2 * numbered > len(accounts)


def _unguessed(layouts: tuple[Layout, ...], roles: Collection[Role]) -> set[Role]:
    # In a list of assets a site is only where each stands; and without a site, “unit” is a measure.
    if layouts == (Layout.REGISTER,):
        return {Role.SITE, Role.UNIT}
    return set() if Role.SITE in roles else {Role.UNIT}
