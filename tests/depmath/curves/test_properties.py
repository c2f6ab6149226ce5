"""What must hold for every family of curves."""

from typing import get_args

import numpy as np
import pytest

from depmath.curves import BUILT_IN, H_NAMES, STANDARD_NAMES
from depmath.curves.iowa import HALVES
from depmath.matching import Criterion, match_curves
from tests.aged_records import expected_table
from tests.curve_samples import SAMPLE_LIBRARY, SAMPLE_TYPES

EXTREMES = ("h-1000.00", "h1000.00", "Weibull(500)", "Weibull(0.5)", "Patterson(500)")
EVERY_TYPE = {
    kind.name: kind
    for kind in (
        *SAMPLE_TYPES,
        *BUILT_IN.curve_types((*STANDARD_NAMES, *HALVES, *H_NAMES, *EXTREMES)),
    )
}
every_type = pytest.mark.parametrize("kind", EVERY_TYPE.values(), ids=EVERY_TYPE)
every_family = pytest.mark.parametrize("kind", SAMPLE_TYPES, ids=lambda kind: kind.name)


def fine_ages(curve, start=0.0, end=None):
    """Closest near the start, where a long-tailed curve does most of its falling."""
    end = curve.maximum_age if end is None else end
    return start + (end - start) * np.linspace(0, 1, 100_001) ** 2


def area_under(curve, start=0.0, end=None):
    ages = fine_ages(curve, start, end)
    return curve.surviving((ages[1:] + ages[:-1]) / 2) @ np.diff(ages)


@every_type
def test_starts_whole_never_rises_ends_at_zero_and_encloses_its_average_life(kind):
    curve = kind.with_life(37.3)
    assert curve.surviving([-1.0, 0.0]).tolist() == [1, 1]
    assert (np.diff(curve.surviving(fine_ages(curve))) <= 1e-15).all()
    assert curve.surviving(curve.maximum_age * (1 + 1e-12)) == 0
    assert area_under(curve) == pytest.approx(37.3, rel=1e-6)
    assert curve.average_life() == pytest.approx(37.3, rel=1e-12)


@every_type
def test_every_answer_is_finite_and_not_negative_at_any_age(kind):
    curve = kind.with_life(20)
    ages = np.append(np.linspace(0, 1.1 * curve.maximum_age, 501), [1e-9, curve.maximum_age, 1e6])
    for question in (curve.frequency, curve.hazard, curve.remaining_life, curve.probable_life):
        answers = question(ages)
        assert np.isfinite(answers).all()
        assert (answers >= 0).all()


@every_family
@pytest.mark.parametrize("age", [3.5, 19.0, 25.5])
def test_remaining_life_is_the_area_to_the_right_with_or_without_a_final_age(kind, age):
    curve = kind.with_life(26)
    surviving = curve.surviving(age)
    assert curve.remaining_life(age) * surviving == pytest.approx(area_under(curve, age), rel=1e-6)
    assert curve.remaining_life(age, 25.75) * surviving == pytest.approx(
        area_under(curve, age, 25.75), rel=1e-6
    )


@every_family
def test_frequency_accounts_for_the_fall_in_survivors(kind):
    curve = kind.with_life(30)
    ages = fine_ages(curve, 2.0, 29.0)
    retired = curve.frequency((ages[1:] + ages[:-1]) / 2) @ np.diff(ages)
    assert retired == pytest.approx(curve.surviving(2.0) - curve.surviving(29.0), abs=1e-5)


@every_family
def test_name_gives_back_the_same_curve(kind):
    again = SAMPLE_LIBRARY.curve(kind.with_life(41.25).name)
    ages = np.arange(120.0)
    assert again.name == f"41.25-{kind.name}"
    assert np.array_equal(again.surviving(ages), kind.with_life(41.25).surviving(ages))


@every_family
@pytest.mark.parametrize("criterion", get_args(Criterion))
def test_a_fit_to_its_own_expected_values_returns_it(kind, criterion):
    life = np.random.default_rng(list(kind.name.encode())).uniform(8, 60)
    table = expected_table(kind.with_life(life), rows=round(1.4 * life) + 2)
    # Patterson(1) is the same straight line as O1.
    rivals = [other for other in SAMPLE_TYPES if {other.name, kind.name} != {"O1", "Patterson(1)"}]
    best = match_curves(table, rivals, criterion).best
    assert best.curve.type is kind
    assert best.residual < 0.001
    # Yearly records place SQ's one retirement only within its year.
    assert best.curve.life == pytest.approx(life, abs=1 if kind.name == "SQ" else 1e-3)
