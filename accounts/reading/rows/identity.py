"""Which account each row belongs to."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from accounts.reading import limits
from accounts.reading.files.grid import Column
from accounts.reading.options import Question, Role
from accounts.reading.rows.table import Table
from accounts.reading.wording import quoted, some
from depmath.arrays import Ints

UNNUMBERED = "Unnumbered"
KEY_ROLES = (Role.UTILITY, Role.ACCOUNT, Role.SITE, Role.UNIT)

_NUMBER = r"\d{3,}(?:[.-]\d+)*"
_NUMBER_AND_TITLE = re.compile(rf"\(?({_NUMBER})(?:\)|\)? ?[-–:]? (?=[^\W\d])) ?(.*)")
HEADING = re.compile(rf"\b(?:account|acct)\.?(?: (?:no|number)\.?)?[ :#]*({_NUMBER})", re.I)
_BARE_HEADING = re.compile(r"\(?(3\d\d(?:\.\d+)?)(?=\)? ?[-–:]? [A-Z]\D*$)")
_TITLE = re.compile(r"\)? ?[-–:,]? ?([^\W\d].*?)(\W+(cont(inued|'?d)?\W*|page \d.*))?", re.I)
_MENTION = re.compile(
    r"^\W*(notes?|see|includes|excludes)\b|^\*(?!\*)|\b(from|(moved|transfer\w*|reclass\w*) to) $",
    re.IGNORECASE,
)


class AccountKey(NamedTuple):
    utility: str
    account: str
    site: str
    unit: str

    def label(self, *, with_utility: bool = False) -> str:
        name = " / ".join(filter(None, self[1:]))
        return f"{self.utility}: {name}" if with_utility else name


@dataclass(frozen=True)
class Accounts:
    """Row i of the table belongs to `keys[of_row[i]]`."""

    keys: list[AccountKey]
    of_row: Ints
    titles: dict[AccountKey, str]

    @property
    def utility_of_row(self) -> Ints:
        return pd.factorize(np.array([key.utility for key in self.keys], object))[0][self.of_row]

    def columns(self, positions: Ints) -> dict[str, pd.Categorical]:
        of_row = self.of_row[positions]
        return {
            name: Column.of([key[i] for key in self.keys], of_row).categorical()
            for i, name in enumerate(AccountKey._fields)
        }


def with_account_column(table: Table, asides: Mapping[int, str]) -> Table:
    """Without a column of accounts: the headings between the rows, the options, or the sheet."""
    if Role.ACCOUNT in table:
        return table
    headings = {row: named for row, line in asides.items() if (named := _heading(line))}
    if table.options.account and len({number for number, _ in headings.values()}) < 2:
        headings = {}
    titles = (line for row, line in asides.items() if row < table.rows[0])
    given, sheet = table.options.account, table.options.sheet or ""
    accounts = [(given, "") if given else _account_of_sheet(sheet, titles), *headings.values()]
    codes = np.searchsorted(list(headings), table.rows)
    numbers, names = (
        Column.of(part, codes).take(slice(None)) for part in zip(*accounts, strict=True)
    )
    if not table.options.account:
        table.log.note(
            "no_account_column",
            "The file has no column of accounts, so its rows went to "
            f"{some(map(quoted, dict.fromkeys(numbers.texts)))}. "
            "Give the account number if that is wrong.",
        )
    return replace(
        table,
        columns={Role.TITLE: names} | table.columns | {Role.ACCOUNT: numbers},
        labels={Role.TITLE: "title"} | table.labels | {Role.ACCOUNT: "account"},
    )


def _heading(line: str) -> tuple[str, str] | None:
    """The number and title, if the line heads an account and does not merely mention one."""
    found = HEADING.search(line) or _BARE_HEADING.match(line)
    if not found or "total" in line.lower() or _MENTION.search(line[: found.start()]):
        return None
    title = _TITLE.fullmatch(line, found.end())
    return found[1], title[1] if title else ""


def _account_of_sheet(sheet: str, titles: Iterable[str]) -> tuple[str, str]:
    """From its name, or else from a title such as “History of account 364”."""
    if named := re.match(r"(?:acc\w*\W*)?(\d{3}(?:\.\d+)?)\b\W*([^\W\d].*)?", sheet, re.I):
        return named[1], named[2] or ""
    mentioned = {number for title in titles for number in HEADING.findall(title)}
    return mentioned.pop() if len(mentioned) == 1 else UNNUMBERED, ""


def of_chosen_utility(table: Table) -> Table:
    wanted = table.options.utility
    if not wanted or Role.UTILITY not in table:
        return table
    names = table.text(Role.UTILITY)
    if not (chosen := names.where(lambda name: name.casefold() == wanted.casefold())).any():
        raise Question.among(
            f"The file has no utility {quoted(wanted)}. Which should be read?",
            "utility",
            {name: name for name in sorted(set(names.texts) - {""})[: limits.MAX_CODES]},
        )
    table.require(Role.UTILITY)
    return table.keep(chosen)


def split_account(text: str) -> tuple[str, str]:
    """The number and title in a cell such as “(364) Poles”."""
    if match := _NUMBER_AND_TITLE.fullmatch(text):
        return match[1], match[2]
    return (text.replace(",", ".") if re.fullmatch(r"\d{3},\d+", text) else text), ""


def identify(table: Table) -> Accounts:
    table.require(Role.ACCOUNT)
    if Role.UTILITY in table:
        table.require(Role.UTILITY)
    columns = [table.text(role) for role in KEY_ROLES]
    of_row = np.zeros(len(table), dtype=np.int64)
    for column in columns:
        codes = column.categorical().codes
        of_row = pd.factorize(of_row * column.texts.size + codes)[0]
    limits.require_within(of_row.max() + 1, limits.MAX_ACCOUNTS, "accounts")
    firsts = np.unique(of_row, return_index=True)[1]
    written = [AccountKey(*(column[first] for column in columns)) for first in firsts]
    names = _numbers_and_titles(written)
    keys = [key._replace(account=names[key][0]) for key in written]
    for key, first in zip(keys, firsts, strict=True):
        _require_sound(table, key, first)
    titles = {
        key: (table.text(Role.TITLE)[first] or names[as_written][1])[
            : limits.MAX_DESCRIPTION_LENGTH
        ]
        for key, as_written, first in zip(keys, written, firsts, strict=True)
    }
    _note_doubtful_numbers(table, keys)
    index = {key: i for i, key in enumerate(titles)}
    merged = np.array([index[key] for key in keys])
    return Accounts(list(titles), merged[of_row], titles)


def lookalike(account: str) -> str:
    """The same for 364.1 and 364.10, which a spreadsheet turns into one another."""
    return account.rstrip("0").rstrip(".") if re.fullmatch(r"\d+\.\d+", account) else account


def _numbers_and_titles(written: list[AccountKey]) -> dict[AccountKey, tuple[str, str]]:
    """“311 Clark” and “311 Higgins” are two accounts, so there the words stay in the number."""
    names = {key: split_account(key.account) for key in written}
    titles: dict[AccountKey, set[str]] = defaultdict(set)
    for key, (number, title) in names.items():
        titles[key._replace(account=number)] |= {title.casefold()} - {""}
    return {
        key: name if len(titles[key._replace(account=name[0])]) < 2 else (key.account, name[1])
        for key, name in names.items()
    }


def _require_sound(table: Table, key: AccountKey, position: int) -> None:
    for role, text in zip(KEY_ROLES, key, strict=True):
        limit = limits.MAX_ACCOUNT_LENGTH if role == Role.ACCOUNT else limits.MAX_NAME_LENGTH
        if len(text) > limit:
            table.fail(role, np.arange(len(table)) == position, f"is over {limit} characters long.")
        if text.startswith("#") and text.endswith(("!", "?", "N/A", "calculated")):
            table.fail(role, np.arange(len(table)) == position, "is a spreadsheet error.")
        if re.fullmatch(r"\d\.\d+E\+\d+", text, re.IGNORECASE):
            cause = "has been turned into scientific notation. Export that column as text."
            table.fail(role, np.arange(len(table)) == position, cause)


def _note_doubtful_numbers(table: Table, keys: list[AccountKey]) -> None:
    spellings = defaultdict(set)
    for key in keys:
        spellings[key.utility, lookalike(key.account).casefold()].add(key.account)
    if alike := [" and ".join(sorted(group)) for group in spellings.values() if len(group) > 1]:
        table.log.note(
            "lookalike_accounts",
            f"These were kept as separate accounts: {some(alike)}. If they are one account, "
            "write it one way.",
        )
    column = table.text(Role.ACCOUNT)
    named = column.where(lambda text: not re.match(r"\(?\d", text))
    if 0 < named.mean() < 0.5:
        place = table.place(Role.ACCOUNT, named)
        message = f"{place} is not a number as the other accounts are, and was kept as an account."
        table.log.note("odd_account", message)
    numbers = dict.fromkeys(column.texts[column.numeric])
    if trimmed := [number for number in numbers if re.fullmatch(r"\d+\.\d", number)]:
        table.log.note(
            "numeric_accounts",
            f"The workbook holds {some(trimmed)} as a number, so a final zero would have been "
            "lost. If the account has one, format the column as text or as 0.00.",
        )
