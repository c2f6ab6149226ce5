from dataclasses import replace

import numpy as np
import pytest

from depmath.backtest import back_test, chance_error, predict_retirements, standings, usual_cutoffs
from depmath.curves import BUILT_IN
from depmath.problems import InputError
from depmath.simulation import chunk_rng, simulate, trend

TRUE = BUILT_IN.curve("20-R2")
EXACT = simulate(TRUE.type, TRUE.life, trend(100, 40, percent=3), first_year=1980).units


@pytest.mark.parametrize("record", [EXACT, EXACT.unaged()])
def test_every_fitted_curve_predicts_a_record_of_expected_values(record):
    trial = back_test(record, 2009)
    assert trial.years == list(range(2010, 2020))
    for prediction in trial.predictions[:-1]:
        can_be_exact = prediction.contender.startswith(("iowa", "spr", "lump"))
        tolerance = 1e-3 if can_be_exact else 0.2
        assert prediction.retirements == pytest.approx(trial.actual, rel=tolerance)


def test_nothing_after_the_cutoff_reaches_a_fit_or_a_prediction():
    halved = replace(EXACT, retirements=EXACT.retirements * np.where(EXACT.years > 2009, 0.5, 1))
    first, second = (back_test(record, 2009) for record in (EXACT, halved))
    for one, other in zip(first.predictions, second.predictions, strict=True):
        assert one.retirements == pytest.approx(other.retirements)
    assert second.errors(second.predictions[0])[0] == pytest.approx(100, abs=0.1)


def test_the_recent_ratio_is_exact_for_a_constant_retirement_ratio():
    record = simulate(
        BUILT_IN.curve_type("Weibull(1)"), 10, [1000], first_year=2000, last_year=2020
    )
    trial = back_test(record.units, 2010, methods=["recent_ratio"], horizon=4)
    assert trial.predictions[0].retirements == pytest.approx(trial.actual)
    assert trial.actual.size == 4


def test_the_true_curve_stands_above_wrong_ones():
    record = simulate(TRUE.type, 20, [300] * 40, first_year=1980, rng=chunk_rng(1)).units
    curves = [BUILT_IN.curve(name) for name in ("16-R2", "20-R2", "28-R2")]
    cutoffs = usual_cutoffs(record)
    table = standings([back_test(record, year, methods=[], curves=curves) for year in cutoffs])
    assert cutoffs == [1999, 2004, 2009, 2014]
    assert (table[0].contender, table[0].wins) == ("20-R2", 4)
    bias = {row.contender: row.bias for row in table}
    assert bias["16-R2"] > 0 > bias["28-R2"]


@pytest.mark.parametrize("unaged", [False, True])
def test_a_sale_of_half_the_plant_halves_the_predicted_retirements(unaged):
    whole = simulate(TRUE.type, 20, [100] * 10, first_year=2000, last_year=2025).units
    sold = replace(
        whole,
        other=-whole.balances / 2 * (whole.years == 2015),
        retirements=whole.retirements * np.where(whole.years > 2015, 0.5, 1),
    )
    predicted = predict_retirements(sold.unaged() if unaged else sold, 2012, TRUE)
    assert predicted == pytest.approx(sold.retirements.sum(axis=0)[13:])


def test_an_omitted_year_is_neither_fitted_nor_scored():
    retirements = EXACT.retirements.copy()
    retirements[:, EXACT.years == 2005] += 0.5 * EXACT.balances[:, EXACT.years == 2005]
    retirements[EXACT.vintages <= 2005] *= np.where(EXACT.years > 2005, 0.5, 1)
    swept = replace(EXACT, retirements=retirements)

    def life(**options):
        return (
            back_test(swept, 2010, methods=["iowa_likelihood"], **options).predictions[0].curve.life
        )

    assert life() < 17
    assert life(omitted_years=[2005]) == pytest.approx(20, rel=1e-4)
    assert 2005 not in back_test(swept, 2000, methods=[], omitted_years=[2005]).years


def test_a_method_that_cannot_fit_says_why_and_stands_last():
    record = simulate(BUILT_IN.curve_type("S6"), 20, [100] * 30, first_year=1980, rng=chunk_rng(2))
    options = {"methods": ["iowa_least_squares"], "curves": [TRUE]}
    trials = [back_test(record.units, year, **options) for year in (1985, 2005)]
    assert "does not determine" in trials[0].predictions[0].failure
    assert [(row.contender, row.trials) for row in standings(trials)] == [
        ("20-R2", 2),
        ("iowa_least_squares", 1),
    ]


def test_a_cutoff_at_the_records_end_is_refused():
    with pytest.raises(InputError, match="1980 to 2019"):
        back_test(EXACT, 2019)


def test_the_chance_error_is_what_the_true_curve_misses_by():
    misses, judged = [], []
    for seed in range(60):
        made = simulate(TRUE.type, 20, [100] * 16, first_year=1980, rng=chunk_rng(seed))
        trials = [back_test(made.units, 1987, methods=[], curves=[TRUE])]
        misses.append(standings(trials)[0].total_error)
        judged.append(chance_error(trials, TRUE.name))
    assert np.mean(judged) == pytest.approx(np.mean(misses), rel=0.25)
