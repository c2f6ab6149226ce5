"""The range of each account's accrual and of a study's total. These names need no Django."""

from studies.ranges.figures import (
    FIGURES,
    Figure,
    LifeRuns,
    RangeParameters,
    T,
    account_range,
    bands_of,
    curves_at_issue,
    digest_of,
    ranges_of,
    study_range,
)

__all__ = [
    "FIGURES",
    "Figure",
    "LifeRuns",
    "RangeParameters",
    "T",
    "account_range",
    "bands_of",
    "curves_at_issue",
    "digest_of",
    "ranges_of",
    "study_range",
]
