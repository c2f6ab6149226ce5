"""Whole-life accruals against plain arithmetic."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from depmath.curves import BUILT_IN
from depmath.depreciation import Basis, Plant, Rounding, Technique, accrue, forecast_reserve
from depmath.rules import rules_of, under_rules

TWENTY = Plant.of(2020, range(2001, 2021), [100_000] * 20)


@pytest.mark.parametrize("floor", [0.01, 1, 5, 20])
@pytest.mark.parametrize("terms", [{"technique": Technique.WHOLE_LIFE}, {"imbalance_years": 10}])
def test_a_minimum_remaining_life_does_not_revive_fully_accrued_vintages(terms, floor):
    basis = Basis(BUILT_IN.curve("15-SQ"), minimum_remaining_life=floor, **terms)
    left = [min(max(years + 0.5, floor * ("technique" in terms)), 15) for years in range(15)]
    theoretical = 500_000 + sum(100_000 * (1 - years / 15) for years in left)
    found = accrue(TWENTY, basis, theoretical)
    assert found.annual_accrual == approx([0] * 5 + [100_000 / 15] * 15)
    assert found.theoretical_reserve == approx(theoretical)
    # Each year, the oldest of the vintages that are left retires at mid-year.
    yearly = [100_000 / 15 * (left - 0.5) for left in range(15, 0, -1)]
    assert forecast_reserve(found, 15).accruals == approx(yearly)


def test_an_earlier_filing_keeps_its_floor():
    basis = Basis(BUILT_IN.curve("15-SQ"), technique=Technique.WHOLE_LIFE)
    with under_rules(rules_of("0.3.0")):
        found = accrue(TWENTY, replace(basis, minimum_remaining_life=1), 1_250_000)
    assert found.totals.annual_accrual == approx(2_000_000 / 15)


@pytest.mark.parametrize("life", [8, 40, 56])
def test_filing_rounding_takes_a_half_up_on_every_curve(life):
    wholes = np.array([19_998, 7, 1_234_567, 40_000_000])
    plant = Plant.of(2020, range(2017, 2021), (wholes + 0.5) * life)
    for shape in BUILT_IN.curve_types():
        basis = Basis(
            shape.with_life(life), technique=Technique.WHOLE_LIFE, rounding=Rounding.FILING
        )
        assert accrue(plant, basis).annual_accrual.tolist() == (wholes + 1).tolist(), shape.name
        below = replace(plant, costs=plant.costs - 0.01)
        assert accrue(below, basis).annual_accrual.tolist() == wholes.tolist(), shape.name
