"""Observed life tables: what share of the plant lived to each age."""

from depmath.lifetables.methods import LifeTableMethod, exposures_of, life_table
from depmath.lifetables.statistics import TableStatistics, table_statistics
from depmath.lifetables.table import LifeTable

__all__ = [
    "LifeTable",
    "LifeTableMethod",
    "TableStatistics",
    "exposures_of",
    "life_table",
    "table_statistics",
]
