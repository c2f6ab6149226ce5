"""What a run of the cohort Weibull stores."""

from typing import Annotated

from typing_extensions import TypedDict

from accounts.ledger import Measure
from analysis.kinds.research._cohorts import VintageWeibull
from depmath.cohorts import Estimator
from exhibits.declarations import HasWarnings, Heading, Number, Percent, Unit, Years


class CohortEstimate(TypedDict):
    """One estimator's Weibull shape, and the natural logarithm of its scale in years."""

    shape: Number
    log_scale: Number


class FittedCohort(VintageWeibull):
    """One vintage's fit. Its percents surviving are of its largest count, at each of `ages`."""

    first_age: Annotated[Years, Heading("First age", "The age of its largest count.", 1)]
    size: Annotated[Number, Heading("Largest count", digits=0)]
    points: Annotated[int, Unit("", "year"), Heading("Points", "Later years with retirements.")]
    error_variance: Annotated[
        float, Unit("", "general", 4), Heading("σ²", "The variance of the errors in ln age.")
    ]
    original_size: Annotated[
        Number | None, Heading("Size at age 0", "What the fit implies was installed.", 0)
    ]
    estimators: dict[str, CohortEstimate]
    ages: list[Years]
    percent_surviving: list[Percent]
    fitted_percent_surviving: list[Percent]
    steady: Annotated[bool, Heading("Steady", "False if a warning casts doubt on the fit.")]


class CohortWeibullResult(HasWarnings):
    estimator: Estimator
    measure: Measure
    cohorts: Annotated[
        list[FittedCohort], Heading("Cohorts", "One for each vintage that can be fitted.")
    ]
