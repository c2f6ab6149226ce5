from dataclasses import replace
from typing import get_args

import numpy as np
import pytest

from depmath.curves import iowa_type
from depmath.lifetables import LifeTable, LifeTableMethod, life_table, table_statistics
from depmath.problems import InputError
from depmath.simulation import simulate
from tests.aged_records import codes, record_of_survivors
from tests.ledgers import ledger_of

ANNUAL = LifeTable.of_columns([0, 0.5, 1.5, 2.5, 3.5], [1000, 900, 5, 400, 5], [10, 90, 1, 40, 1])


def random_record(seed, units=40):
    rng = np.random.default_rng(seed)
    additions = rng.integers(1, units, 25)
    return simulate(iowa_type("R2"), 12, additions, first_year=1990, rng=rng).units


@pytest.mark.parametrize("seed", range(5))
def test_bands_sum_the_same_cells_as_a_loop_over_the_record(seed):
    record = random_record(seed)
    exposures, retirements = np.zeros(25), np.zeros(25)
    for row, vintage in enumerate(record.vintages):
        in_service = record.additions[row].sum()
        for year in range(vintage, 2015):
            retired = record.retirements[row, year - 1990]
            if 1993 <= vintage <= 2008 and 2000 <= year <= 2011:
                exposures[year - vintage] += in_service
                retirements[year - vintage] += retired
            in_service -= retired
    table = life_table(record, (2000, 2011), (1993, 2008))
    assert table.exposures.tolist() == np.trim_zeros(exposures, "b").tolist()
    assert table.retirements.tolist() == retirements[: len(table)].tolist()


@pytest.mark.parametrize("method", ["retirement_rate", "original_group", "multiple_original_group"])
def test_a_sale_is_no_retirement(method):
    record = ledger_of(
        (2000, 2000, "addition", 100),
        (2000, 2001, "retirement", 10),
        (2000, 2001, "sale", 40),
        (2000, 2002, "retirement", 25),
    ).aged()
    assert life_table(record, method=method).surviving_at_ends == pytest.approx([1, 0.9, 0.45])
    assert life_table(record).exposures.tolist() == [100, 100, 50]


def test_an_opening_balance_is_exposed_from_the_next_year_and_is_no_original_group():
    record = ledger_of(
        (1997, 1999, "balance", 50), (2000, 2000, "addition", 100), (1997, 2000, "retirement", 5)
    ).aged()
    assert life_table(record).exposures.tolist() == [100, 0, 0, 50]
    composite = life_table(record, method="composite_original_group")
    assert composite.exposures.tolist() == [100]
    assert "vintages_left_out" in codes(composite)


def test_original_groups_are_followed_from_installation_whatever_the_experience_band():
    table = life_table(random_record(1), (2005, 2010), (1992, 1994), "composite_original_group")
    assert table.experience == (1992, 2010)
    assert table.observed[0]


def test_the_multiple_original_group_may_rise():
    record = record_of_survivors([100, 200], [[100, 90], [100]])
    table = life_table(record, (1941, 1941), method="multiple_original_group")
    assert table.surviving_at_ends == pytest.approx([0.5, 0.9])


def test_the_individual_unit_method_reads_only_retirements():
    table = life_table(record_of_survivors([1000], [[990, 960]]), method="individual_unit")
    assert table.surviving_at_ends == pytest.approx([0.75, 0])
    assert "survivors_ignored" in codes(table)


def test_a_t_cut_keeps_points_up_to_an_age_or_through_the_last_solid_exposure():
    assert ANNUAL.cut(age=2.5).ends[-1] == ANNUAL.cut(age=3).ends[-1] == 2.5
    assert ANNUAL.cut(exposure_share=0.01).ends[-1] == 3.5
    assert ANNUAL.cut(age=2.5, exposure_share=0.01).ends[-1] == 1.5
    with pytest.raises(InputError, match="leaves nothing"):
        ANNUAL.cut(age=0.2)


