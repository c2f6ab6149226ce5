"""The stored fields that the analyses which fit a formula to a life table share."""

from typing import Annotated, NotRequired

from typing_extensions import ReadOnly, TypedDict

from analysis.kinds.shared.observed_result import AverageLife, ObservedTable, SurvivorLine
from exhibits.declarations import HasWarnings, Heading, Number, Years

MeanDeviation = Annotated[
    Number,
    Heading(
        "Mean deviation",
        "Between the fitted and the observed curve, in points of percent surviving.",
        2,
    ),
]
MeanSquaredDeviation = Annotated[
    Number, Heading("Mean squared", "The mean of those gaps, each squared.", 2)
]
LargestDeviation = Annotated[Number, Heading("Largest", "The widest gap at any age.", 2)]
Strays = Annotated[bool, Heading("Strays", "Whether it misses the record too widely to select.")]


class FittedTable(ObservedTable, HasWarnings):
    last_fitted_age: Years
    determined: Annotated[bool, Heading("Determined", "False if too little has retired.")]
    lump: NotRequired[Annotated[Number, Heading("Lump", "The amount that retires as one.")]]


class CurveFields(TypedDict):
    curve: Annotated[
        str | None, Heading("Curve", "The name to select it by. Null if the fit gives no curve.")
    ]
    life: AverageLife | None


class FitFields(CurveFields):
    mean_absolute: MeanDeviation
    mean_squared: MeanSquaredDeviation
    largest: LargestDeviation
    strays: Strays
    line: SurvivorLine


class AnyFit(CurveFields):
    """A fit from any of these analyses, for reading. It has no line if it could not be made."""

    label: str
    strays: ReadOnly[NotRequired[bool]]
    line: ReadOnly[NotRequired[SurvivorLine]]
