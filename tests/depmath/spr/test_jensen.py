"""Jensen (1983), Tables 3, 4, 11 to 16, 18 and 19: 22 curves in each."""

from functools import cache

import pandas as pd
import pytest

from depmath.curves import BASE_NAMES, BUILT_IN
from depmath.spr import rank_curves
from tests.unaged_records import PUBLISHED, jensen_account

ROWS = pd.read_csv(PUBLISHED / "jensen_1983_spr_results.csv")
TABLES = sorted(set(ROWS.table))
# Her O2 and O3 enclosed less than their nominal life, so her lives for them are longer.
ENCLOSED = {"O2": 0.9955, "O3": 0.986}


@cache
def ranking_for(table):
    return rank_curves(*jensen_account(table), types=BUILT_IN.curve_types(BASE_NAMES))


def rows_and_fits(table):
    fits = {fit.type.name: fit for fit in ranking_for(table).fits}
    rows = list(ROWS[ROWS.table == table].itertuples())
    assert len(rows) == 22
    return [(row, fits[row.curve]) for row in rows]


def test_all_220_rows_are_checked():
    assert len(ROWS) == 220


@pytest.mark.parametrize("table", TABLES)
def test_lives_agree(table):
    for row, fit in rows_and_fits(table):
        tolerance = 0.006 if table == 4 else 0.004 if row.curve == "O4" else 0.002
        assert fit.life == pytest.approx(row.life * ENCLOSED.get(row.curve, 1), rel=tolerance), row


@pytest.mark.parametrize("table", TABLES)
def test_conformance_agrees_once_the_index_of_variation_is_cut_to_a_whole_number(table):
    for row, fit in rows_and_fits(table):
        if (table, row.curve) in {(13, "S6"), (19, "S6"), (19, "O4")}:
            # These three lie just over a whole number, and hers just under it.
            assert int(1000 / (int(fit.iv) - 1)) == row.ci
            assert fit.iv % 1 < 0.4
        else:
            assert int(1000 / max(int(fit.iv), 1)) == row.ci, row


@pytest.mark.parametrize("table", TABLES)
def test_retirement_experience_agrees_when_read_one_percent_late(table):
    age = ranking_for(table).band[1] - 1940 + 0.5
    for row, fit in rows_and_fits(table):
        assert fit.rei == pytest.approx(100 - 100 * fit.curve.surviving(age))
        hers = 100 - 100 * fit.type.surviving(age / (row.life * ENCLOSED.get(row.curve, 1)) + 0.01)
        assert hers == pytest.approx(row.rei, abs=0.2 if row.curve == "O4" else 0.05), row


@pytest.mark.parametrize(
    ("table", "winner"), [(3, "R1"), (11, "R4"), (12, "L0"), (13, "S4"), (14, "S0"), (15, "O4")]
)
def test_the_same_curve_wins(table, winner):
    assert ranking_for(table).best.type.name == winner
