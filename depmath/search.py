"""Finding the best average life for many curve types and bands at once."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from depmath.arrays import Bools, Floats

_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True, eq=False)
class BestLives:
    """The result of `best_lives`. `lives` are in years, one for each problem."""

    lives: Floats
    at_edge: Bools
    """An end of the search range does as well as any life, so the data do not determine one."""


def life_grid(shortest: float, longest: float, step: float = 0.03) -> Floats:
    """Lives in years from `shortest` to `longest`, each about `step` longer than the one before.

    `step` is a fraction: 0.03 is 3%.
    """
    return np.geomspace(shortest, longest, math.ceil(math.log(longest / shortest) / step) + 2)


def best_lives(
    cost: Callable[[Floats], Floats], grid: Floats, grid_costs: Floats, tolerance: float = 1e-6
) -> BestLives:
    """The life of least cost for each of an array of problems, to a relative `tolerance`.

    `grid_costs` has the problems' shape and then one axis for `grid`; callers can usually get it
    from one matrix product. `cost` takes one life for each problem and returns one cost for each.
    It is called once for each step of a golden-section search around the grid's best. Lives and
    `grid` are in years, `tolerance` is a fraction of the life, and costs may be in any unit.
    """
    index = grid_costs.argmin(axis=-1)
    least = grid_costs.min(axis=-1)
    low, high = grid[np.maximum(index - 1, 0)], grid[np.minimum(index + 1, grid.size - 1)]
    lives = grid[index]
    costs = cost(lives)
    # Two steps more than an ideal search needs, since the grid's point is not at a golden cut.
    widest = float(np.max(grid[1:] / grid[:-1])) ** 2 - 1
    for _ in range(math.ceil(math.log(tolerance / widest, _GOLDEN)) + 2):
        upward = high - lives > lives - low
        trials = lives + (1 - _GOLDEN) * (np.where(upward, high, low) - lives)
        trial_costs = cost(trials)
        better = trial_costs < costs
        bound = np.where(better, lives, trials)
        raises_low = better == upward
        low, high = np.where(raises_low, bound, low), np.where(raises_low, high, bound)
        lives, costs = np.where(better, trials, lives), np.where(better, trial_costs, costs)

    # A cost that stays level out to an end of the range has no best life either.
    level = np.minimum(least, costs) + 1e-13 * np.abs(grid_costs).max(axis=-1)
    at_longest, at_shortest = grid_costs[..., -1] <= level, grid_costs[..., 0] <= level
    lives = np.where(at_longest, grid[-1], np.where(at_shortest, grid[0], lives))
    return BestLives(lives, at_longest | at_shortest)
