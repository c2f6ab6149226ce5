import numpy as np
import pandas as pd
import pytest

from depmath.lifetables import LifeTable, life_table, table_statistics
from tests.aged_records import record_of_survivors
from tests.unaged_records import PUBLISHED

LAMP_SURVIVORS = [[90, 75, 50, 25, 10, 0], [92, 77, 54, 25, 12, 2, 0], [87, 69, 40, 12, 0]]
LAMP = record_of_survivors([100] * 3, LAMP_SURVIVORS)


def test_fortisbc_2009_account_392_20():
    printed = pd.read_csv(PUBLISHED / "fortisbc_2009_life_table.csv")
    table = LifeTable.of_columns(printed.age_begin, printed.exposures, printed.retirements)
    assert table.retirement_ratios == pytest.approx(printed.retirement_ratio, abs=0.00005)
    assert 100 * table.surviving[:-1] == pytest.approx(printed.pct_surviving_begin[:-1], abs=0.01)


@pytest.mark.parametrize(
    ("vintage", "ratios"),
    [
        (1940, [0.100, 0.167, 0.333, 0.500, 0.600, 1.000]),
        (1941, [0.080, 0.163, 0.299, 0.537, 0.520, 0.833, 1.000]),
        (1942, [0.130, 0.207, 0.420, 0.700, 1.000]),
    ],
)
def test_lamp_1968_tables_1_to_3(vintage, ratios):
    table = life_table(LAMP, placement=(vintage, vintage), method="original_group")
    assert table.retirement_ratios == pytest.approx(ratios, abs=0.0005)
    assert 100 * table.surviving_at_ends == pytest.approx(LAMP_SURVIVORS[vintage - 1940])


@pytest.mark.parametrize(
    "method", ["composite_original_group", "retirement_rate", "individual_unit"]
)
def test_lamp_1968_table_4(method):
    """Everything in it has retired, so the individual unit method must agree as well."""
    table = life_table(LAMP, method=method)
    assert table.exposures.tolist() == [300, 269, 221, 144, 62, 22, 2]
    assert table.retirements.tolist() == [31, 48, 77, 82, 40, 20, 2]
    assert table.retirement_ratios == pytest.approx(
        [0.103, 0.178, 0.348, 0.569, 0.645, 0.909, 1.000], abs=0.0005
    )


def test_jensen_1983_tables_6_and_7():
    survivors = [91.7, 75.0, 58.3, 41.7, 25.0, 8.3, 0.0, 0.0]
    record = record_of_survivors([100] * 7, [survivors[: 8 - vintage] for vintage in range(7)])
    rate = life_table(record, (1946, 1946))
    groups = life_table(record, (1946, 1946), method="multiple_original_group")
    assert rate.exposures == pytest.approx([100.0, 91.7, 75.0, 58.3, 41.7, 25.0, 8.3])
    assert rate.retirements == pytest.approx([8.3, 16.7, 16.7, 16.6, 16.7, 16.7, 8.3])
    assert 1 - rate.retirement_ratios == pytest.approx(
        [0.917, 0.818, 0.777, 0.715, 0.600, 0.332, 0.000], abs=0.0005
    )
    for table in (rate, groups):
        assert (100 * table.surviving_at_ends).round().tolist() == [92, 75, 58, 42, 25, 8, 0]


def test_jensen_1983_tables_8_and_9():
    survivors = [[93.8, 81.3, 68.8, 56.3], [91.7, 75.0, 58.3], [87.5, 62.5], [87.5]]
    record = record_of_survivors([100] * 4, survivors)
    rate = life_table(record, (1943, 1943))
    groups = life_table(record, (1943, 1943), method="multiple_original_group")
    assert 1 - rate.retirement_ratios == pytest.approx([0.875, 0.714, 0.777, 0.818], abs=0.0005)
    # She multiplied rates already rounded to three places, which loses 0.08 points.
    assert 100 * rate.surviving_at_ends == pytest.approx([87.5, 62.5, 48.5, 39.7], abs=0.1)
    assert 100 * groups.surviving_at_ends == pytest.approx([87.5, 62.5, 58.3, 56.3])


def test_white_1977_appendix_c():
    """The appendix prints the table three times, which settles the digits that scanned badly.

    His last interval is open, so the columns that need its width are blank in that row.
    """
    printed = pd.read_csv(PUBLISHED / "white_1977_appendix_c.csv")
    table = LifeTable.of_columns(printed.age, printed.exposures, printed.retirements)
    statistics = table_statistics(table)
    ours = {
        "midpoint": table.midpoints,
        "width": table.widths,
        "retired": table.retirement_ratios,
        "survived": 1 - table.retirement_ratios,
        "surviving": table.surviving,
        "density": statistics.density,
        "hazard": statistics.hazard,
        "surviving_error": statistics.surviving_error[:-1],
        "density_error": statistics.density_error,
        "hazard_error": statistics.hazard_error,
        "median": statistics.median_remaining_life,
        "median_error": statistics.median_remaining_life_error,
    }
    assert set(printed) - set(ours) == {"age", "exposures", "retirements"}
    for column, values in ours.items():
        given = printed[column].dropna()
        assert np.ma.filled(values, np.nan)[given.index] == pytest.approx(given, abs=0.00005), (
            column
        )
