"""What a run of the cohort trend stores."""

from typing import Annotated, NotRequired

from typing_extensions import TypedDict

from analysis.kinds.research._cohorts import VintageWeibull
from exhibits.declarations import (
    Count,
    HasWarnings,
    Heading,
    Number,
    Unit,
    Year,
    Years,
)


class CohortTrendTerm(TypedDict):
    term: str
    estimate: Annotated[Number, Heading("Estimate", digits=5)]
    standard_error: Annotated[Number, Heading("Std. error", digits=5)]


class CohortTrendLine(TypedDict):
    first_vintage: Year
    last_vintage: Year
    centre: Annotated[float, Heading("Centre", "The mean of the vintages fitted.")]
    terms: list[CohortTrendTerm]


class CohortTrendVintage(VintageWeibull):
    """The trend's curve for a vintage. `own_shape` and `own_median` come from its separate fit."""

    pooled: Annotated[bool, Heading("Pooled", "False if it is predicted and not fitted.")]
    biased: Annotated[bool, Heading("Biased", "Whether the control shows the method to mislead.")]
    own_shape: Number | None
    own_median: Years | None


class CohortPoolingTest(TypedDict):
    """F for the trends against a separate fit to each vintage. A small p rejects the trends."""

    statistic: Number
    numerator_df: Count
    denominator_df: Count
    p_value: Number


class CohortErrorComponent(TypedDict):
    source: Annotated[str, Heading("Shock common to each")]
    variance: Annotated[float, Unit("In squared ln age.", "general", 3)]
    standard_error: Annotated[float, Unit("", "general", 3), Heading("Std. error")]


class CohortTrendResult(HasWarnings):
    """The pooled trend in life.

    If the record is too thin, `trends` and `vintages` are empty and the optional keys absent.
    """

    determined: bool
    split: NotRequired[Annotated[Year | None, Heading("Split", "The later trend's first vintage.")]]
    trends: list[CohortTrendLine]
    vintages: list[CohortTrendVintage]
    error_variance: NotRequired[Annotated[float, Unit("Of the errors in ln age.", "general")]]
    points: NotRequired[Count]
    test: NotRequired[CohortPoolingTest]
    components: NotRequired[list[CohortErrorComponent]]
