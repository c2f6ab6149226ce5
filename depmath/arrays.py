"""Array types, and the arithmetic that must not produce a NaN by accident."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
"""An array of 64-bit floats."""
Ints = NDArray[np.int64]
"""An array of 64-bit integers."""
Bools = NDArray[np.bool_]
"""An array of flags."""


def floats(values: ArrayLike) -> Floats:
    """The values as an array of floats, in the units that they came in."""
    return np.asarray(values, dtype=np.float64)


def divide(numerator: ArrayLike, denominator: ArrayLike, otherwise: float = 0.0) -> Floats:
    """The quotient, or `otherwise` where the denominator is zero. Any units will do."""
    top, bottom = np.broadcast_arrays(floats(numerator), floats(denominator))
    return np.divide(top, bottom, out=np.full(top.shape, otherwise), where=bottom != 0)
