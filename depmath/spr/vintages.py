"""An unaged account's surviving vintages, simulated from a curve."""

from dataclasses import dataclass

import numpy as np

from depmath.arrays import Floats, Ints
from depmath.curves import Curve
from depmath.problems import ResultWarning
from depmath.records import UnagedRecord
from depmath.spr.placements import USUAL_AGING, Aging, Placements

_TOLERATED_SCALING = 0.1


@dataclass(frozen=True, eq=False)
class SimulatedVintages:
    """The plant `surviving` in each of `vintages`, in the record's units, with any `warnings`.

    It sums to the book balance. `simulated_balance` is its sum before scaling, in the same units.
    """

    vintages: Ints
    surviving: Floats
    simulated_balance: float
    warnings: tuple[ResultWarning, ...]


def simulate_vintages(
    record: UnagedRecord,
    curve: Curve,
    aging: Aging = USUAL_AGING,
    vintage_lives: tuple[Ints, Floats] | None = None,
) -> SimulatedVintages:
    """What the curve leaves of each vintage at the record's end, scaled to the book balance.

    `vintage_lives` (vintages, and their lives in years) replaces the curve's one life. Lives are
    interpolated between the vintages given and level beyond them.
    """
    placements = Placements.of(record, aging)
    lives = curve.life if vintage_lives is None else np.interp(placements.vintages, *vintage_lives)
    amounts, fractions = placements.survivors(curve.type, lives)
    surviving = amounts[:, -1] * fractions[:, -1]
    simulated, book = float(surviving.sum()), float(record.balances[-1])
    warnings = placements.warnings
    if abs(book) < 0.005:
        surviving = np.zeros_like(surviving)
    elif not simulated:
        placed = np.flatnonzero(placements.amounts[:, -1])
        newest = placed[-1] if placed.size else -1
        surviving[newest] = book
        message = (
            f"{curve.name} leaves nothing in service, but the books hold {book:,.0f}. All of it is "
            f"put in vintage {placements.vintages[newest]}. Try a longer life."
        )
        warnings += (ResultWarning("nothing_survives", message),)
    else:
        surviving *= book / simulated
        if abs(simulated / book - 1) > _TOLERATED_SCALING:
            message = (
                f"{curve.name} simulates a balance of {simulated:,.0f} against {book:,.0f} on the "
                "books, so the scaled vintages are a rough guide. "
                f"A {'longer' if simulated < book else 'shorter'} life would come closer."
            )
            warnings += (ResultWarning("scaled_to_book", message),)
    kept = surviving != 0
    return SimulatedVintages(placements.vintages[kept], surviving[kept], simulated, warnings)
