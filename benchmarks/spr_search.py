"""The SPR search against a plain scipy search for each curve and band.

The account has 100 vintages of uneven additions that retire at random on 30-R2. Both searches fit
the standard 32 curve types to 21 rolling ten-year bands, between the same limits of life. The plain
one tries a coarse grid of 30 lives, then runs bounded minimisation between the best one's
neighbours, simulating balances with `numpy.convolve`. Ours starts from the record each time and
also computes every index; nothing is cached but the curve tables, which both use.
"""

import numpy as np
from scipy.optimize import minimize_scalar

from benchmarks.figures import Figure, best_time
from depmath.bands import band_series
from depmath.curves import BUILT_IN, CurveType
from depmath.records import Band, UnagedRecord
from depmath.simulation import chunk_rng, simulate, trend, uneven
from depmath.spr import rank_bands
from depmath.spr.search import LIFE_RANGE

COARSE_GRID = np.geomspace(*LIFE_RANGE, 30)


def measure() -> list[Figure]:
    rng = chunk_rng(1)
    additions = uneven(trend(500, 100, percent=3), 0.3, rng)
    account = simulate(BUILT_IN.curve_type("R2"), 30, additions, first_year=1921, rng=rng)
    record, types = account.units.unaged(), BUILT_IN.curve_types()
    bands = band_series("rolling", (1991, 2020), width=10)

    def ours() -> list[list[float]]:
        found = [{f.type: f.life for f in band.fits} for band in rank_bands(record, bands)]
        return [[lives[kind] for kind in types] for lives in found]

    def plain() -> list[list[float]]:
        return [[plain_life(record, kind, band) for kind in types] for band in bands]

    difference = np.abs(np.array(ours()) / np.array(plain()) - 1).max()
    our_time, plain_time = best_time(ours, 10), best_time(plain)
    return [
        Figure(f"SPR of {len(types)} curves × {len(bands)} bands", 1000 * our_time, "ms"),
        Figure("Speed against a plain scipy search", plain_time / our_time, "×", at_least=30),
        Figure("Largest difference in life", 100 * difference, "%", at_most=0.01),
    ]


def plain_life(record: UnagedRecord, kind: CurveType, band: Band) -> float:
    ages = np.arange(record.years.size) + 0.5
    years = slice(band[0] - record.years[0], band[1] - record.years[0] + 1)
    actual = record.balances[years]

    def squared_error(life: float) -> float:
        errors = np.convolve(record.additions, kind.surviving(ages / life))[years] - actual
        return float(errors @ errors)

    best = int(np.argmin([squared_error(life) for life in COARSE_GRID]))
    bounds = COARSE_GRID[max(best - 1, 0)], COARSE_GRID[min(best + 1, COARSE_GRID.size - 1)]
    return float(minimize_scalar(squared_error, bounds=bounds, method="bounded").x)
