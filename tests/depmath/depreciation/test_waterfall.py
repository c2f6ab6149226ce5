from dataclasses import replace
from datetime import date
from itertools import permutations

import numpy as np
import pytest

from depmath.curves import BUILT_IN
from depmath.depreciation import (
    AccrualCase,
    Basis,
    Cause,
    Plant,
    accrual_grid,
    accrue,
    explain_change,
)
from depmath.salvage import SalvageEstimate

PLANT = Plant.of(2020, np.arange(1980, 2021), np.linspace(1e5, 9e5, 41))
PRESENT = AccrualCase(PLANT, Basis(BUILT_IN.curve("40-R2"), SalvageEstimate(-10)), 6e6)
PROPOSED = AccrualCase(
    PLANT,
    Basis(BUILT_IN.curve("52-S1"), SalvageEstimate(-35), "elg", final_retirement=date(2050, 6, 30)),
    7e6,
)


def test_the_parts_are_the_mean_over_every_order_and_sum_to_the_change():
    known = {}

    def accrual(taken):
        if taken not in known:
            shape = "S1" if "curve_shape" in taken else "R2"
            basis = Basis(
                BUILT_IN.curve(f"{52 if 'life' in taken else 40}-{shape}"),
                SalvageEstimate(-35 if "net_salvage" in taken else -10),
                "elg" if "procedure" in taken else "alg",
                final_retirement=date(2050, 6, 30) if "retirement_date" in taken else None,
            )
            known[taken] = accrue(PLANT, basis, 7e6 if "other" in taken else 6e6).totals
        return known[taken].annual_accrual

    expected = dict.fromkeys(Cause, 0.0)
    for order in permutations(Cause):
        for step, cause in enumerate(order):
            gain = accrual(frozenset(order[: step + 1])) - accrual(frozenset(order[:step]))
            expected[cause] += gain / 720

    parts = explain_change(PRESENT, PROPOSED)
    assert parts == pytest.approx(expected)
    assert sum(parts.values()) == pytest.approx(PROPOSED.annual_accrual - PRESENT.annual_accrual)
    assert explain_change(PROPOSED, PRESENT) == pytest.approx({c: -v for c, v in parts.items()})


def test_a_cause_that_did_not_change_gets_nothing():
    parts = explain_change(PRESENT, replace(PRESENT, basis=PRESENT.basis.with_life(50)))
    assert parts.pop(Cause.LIFE) < 0
    assert not any(parts.values())


def test_a_move_to_a_fixed_rate_is_a_change_of_procedure():
    fixed = AccrualCase(PLANT, Basis(None, fixed_rate_percent=2), 6e6)
    parts = explain_change(PRESENT, fixed)
    assert parts[Cause.PROCEDURE] == pytest.approx(0.02 * PLANT.cost - PRESENT.annual_accrual)


def test_each_cell_of_the_grid_is_the_accrual_at_that_life_and_salvage():
    grid = accrual_grid(PRESENT, [40, 45], [-10, -30, 5])
    other = accrue(PLANT, Basis(BUILT_IN.curve("45-R2"), SalvageEstimate(5)), 6e6)
    assert grid[0, 0] == PRESENT.annual_accrual
    assert grid[1, 2] == other.totals.annual_accrual
