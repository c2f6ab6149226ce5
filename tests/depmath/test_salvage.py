import pytest

from depmath.salvage import salvage_history

HISTORY = salvage_history(
    range(2014, 2021),
    retirements=[0, 100, 1000, 0, 300, 200, 400],
    cost_of_removal=[0, 90, 100, 40, 60, 50, 200],
    gross_salvage=[0, 10, 50, 0, 30, 0, 20],
)


def test_a_bands_percent_is_the_quotient_of_its_sums():
    first = HISTORY.bands(3)[0]
    assert (first.first_year, first.last_year) == (2015, 2017)
    assert first.net_salvage_percent == pytest.approx(100 * (60 - 230) / 1100)
    assert HISTORY.overall.cost_of_removal_percent == pytest.approx(27)
    assert HISTORY.overall.gross_salvage_percent == pytest.approx(5.5)


def test_a_year_without_retirements_has_no_percent_and_is_flagged():
    assert HISTORY.bands(1)[2].net_salvage_percent is None
    assert [warning.code for warning in HISTORY.warnings] == ["salvage_without_retirements"]


def test_a_band_wider_than_the_record_has_no_rows():
    assert HISTORY.bands(10) == []


def test_retirements_from_before_salvage_was_recorded_are_flagged():
    history = salvage_history(range(2015, 2021), [100] * 6, [0, 0, 0, 9, 9, 9], [0] * 6)
    assert "first recorded in 2018" in history.warnings[0].message
    assert history.since_first_recorded.net_salvage_percent == -9


def test_a_record_without_salvage_says_so():
    history = salvage_history([2019, 2020], [5, 5], [0, 0], [0, 0])
    assert [warning.code for warning in history.warnings] == ["no_salvage_recorded"]
