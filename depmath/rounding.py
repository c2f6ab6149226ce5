"""Rounding as a schedule needs it: halves away from zero, and parts that keep their total."""

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Floats, floats

__all__ = ["apportion", "round_half_up"]


def round_half_up(values: ArrayLike, digits: int = 0) -> Floats:
    """As a spreadsheet rounds: 2.675 becomes 2.68, though its binary form lies just below.

    `digits` is the number of decimals kept, and the units do not change.
    """
    scaled = floats(values) * 10.0**digits
    return floats(
        np.sign(scaled) * np.floor(np.abs(scaled) * (1 + 4e-16) + 0.5) / 10.0**digits + 0.0
    )


def apportion(parts: ArrayLike, total: float | None = None, digits: int = 0) -> Floats:
    """The parts rounded so that they add up to `total`, by default their own rounded sum.

    Those that rounding moved furthest give way first, and a part that is already round gives way
    last, so a zero stays zero. `digits` is the number of decimals kept, and the total is in the
    parts' units.
    """
    exact = floats(parts) * 10.0**digits
    rounded = round_half_up(exact)
    wanted = round_half_up(exact.sum() if total is None else total * 10.0**digits)
    gap = float(wanted - rounded.sum())
    if gap and exact.size:
        error = np.sign(gap) * (rounded - exact)
        order = np.lexsort((exact == 0, error, error == 0))
        each, extra = divmod(abs(gap), exact.size)
        rounded[order] += np.sign(gap) * (each + (np.arange(exact.size) < extra))
    return floats(rounded / 10.0**digits)
