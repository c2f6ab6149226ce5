"""Capital recovery, for every curve family, procedure and technique."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from depmath.curves import BUILT_IN
from depmath.depreciation import Basis, Plant, Procedure, Technique, accrue, forecast_reserve
from depmath.depreciation.lives import service_lives
from depmath.salvage import SalvageEstimate
from tests.curve_samples import SAMPLE_NAMES, SAMPLE_TYPES

COST = 1_000_000.0
every_family = pytest.mark.parametrize("shape", SAMPLE_TYPES, ids=SAMPLE_NAMES)


def random_basis(shape, procedure, technique, rng):
    life = rng.uniform(6, 10)
    return Basis(
        shape.with_life(life),
        SalvageEstimate(rng.uniform(-150, 40)),
        procedure,
        technique,
        final_retirement=rng.choice([None, date(2000 + int(rng.integers(5, 14)), 6, 30)]),
        vintage_lives={2000: life * rng.uniform(0.8, 1.2)},
    )


def true_curve(basis):
    """The curve and final age that vintage 2000 follows."""
    own = basis.procedure == Procedure.VINTAGE_GROUP
    curve = basis.curve.type.with_life(basis.vintage_lives[2000]) if own else basis.curve
    return curve, basis.final_retirement.year - 2000 if basis.final_retirement else np.inf


def to_recover(basis):
    return COST * (1 - basis.salvage.net_percent / 100)


def keep_books(bases):
    """Total accruals of a vintage whose rate is reset every year from the books.

    `bases` gives the basis from each age on. Plant past its curve's end stays one more year.
    """
    age, balance, reserve, accrued, basis = 0.0, COST, 0.0, 0.0, bases[0]
    while balance > 1e-5 * COST:
        basis = bases.get(age, basis)
        curve, final = true_curve(basis)
        step = 1.0 if age else 0.5
        now, then = curve.surviving([age, age + step], final)
        in_service = curve.area_beyond(age, min(final, age + step)) / now if now else 1.0
        if now and basis.procedure == Procedure.EQUAL_LIFE_GROUP_ANNUAL:
            # One-year groups are deemed to retire in mid-interval.
            stop = min(age + step, final, curve.maximum_age)
            in_service = (1 + curve.surviving(stop - 1e-9) / now) / 2 * (stop - age)
        plant = Plant(1999.5 + max(age, 0.01), np.array([2000]), np.array([balance]))
        found = accrue(plant, basis, reserve)
        accrual = found.totals.annual_accrual * in_service
        if basis.technique == Technique.REMAINING_LIFE and found.lives.remaining[0] < 1:
            # What was not foreseen takes the whole year, even if the plant goes sooner.
            future, imbalance = found.totals.future_accruals, found.theoretical_reserve - reserve
            accrual += (max(imbalance, 0) + min(future, 0)) * (1 - in_service)
        retired = balance * (1 - then / now) if now else balance
        reserve += accrual - retired * (1 - basis.salvage.net_percent / 100)
        age, balance, accrued = age + step, balance - retired, accrued + accrual
    return accrued


@every_family
def test_whole_life_rates_on_the_survivors_add_up_to_cost_less_salvage(shape):
    rng = np.random.default_rng(1)
    for procedure in ("alg", "vg", "elg") * 2:
        basis = random_basis(shape, procedure, Technique.WHOLE_LIFE, rng)
        curve, final = true_curve(basis)
        edges = np.append(0, np.geomspace(1e-4, min(curve.maximum_age, final), 1500))
        ages = (edges[:-1] + edges[1:]) / 2
        # One row for each moment of the vintage's life.
        plant = Plant(1999.5 + ages, np.full(ages.size, 2000), COST * curve.surviving(ages))
        rates = service_lives(plant, basis).whole_life_rate
        accrued = (plant.costs * rates * np.diff(edges)).sum() * to_recover(basis) / COST
        assert accrued == pytest.approx(to_recover(basis), rel=2e-4), procedure


@every_family
def test_remaining_life_books_recover_cost_less_salvage(shape):
    rng = np.random.default_rng(2)
    for procedure in Procedure:
        basis = random_basis(shape, procedure, Technique.REMAINING_LIFE, rng)
        assert keep_books({0: basis}) == pytest.approx(to_recover(basis), rel=2e-3), procedure


@every_family
@pytest.mark.parametrize("factor", [0.4, 1.6])
def test_remaining_life_still_recovers_after_the_life_is_changed_midway(shape, factor):
    rng = np.random.default_rng(3)
    for procedure in Procedure:
        first = random_basis(shape, procedure, Technique.REMAINING_LIFE, rng)
        second = first.with_life(first.curve.life * factor)
        accrued = keep_books({0: first, 3.5: second})
        assert accrued == pytest.approx(to_recover(first), rel=2e-3), procedure


def test_whole_life_does_not_recover_after_the_life_is_changed():
    first = Basis(BUILT_IN.curve("10-R3"), technique=Technique.WHOLE_LIFE)
    assert keep_books({0: first}) == pytest.approx(COST, rel=1e-3)
    assert keep_books({0: first, 3.5: first.with_life(16)}) > 1.1 * COST


@every_family
def test_a_forecast_to_the_end_leaves_no_plant_and_no_reserve(shape):
    rng = np.random.default_rng(4)
    for procedure in Procedure:
        for technique in Technique:
            basis = random_basis(shape, procedure, technique, rng)
            years = min(int(true_curve(basis)[0].maximum_age) + 2, 120)
            start = accrue(Plant.of(1999, [], []), basis, 0.0)
            run = forecast_reserve(start, years, {2000: COST})
            assert run.accruals.sum() == pytest.approx(to_recover(basis), rel=1e-3), procedure
            assert abs(run.balances[-1]) < 1e-3 * COST
            assert abs(run.reserves[-1]) < 1e-3 * COST


@pytest.mark.parametrize("procedure", ["elg", "elg_annual"])
@pytest.mark.parametrize("technique", list(Technique))
def test_equal_life_group_equals_average_life_on_the_square_curve(procedure, technique):
    rng = np.random.default_rng(5)
    for _ in range(10):
        plant = Plant.of(2020, np.arange(1990, 2021), rng.uniform(1, 9, 31) * 1e5)
        average = Basis(
            BUILT_IN.curve_type("SQ").with_life(rng.choice([5, 12.5, rng.uniform(1, 40)])),
            SalvageEstimate(-10),
            technique=technique,
            final_retirement=rng.choice([None, date(2027, 3, 15)]),
            minimum_remaining_life=rng.choice([0, 1]),
        )
        ours, theirs = (
            accrue(plant, b, 9e6) for b in (replace(average, procedure=procedure), average)
        )
        assert ours.annual_accrual == pytest.approx(theirs.annual_accrual, rel=1e-8)
        assert ours.calculated_accrued == pytest.approx(theirs.calculated_accrued, rel=1e-8)
