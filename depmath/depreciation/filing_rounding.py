"""Filing rounding of amounts and lives that come from areas under a curve."""

from numpy.typing import ArrayLike

from depmath.arrays import Floats, floats
from depmath.rounding import round_half_up
from depmath.rules import Rule, applies

GUARD_DIGITS = 6
"""Beyond this many digits after the last one kept, a computed figure has only binary error."""


def without_noise(values: ArrayLike, digits: int = 0) -> Floats:
    """The values without their binary error, ready for rounding to `digits`.

    A life of 40 may come out as 40.00000000000004, and make an exact half round down.
    """
    if not applies(Rule.EXACT_HALVES):
        return floats(values)
    return round_half_up(values, digits + GUARD_DIGITS)


def round_as_filed(values: ArrayLike, digits: int = 0) -> Floats:
    return round_half_up(without_noise(values, digits), digits)
