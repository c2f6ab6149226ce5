"""Plant without a vintage that leaves an account and later comes back."""

from collections.abc import Iterator

import numpy as np

from accounts.records.effects import RECLASSIFYING, changes
from accounts.records.entries import NO_VINTAGE, YEAR_SPAN, totals
from accounts.records.movements import Movements
from depmath.bands import year_list
from depmath.problems import ResultWarning

MIN_SHARE = 0.01
"""Of the plant in service as the year of leaving began."""


def round_trip_warnings(movements: Movements) -> Iterator[ResultWarning]:
    """A year's net transfers and adjustments out, which a later year's equal."""
    moves = movements.moves
    moved = moves[(moves["vintage"] == NO_VINTAGE) & np.isin(moves["type"], RECLASSIFYING)]
    net = totals(moved["year"], changes(moved), YEAR_SPAN)
    trips = []
    for left in np.flatnonzero(net < 0).tolist():
        later = left + np.flatnonzero(net[left:] == -net[left])
        if later.size and -net[left] >= MIN_SHARE * movements.balance_at(left - 1):
            trips.append((left, int(later[0]), int(net[later[0]])))
            net[later[0]] = 0
    if trips:
        out, back, cents = zip(*trips, strict=True)
        yield ResultWarning(
            "transfer_and_return",
            f"${sum(cents) / 100:,.0f} without a vintage was moved out in {year_list(out)} and "
            f"came back in {year_list(back)}. Simulation ages each move in its own year, so the "
            "plant comes back younger than it is. If it is the same plant, remove both entries "
            "by corrections.",
        )
