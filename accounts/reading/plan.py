"""What the top of a file says about the rest: its header, its layout and its columns."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import chain

from accounts.reading.columns.headers import Header, assign_roles, find_header
from accounts.reading.columns.net_salvage import NETS, PARTS, bare_header
from accounts.reading.columns.vocabulary import classed_meaning, role_of
from accounts.reading.layouts.catalog import MATRICES, SPECS, TITLED, layouts_for
from accounts.reading.options import Choice, Layout, Meaning, Question, ReadOptions, Role
from accounts.reading.rows.cleaning import DATES
from accounts.reading.rows.identity import split_account
from accounts.reading.values.dates import is_date
from accounts.reading.values.numbers import is_number
from accounts.reading.wording import quoted, some
from depmath.problems import InputError

_OF_RESERVES = re.compile(r"\breserves?\b|\baccum\w*\.? (depr|prov)\w*", re.IGNORECASE)
_OF_BALANCES = [(Layout.YEARLY,), (Layout.FERC,), (Layout.BALANCES,)]
_DATED = re.compile(r"(18|19|20|21)\d\d|\w+[-/]\w+([-/]\w+)?|\d\d?\.\d\d?\.\d{4}|[a-zA-Z].*")
_PLANT_ACCOUNT = re.compile(r"3\d\d(\.\d+)?")


@dataclass(frozen=True)
class Plan:
    """`roles` gives each role's column, and `years` the year over each column of a matrix.

    In a matrix by age, `years` counts the columns from 0 instead.
    """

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
        if (final := _final_retirements(roles, labels, rows)) and final not in options.columns:
            options = options.updated({"columns": {final: Role.FINAL_RETIREMENT}})
            roles, rivals = assign_roles(header, width, options, set(Role))
        net = bare_header(roles, labels)
        if net and net not in options.columns and options.layout != Layout.PARAMETERS:
            options = options.updated({"columns": {net: Role.NET_SALVAGE}})
            roles, rivals = assign_roles(header, width, options, set(Role))
        across = header.years or header.ages
        years = {i: year for i, year in across.items() if labels[i] not in options.columns}
        guessed = layouts_for(roles, is_matrix=bool(years), is_ferc=_is_ferc(roles, labels, rows))
        layouts = (options.layout,) if options.layout else guessed
        if layouts:
            usable = set().union(*(SPECS[layout].roles for layout in layouts))
            guessable = usable - _unguessed(layouts, roles)
            roles, rivals = assign_roles(header, width, options, guessable)
            roles = {role: column for role, column in roles.items() if role in usable}
            # In a layout without entry descriptions, “Description” is the title of the account.
            if Role.DESCRIPTION not in guessable and (free := _plain_descriptions(labels, options)):
                roles.setdefault(Role.TITLE, free[0])
        years = years if layouts and layouts[0] in MATRICES else {}
        return cls(header, labels, rows, layouts, roles, years, options, rivals)

    @property
    def is_by_age(self) -> bool:
        return bool(self.years) and not self.header.years

    def require_complete(self, title: str) -> None:
        """`title` is the sheet's name and the lines above the header."""
        problems = chain(self._reserves_or_plant(title), self._problems())
        if problem := self.rival_columns or next(problems, None):
            raise problem

    def _reserves_or_plant(self, title: str) -> Iterator[Question]:
        """A reserve has balances and retirements too, and only its title tells it from plant."""
        column = self.roles.get(Role.BALANCE, self.roles.get(Role.AMOUNT))
        hint = _OF_RESERVES.search(title)
        if hint and column is not None and self.layouts in _OF_BALANCES and not self.options.layout:
            label = self.labels[column]
            reserves = {"layout": Layout.RESERVES, "columns": {label: Role.RESERVE}}
            yield Question(
                f"The heading says {quoted(hint[0])}. What does column {quoted(label)} hold?",
                "layout",
                [Choice("Book reserves", reserves), Choice("Plant", {"layout": self.layouts[0]})],
            )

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
            yield InputError("A matrix needs years, or ages, as the headers of its columns.")
        if self.years and not {Role.VINTAGE, Role.YEAR} & self.roles.keys():
            side = self.labels[max(0, min(self.years) - 1)]
            yield _what_column_holds("The file is a matrix.", side, (Role.VINTAGE, Role.YEAR))
        spec = SPECS[self.layouts[0]]
        needs = ((Role.VINTAGE,),) if self.is_by_age else spec.needs
        if missing := [group[0] for group in needs if self.roles.keys().isdisjoint(group)]:
            names = " or ".join(quoted(_name(role)) for role in missing)
            yield Question(
                f"{header} has no {names} column, which the layout “{spec.title}” needs. {found} "
                f"Which of them holds {'each' if missing[1:] else 'it'}?",
                "columns",
                example={"ITS HEADER": missing[0]},
            )
        if self.is_by_age and list(self.years.values()) != list(range(max(len(self.years), 2))):
            yield InputError("A matrix by age needs every age from the first. Use them all.")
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


def _plain_descriptions(labels: list[str], options: ReadOptions) -> list[int]:
    return [
        i
        for i, label in enumerate(labels)
        if role_of(label) == (Role.DESCRIPTION, 0) and label not in options.columns
    ]


def _retired_is_a_date(roles: dict[Role, int], labels: list[str]) -> bool:
    """As in “installed, retired, cost”; in “year, added, retired” it is an amount."""
    return (
        {Role.VINTAGE, Role.AMOUNT, Role.RETIREMENT} <= roles.keys()
        and Role.YEAR not in roles
        and labels[roles[Role.RETIREMENT]].casefold() == "retired"
    )


def _final_retirements(roles: dict[Role, int], labels: list[str], rows: list[list[str]]) -> str:
    """Beside other retirements, a column of “Final retirements” holds amounts and not dates."""
    column = roles.get(Role.RETIREMENT_DATE)
    if column is None or roles.keys().isdisjoint((Role.ADDITION, Role.RETIREMENT)):
        return ""
    label, cells = labels[column], [row[column] for row in rows if row[column]]
    are_dates = cells and all(map(_DATED.fullmatch, cells)) and "retirements" not in label.lower()
    return label if classed_meaning(label) == Meaning.FINAL_RETIREMENT and not are_dates else ""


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
    repeated = set(NETS) if all(part in roles for part in PARTS) else set()
    unguessed = repeated | ({Role.DESCRIPTION} if layouts[0] in TITLED else set())
    return unguessed if Role.SITE in roles else unguessed | {Role.UNIT}
