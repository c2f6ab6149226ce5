import pandas as pd
import pytest

from depmath.curves import BUILT_IN
from tests.shared_data import shared_file


def test_s3_follows_the_table_of_the_bureau_of_economic_analysis():
    """BEA, Fixed Assets and Consumer Durable Goods in the United States, 1925–97, Table D."""
    table = pd.read_csv(shared_file("published/bea_modified_winfrey_s3.csv"))
    assert len(table) == 23
    # Each figure holds to the end of its step of 5%, and the last takes the whole tail.
    table = table[:-1]
    retired = 100 * (1 - BUILT_IN.curve("100-S3").surviving(table.percent_of_life.to_numpy() + 2.5))
    assert retired == pytest.approx(table.cumulative_percent_retired.to_numpy(), abs=0.15)
