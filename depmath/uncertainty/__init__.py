"""How sure a life is, and the accruals and forecasts that rest on it.

The ranges measure chance in the past record. They allow nothing for change in the future.
"""

from depmath.uncertainty.dispersion import Dispersion
from depmath.uncertainty.evidence import Evidence, unit_sizes, weigh_aged, weigh_unaged
from depmath.uncertainty.forecast import FAN_PERCENTILES, Fan, forecast_fan
from depmath.uncertainty.intervals import Interval, accrual_draws, survivor_band, total_draws
from depmath.uncertainty.weights import CurveWeights

__all__ = [
    "FAN_PERCENTILES",
    "CurveWeights",
    "Dispersion",
    "Evidence",
    "Fan",
    "Interval",
    "accrual_draws",
    "forecast_fan",
    "survivor_band",
    "total_draws",
    "unit_sizes",
    "weigh_aged",
    "weigh_unaged",
]
