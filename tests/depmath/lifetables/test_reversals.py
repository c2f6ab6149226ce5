"""A retirement and its reversal, against the same record without either."""

from dataclasses import replace
from typing import get_args

import numpy as np
import pytest

from depmath.backtest import back_test
from depmath.cohorts.counts import cohorts_of
from depmath.curves import iowa_type
from depmath.graduation import METHODS, regress_hazards
from depmath.lifetables import LifeTable, life_table
from depmath.lifetables.reversals import table_without_reversals
from depmath.matching import Criterion, match_curves
from depmath.rules import rules_of, under_rules
from depmath.simulation import chunk_rng, simulate
from depmath.uncertainty import weigh_aged
from tests.aged_records import codes, expected_table


def mistaken(table, row, later, amount):
    exposures, retirements = table.exposures.copy(), table.retirements.copy()
    retirements[row] += amount
    exposures[row + 1 : later + 1] -= amount
    retirements[later] -= amount
    return LifeTable.of_columns(table.ages, exposures, retirements)


def tables(later):
    """The reversal's age has no retirements of its own, so the table holds all of it."""
    retirements = expected_table("20-R1", 28).retirements * (np.arange(28) != later)
    exposures = 1000 - np.cumsum(retirements) + retirements
    sound = LifeTable.of_columns(np.append(0, np.arange(27) + 0.5), exposures, retirements)
    return sound, mistaken(sound, 8, later, 400)


@pytest.mark.parametrize("later", [9, 13])
@pytest.mark.parametrize("criterion", get_args(Criterion))
def test_a_table_with_a_negative_row_is_matched_as_if_neither_entry_was_made(criterion, later):
    sound, booked = (match_curves(table, criterion=criterion) for table in tables(later))
    assert booked.best.curve.type is sound.best.curve.type
    assert booked.best.curve.life == pytest.approx(sound.best.curve.life, rel=1e-5)
    assert "negative_retirements" in codes(booked)


def test_every_formula_is_fitted_likewise():
    pair = tables(11)
    for name in ("weibull_likelihood", "weibull_order_statistics", "gompertz_makeham", "krane"):
        sound, booked = METHODS[name].fit(pair, None)
        assert booked.curve.life == pytest.approx(sound.curve.life, rel=1e-5), name
    sound, booked = METHODS["polynomial_b"].fit(pair, None)
    assert booked.retirement_ratios == pytest.approx(sound.retirement_ratios)
    sound, booked = map(regress_hazards, pair)
    assert booked.best.curve.life == pytest.approx(sound.best.curve.life)


def test_a_reversal_of_several_takes_the_latest_and_leaves_what_nothing_covers():
    table = LifeTable.of_columns([0, 1, 2, 3, 4], [100, 90, 80, 70, 85], [10, 10, 10, -15, -20])
    netted = table_without_reversals(table)
    assert netted.retirements.tolist() == [0, 0, 0, 0, -5]
    assert netted.exposures.tolist() == [100] * 5


def test_a_record_undoes_a_reversal_that_other_vintages_hide():
    sound = simulate(iowa_type("R2"), 15, [300] * 40, first_year=1970, rng=chunk_rng(1)).units
    sound.retirements[10, 24] = 0
    retirements = sound.retirements.copy()
    retirements[10, [21, 24]] += 100, -100
    booked = replace(sound, retirements=retirements)
    sound = replace(sound)

    assert life_table(booked).exposures == pytest.approx(life_table(sound).exposures)
    assert life_table(booked).retirements == pytest.approx(life_table(sound).retirements)
    assert "negative_retirements" in codes(life_table(booked))
    assert weigh_aged(booked).weights.life() == weigh_aged(sound).weights.life()
    assert cohorts_of(booked)[10].survivors == pytest.approx(cohorts_of(sound)[10].survivors)
    one, other = (back_test(r, 1992, methods=["iowa_likelihood"]) for r in (booked, sound))
    assert one.predictions[0].retirements == pytest.approx(other.predictions[0].retirements)
    with under_rules(rules_of("0.2.0")):
        assert life_table(booked).retirements[11] == life_table(sound).retirements[11] + 100
