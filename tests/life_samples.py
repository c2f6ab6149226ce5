"""Life tables and cohorts for the tests of graduation."""

import numpy as np
import pandas as pd

from depmath.cohorts import Cohort
from depmath.lifetables import LifeTable
from tests.unaged_records import PUBLISHED


def yearly_edges(intervals):
    return np.append(0.0, np.arange(intervals) + 0.5)


def table_of_ratios(ratios, exposures=None):
    """One vintage of 1,000, unless each age's `exposures` are given."""
    ratios = np.asarray(ratios, dtype=float)
    if exposures is None:
        exposures = 1000 * np.cumprod(np.append(1.0, 1 - ratios[:-1]))
    edges = yearly_edges(ratios.size)
    return LifeTable.of_columns(edges[:-1], exposures, exposures * ratios, np.diff(edges)[-1])


def table_of_survivors(surviving, intervals):
    """The expected values of a survivor function."""
    at_edges = surviving(yearly_edges(intervals))
    return table_of_ratios(1 - at_edges[1:] / at_edges[:-1])


def whites_rows():
    """White (1977), Appendix C."""
    return pd.read_csv(PUBLISHED / "white_1977_life_table.csv")


def whites_table():
    rows = whites_rows()
    return LifeTable.of_columns(rows.age, rows.exposures, rows.retirements)


def slikers_rows():
    """Sliker (2003), Table 1 and the 1973 example."""
    return pd.read_csv(PUBLISHED / "sliker_2003_cohorts.csv")


def slikers_cohorts():
    return {
        vintage: Cohort.of_counts(vintage, rows.age, rows.survivors)
        for vintage, rows in slikers_rows().groupby("vintage")
    }
