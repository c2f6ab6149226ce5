"""What was read from a file."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from accounts.checks import contradictions
from accounts.ledger import Ledger
from accounts.reading.options import ReadOptions
from accounts.reading.rows.identity import UNNUMBERED, AccountKey
from accounts.reading.wording import quoted, rows_named, some
from depmath.problems import InputError, ResultWarning

KEY = list(AccountKey._fields)


@dataclass(frozen=True, eq=False)
class Reading:
    """Each frame starts with the `KEY` columns and has the source `row`.

    entries: vintage, year, type, cents, quantity, code, description, retirement_class; signed as
    the ledger is.
    reserves: year, cents.
    parameters: curve, curve_text, net_salvage_percent, rate_percent, final_retirement.
    """

    entries: pd.DataFrame
    reserves: pd.DataFrame
    parameters: pd.DataFrame
    titles: dict[AccountKey, str]
    warnings: list[ResultWarning]
    options: ReadOptions

    @cached_property
    def utilities(self) -> list[str]:
        """The utilities' names, or a single empty name if the file names none."""
        return sorted({key.utility for key in self.titles})

    def label(self, key: AccountKey) -> str:
        """“364”, with its site and unit if any, after its utility if the file has several."""
        return key.label(with_utility=len(self.utilities) > 1)

    def ledgers(self, account: str | None = None) -> dict[str, Ledger]:
        """By label. `account` picks by number or label, or names a file's unnumbered account."""
        return {label: Ledger.of(rows) for label, rows in self._entries_by_label(account)}

    def contradictions(self, account: str | None = None) -> Iterator[str]:
        """Where those accounts' entries contradict their balances or each other, with the rows."""
        for label, rows in self._entries_by_label(account):
            for finding in contradictions(Ledger.of(rows).movements):
                shown = rows["row"].to_numpy()[finding.among(rows)]
                where = f", {rows_named(shown)}" if shown.size else ""
                yield f"Account {label}{where}: {finding.message}"

    def _entries_by_label(self, account: str | None) -> Iterator[tuple[str, pd.DataFrame]]:
        if self.entries.empty:
            raise InputError(
                f"The file holds {self.options.layout}, and no additions, retirements or balances."
            )
        groups = self.entries.groupby(KEY, observed=True, sort=False).indices
        keys = sorted(AccountKey(*key) for key in groups)
        labels = {key: self.label(key) for key in keys}
        if account is not None and [key.account for key in keys] == [UNNUMBERED]:
            labels = {keys[0]: account}
        elif account is not None:
            labels = {k: v for k, v in labels.items() if account in (v, k.account, k.label())}
            if not labels:
                present = some(dict.fromkeys(key.label() for key in keys))
                raise InputError(f"The file has no account {quoted(account)}. It has {present}.")
        if len(set(labels.values())) < len(labels):
            raise InputError("Two accounts differ only in how site and unit divide one name.")
        return ((label, self.entries.iloc[groups[key]]) for key, label in labels.items())
