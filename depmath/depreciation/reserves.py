"""Sharing a book reserve among vintages, or among the accounts of a function."""

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Bools, Floats, divide, floats
from depmath.rules import Rule, applies

# Shares that cancel to less than this part of their size would multiply the imbalance many times.
CANCELLING = 0.1


def cancels_out(theoretical: Floats) -> bool:
    """Whether positive and negative reserves leave too little to take proportions of."""
    return bool(abs(theoretical.sum()) <= CANCELLING * np.abs(theoretical).sum())


def redistribute(
    reserve: float, theoretical: ArrayLike, costs: ArrayLike, recoverable: ArrayLike | None = None
) -> Floats:
    """`reserve` shared in proportion to the `theoretical` reserves. All amounts are in dollars.

    The arrays and the result have one value for each part, such as a vintage or an account. Where
    the theoretical reserves cancel out, each part keeps its own and the imbalance is shared by size
    of cost. Given each part's cost less net salvage, none gets more than that while another has
    less.
    """
    basis, sizes = floats(theoretical), np.abs(floats(costs))
    if cancels_out(basis):
        weights = sizes if sizes.any() else np.ones_like(sizes)
        shares = floats(basis + (reserve - basis.sum()) * weights / weights.sum())
    else:
        shares = floats(reserve * (basis / basis.sum()))
    if recoverable is None or not applies(Rule.RESERVE_CAP):
        return shares
    return _capped(shares, floats(recoverable))


def allocate(
    reserve: float,
    calculated_accrued: Floats,
    costs: Floats,
    expired: Bools,
    recoverable: Floats | None = None,
) -> Floats:
    """The reserve by vintage. Vintages past their end are filled first."""
    if expired.all():
        return redistribute(reserve, calculated_accrued, costs)
    if not expired.any():
        return redistribute(reserve, calculated_accrued, costs, recoverable)
    needed = float(calculated_accrued[expired].sum())
    taken = min(needed, max(reserve, 0.0))
    limits = None if recoverable is None else recoverable[~expired]
    if limits is not None and applies(Rule.RESERVE_CAP):
        # A dollar of living plant must not carry a large old account's whole surplus or deficit.
        size, old = float(np.abs(limits).sum()), float(np.abs(calculated_accrued[expired]).sum())
        beyond = min(max(taken, reserve - 2 * size), reserve + size) - taken
        taken += beyond * old / (old + size) if old else 0.0
    allocated = calculated_accrued.copy()
    if taken != needed:
        allocated[expired] = redistribute(taken, calculated_accrued[expired], costs[expired])
    allocated[~expired] = redistribute(
        reserve - taken, calculated_accrued[~expired], costs[~expired], limits
    )
    return allocated


def _capped(shares: Floats, limits: Floats) -> Floats:
    """The same total, with what exceeds a limit passed on to the others in the same proportions."""
    if not (shares * np.sign(limits) > np.abs(limits)).any():
        return shares
    weights = np.where((limits > 0) & (shares > 0), shares, 0.0)
    others = np.where(limits < 0, np.maximum(shares, limits), shares - weights)
    amount = float(shares.sum() - others.sum())
    capped = others + fill(amount, weights, np.where(weights > 0, limits, 0.0))
    excess = amount - float(limits[weights > 0].sum())
    if excess <= 0 and weights.any():
        return capped
    # Young plant on an origin-modal curve has no proportion to go by, but has room.
    room = np.where((limits > 0) & (weights == 0), limits - shares, 0.0)
    given = min(max(excess, 0.0), float(room.sum()))
    weights = weights if weights.any() else np.abs(limits)
    return capped + given * divide(room, room.sum()) + (excess - given) * weights / weights.sum()


def fill(amount: float, weights: Floats, limits: Floats) -> Floats:
    """`amount` in proportion to `weights`, each up to its limit. Any rest is left out."""
    at = np.flatnonzero(weights > 0)
    at = at[np.argsort(limits[at] / weights[at], kind="stable")]
    parts = np.zeros(weights.size)
    if at.size:
        # Any wrong count of parts at their limits understates the multiple, so take the largest.
        full = np.append(0.0, np.cumsum(limits[at])[:-1])
        multiple = ((amount - full) / np.cumsum(weights[at][::-1])[::-1]).max()
        parts[at] = np.minimum(multiple * weights[at], limits[at])
    return parts
