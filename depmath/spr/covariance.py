"""How far chance alone moves an account's balances from those that its curve simulates."""

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Floats, divide, floats
from depmath.curves import CurveType
from depmath.spr.placements import Placements


def balance_covariance(
    placements: Placements, curve_type: CurveType, lives: ArrayLike, lumps: ArrayLike = 1.0
) -> Floats:
    """White's covariance of the year-end balances, as years × years.

    `lives` and `lumps` are one value, or one for each of `placements.vintages`. A lump is the
    amount that retires together: 1 for counts of units.
    """
    amounts, surviving = placements.survivors(curve_type, lives)
    # The opening balance is known, so its vintages' chances run from the opening, not from new.
    at_start = np.ones(placements.vintages.size)
    if earlier := placements.earlier:
        opening_ages = placements.ages[:, 0] - 1
        at_start[:earlier] = curve_type.surviving(opening_ages / floats(lives))[:earlier]
    exposed = (amounts != 0) & (at_start[:, None] > 0)
    retired = 1 - np.divide(surviving, at_start[:, None], out=np.ones(amounts.shape), where=exposed)
    # A transfer or reversal scales a vintage, and with it the chance error that it already holds.
    shares = divide(amounts, np.abs(amounts).max(axis=1, keepdims=True))
    lump = np.broadcast_to(floats(lumps), at_start.shape)[:, None]
    upper = np.triu((lump * shares * retired).T @ (amounts * surviving))
    return upper + np.triu(upper, 1).T
