"""The mathematics of depreciation studies: arrays in, frozen dataclasses out.

Plant is installed at mid-year, so at the end of year y vintage v has age y − v + 0.5. Ages and
lives are in years, and vintages and bands in calendar years. "The record's units" are whatever a
record was given in: dollars, or a count of units of property. Survivors are fractions from 0 to 1
unless a name says percent, and a point is one percent surviving. Nothing is rounded unless a
docstring says so.
"""

import former_names  # noqa: F401
from depmath.version import __version__

__all__ = ["__version__"]
