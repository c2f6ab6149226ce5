"""Tables and charts, described once for page, terminal, CSV and print; and shared form helpers."""

import former_names  # noqa: F401
from exhibits.charts import Chart, HeatMap, Series
from exhibits.tables import Column, Fact, Facts, Row, Table, rows_of

Exhibit = Table | Facts | Chart | HeatMap

__all__ = [
    "Chart",
    "Column",
    "Exhibit",
    "Fact",
    "Facts",
    "HeatMap",
    "Row",
    "Series",
    "Table",
    "rows_of",
]
