from typing import get_args

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

from accounts.ledger import Ledger
from depmath.bands import band_series
from depmath.curves import BASE_NAMES, BUILT_IN, H_NAMES, iowa_type
from depmath.lifetables import LifeTable, life_table
from depmath.matching import Criterion, match_curves, match_tables, residual_measure
from depmath.simulation import simulate, trend
from tests.aged_records import codes, expected_table
from tests.shared_data import shared_file

every_criterion = pytest.mark.parametrize("criterion", get_args(Criterion))
R2 = iowa_type("R2")
NOISY = simulate(R2, 25, np.full(40, 60), first_year=1980, rng=np.random.default_rng(3)).units


def jensen_ranking(type_name, band):
    lives, additions = trend(15, 21, step=-0.5), np.full(21, 1000.0)
    record = simulate(iowa_type(type_name), lives, additions, first_year=1940, last_year=1969).units
    return match_curves(life_table(record, band), BUILT_IN.curve_types(BASE_NAMES), "zero_sum")


@pytest.mark.parametrize(
    ("account", "band", "curve", "life"),
    [
        ("O1", (1945, 1949), "O4", 27.9),
        ("O1", (1950, 1954), "O4", 22.3),
        ("S4", (1950, 1954), "L4", 14.6),
        ("S4", (1960, 1964), "L3", 6.9),
    ],
)
def test_jensen_1983_table_2(account, band, curve, life):
    best = jensen_ranking(account, band).best.curve
    assert (best.type.name, round(best.life, 1)) == (curve, life)


@pytest.mark.parametrize(("band", "life"), [((1955, 1959), 12.8), ((1960, 1964), 8.2)])
def test_jensen_1983_table_2_where_her_o3_enclosed_98_6_percent_of_its_life(band, life):
    best = jensen_ranking("O1", band).best.curve
    assert (best.type.name, round(best.life / 0.986, 1)) == ("O3", life)


def test_danish_wind_turbines_match_l2():
    entries = pd.read_csv(shared_file("ledgers/danish_wind_aged.csv"))
    record = Ledger.of(entries.assign(cents=(100 * entries.amount).round())).aged()
    best = match_curves(life_table(record)).best
    assert best.curve.type.name == "L2"
    assert (round(best.curve.life, 1), round(best.residual, 2)) == (32.2, 3.54)


@every_criterion
def test_the_life_is_what_scipy_finds_from_the_definition(criterion):
    table = life_table(NOISY).cut(age=33)

    def cost(life):
        surviving = R2.surviving(table.edges / life)
        deviations = surviving[1:] - table.surviving_at_ends
        ratios = 1 - surviving[1:] / surviving[:-1]
        return {
            "least_squares": np.sum(deviations**2),
            "weighted_least_squares": np.sum(table.exposures * deviations**2),
            "zero_sum": abs(deviations.sum()),
            "likelihood": -stats.binom.logpmf(table.retirements, table.exposures, ratios).sum(),
        }[criterion]

    expected = optimize.minimize_scalar(cost, bounds=(20, 32), options={"xatol": 1e-8}).x
    match = match_curves(table, [R2], criterion).best
    assert match.curve.life == pytest.approx(expected, rel=1e-5)
    assert match.residual == pytest.approx(residual_measure(table, match.curve))


@every_criterion
def test_bands_matched_together_agree_with_bands_matched_alone(criterion):
    bands = band_series("rolling", (1990, 2019), width=3, step=6)
    tables = [life_table(NOISY, band, (1980, 2008)) for band in bands]
    assert any("early_ages_missing" in codes(table) for table in tables)
    for together in match_tables(tables, criterion=criterion):
        alone = match_curves(together.table, criterion=criterion).best
        assert together.best.curve.type is alone.curve.type
        assert together.best.curve.life == pytest.approx(alone.curve.life, rel=1e-5)


@every_criterion
@pytest.mark.parametrize("unobserved", [slice(0, 15), slice(18, 27)])
def test_unobserved_ages_do_not_lengthen_the_life(criterion, unobserved):
    whole = expected_table("30-L1", 45)
    exposures, retirements = whole.exposures.copy(), whole.retirements.copy()
    exposures[unobserved] = retirements[unobserved] = 0
    ranking = match_curves(
        LifeTable.of_columns(whole.ages, exposures, retirements), None, criterion
    )
    assert (ranking.best.curve.type.name, round(ranking.best.curve.life, 3)) == ("L1", 30)
    assert codes(ranking) & {"early_ages_missing", "exposure_gap"}


@every_criterion
def test_the_multiple_original_group_returns_its_curve(criterion):
    record = simulate(iowa_type("S1"), 14, trend(100, 22, percent=5), first_year=2000).units
    table = life_table(record, (2021, 2021), method="multiple_original_group")
    best = match_curves(table, criterion=criterion).best.curve
    assert (best.type.name, round(best.life, 3)) == ("S1", 14)


def test_h_curves_can_be_searched():
    best = match_curves(expected_table("22-h2.25", 30), BUILT_IN.curve_types(H_NAMES)).best.curve
    assert (best.type.name, round(best.life, 3)) == ("h2.25", 22)


@every_criterion
def test_without_retirements_no_life_is_determined(criterion):
    table = LifeTable.of_columns(np.arange(20), np.full(20, 500), np.zeros(20))
    ranking = match_curves(table, criterion=criterion)
    assert all(match.at_edge and np.isfinite(match.score) for match in ranking.matches)
    assert {"no_retirements", "life_at_edge"} <= codes(ranking)
    assert not ranking.is_determined


@every_criterion
@pytest.mark.parametrize(
    ("exposures", "retirements", "code"),
    [
        ([100, 100, 99, 99, 99, 98], [0, 1, 0, 0, 1, 0], "short_stub"),
        ([100], [30], "few_points"),
        ([100], [100], "few_points"),
    ],
)
def test_thin_tables_give_finite_figures_and_no_indication(criterion, exposures, retirements, code):
    table = LifeTable.of_columns(np.arange(len(exposures)), exposures, retirements)
    ranking = match_curves(table, criterion=criterion)
    assert np.isfinite([(m.curve.life, m.residual, m.score) for m in ranking.matches]).all()
    assert code in codes(ranking)
    assert not ranking.is_determined


def test_a_thin_tail_is_reported_until_it_is_cut():
    whole = expected_table("30-R2", 35)
    scale = np.where(whole.ages < 25, 1, 0.001)
    table = LifeTable.of_columns(whole.ages, scale * whole.exposures, scale * whole.retirements)
    assert "T-cut at age 25.5" in match_curves(table).warnings[0].message
    assert match_curves(table.cut(exposure_share=0.01)).warnings == ()


def test_a_curve_that_no_type_resembles_is_reported():
    exposures = np.array([100] * 2 + [50] * 30 + [0.0])
    table = LifeTable.of_columns(np.arange(32), exposures[:-1], -np.diff(exposures))
    assert "poor_fit" in codes(match_curves(table))
