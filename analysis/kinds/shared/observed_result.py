"""How an observed life table, and a curve drawn beside it, are stored."""

from collections.abc import Sequence
from typing import Annotated

from typing_extensions import ReadOnly, TypedDict

from accounts.ledger import Measure
from depmath.lifetables import LifeTableMethod
from exhibits.declarations import Heading, Number, Percent, Unit, Year, Years

YearBand = Annotated[list[Year], Unit("Its first and last year.", "text")]
AverageLife = Annotated[Years, Heading("Average life", digits=1)]
Residual = Annotated[
    Number,
    Heading(
        "Residual", "The root mean squared gap between curve and points, in points of percent.", 2
    ),
]
Measured = Annotated[float, Unit("Dollars or units, as the `measure` parameter asks.", "number", 0)]


class ObservedPoint(TypedDict):
    age: Annotated[
        float, Unit("Years, at the start of the interval.", "number", 1), Heading("Age at start")
    ]
    percent_surviving: Annotated[
        float | None,
        Unit("At the start of the interval.", "number", 2),
        Heading("Percent surviving at start"),
    ]


class ObservedInterval(ObservedPoint):
    exposures: Annotated[
        Measured, Heading("Exposures", "Plant that reached this age in the bands.")
    ]
    retirements: Measured
    retirement_ratio: Annotated[
        Number | None, Heading("Retirement ratio", "Retirements over exposures.", 4)
    ]


class ObservedScope(TypedDict):
    method: LifeTableMethod
    measure: Measure
    experience: YearBand
    placement: YearBand


class ObservedTable(ObservedScope):
    """A life table. `end` closes the last of its intervals."""

    rows: Annotated[list[ObservedInterval], Heading("Rows", "One for each age interval.")]
    end: ObservedPoint


class AnyObservedTable(ObservedScope):
    """Any stored life table, for reading. Its rows may have further fields."""

    rows: ReadOnly[Sequence[ObservedInterval]]
    end: ReadOnly[ObservedPoint]


class SurvivorLine(TypedDict):
    """Points that draw a curve."""

    ages: list[Years]
    percent_surviving: list[Percent]


class MatchedCurve(TypedDict):
    curve: Annotated[str, Unit("The type alone, as `R2`.", "text")]
    life: AverageLife
    residual: Residual
