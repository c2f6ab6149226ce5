"""Curves that level off, against the share of each vintage that was kept from retiring."""

from dataclasses import replace
from typing import get_args

import numpy as np
import pytest

from depmath.curves import BUILT_IN, iowa_type
from depmath.lifetables import life_table
from depmath.matching import match_curves
from depmath.matching.criteria import Criterion
from depmath.matching.plateaus import find_plateau
from depmath.simulation import simulate
from tests.depmath.faulty_records import KINDS, account


def lingering(kind, share, years=70):
    record = simulate(kind, 30, np.full(years, 1e5), first_year=1900).dollars
    return replace(record, retirements=(1 - share) * record.retirements)


@pytest.mark.parametrize("criterion", get_args(Criterion))
@pytest.mark.parametrize("shape", ["O1", "R2", "S3"])
def test_every_criterion_tells_of_a_plateau_once(shape, criterion):
    table = life_table(lingering(iowa_type(shape), 0.07))
    warnings = match_curves(table, criterion=criterion).warnings
    (message,) = (warning.message for warning in warnings if "levels off" in warning.message)
    assert f"from age {find_plateau(table).age:g}" in message
    assert "T-cut at age" in message or "leaves out ages past" in message


@pytest.mark.parametrize("method", ["retirement_rate", "multiple_original_group"])
@pytest.mark.parametrize("share", [0.05, 0.08, 0.2])
def test_the_share_is_that_which_never_retires_and_the_cut_ends_the_warning(share, method):
    table = life_table(lingering(iowa_type("R2"), share), method=method)
    found = find_plateau(table)
    assert found.share == pytest.approx(share, abs=0.02)
    assert find_plateau(table.cut(found.cut_age)) is None


@pytest.mark.parametrize("years", [40, 70, 150])
def test_no_standard_curve_has_a_plateau(years):
    tables = {kind.name: life_table(lingering(kind, 0, years)) for kind in BUILT_IN.curve_types()}
    assert [name for name, table in tables.items() if find_plateau(table)] == []


def test_chance_seldom_makes_one():
    tables = [life_table(account(kind, 3, number)) for kind in KINDS for number in range(25)]
    assert sum(find_plateau(table) is not None for table in tables) <= 3
