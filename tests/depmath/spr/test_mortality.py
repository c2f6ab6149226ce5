import numpy as np
import pytest

from depmath.curves import iowa_type
from depmath.problems import InputError
from depmath.records import UnagedRecord
from depmath.spr import Aging, compute_mortality
from tests.unaged_records import (
    expected_record,
    expected_survivors,
    growing,
    opened_late,
    record_of,
    with_transfers,
)

R2 = iowa_type("R2")


@pytest.mark.parametrize("name", ["R2", "L0", "O1", "S3"])
def test_expected_values_return_the_true_life_and_the_true_vintages(name):
    found = compute_mortality(expected_record(name, 20, growing()), iowa_type(name))
    assert found.lives[6:] == pytest.approx([20] * 54, rel=1e-3)
    assert found.record.balances == pytest.approx(expected_survivors(name, 20, growing()), abs=0.5)


def test_opening_vintages_come_from_one_year_of_spr():
    found = compute_mortality(expected_record("R2", 20, growing()), R2, first_year=1975)
    assert found.cents.years[0] == 1974
    assert [found.opening_life, *found.lives[1:]] == pytest.approx([20] * 26, rel=1e-3)


def test_a_balance_that_opens_the_record_is_aged_by_the_first_years_life():
    record = opened_late(expected_record("R2", 20, 1e5 * 1.04 ** np.arange(80)), 60)
    assert compute_mortality(record, R2).lives[1:] == pytest.approx([20] * 20, rel=1e-3)


def test_transfers_are_aged_in_their_year():
    record, survivors = with_transfers("R2", 20)
    found = compute_mortality(record, R2)
    assert found.record.balances == pytest.approx(survivors, abs=0.5)


def test_yearly_lives_follow_a_change():
    lives = compute_mortality(expected_record("R2", np.linspace(25, 12, 60), growing()), R2).lives
    assert lives[10] > lives[30] > lives[59]


def test_a_year_without_retirements_or_with_a_reversal_has_no_life():
    found = compute_mortality(record_of([100, 100, 100, 100], [0, 10, -4, 5]), R2)
    assert [life is None for life in found.lives] == [True, False, True, False]
    assert "1942" in found.warnings[0].message


def test_a_square_curve_retires_the_oldest_first():
    found = compute_mortality(record_of([100, 100, 100], [0, 30, 90]), iowa_type("SQ"))
    assert found.record.balances[:, -1].tolist() == [0, 80, 100]


def test_a_first_year_outside_the_record_is_refused():
    with pytest.raises(InputError, match="1940–1941"):
        compute_mortality(record_of([100, 100], [0, 30]), R2, first_year=1950)


@pytest.mark.parametrize("seed", range(24))
def test_any_record_ties_to_the_cent_in_every_year(seed):
    rng = np.random.default_rng(seed)
    scale = 10 ** rng.integers(1, 12)
    added, retired, moved = (
        rng.integers(low * scale, high * scale, 30) * (rng.random(30) < share)
        for low, high, share in ((-2, 10, 0.8), (-1, 5, 0.8), (-4, 4, 0.2))
    )
    opening = int(rng.integers(30 * scale)) * (seed % 2)
    books = opening + np.cumsum(added - retired + moved)
    found = compute_mortality(
        record_of(added / 100, retired / 100, moved / 100, opening / 100),
        iowa_type(["R2", "SQ", "O4", "S6"][seed % 4]),
        1950 if seed % 3 == 0 else None,
        Aging(transfers="as_additions" if seed % 5 == 0 else "pro_rata"),
    ).cents
    count = 20 if seed % 3 == 0 else 30
    for cells, totals in (
        (found.balances, books),
        (found.retirements, retired),
        (found.additions, added),
    ):
        assert (cells == np.rint(cells)).all()
        assert cells.sum(axis=0)[-count:].tolist() == totals[-count:].tolist()
    assert not found.balances[found.ages < 0].any()
    if (books - np.maximum(moved, 0) - np.maximum(-retired, 0) >= 0).all():
        assert (found.balances >= 0).all()


@pytest.mark.parametrize(("quiet_years", "rank"), [(0, 2), (2, 2), (3, None)])
def test_a_year_without_retirements_counts_as_the_longest_life(quiet_years, rank):
    retirements = np.array([0] * 5 + [40, 10, 30, 20, 50], float)
    retirements[10 - quiet_years :] = 0
    record = UnagedRecord(2000 + np.arange(10), np.full(10, 100.0), retirements, np.zeros(10))
    found = compute_mortality(record, iowa_type("O1"))
    given = sorted(life for life in found.lives[-5:] if life)
    assert found.median_life(5) == (rank and given[rank])
