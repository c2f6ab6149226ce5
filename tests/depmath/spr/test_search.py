from typing import get_args

import numpy as np
import pytest

from depmath.bands import band_series
from depmath.curves import BUILT_IN, iowa_type
from depmath.problems import InputError
from depmath.simulation import chunk_rng, simulate
from depmath.spr import Placements, conformance_grid, judge_curve, rank_bands, rank_curves
from depmath.spr.indices import Method, bauhan_grade
from tests.curve_samples import SAMPLE_TYPES
from tests.unaged_records import expected_record, growing, record_of

METHODS = get_args(Method)
R2 = iowa_type("R2")
NOISY = simulate(R2, 18, growing() / 1000, first_year=1940, rng=chunk_rng(5)).units.unaged()


def simulated(record, kind, life):
    count = record.years.size
    balances = np.convolve(record.additions, kind.surviving((np.arange(count) + 0.5) / life))[
        :count
    ]
    retirements = record.additions - np.diff(balances, prepend=0)
    return balances, retirements


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", ["L1", "S5", "R2.5", "O2"])
def test_every_method_returns_the_generating_curve(method, name):
    best = rank_curves(expected_record(name, 22.4, growing()), (1980, 1999), method).best
    assert (best.type.name, best.determined) == (name, True)
    assert best.life == pytest.approx(22.4, rel=1e-4)


@pytest.mark.parametrize("kind", SAMPLE_TYPES, ids=lambda kind: kind.name[:12])
def test_any_family_of_curves_can_be_searched(kind):
    additions = growing()
    record = record_of(additions, simulated(record_of(additions, additions), kind, 17)[1])
    assert rank_curves(record, types=[kind]).best.ci > 10_000


@pytest.mark.parametrize("method", ["balances", "annual_retirements", "cumulative_retirements"])
def test_no_life_has_less_error_than_the_one_found(method):
    def error(kind, life):
        balances, retirements = simulated(NOISY, kind, life)
        errors = {
            "balances": balances - NOISY.balances,
            "annual_retirements": retirements - NOISY.retirements,
            "cumulative_retirements": np.cumsum(retirements - NOISY.retirements),
        }[method]
        return np.sqrt(np.mean(errors[45:] ** 2))

    types = BUILT_IN.curve_types(["O3", "O1", "L2", "S6", "SQ"])
    for fit in rank_curves(NOISY, (1985, 1999), method, types).fits:
        assert fit.error == pytest.approx(error(fit.type, fit.life))
        assert fit.error <= min(error(fit.type, life) for life in np.arange(8, 40, 0.05)) * 1.000001


def test_period_retirements_match_the_total_and_rank_by_yearly_error():
    fits = rank_curves(NOISY, (1985, 1999), "period_retirements").fits
    yearly = np.array([simulated(NOISY, fit.type, fit.life)[1][45:] for fit in fits])
    assert yearly.sum(axis=1) == pytest.approx(NOISY.retirements[45:].sum())
    assert (np.diff(((yearly - NOISY.retirements[45:]) ** 2).sum(axis=1)) >= 0).all()


@pytest.mark.parametrize("series", ["rolling", "shrinking"])
@pytest.mark.parametrize("method", METHODS)
def test_a_series_of_bands_gives_what_each_band_gives_alone(series, method):
    types = BUILT_IN.curve_types(["L0", "R3"])
    bands = band_series(series, (1970, 1999), width=10, step=10)
    for band, together in zip(bands, rank_bands(NOISY, bands, method, types), strict=True):
        alone = rank_curves(NOISY, band, method, types)
        assert together.band == band
        assert [f.life for f in together.fits] == pytest.approx([f.life for f in alone.fits])


def test_indices_of_a_case_worked_by_hand():
    # 10-O1 leaves 97.5%, 92.5% and 87.5% at ages 0.5, 1.5 and 2.5, and ends at age 20.
    record = record_of([40, 1000, 1000], [0, 30, 90])
    fit = judge_curve(Placements.of(record), BUILT_IN.curve("10-O1"))
    errors = np.array([39 - 40, 37 + 975 - 1010, 35 + 925 + 975 - 1920])
    assert fit.ci == pytest.approx(990 / np.sqrt(np.mean(errors**2)))
    assert fit.iv == pytest.approx(1000 / fit.ci)
    assert (fit.rei, fit.significant_rei, fit.cycle_index) == pytest.approx((12.5, 7.5, 12.5))


def test_bauhans_grades():
    grades = [bauhan_grade(ci) for ci in (24.9, 25, 49.9, 50, 75, 75.1)]
    assert grades == ["poor", "fair", "fair", "good", "good", "excellent"]


def test_the_heat_map_holds_each_curves_own_index():
    placements, types = Placements.of(NOISY), BUILT_IN.curve_types(["L0", "R3"])
    grid = conformance_grid(placements, types, np.array([15.0, 20.0, 25.0]), (1980, 1990))
    one = judge_curve(placements, types[1].with_life(15), (1980, 1990))
    assert grid.shape == (2, 3)
    assert grid[1, 0] == pytest.approx(one.ci)


@pytest.mark.parametrize("method", METHODS)
def test_without_retirements_no_life_is_determined(method):
    fits = rank_curves(record_of([100] * 8, [0] * 8), method=method).fits
    assert not any(fit.determined for fit in fits)


@pytest.mark.parametrize(
    ("band", "cause"),
    [((1950, 1945), "ends before"), ((1900, 1910), "outside"), ((1940, 1940), "No plant")],
)
def test_an_unusable_band_is_refused_with_its_cause(band, cause):
    with pytest.raises(InputError, match=cause):
        rank_curves(record_of([0, 10, 10], [0, 0, 1]), band)
