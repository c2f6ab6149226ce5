"""Weighing what a file's balances and amounts say about its signs.

A tie is an amount that makes the balances roll forward under one sign. One tie may be chance, or a
fault in a balance, so it counts only with other ties, or with the way that the amounts are written.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from accounts.records.effects import ROUNDING_CENTS
from depmath.arrays import Bools, Ints

MAX_REVERSED = 0.3

_ACCOUNT, _YEAR, _UTILITY, _FILE = ["account"], ["utility", "year"], ["utility"], ["file"]


class Ties(NamedTuple):
    """For each row: the sign that ties (or 0), the amount as written that does so, and its year.

    Rows that tie only together share that amount, and count as one.
    """

    signs: Ints
    cents: Ints
    years: Ints


def tying_signs(written: Ints, needed: Ints, is_opened: Bools) -> Ints:
    """1 or -1 where the written amount, so signed, is what the balances need; otherwise 0.

    Without an opening balance, a closing one above the activity shows only that plant was there
    before. It never shows a reversal.
    """
    tolerance = np.minimum(ROUNDING_CENTS, (np.abs(written) - 1) // 2)
    signs = (np.abs(needed - written) <= tolerance) * 1 - (np.abs(needed + written) <= tolerance)
    return signs * (is_opened | (needed > 0))


def weighed_signs(rows: pd.DataFrame, published: int = 0) -> Ints:
    """For each row its sign, or 0 where there is real doubt.

    `rows` has utility, account, year, cents, and the `tie` and `tied_cents` of `Ties`. `published`
    is the sign that the file's format is known to use, which one tie is enough to confirm.
    """
    rows = rows.assign(file=0)
    signs, of_file = np.zeros((2, len(rows)), dtype=np.int64)
    if rows["tie"].any():
        scopes = [_Scope(rows, keys) for keys in (_ACCOUNT, _YEAR, _UTILITY, _FILE)]
        ties = rows["tie"].to_numpy()
        own = ties * (scopes[0].backs_ties() | scopes[1].backs_ties() | (ties == published))
        *nearer, of_file = (scope.convention(own) for scope in scopes)
        signs = _first_known(own, *nearer)
    usual = of_file[0] or (-1 if np.sign(rows["cents"]).sum() < 0 else 1)
    utilities = rows.groupby("utility").indices
    for at in utilities.values():
        if (unsettled := at[signs[at] == 0]).size:
            own_rows = rows.iloc[at]
            if {1, -1} <= set(np.unique(signs[at])):
                # The utility writes both ways, so only an amount like most of the rest is clear.
                most = np.sign(signs[at].sum())
                signs[unsettled] = most * (rows["cents"].to_numpy()[unsettled] * most > 0)
            elif at.size < 3 and len(utilities) > 1:
                # One or two amounts may well be reversals, so they follow the other utilities.
                signs[unsettled] = _tie_of_all(own_rows, as_written=False) or usual
            else:
                signs[unsettled] = _tie_of_all(own_rows) or _by_net_amount(own_rows)
    overruled = rows[rows["tie"] * signs < 0]
    sizes = overruled["tied_cents"].abs().groupby(overruled["account"]).nunique()
    return signs * ~rows["account"].isin(sizes.index[sizes > 1]).to_numpy()


def tied_signs(rows: pd.DataFrame) -> Ints:
    """Trusting every tie: the row's own, its account's, its utility's; failing those, the net."""
    votes = (rows.groupby(scope)["tie"].transform("sum") for scope in ("account", "utility"))
    net = rows.groupby("utility")["cents"].transform("sum")
    return _first_known(*(np.sign(v.to_numpy()) for v in (rows["tie"], *votes, net.replace(0, 1))))


def in_contrary_accounts(rows: pd.DataFrame, signs: Ints) -> Bools:
    """Rows of an account that would be mostly reversals, without balances to show that it is."""
    against = (rows["cents"] * signs < 0) & (rows["tie"] != signs)
    count, size = (against.groupby(rows["account"]).transform(how) for how in ("sum", "size"))
    return ((count > 2) & (2 * count > size)).to_numpy()


