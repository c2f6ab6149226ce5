"""A column of subaccounts, which either divides each account or is dropped."""

import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from accounts.reading.files.grid import Column
from accounts.reading.options import Choice, Question, Role
from accounts.reading.rows.identity import UNNUMBERED, split_account
from accounts.reading.rows.table import Table
from accounts.reading.wording import quoted


def repeated_down(table: Table) -> Table:
    """For `fill_down`. Beside a written account, a blank subaccount is none and not a repeat."""
    if Role.SUBACCOUNT not in table:
        return table
    written = table.filled(Role.ACCOUNT) | table.filled(Role.SUBACCOUNT)
    above = np.maximum.accumulate(np.arange(len(table)) * written)
    repeated = table.text(Role.SUBACCOUNT).take(above)
    return replace(table, columns=table.columns | {Role.SUBACCOUNT: repeated})


def in_account_numbers(table: Table, chosen: Collection[str]) -> Table:
    """`chosen` has the headers of the columns whose meaning the analyst gave."""
    if Role.SUBACCOUNT not in table:
        return table
    accounts, subs = table.text(Role.ACCOUNT), table.text(Role.SUBACCOUNT)
    if (label := table.labels[Role.SUBACCOUNT]) not in chosen:
        if not (telling := subs.where(lambda text: bool(text.strip("0.")))).any():
            return table
        at = int(np.argmax(telling))
        apart = f"Keep them apart, as {split_account(_joined(accounts[at], subs[at]))[0]}"
        raise Question(
            f"Column {quoted(label)} has subaccounts. Is each an account of its own?",
            "columns",
            [
                Choice(apart, {"columns": {label: Role.SUBACCOUNT}}),
                Choice("Merge them into their account", {"columns": {label: Role.IGNORE}}),
            ],
        )
    pairs = accounts.codes.astype(np.int64) * subs.texts.size + subs.codes
    _, firsts, codes = np.unique(pairs, return_index=True, return_inverse=True)
    joined = Column.of([_joined(accounts[at], subs[at]) for at in firsts], codes)
    return replace(table, columns=table.columns | {Role.ACCOUNT: joined})


def _joined(account: str, sub: str) -> str:
    """364 with `10`, `.10`, `0.10` or `364.10` is 364.10."""
    if not account or not sub:
        return account
    number, title = split_account(account)
    if account == UNNUMBERED or (len(number) > 2 and sub.startswith(number)):
        return sub
    joined = f"{number}.{re.sub(r'^0?[.]', '', sub)}"
    return f"{joined} {title}" if title and re.fullmatch(r"[\d.]+", sub) else joined
