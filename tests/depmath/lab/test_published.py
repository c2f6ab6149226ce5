"""The four published experiments, rerun from fixed seeds."""

from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

from depmath.lab import (
    HendersonFiveMethods,
    HendersonWeightings,
    LampExperiment,
    WhiteExperiment,
    rerun_jensen,
)
from tests.unaged_records import PUBLISHED


@pytest.fixture(scope="module")
def white():
    return WhiteExperiment(seed=1).run()


@pytest.fixture(scope="module")
def lamp():
    return LampExperiment(seed=1, repeats=50).run()


def test_whites_tables_2_to_13_for_1000_units_weighted_by_exposure(white):
    ours = {
        (cell.model, cell.censored_at or 0, cell.parameter, cell.estimator): cell
        for cell in white.cells
        if (cell.units, cell.weighting) == (1000, "exposure")
    }
    printed = pd.read_csv(PUBLISHED / "white_1977_monte_carlo.csv").fillna(0)

    assert len(ours) == 3 * len(printed) == 63
    for row in printed.itertuples():
        for estimator in ("conditional", "actuarial", "likelihood"):
            cell = ours[row.model, row.censored_at, row.parameter, estimator]
            mean = getattr(row, estimator)
            assert cell.ours.mean == pytest.approx(mean, abs=4 * row.sd / 50**0.5)
            assert (cell.printed.mean, cell.true) == (mean, row.true)


def test_whites_other_cells_agree_too(white):
    assert len(white.cells) == 567
    assert max(abs(cell.standard_errors_apart) for cell in white.cells) < 4
    assert np.median([cell.ours.sd / cell.printed.sd for cell in white.cells]) == pytest.approx(
        1, abs=0.1
    )


def test_lamps_variance_rises_with_age_and_falls_with_size(lamp):
    for population in ("10-L3", "25-R1"):
        small, large = (
            [d.sd for d in lamp.distributions if (d.population, d.units) == (population, units)]
            for units in (100, 400)
        )
        assert all(a < b for a, b in [*pairwise(small), *pairwise(large)])
        assert all(b < a for a, b in zip(small, large, strict=True))


def test_lamps_ratios_follow_the_pseudo_normal_but_for_late_ages(lamp):
    ample = [d for d in lamp.distributions if not d.late]

    assert len(ample) == 24
    assert max(d.largest_gap for d in ample) < 0.1
    assert np.median([d.pseudo_normal_sd / d.sd for d in ample]) == pytest.approx(1, abs=0.02)
    worst = max(lamp.distributions, key=lambda d: d.largest_gap)
    assert (worst.population, worst.age, worst.late) == ("25-R1", 45, True)


def test_lamps_table_25_is_met_within_25_percent_but_for_one_value(lamp):
    """From 400,000 samples, S13 for 50 values at 3% is 27% above his: a run lands either side."""
    gaps = {
        (v.statistic, v.sample_size, v.level): v.difference_percent for v in lamp.critical_values
    }

    borderline = gaps.pop(("S13", 50, 0.03))

    assert len(gaps) == 35
    assert max(map(abs, gaps.values())) <= 25
    assert borderline == pytest.approx(27, abs=4)
    assert lamp.findings[-1].holds == (borderline <= 25)


def test_lamps_table_25_is_met_throughout_by_normals_made_of_twelve_uniforms(lamp):
    for value in lamp.critical_values:
        assert value.from_twelve_uniforms == pytest.approx(value.printed, rel=0.15)


def test_hendersons_weightings_b_and_d_rank_ahead_on_his_table_15():
    outcome = HendersonWeightings(seed=1).run()

    for ranking in outcome.rankings:
        a, b, c, d = ranking.test.mean_ranks
        assert max(b, d) < min(a, c)
        assert ranking.test.p_value < 0.01
    assert all(finding.holds for finding in outcome.findings)


def test_hendersons_five_methods_err_about_as_much_as_in_his_table_6():
    outcome = HendersonFiveMethods(seed=1, repeats=3).run()

    for row in outcome.means[1:4]:
        assert np.mean(row.means) == pytest.approx(np.mean(row.printed), rel=0.35)
        assert row.tests[0].df == 4
    assert outcome.by_family.mean(axis=1) == pytest.approx(
        [np.mean(row.means) for row in outcome.means[:4]], rel=0.05
    )


def test_jensens_tables_20_and_21_and_her_findings_on_depreciation():
    outcome = rerun_jensen()

    # Her first study of each account reads a stub too short to fix a curve.
    later = [study for account in outcome.accounts for study in account.studies[1:]]
    for study in later:
        if study.retirement_rate:
            printed = study.printed_retirement_rate.life
            assert study.retirement_rate.life == pytest.approx(printed, rel=0.02)
    assert sum(study.spr.type is study.printed_spr.type for study in later) == 20
    assert [finding.holds for finding in outcome.findings] == [False, False, *[True] * 5]


def test_jensens_book_reserve_rolls_forward_by_accruals_less_retirements():
    account = rerun_jensen().accounts[0]
    reserve, accrual = account.reserves["book"], account.accruals["book"]
    lives = 15 - 0.5 * np.arange(21)

    def balance(year):
        ages = year - np.arange(1940, 1961) + 0.5
        return (1000 * (1 - ages / (2 * lives)).clip(0, 1))[ages > 0].sum()

    retired = balance(1954) + 1000 - balance(1955)
    at = account.years.tolist().index(1955)
    # The mean of opening and closing balances misses the new vintage's first retirements a little.
    assert reserve[at] - reserve[at - 1] == pytest.approx(accrual[at] - retired, abs=2)
