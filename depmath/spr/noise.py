"""The size of chance in an unaged record: White's test for units, and its estimate for dollars."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg, optimize

from depmath.arrays import Floats, Ints
from depmath.chi_square import ChiSquare
from depmath.curves import Curve, CurveType
from depmath.records import Band
from depmath.spr.covariance import balance_covariance
from depmath.spr.placements import Placements

_MIN_EXPECTED = 5.0
"""Years are pooled until this many lumps should retire, as the normal approximation needs."""

_MIN_POOLS = 5
_LUMP_GROWTH_RANGE = (-0.05, 0.15)
_MIN_NOISE = 1e-4
"""The least noise, as a share of retirements. Smaller errors are only those of arithmetic."""


@dataclass(frozen=True, eq=False)
class Noise:
    """`whitener @ errors` turns a whole record's balance errors into independent unit normals.

    `lumps` is the amount that retires together in each vintage, rising by `growth` a vintage.
    """

    lumps: Floats
    growth: float
    whitener: Floats


def chi_square(
    placements: Placements, curve: Curve, test_band: Band | None = None, *, fitted: bool = True
) -> ChiSquare | None:
    """White's test that a record in units of property came from the curve.

    It is None if too few units should have retired in the calendar years of `test_band`. For a
    `fitted` life, whatever a change of life could explain is left out of the statistic.
    """
    pools = _pool_ends(placements, curve.type, curve.life, 1.0, placements.columns(test_band))
    if pools.size <= fitted:
        return None
    whitener = _whitener(balance_covariance(placements, curve.type, curve.life), pools)
    errors = whitener @ balance_errors(placements, curve.type, curve.life)
    if fitted:
        longer = whitener @ balance_errors(placements, curve.type, curve.life * 1.001)
        slope = (longer - errors)[:, None]
        errors = errors - slope @ np.linalg.lstsq(slope, errors)[0]
    return ChiSquare.of(float(errors @ errors), pools.size - fitted)


def estimate_noise(
    placements: Placements,
    curve_type: CurveType,
    lives: ArrayLike,
    test_band: Band | None = None,
    parameters: int = 1,
) -> Noise | None:
    """Lump sizes by maximum likelihood, from the errors of a curve with that many `parameters`.

    None if the band has too few years with retirements to tell.
    """
    columns = placements.columns(test_band)
    errors = balance_errors(placements, curve_type, lives)
    retired = _expected_lumps(placements, curve_type, lives, 1.0)[: columns.stop].sum()
    if retired <= 1e-9 * np.abs(placements.record.balances).max():
        return None
    elapsed = placements.vintages - placements.vintages[-1]

    def profile(growth: float, pools: Ints) -> tuple[float, Noise]:
        shape = (1 + growth) ** elapsed
        covariance = balance_covariance(placements, curve_type, lives, shape)
        whitener = _whitener(covariance, pools)
        floor = (_MIN_NOISE * retired / pools.size) ** 2 / covariance[pools, pools].max()
        size = max(np.sum((whitener @ errors) ** 2) / (pools.size - parameters), floor)
        deviance = pools.size * np.log(size) - 2 * np.log(np.diagonal(whitener[:, pools])).sum()
        return deviance, Noise(size * shape, growth, whitener / np.sqrt(size))

    # Pooling needs the lump size and the lump size needs pools, so start from a guess.
    noise, lumps = None, np.full(elapsed.size, retired / 1000)
    for _ in range(2):
        pools = _pool_ends(placements, curve_type, lives, lumps, columns)
        if pools.size < _MIN_POOLS + parameters - 1:
            break
        best = optimize.minimize_scalar(
            lambda growth, pools=pools: profile(growth, pools)[0],
            bounds=_LUMP_GROWTH_RANGE,
            options={"xatol": 2e-3},
        )
        noise = profile(float(best.x), pools)[1]
        # However smooth the record, a year in which almost nothing should retire stays pooled.
        lumps = np.maximum(noise.lumps, retired / 100_000)
    return noise


def balance_errors(placements: Placements, curve_type: CurveType, lives: ArrayLike) -> Floats:
    """Simulated less actual balances, for one life or one for each vintage."""
    amounts, surviving = placements.survivors(curve_type, lives)
    return np.einsum("vy,vy->y", amounts, surviving) - placements.record.balances


def _expected_lumps(
    placements: Placements, curve_type: CurveType, lives: ArrayLike, lumps: ArrayLike
) -> Floats:
    amounts, surviving = placements.survivors(curve_type, lives)
    before = curve_type.surviving((placements.ages - 1) / np.reshape(lives, (-1, 1)))
    return (np.abs(amounts) * (before - surviving) / np.reshape(lumps, (-1, 1))).sum(axis=0)


def _pool_ends(
    placements: Placements,
    curve_type: CurveType,
    lives: ArrayLike,
    lumps: ArrayLike,
    columns: slice,
) -> Ints:
    """The test years to use. The band's last year closes the last pool."""
    expected = np.cumsum(_expected_lumps(placements, curve_type, lives, lumps))
    variances = np.diagonal(balance_covariance(placements, curve_type, lives))
    # Once everything has retired, the balance is certain and tests nothing.
    open_years = [year for year in range(columns.start, columns.stop) if variances[year] > 0]
    ends, counted = [], 0.0
    for year in open_years:
        if expected[year] - counted >= _MIN_EXPECTED:
            ends.append(year)
            counted = expected[year]
    return np.array([*ends[:-1], open_years[-1]] if ends else [], dtype=np.int64)


def _whitener(covariance: Floats, pools: Ints) -> Floats:
    pooled = covariance[np.ix_(pools, pools)]
    # A small ridge, for a balance that earlier ones fix exactly.
    lower = np.linalg.cholesky(pooled + 1e-9 * np.diag(np.diagonal(pooled)))
    return linalg.solve_triangular(lower, np.eye(covariance.shape[0])[pools], lower=True)
