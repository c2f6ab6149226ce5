"""The search for each curve type's best life, on tables taken just as they are."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from depmath.arrays import Bools, Floats, Ints, floats
from depmath.curves import Curve, CurveType
from depmath.curves.base import survivor_grid
from depmath.curves.tabulated import TabulatedType
from depmath.lifetables import LifeTable
from depmath.matching.criteria import Criterion, Scorer
from depmath.records import yearly_edges
from depmath.search import best_lives, life_grid

LIFE_RANGE = (0.5, 400.0)
"""The shortest and longest average life searched, in years."""

ROUGH = 1e-3
"""A tolerance for lives that are only compared, or quoted to a tenth of a year."""

# Few life tables are longer, and a type's survivors to this age take a quarter of a megabyte.
_KEPT_YEARS = 150


@dataclass(frozen=True, eq=False)
class TypeLives:
    """Arrays of types × tables. `orders` lists each table's types, best first."""

    lives: Floats
    scores: Floats
    at_edge: Bools
    orders: Ints


def search_lives(
    tables: Sequence[LifeTable],
    types: Sequence[CurveType],
    criterion: Criterion,
    tolerance: float = 1e-6,
) -> TypeLives:
    """Each type's best life on each table. The tables must share their age intervals."""
    scorer = Scorer(tables, criterion)
    grid = life_grid(*LIFE_RANGE)
    found = best_lives(
        lambda lives: scorer.costs(survivor_grid(types, lives, scorer.edges)),
        grid,
        scorer.grid_costs(_on_life_grid(types, scorer.edges)),
        tolerance,
    )
    scores = scorer.scores(survivor_grid(types, found.lives, scorer.edges))
    orders = np.argsort(-scores if criterion == "likelihood" else scores, axis=0, kind="stable")
    return TypeLives(found.lives, scores, found.at_edge, orders)


def best_curves(
    tables: Sequence[LifeTable],
    types: Sequence[CurveType],
    criterion: Criterion,
    tolerance: float = 1e-6,
) -> list[Curve]:
    if not tables:
        return []
    found = search_lives(tables, types, criterion, tolerance)
    return [
        Curve(types[best], float(found.lives[best, column]))
        for column, best in enumerate(found.orders[0].tolist())
    ]


def _on_life_grid(types: Sequence[CurveType], edges: Floats) -> Floats:
    """As `survivor_grid` for the lives that every search starts from, looked up if possible."""
    grid = life_grid(*LIFE_RANGE)
    if edges.size > _KEPT_YEARS or not np.array_equal(edges, yearly_edges(edges.size - 1)):
        return survivor_grid(types, grid, edges)
    return np.stack(
        [
            _kept_table(kind)[:, : edges.size]
            if isinstance(kind, TabulatedType)
            else survivor_grid([kind], grid, edges)[0]
            for kind in types
        ]
    )


@lru_cache(maxsize=64)
def _kept_table(kind: TabulatedType) -> Floats:
    return floats(survivor_grid([kind], life_grid(*LIFE_RANGE), yearly_edges(_KEPT_YEARS))[0])
