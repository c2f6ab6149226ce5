"""Random retirements, and seeding that does not depend on how the work is shared out."""

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from depmath.arrays import Floats, Ints, floats
from depmath.problems import InputError


def chunk_rng(seed: int, *chunk: int) -> Generator:
    """An independent stream for one chunk of a seeded job, the same wherever and whenever run."""
    if seed < 0:
        raise InputError(f"A seed is a whole number from zero up, not {seed}.")
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=chunk))


def chunk_sizes(replications: int, most: int) -> list[int]:
    """The replications in each chunk. `most` must not depend on the number of workers."""
    return [min(most, replications - start) for start in range(0, replications, most)]


def retirement_shares(surviving: ArrayLike) -> Floats:
    """The share that retires in each interval, then the share that outlives them all.

    The last axis of `surviving` is the fraction left at the end of each interval.
    """
    return np.maximum(-np.diff(floats(surviving), prepend=1.0, append=0.0), 0.0)


def draw_retirements(
    units: ArrayLike, surviving: ArrayLike, rng: Generator, replications: int | None = None
) -> Ints:
    """Units retired in each interval, then those left, from one multinomial draw a vintage.

    `units` is the count installed in each vintage. The last axis of `surviving` is the fraction
    left at the end of each interval, and the result's is one longer. The time taken does not depend
    on the number of units. `replications` adds a first axis.
    """
    counts, shares = np.rint(floats(units)).astype(np.int64), retirement_shares(surviving)
    vintages = np.broadcast_shapes(counts.shape, shares.shape[:-1])
    size = vintages if replications is None else (replications, *vintages)
    return rng.multinomial(counts, shares / shares.sum(axis=-1, keepdims=True), size=size)