@pytest.mark.parametrize(
    ("exposures", "retirements", "code", "ages"),
    [
        ([9, 9, 9, 9], [0, 0, 0, 0], "no_retirements", ""),
        ([100, 99, 98, 98], [1, 1, 0, 0], "short_stub", "98.0%"),
        ([0, 0, 9, 5], [0, 0, 4, 1], "early_ages_missing", "1.5"),
        ([9, 0, 0, 5], [4, 0, 0, 1], "exposure_gap", "0.5–2.5"),
        ([9, 2, 9, 5], [1, 2, 4, 1], "early_zero", "1.5"),
        ([9, 5, 6, 5], [4, -1, 1, 1], "negative_retirements", "0.5–1.5"),
        ([9, 5, -2, 5], [4, 1, 0, 1], "negative_exposures", "1.5–2.5"),
        ([9, 5, 4, 3], [4, 1, 1, 7], "excess_retirements", "2.5–3.5"),
    ],
)
def test_thin_or_odd_data_is_reported_and_gives_no_nan(exposures, retirements, code, ages):
    table = LifeTable.of_columns([0, 0.5, 1.5, 2.5], exposures, retirements)
    assert ages in {warning.code: warning.message for warning in table.warnings}[code]
    assert (table.surviving_at_edges >= 0).all()
    assert all(
        np.isfinite(np.ma.filled(c, 0)).all() for c in vars(table_statistics(table)).values()
    )


def test_a_full_record_raises_no_caution():
    assert life_table(random_record(0, units=500)).warnings == ()


@pytest.mark.parametrize("method", get_args(LifeTableMethod))
def test_one_vintage_is_reported(method):
    assert "one_vintage" in codes(life_table(random_record(0), None, (1991, 1991), method))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"experience": (1950, 1960)}, "outside the record, which covers 1990–2014"),
        ({"placement": (2000, 1995)}, "ends before it starts"),
        ({"experience": (1990, 1992), "placement": (2000, 2005)}, "no plant of vintages"),
        ({"method": "original_group"}, "follows one vintage"),
    ],
)
def test_impossible_bands_are_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        life_table(random_record(0), **arguments)


@pytest.mark.parametrize("method", ["retirement_rate", "multiple_original_group"])
def test_standard_errors_match_the_scatter_of_repeated_samples(method):
    rng = np.random.default_rng(4)
    records = (
        simulate(iowa_type("R1"), 8, np.full(12, 200), first_year=2000, rng=rng).units
        for _ in range(400)
    )
    tables = [life_table(record, (2011, 2011), method=method) for record in records]
    statistics = [table_statistics(table) for table in tables]
    for values, errors in [
        ([t.surviving[7] for t in tables], [s.surviving_error[7] for s in statistics]),
        ([s.density[7] for s in statistics], [s.density_error[7] for s in statistics]),
        ([s.hazard[7] for s in statistics], [s.hazard_error[7] for s in statistics]),
    ]:
        assert np.mean(errors) == pytest.approx(np.std(values), rel=0.12)


def test_the_error_of_the_median_allows_for_exposures_that_thin_with_age():
    rng, additions = np.random.default_rng(5), (300 * 1.2 ** np.arange(14)).round()
    records = (
        simulate(iowa_type("R1"), 9, additions, first_year=2000, rng=rng) for _ in range(300)
    )
    statistics = [table_statistics(life_table(record.units)) for record in records]
    assert np.mean([s.median_remaining_life_error[0] for s in statistics]) == pytest.approx(
        np.std([s.median_remaining_life[0] for s in statistics]), rel=0.12
    )


def test_dollars_of_equal_units_have_the_standard_errors_of_the_units():
    units = random_record(2)
    dollars = replace(units, additions=750 * units.additions, retirements=750 * units.retirements)
    in_dollars = life_table(dollars, unit_sizes=np.full(25, 750.0))
    assert table_statistics(in_dollars).surviving_error == pytest.approx(
        table_statistics(life_table(units)).surviving_error
    )


@pytest.mark.parametrize(
    ("recorded", "advice"),
    [((2005, 2020), "start the experience band in 2005"), ((1980, 2016), "band in 2016")],
)
def test_years_whose_retirements_are_not_on_record_are_reported(recorded, advice):
    whole = simulate(iowa_type("R2"), 15, [200] * 41, first_year=1980).dollars
    kept = (whole.years >= recorded[0]) & (whole.years <= recorded[1])
    record = replace(whole, retirements=whole.retirements * kept)
    (warning,) = life_table(record).warnings
    assert (warning.code, advice in warning.message) == ("silent_years", True)
    assert life_table(record, recorded).warnings == life_table(whole).warnings == ()