def in_negative_accounts(rows: pd.DataFrame, signs: Ints) -> Bools:
    """Rows of an account that would reverse more than it books, with no balance to show it."""
    signed = rows["cents"] * signs
    proven = (signed < 0) & (rows["tie"] != 0)
    return (signed.where(~proven, 0).groupby(rows["account"]).transform("sum") < 0).to_numpy()


def account_signs(accounts: Ints, cents: Ints) -> Ints:
    """For each row, the sign of its account's net amount."""
    return np.where(np.bincount(accounts, cents)[accounts] < 0, -1, 1)


class _Scope:
    """For each row and sign, what the rows that share its `keys` show."""

    def __init__(self, rows: pd.DataFrame, keys: list[str]) -> None:
        self._group = group = rows.groupby(keys).ngroup().to_numpy()
        self._tie = tie = rows["tie"].to_numpy()
        tied, cents = rows["tied_cents"].to_numpy(), rows["cents"].to_numpy()
        # An amount that ties repeatedly counts once, since it may be one repeated coincidence.
        distinct = ~pd.DataFrame({"group": group, "tie": tie, "size": np.abs(tied)}).duplicated()
        self._ties = {s: self._count((tie == s) & distinct.to_numpy()) for s in (1, -1)}
        # Ties that make nothing but reversals suggest faulty balances, and not a way of writing.
        self._retires = {s: self._count((tie == s) & (tied * s > 0)) > 0 for s in (1, -1)}
        self._written = {s: self._count(cents * s > 0) for s in (1, -1)}

    def backs_ties(self) -> Bools:
        """Whether a row's own tie has enough others beside it."""
        ties = self._ties
        enough = {s: (ties[s] > 2) | ((ties[s] == 2) & (ties[-s] < 2)) for s in (1, -1)}
        return np.any([(self._tie == s) & enough[s] & self._retires[s] for s in (1, -1)], axis=0)

    def convention(self, backed: Ints) -> Ints:
        """The sign of all its rows, or 0 if that is not clear."""
        signs = np.zeros(self._group.size, dtype=np.int64)
        for sign in (1, -1):
            ties, others = self._ties[sign], self._ties[-sign]
            written, against = self._written[sign], self._written[-sign]
            by_ties = (ties > 1) & (ties > 2 * others)
            by_habit = (
                (others == 0) & (written > 1) & (against <= MAX_REVERSED * (written + against))
            )
            is_only_way = self._count(backed == -sign) == 0
            signs[(by_ties | by_habit) & self._retires[sign] & is_only_way] = sign
        return signs

    def _count(self, chosen: Bools) -> Ints:
        return np.bincount(self._group, chosen).astype(np.int64)[self._group]


def _first_known(*choices: Ints) -> Ints:
    return np.select([signs != 0 for signs in choices], choices, 0)


def _tie_of_all(rows: pd.DataFrame, *, as_written: bool = True) -> int:
    """A sign that ties every amount, if their net agrees or, `as_written`, if it turns none."""
    signs, cents = rows["tie"].unique(), rows["cents"]
    if signs.size > 1:
        return 0
    turns_none = as_written and signs[0] == 1 and (len(rows) == 1 or (cents > 0).any())
    return int(signs[0]) if cents.sum() * signs[0] > 0 or turns_none else 0


def _by_net_amount(rows: pd.DataFrame) -> int:
    """The sign of the net amount, as no more can be reversed than was booked; 0 if in doubt."""
    sign = -1 if rows["cents"].sum() < 0 else 1
    against = rows["cents"] * sign < 0
    many = against.sum() > 2 and against.mean() > MAX_REVERSED
    # One large amount is no reason to take all the others for reversals.
    many = many or against.mean() > 0.5
    # The ledger's own convention is positive, so going against it takes most of the rows too.
    too_few = sign < 0 and against.mean() >= 0.5
    contradicted = (rows["tie"] == -sign).mean() > 0.5
    return 0 if many or too_few or contradicted else sign
