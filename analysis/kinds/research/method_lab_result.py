"""What a run of the method lab stores."""

from typing import Annotated

from typing_extensions import TypedDict

from analysis.kinds.research._lab import LabFriedmanTest, LabFTest, Tally
from exhibits.declarations import (
    Count,
    HasWarnings,
    Heading,
    Number,
    Percent,
)


class LabAccuracy(TypedDict):
    """One method's accuracy. An error is null if too few samples gave an answer."""

    method: str
    mean_rank: Annotated[Number, Heading("Mean rank", "By error in life, sample by sample.", 2)]
    samples: Count
    failures: Annotated[
        Tally, Heading("No life", "Samples that gave no life, left out of the errors.")
    ]
    bias: Annotated[
        Percent | None, Heading("Bias", "The mean error in average life, as a percent of it.")
    ]
    sd: Annotated[Percent | None, Heading("Std. deviation")]
    rmse: Annotated[Percent | None, Heading("Root mean squared error")]
    mean_absolute: Annotated[
        Number | None, Heading("Mean deviation", "From the true curve, in points.", 2)
    ]
    mean_squared: Annotated[Number | None, Heading("Mean squared deviation")]
    largest: Annotated[Number | None, Heading("Largest deviation")]
    life_error: Annotated[Percent | None, Heading("Error in life", "The mean of its size.")]


class LabCell(LabAccuracy):
    """One method's accuracy on one population, size and censoring."""

    population: str
    units: Count
    censoring: Annotated[Percent, Heading("Stops at", digits=0)]


class LabMeasureTests(TypedDict):
    """Whether the methods differ in one measure of error."""

    measure: str
    friedman: LabFriedmanTest
    anova: list[LabFTest]


class MethodLabResult(HasWarnings):
    overall: list[LabAccuracy]
    cells: list[LabCell]
    tests: Annotated[list[LabMeasureTests], Heading("Tests", "Empty for a single method.")]
