"""Minimising many bands' errors at once, on ever finer lattices that the bands share.

Simulating an account is the costly step, and one simulation serves every band. Bands of the same
curve type want nearly the same life, so keeping their trials on a lattice makes most coincide.
"""

from collections.abc import Callable

import numpy as np

from depmath.arrays import Floats, Ints, divide

_ZOOM = 4
_OFFSETS = np.array([-3, -2, -1, 1, 2, 3])
_FINEST_STEP = 1e-6
_SETTLED = 2e-4
"""The search stops once the fitted parabola's vertex moves less than this.

The vertex is then about fifteen times closer still to the true minimum.
"""

Costs = Callable[[Ints, Floats], Floats]
"""From curve types (in rising order) and a point for each, every band's cost: points × bands."""


def refine(costs: Costs, grid: Floats, grid_costs: Floats) -> Floats:
    """The point of least cost for each type and band, from costs as types × bands × `grid`.

    The grid must be evenly spaced. A least cost at either end of it stays there.
    """
    best = grid_costs.argmin(axis=-1)
    found = grid[best]
    types, bands = np.nonzero((best > 0) & (best < grid.size - 1))
    centres, step = best[types, bands], grid[1] - grid[0]
    around = grid_costs[types[:, None], bands[:, None], centres[:, None] + [-1, 0, 1]]
    previous = np.full(types.size, np.inf)
    while types.size:
        centres, step = centres * _ZOOM, step / _ZOOM
        span = round((grid[-1] - grid[0]) / step) + 1
        wanted = (types * span + centres)[:, None] + _OFFSETS
        points, rows = np.unique(wanted, return_inverse=True)
        trials = costs(points // span, grid[0] + points % span * step)[rows, bands[:, None]]
        line = np.hstack(
            [around[:, :1], trials[:, :3], around[:, 1:2], trials[:, 3:], around[:, 2:]]
        )
        least = line[:, 1:-1].argmin(axis=1) + 1
        centres = centres + least - _ZOOM
        around = np.take_along_axis(line, least[:, None] + [-1, 0, 1], axis=1)

        left, middle, right = around.T
        shift = divide(left - right, 2 * (left + right - 2 * middle))
        vertex = grid[0] + (centres + shift) * step
        # A square curve's costs are steps, and a parabola through those may point off the best one.
        smooth = (left > middle) & (right > middle)
        found[types, bands] = np.where(smooth, vertex, grid[0] + centres * step)
        settled = smooth & (np.abs(vertex - previous) < _SETTLED) & (step < 0.01)
        going = ~settled & (step > _FINEST_STEP)
        types, bands, centres = types[going], bands[going], centres[going]
        around, previous = around[going], vertex[going]
    return found
