"""Lamp's S tests: how far a sample's normal probability plot is from a straight line."""

import numpy as np
from scipy import special

from depmath.arrays import Floats, divide

# The powers g, h, c and d of (Σ|Y − Ŷ|^g)^h / (Σ|Y − Ȳ|^c)^d.
S_POWERS = {"S61": (3, 2, 6, 1), "S12": (2, 2, 4, 1), "S28": (4, 1.5, 6, 1), "S13": (3, 2, 4, 1.5)}


def s_statistics(samples: Floats) -> Floats:
    """For samples along the last axis, the statistics in the order of `S_POWERS`.

    Large values reject normality. A sample whose values are all alike gets infinity.
    """
    size = samples.shape[-1]
    deviates = special.ndtri((np.arange(size) + 0.5) / size)
    centred = np.sort(samples, axis=-1) - samples.mean(axis=-1, keepdims=True)
    centred *= np.ptp(samples, axis=-1, keepdims=True) > 0
    slope = centred @ deviates / (deviates @ deviates)
    off_line, off_mean = np.abs(centred - slope[..., None] * deviates), np.abs(centred)
    return np.stack(
        [
            divide((off_line**g).sum(axis=-1) ** h, (off_mean**c).sum(axis=-1) ** d, np.inf)
            for g, h, c, d in S_POWERS.values()
        ],
        axis=-1,
    )
