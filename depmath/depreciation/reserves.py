"""Sharing a book reserve among vintages, or among the accounts of a function."""

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Bools, Floats, floats

# Shares that cancel to less than this part of their size would multiply the imbalance many times.
CANCELLING = 0.1


def cancels_out(theoretical: Floats) -> bool:
    """Whether positive and negative reserves leave too little to take proportions of."""
    return bool(abs(theoretical.sum()) <= CANCELLING * np.abs(theoretical).sum())


def redistribute(reserve: float, theoretical: ArrayLike, costs: ArrayLike) -> Floats:
    """`reserve` in proportion to the theoretical reserves.

    Where those cancel out, each part keeps its own and the imbalance is shared by size of cost.
    """
    shares, sizes = floats(theoretical), np.abs(floats(costs))
    if not cancels_out(shares):
        return floats(reserve * (shares / shares.sum()))
    weights = sizes if sizes.any() else np.ones_like(sizes)
    return floats(shares + (reserve - shares.sum()) * weights / weights.sum())


def allocate(reserve: float, calculated_accrued: Floats, costs: Floats, expired: Bools) -> Floats:
    """The reserve by vintage. Vintages past their end are filled first."""
    if expired.all() or not expired.any():
        return redistribute(reserve, calculated_accrued, costs)
    needed = float(calculated_accrued[expired].sum())
    taken = min(needed, max(reserve, 0.0))
    allocated = calculated_accrued.copy()
    if taken != needed:
        allocated[expired] = redistribute(taken, calculated_accrued[expired], costs[expired])
    allocated[~expired] = redistribute(
        reserve - taken, calculated_accrued[~expired], costs[~expired]
    )
    return allocated
