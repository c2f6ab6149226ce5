"""Equal life group and life-span results against a count of many small life groups.

Nothing here uses the product's integrals: only percent surviving, inverted by bisection.
"""

from datetime import date

import numpy as np
import pytest

from depmath.curves import BUILT_IN
from depmath.depreciation import Basis, Plant, accrue
from depmath.salvage import SalvageEstimate
from tests.curve_samples import SAMPLE_NAMES, SAMPLE_TYPES

GROUPS = 4000
VINTAGES = np.array([1985, 1996, 2008, 2015, 2020])
COSTS = np.array([2e5, 9e5, 4e5, 7e5, 3e5])
AGES = 2020.5 - VINTAGES
RESERVE = 6e5


def group_lives(curve, age):
    """The lives of equally large groups of the plant that reaches `age`."""
    targets = curve.surviving(age) * (np.arange(GROUPS) + 0.5) / GROUPS
    low, high = np.full(GROUPS, age), np.full(GROUPS, curve.maximum_age)
    for _ in range(26):
        middle = (low + high) / 2
        alive = curve.surviving(middle) > targets
        low, high = np.where(alive, middle, low), np.where(alive, high, middle)
    return (low + high) / 2


def by_groups(survivors, new, final_ages, procedure):
    """Whole-life rate, reserve ratio and remaining life of each vintage."""
    lives = np.minimum(survivors, final_ages[:, None])
    if procedure == "elg":
        rate, ratio = (1 / lives).mean(axis=1), (AGES[:, None] / lives).mean(axis=1)
        return rate, ratio, (1 - ratio) / rate
    average = np.minimum(new, final_ages[:, None]).mean(axis=1)
    remaining = lives.mean(axis=1) - AGES
    return 1 / average, 1 - remaining / average, remaining


@pytest.mark.parametrize("shape", SAMPLE_TYPES, ids=SAMPLE_NAMES)
def test_equal_life_and_life_span_agree_with_small_groups_within_a_tenth_of_a_percent(shape):
    curve = shape.with_life(42)
    survivors, new = np.stack([group_lives(curve, age) for age in AGES]), group_lives(curve, 0.0)
    salvage = SalvageEstimate(-30, terminal_percent=-5)
    for procedure, final in (("elg", None), ("elg", 2041), ("alg", 2041)):
        final_ages = (final or np.inf) - (VINTAGES + 0.5)
        rate, ratio, remaining = by_groups(survivors, new, final_ages, procedure)
        terminal = COSTS @ (survivors > final_ages[:, None]).mean(axis=1) / COSTS.sum()
        recoverable = COSTS * (1.05 * terminal + 1.30 * (1 - terminal))
        accrued = recoverable * ratio
        annual = (recoverable - RESERVE * accrued / accrued.sum()) / remaining

        plant, day = Plant.of(2020, VINTAGES, COSTS), final and date(final - 1, 12, 31)
        ours = accrue(plant, Basis(curve, salvage, procedure, final_retirement=day), RESERVE)
        whole = accrue(plant, Basis(curve, salvage, procedure, "whole_life", day), RESERVE)

        assert ours.lives.remaining == pytest.approx(remaining, rel=1e-3)
        assert ours.calculated_accrued == pytest.approx(accrued, rel=1e-3, abs=1e-4 * COSTS.min())
        assert ours.annual_accrual == pytest.approx(annual, rel=1e-3)
        assert whole.annual_accrual == pytest.approx(recoverable * rate, rel=1e-3)


def test_one_year_groups_follow_the_table_that_a_filing_prints():
    curve = BUILT_IN.curve("15-R2")
    plant = Plant.of(2020, [2005, 2020], [1.0, 1.0])
    rates = accrue(plant, Basis(curve, procedure="elg_annual", technique="whole_life"))
    for age, rate in zip((15.5, 0.5), rates.annual_accrual, strict=True):
        lives = range(int(age) + 1, 40)
        groups = [(curve.surviving(n - 0.5) - curve.surviving(n + 0.5)) / n for n in lives]
        assert rate == pytest.approx(sum(groups) / curve.surviving(age), rel=1e-5)
