"""Curve matching: the likelihood criterion's accuracy, and the speed of a whole study.

Accuracy. 6,400 seeded accounts, 200 of each of the 32 standard Iowa types, each with a life of 20
to 60 years, 20 to 200 units in its first vintage and growth of 0 to 4% a year. A record ends when
its true curve stands at 30 to 70% surviving, so the observed curve is a stub. Both criteria search
all 32 types with no T-cut. The error is the best life's distance from the true life, in percent of
it. A few origin-modal accounts carry much of the error, so a sample of some hundreds is too small
to measure the gain; its standard error is given.

Speed. One account of 80 vintages in 21 rolling bands, against 32 types by least squares: all at
once, and by a scipy search for each type and band (the same coarse grid, then bounded
minimisation). The study is 100 such accounts, life tables included.
"""

import numpy as np
from scipy.optimize import minimize_scalar

from benchmarks.figures import Figure, best_time
from depmath.arrays import Floats
from depmath.bands import band_series
from depmath.curves import BUILT_IN, CurveType
from depmath.lifetables import LifeTable, life_table
from depmath.matching import Criterion, match_tables
from depmath.matching.ranking import LIFE_RANGE
from depmath.search import life_grid
from depmath.simulation import simulate, trend

TYPES = BUILT_IN.curve_types()


def measure() -> list[Figure]:
    return [*_accuracy(), *_speed()]


def _accuracy() -> list[Figure]:
    rng = np.random.default_rng(1968)
    squares, likelihood = np.hstack([_errors(kind, rng) for kind in TYPES])
    ratio = likelihood.mean() / squares.mean()
    error = np.std(likelihood - ratio * squares) / squares.mean() / np.sqrt(squares.size)
    return [
        Figure("Mean error in life on stubs, least squares", squares.mean(), "%"),
        Figure("Mean error in life on stubs, likelihood", likelihood.mean(), "%"),
        Figure("Likelihood's error below least squares", 100 * (1 - ratio), "%", at_least=10),
        Figure("Standard error of that gain", 100 * error, "points"),
    ]


def _errors(kind: CurveType, rng: np.random.Generator) -> Floats:
    lives = rng.uniform(20, 60, 200)
    tables = [_stub(kind, life, rng) for life in lives]
    criteria: tuple[Criterion, ...] = ("least_squares", "likelihood")
    fitted = [[r.best.curve.life for r in match_tables(tables, TYPES, c)] for c in criteria]
    return 100 * np.abs(fitted / lives - 1)


def _stub(kind: CurveType, life: float, rng: np.random.Generator) -> LifeTable:
    years = int((kind.surviving(np.arange(0.5, 200) / life) > rng.uniform(0.3, 0.7)).sum()) + 1
    additions = trend(rng.uniform(20, 200), years, percent=rng.uniform(0, 4)).round()
    return life_table(simulate(kind, life, additions, first_year=1900, rng=rng).units)


def _speed() -> list[Figure]:
    rng = np.random.default_rng(1983)
    additions = trend(200, 80, percent=2).round()
    records = [
        simulate(TYPES[index % len(TYPES)], 40, additions, first_year=1940, rng=rng).units
        for index in range(100)
    ]
    bands = band_series("rolling", (1995, 2019))
    tables = [life_table(records[0], band) for band in bands]

    def study() -> None:
        for record in records:
            match_tables([life_table(record, band) for band in bands])

    def one_by_one() -> list[list[float]]:
        return [sorted(_scipy_residual(table, kind) for kind in TYPES) for table in tables]

    ours = [[match.residual for match in ranking.matches] for ranking in match_tables(tables)]
    difference = np.abs(np.array(ours) - one_by_one()).max()
    speedup = best_time(one_by_one) / best_time(lambda: match_tables(tables))
    return [
        Figure("21 bands × 32 curves, against a scipy search for each", speedup, "× as fast"),
        Figure("Largest difference in residual", difference, "points", at_most=0.001),
        Figure("100 accounts × 21 bands × 32 curves", best_time(study, repeats=1), "s"),
    ]


def _scipy_residual(table: LifeTable, kind: CurveType) -> float:
    def cost(life: float) -> float:
        return float(np.mean((kind.surviving(table.ends / life) - table.surviving_at_ends) ** 2))

    grid = life_grid(*LIFE_RANGE)
    best = int(np.argmin([cost(life) for life in grid]))
    bounds = grid[max(best - 1, 0)], grid[min(best + 1, grid.size - 1)]
    return 100 * float(np.sqrt(minimize_scalar(cost, bounds=bounds).fun))
