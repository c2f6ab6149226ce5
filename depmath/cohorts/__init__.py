"""Weibull curves for cohorts whose early history is unknown, after Sliker (2003)."""

from depmath.cohorts.components import ErrorComponent, error_components
from depmath.cohorts.counts import Cohort, cohorts_of
from depmath.cohorts.pooled import PooledFit, fit_pooled
from depmath.cohorts.separate import ESTIMATORS, CohortFit, Estimator, fit_cohort, fit_cohorts

__all__ = [
    "ESTIMATORS",
    "Cohort",
    "CohortFit",
    "ErrorComponent",
    "Estimator",
    "PooledFit",
    "cohorts_of",
    "error_components",
    "fit_cohort",
    "fit_cohorts",
    "fit_pooled",
]
