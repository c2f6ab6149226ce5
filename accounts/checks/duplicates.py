"""Entries that appear twice. Like units have like costs, so a repeat alone proves little."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from accounts.checks.finding import Finding, Rows, money

SAME = [
    "account",
    "vintage",
    "year",
    "type",
    "cents",
    "quantity",
    "code",
    "description",
    "retirement_class",
]
"""Entries are alike when all of these are."""

FEW_REPEATS = 20
HABITUAL_SHARE = 0.05
"""An account with more than a few repeats, and more than this share, lists its units one by one."""


def repeats_in(entries: pd.DataFrame) -> pd.DataFrame:
    """A row for each set of like entries: account, year, type, cents, `copies` and `batches`."""
    same = entries[[name for name in SAME if name in entries]]
    # One hash a row finds the few candidates without grouping millions of rows by eight columns.
    hashes = pd.util.hash_pandas_object(same, index=False)
    counts = (entries["cents"] != 0) & (entries["type"] != "balance")
    alike = entries[hashes.duplicated(keep=False) & counts]
    alike = alike if "batch" in alike else alike.assign(batch=0)
    groups = alike.groupby(list(same), observed=True, dropna=False, sort=False)["batch"]
    found = groups.agg(copies="size", batches="nunique").reset_index()
    return found[found["copies"] > 1]


def duplicates(repeats: pd.DataFrame, rows_by_year: pd.Series) -> Iterator[Finding]:
    """Of one account. `rows_by_year` counts its entries other than balances and zeros."""
    years, copies, batches = (repeats[name].to_numpy() for name in ("year", "copies", "batches"))
    cents, types = repeats["cents"].to_numpy(), repeats["type"].to_numpy(object)
    within_a_file = batches == 1
    habitual = within_a_file.sum() > max(FEW_REPEATS, HABITUAL_SHARE * rows_by_year.sum() / 2)
    for year in np.unique(years).tolist():
        own = years == year
        times = np.gcd.reduce(copies[own])
        if own.sum() >= 3 and times > 1 and copies[own].sum() == rows_by_year.get(year):
            extra = copies[own] - copies[own] // times
            cause = f"Every entry of {year} appears {'twice' if times == 2 else f'{times} times'}"
            rows = Rows((year,))
        else:
            own &= ~(within_a_file & habitual)
            if not own.any():
                continue
            extra = (copies - (copies // batches if habitual else 1))[own]
            where = "within a batch" if within_a_file[own].all() else "from an earlier batch"
            count = "1 entry" if extra.sum() == 1 else f"{extra.sum():,} entries"
            cause = f"{year} has {count} repeated {where}"
            alike = Rows((year,), (), tuple(map(str, set(types[own]))), tuple(cents[own].tolist()))
            rows = Rows.covering([alike])
        amount = int((np.abs(cents[own]) * extra).sum())
        message = (
            f"{cause}: {money(amount)} may be counted again. Withdraw the batch, remove the "
            "entries by a correction, or explain that they are separate."
        )
        yield Finding("duplicate", year, amount, message, rows)
