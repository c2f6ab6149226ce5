"""What a run of the uncertainty analysis stores."""

from typing import Annotated

from typing_extensions import TypedDict

from accounts.ledger import Measure
from analysis.evidence import CurveConsistency, SurvivorRange
from analysis.kinds.shared.observed_result import ObservedTable, YearBand
from analysis.kinds.unaged._common import CurveTypeName
from exhibits.declarations import Dollars, HasWarnings, Heading, Number, Percent, Unit, Years


class RangeOfYears(TypedDict):
    """A range in years. Equal shares of the weight lie below `low` and above `high`."""

    low: Annotated[Years, Heading("Low life", digits=1)]
    estimate: Annotated[Years, Heading("Median life", digits=1)]
    high: Annotated[Years, Heading("High life", digits=1)]


class RangeOfDollars(TypedDict):
    """A range in dollars. `estimate` is the median, and equal weight lies beyond either end."""

    low: Dollars
    estimate: Dollars
    high: Dollars


class WeighedCurveType(TypedDict):
    curve: Annotated[CurveTypeName, Heading("Curve type")]
    probability: Annotated[
        float, Unit("The chance, from 0 to 1, that it is the best of those tried.", "number")
    ]
    life: RangeOfYears


class ComparedCurve(CurveConsistency):
    percent_surviving: Annotated[
        list[Percent], Heading("Percent surviving", "At each age of the result's `band`.")
    ]


class UncertaintyResult(HasWarnings):
    level: Annotated[float, Unit("How often a range should hold the truth: 0.9 is 90%.", "number")]
    measure: Measure
    experience: YearBand
    independent_retirements: Annotated[
        Number,
        Heading(
            "Independent retirements",
            "How many separate events the retirements are worth, allowing for lumps.",
            0,
        ),
    ]
    life: Annotated[RangeOfYears, Heading("Average life", "Over all curve types.")]
    remaining_life: RangeOfYears | None
    theoretical_reserve: RangeOfDollars
    annual_accrual: RangeOfDollars
    net_salvage_percent: Percent
    book_reserve: Annotated[
        Dollars | None,
        Heading("Book reserve", "If null, each curve's theoretical reserve is used."),
    ]
    types: Annotated[list[WeighedCurveType], Heading("Curve types", "Most plausible first.")]
    band: list[SurvivorRange]
    observed: Annotated[ObservedTable | None, Heading("Life table", "Null for an unaged record.")]
    compared: list[ComparedCurve]
