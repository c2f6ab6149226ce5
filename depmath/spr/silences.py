"""Years whose retirements seem to be missing from a record of yearly totals."""

import numpy as np

from depmath.arrays import Floats, divide
from depmath.bands import band_label
from depmath.records import UnagedRecord

_SILENT_BEFORE, _SILENT_AFTER = 8, 3
_STEADY_YEARS = 10
# A curve's first retirements come slowly, and its last ones dwindle.
_ABRUPT = 0.5


def silence(record: UnagedRecord) -> str | None:
    """In words, where steady retirements begin or end at full rate beside years without any."""
    held = record.balances + record.retirements
    rates = divide(record.retirements, held)
    retiring, in_service = np.flatnonzero(record.retirements > 0), np.flatnonzero(held > 0)
    if retiring.size < _STEADY_YEARS or not in_service.size:
        return None
    first, last = retiring[0], retiring[-1]
    # On a square curve retirements do begin at once, with the whole of the first vintage.
    is_square = np.isclose(record.retirements[first], held[in_service[0]], rtol=0.01)
    if first - in_service[0] >= _SILENT_BEFORE and not is_square and _is_abrupt(rates[first:]):
        span, advice = (in_service[0], first - 1), "import them, or open the record with a balance"
    elif in_service[-1] - last >= _SILENT_AFTER and _is_abrupt(rates[last::-1]):
        span, advice = (last + 1, in_service[-1]), "import them, or end the test band before them"
    else:
        return None
    years = band_label((int(record.years[span[0]]), int(record.years[span[1]])))
    return (
        f"Nothing retired in {years}, right beside years of steady retirements. If those years' "
        f"retirements are not on record, they lengthen the life and raise the mode: {advice}."
    )


def _is_abrupt(rates: Floats) -> bool:
    """`rates` start beside the silence, and run away from it."""
    steady = rates[:_STEADY_YEARS]
    return bool((steady > 0).all() and steady[:2].min() >= _ABRUPT * np.median(steady[2:]))
