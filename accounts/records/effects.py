"""What each cell does to plant in service, and how closely books may be expected to add up."""

import numpy as np

from accounts.records.entries import CODE, PLANT_EFFECT, TYPES, YEAR_SPAN, Cells, EntryType, totals
from depmath.arrays import Bools, Ints

ROUNDING_CENTS = 200
"""Books kept in whole dollars roll forward only this closely."""
MAX_STRAY_SHARE = 0.02
"""Entries without a vintage that come to less than this share of those with one are strays."""
MAX_LISTING_ERROR = 0.02
"""The share by which a list of survivors may miss the amount that it is taken to account for."""
TRIFLE = 1e-5
"""Of an account's dollars: too little to decide how its records are read."""
NEVER = YEAR_SPAN

ADDITION, RETIREMENT, BALANCE = (CODE[name] for name in ("addition", "retirement", "balance"))
RECLASSIFYING = (CODE["transfer"], CODE["adjustment"])
_EFFECTS = np.array([PLANT_EFFECT.get(kind, kind == EntryType.BALANCE) for kind in TYPES], np.int64)


def effects(cells: Cells) -> Ints:
    """What a positive amount does to plant, taking a balance as an opening."""
    return _EFFECTS[cells["type"]]


def changes(moves: Cells) -> Ints:
    return moves["cents"] * effects(moves)


def arrive(moves: Cells) -> Bools:
    """The moves that bring plant in, other than additions, openings and reversals.

    A vintage's transfers and adjustments of one year are taken together, since one often undoes
    the other.
    """
    is_netted = np.isin(moves["type"], RECLASSIFYING)
    signed = changes(moves)
    if is_netted.any():
        at = np.unique(moves["vintage"] * YEAR_SPAN + moves["year"], return_inverse=True)[1]
        signed = np.where(is_netted, totals(at, signed * is_netted, moves.size)[at], signed)
    return (signed > 0) & ~np.isin(moves["type"], (ADDITION, RETIREMENT, BALANCE))


def counts(cells: Cells) -> Bools:
    """The cells with an amount or a quantity. A zero only says that its year was quiet."""
    return (cells["cents"] != 0) | (np.nan_to_num(cells["quantity"]) != 0)


def without_trifles(cells: Cells, moves: Cells) -> Cells:
    """`cells`, less those that are too small to decide how the account's `moves` are read."""
    most = max(TRIFLE * np.maximum(changes(moves), 0).sum(), ROUNDING_CENTS)
    return cells[np.abs(cells["cents"]) > most]


def first_year(cells: Cells) -> int:
    return int(cells["year"].min(initial=NEVER))


def listing_tolerance(vintages: int | Ints) -> Ints:
    """Cents by which a list of vintages, each rounded to the dollar, may miss their total."""
    return np.maximum(ROUNDING_CENTS, 50 * vintages)
