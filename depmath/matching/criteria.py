"""How far a curve is from a life table, by each criterion.

Every criterion is a sum over ages of a term that depends only on the curve, times a coefficient
that depends only on the table. So one matrix product scores every type and life on every band.
"""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from depmath.arrays import Bools, Floats, divide, floats
from depmath.curves import Curve
from depmath.lifetables import LifeTable

Criterion = Literal["least_squares", "weighted_least_squares", "zero_sum", "likelihood"]
"""The measures of distance from a life table by which curves can be fitted and ranked."""

MIN_PROBABILITY = 1e-9
"""Stands in for zero in the likelihood, so that one stray unit cannot veto a curve outright."""


def comparable_surviving(table: LifeTable, curve: Curve) -> Floats:
    """The curve at the end of each interval, with the table's unobserved ages left out."""
    return _without_gaps(curve.surviving(table.edges), _gaps(table))


def comparable_curve(table: LifeTable, curve: Curve, ages: Floats) -> Floats:
    """The curve with the table's unobserved ages left out, for drawing.

    `ages` must rise, and include the table's edges.
    """
    gaps = np.append(_gaps(table), False)[np.searchsorted(table.edges, ages[:-1], "right") - 1]
    return np.append(1.0, _without_gaps(curve.surviving(ages), gaps))


def _gaps(table: LifeTable) -> Bools:
    return ~table.observed & (not table.cumulative)


def _survivor_ratios(at_edges: Floats) -> Floats:
    return at_edges[..., 1:] / np.maximum(at_edges[..., :-1], 1e-300)


def _without_gaps(at_edges: Floats, gaps: Bools) -> Floats:
    if not gaps.any():
        return at_edges[..., 1:]
    return floats(np.cumprod(np.where(gaps, 1.0, _survivor_ratios(at_edges)), axis=-1))


class Scorer:
    """Costs of curves against tables that share their age intervals. Lower is better."""

    def __init__(self, tables: Sequence[LifeTable], criterion: Criterion) -> None:
        self.criterion = criterion
        self.edges = max((table.edges for table in tables), key=len)
        self._cumulative = tables[0].cumulative

        def stacked(columns: Sequence[np.ndarray]) -> np.ndarray:
            rows = np.zeros((len(columns), self.edges.size - 1), dtype=columns[0].dtype)
            for row, column in zip(rows, columns, strict=True):
                row[: column.size] = column
            return rows

        self._gaps = stacked([_gaps(table) for table in tables])
        self._points = stacked([table.surviving_at_ends for table in tables])
        exposures = stacked([np.maximum(table.exposures, 0.0) for table in tables])
        self._even = divide(exposures > 0, (exposures > 0).sum(axis=1, keepdims=True))
        self._exposed = exposures.sum(axis=1)
        shares = exposures / self._exposed[:, None]
        self._weights = shares if criterion == "weighted_least_squares" else self._even

        if criterion == "likelihood":
            ratios = stacked([np.maximum(table.retirement_ratios, 0.0) for table in tables])
            self._coefficients = [-shares * ratios, -shares * (1 - ratios)]
            self._constants = np.zeros(len(tables))
        elif criterion == "zero_sum":
            self._coefficients = [self._weights]
            self._constants = -(self._weights * self._points).sum(axis=1)
        else:
            self._coefficients = [-2 * self._weights * self._points, self._weights]
            self._constants = (self._weights * self._points**2).sum(axis=1)

    def grid_costs(self, at_edges: Floats) -> Floats:
        """From survivors as types × lives × edges, the costs as types × tables × lives."""
        costs = np.empty((*at_edges.shape[:2], self._constants.size))
        # The likelihood reads each interval on its own, so gaps make no difference to its terms.
        gaps = self._gaps & (self.criterion != "likelihood")
        patterns, pattern_of = np.unique(gaps, axis=0, return_inverse=True)
        for index, pattern in enumerate(patterns):
            chosen = pattern_of == index
            pairs = zip(self._terms(at_edges, pattern), self._coefficients, strict=True)
            costs[..., chosen] = sum(term @ factors[chosen].T for term, factors in pairs)
        return self._finished(costs).swapaxes(1, 2)

    def costs(self, at_edges: Floats) -> Floats:
        """From survivors as types × tables × edges, the costs as types × tables."""
        pairs = zip(self._terms(at_edges, self._gaps), self._coefficients, strict=True)
        return self._finished(np.sum([np.vecdot(term, factors) for term, factors in pairs], axis=0))

    def residuals(self, at_edges: Floats) -> Floats:
        return self._deviation(at_edges, self._even)

    def scores(self, at_edges: Floats) -> Floats:
        """What ranks the types: the log-likelihood, or a root mean squared deviation in points."""
        if self.criterion == "likelihood":
            return -self.costs(at_edges) * self._exposed
        return self._deviation(at_edges, self._weights)

    def _deviation(self, at_edges: Floats, weights: Floats) -> Floats:
        deviations = _without_gaps(at_edges, self._gaps) - self._points
        return 100 * np.sqrt(np.vecdot(deviations**2, weights))

    def _terms(self, at_edges: Floats, gaps: Bools) -> list[Floats]:
        if self.criterion == "likelihood":
            stays = at_edges[..., 1:] if self._cumulative else _survivor_ratios(at_edges)
            return [np.log(np.maximum(chance, MIN_PROBABILITY)) for chance in (1 - stays, stays)]
        surviving = _without_gaps(at_edges, gaps)
        return [surviving] if self.criterion == "zero_sum" else [surviving, surviving**2]

    def _finished(self, sums: Floats) -> Floats:
        costs = sums + self._constants
        return np.abs(costs) if self.criterion == "zero_sum" else costs
