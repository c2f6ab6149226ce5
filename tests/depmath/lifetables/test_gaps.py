"""Years without retirements in the middle of a record."""

from dataclasses import replace

import numpy as np
import pytest

from depmath.curves import iowa_type
from depmath.lifetables import life_table
from depmath.simulation import UnitCosts, chunk_rng, simulate
from depmath.spr.silences import silence


def account(placed, shape="R2", seed=None):
    rng = None if seed is None else chunk_rng(seed)
    years = {"first_year": 1960, "last_year": 2009}
    return simulate(
        iowa_type(shape), 20, placed, **years, rng=rng, costs=UnitCosts(1e3, 0.8)
    ).dollars


def without(record, *years):
    return replace(record, retirements=record.retirements * ~np.isin(record.years, years))


def said(record, *bands):
    warnings = life_table(record, *bands).warnings
    return "".join(warning.message for warning in warnings if warning.code == "silent_years")


@pytest.mark.parametrize("placed", [[5000], [100] * 50])
def test_each_gap_is_named_in_an_aged_and_an_unaged_record(placed):
    record = without(account(placed), 1975, 1976, 1977, 1984, 1985)
    assert "in 1975–1977, 1984–1985, or next to nothing, between" in said(record)
    assert "in 1975–1977, 1984–1985, or next to nothing, between" in silence(record.unaged())


def test_a_stray_dollar_does_not_hide_a_gap():
    record = without(account([100] * 50), *range(1995, 2000))
    record.retirements[20, 37] = 1
    assert "1995–1999" in said(record)


def test_only_years_in_the_band_and_not_excluded_are_named():
    record = without(account([100] * 50), *range(1995, 2000))
    assert "in 1998–1999," in said(record, (1998, 2009))
    assert not said(record, (2000, 2009))
    for last, named in ((1999, ""), (1997, "1998–1999")):
        excluded = np.isin(record.years, range(1995, last + 1)) * np.ones(record.other.shape)
        message = said(replace(record, unobserved=excluded))
        assert named in message and bool(named) == bool(message)


def test_silences_at_both_ends_and_in_the_middle_are_all_named():
    years = (*range(1960, 1975), 1990, 1991, 1992, *range(2006, 2010))
    record = without(account([100] * 50), *years)
    for message in (said(record), silence(record.unaged())):
        assert all(span in message for span in ("1960–1974", "1990–1992", "2006–2009"))


def test_amortized_plant_has_no_gap_for_a_year_without_additions():
    placed = np.where(np.arange(50) == 15, 0, 100 + np.arange(50))
    assert silence(account(placed, "SQ").unaged()) is None


def test_lumpy_accounts_raise_few_false_alarms_and_their_gaps_are_found():
    sparse = [account([units] * 50, seed=seed) for units in (1, 3, 10) for seed in range(40)]
    assert sum("between" in said(r) + (silence(r.unaged()) or "") for r in sparse) <= 1
    gapped = [without(account([50] * 50, seed=seed), 1995, 1996, 1997) for seed in range(40)]
    assert all("1995–1997" in said(record) for record in gapped)
    assert sum("1995–1997" in (silence(r.unaged()) or "") for r in gapped) >= 36
