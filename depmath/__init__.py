"""The mathematics of depreciation studies: arrays in, frozen dataclasses out.

Plant is installed at mid-year, so at the end of year y vintage v has age y − v + 0.5.
Survivors are fractions from 0 to 1 unless a name says percent. Nothing is rounded.
"""

import former_names  # noqa: F401
from depmath.version import __version__

__all__ = ["__version__"]
