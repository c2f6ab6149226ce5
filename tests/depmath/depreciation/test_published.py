from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from depmath.curves import BUILT_IN
from depmath.depreciation import NO_INTERIM_RETIREMENTS, Basis, Plant, Rounding, accrue
from depmath.salvage import SalvageEstimate
from tests.shared_data import shared_file

PUBLISHED = Path(__file__).parents[2] / "published"


def test_fortisbc_account_391_20_is_met_within_a_dollar_a_cell():
    """FortisBC Inc., study of plant at 2009-12-31, BCUC IR1 Appendix 69.4."""
    filed = pd.read_csv(PUBLISHED / "fortisbc_2009_5SQ_accrual.csv")
    basis = Basis(BUILT_IN.curve("5-SQ"), minimum_remaining_life=1, rounding=Rounding.FILING)

    ours = accrue(Plant.of(2009, filed.vintage, filed.original_cost), basis, 14_475_255)

    assert np.abs(ours.calculated_accrued - filed.calculated_accrued).max() <= 1
    assert np.abs(ours.allocated_reserve - filed.allocated_book_reserve).max() <= 1
    assert np.abs(ours.future_accruals - filed.future_book_accruals).max() <= 1
    assert np.abs(ours.annual_accrual - filed.annual_accrual).max() <= 1
    assert ours.lives.remaining.tolist() == filed.remaining_life.tolist()
    assert ours.allocated_reserve.sum() == 14_475_255
    assert ours.theoretical_reserve == pytest.approx(15_971_089, abs=1)
    assert ours.totals.annual_accrual == pytest.approx(6_287_534, abs=1)
    assert round(ours.totals.rate_percent, 2) == 25.22
    assert round(ours.totals.remaining_life, 1) == 1.7


def test_nevada_power_rows_follow_from_cost_salvage_reserve_and_accrual():
    """Nevada Power's 2016 summary schedule, as transcribed by RMI and Catalyst Cooperative."""
    filed = pd.read_csv(shared_file("published/nevada_power_2016_summary.csv"))
    assert len(filed) == 170
    for row in filed.itertuples():
        # The vintages are not published, so the filed accrual goes in as an unrounded rate.
        rate = 100 * row.annual_accrual / row.original_cost
        basis = Basis(None, SalvageEstimate(row.net_salvage_pct), fixed_rate_percent=rate)
        ours = accrue(Plant.of(2016, [2016], [row.original_cost]), basis, row.book_reserve).totals
        # Cost, reserve and future accruals are each printed to the nearest dollar.
        assert ours.future_accruals == pytest.approx(row.future_accruals, abs=1.5)
        assert ours.rate_percent == pytest.approx(row.rate_pct, abs=0.005)
        assert ours.remaining_life == pytest.approx(row.remaining_life, abs=0.05)


@pytest.mark.parametrize(
    ("name", "rows", "matched"), [("filed_life_span_rows", 71, 65), ("filed_elg_rows", 10, 9)]
)
def test_filed_rows_of_one_vintage_are_met_to_the_dollar(name, rows, matched):
    """From summary schedules transcribed by RMI and Catalyst Cooperative."""
    filed = pd.read_csv(shared_file(f"published/{name}.csv"), keep_default_na=False)
    gaps = []
    for row in filed.itertuples():
        basis = Basis(
            NO_INTERIM_RETIREMENTS if row.curve == "SQUARE" else BUILT_IN.curve(row.curve),
            SalvageEstimate(row.net_salvage_pct),
            row.procedure,
            final_retirement=date.fromisoformat(day) if (day := row.final_retirement) else None,
            rounding=Rounding.FILING,
        )
        plant = Plant.of(row.year, [row.vintage], [row.original_cost])
        gaps.append(
            accrue(plant, basis, row.book_reserve).totals.annual_accrual - row.annual_accrual
        )
    assert len(gaps) == rows
    assert gaps.count(0) >= matched, [gap for gap in gaps if gap]
