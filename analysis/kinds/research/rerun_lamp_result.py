"""What a rerun of Lamp's experiment stores."""

from typing import Annotated

from typing_extensions import TypedDict

from analysis.kinds.research._lab import RerunResult, Tally
from exhibits.declarations import (
    Heading,
    Number,
    Percent,
    Unit,
)

_Ratio = Annotated[float, Unit("Retirements over exposures.", "number", 4)]


class LampDistribution(TypedDict):
    """The retirement ratios of many vintages of one size at one age.

    `scores` has the normal deviate of the share of vintages at or below each of `ratios`.
    """

    population: str
    units: Tally
    age: Annotated[int, Unit("Years.", "year")]
    expected_exposures: Annotated[Number, Heading("Expected exposures", digits=1)]
    true_ratio: _Ratio
    mean: _Ratio
    sd: Annotated[_Ratio, Heading("Std. deviation")]
    pseudo_normal_sd: Annotated[_Ratio, Heading("Pseudo-normal", "Its standard deviation.")]
    rejected: Annotated[
        dict[str, Percent], Heading("Rejected", "The samples of 50 that fail each test at 5%.")
    ]
    ratios: list[_Ratio]
    scores: list[Number]
    pseudo_normal_scores: list[Number]
    largest_gap: Annotated[
        Number, Heading("Largest gap", "Between the two distribution functions.", 3)
    ]


class LampCriticalValue(TypedDict):
    statistic: str
    sample_size: Tally
    level: Annotated[float, Unit("A fraction: 0.05 is 5%.", "number", 2)]
    ours: Annotated[float, Unit("", "general", 4)]
    from_twelve_uniforms: Annotated[
        float,
        Unit("", "general", 4),
        Heading(
            "Ours, rough normals",
            "With each normal made as a sum of twelve uniform numbers, whose tails are too light.",
        ),
    ]
    printed: Annotated[float, Unit("", "general", 5), Heading("Table 25")]
    difference_percent: Annotated[Percent, Heading("Difference", digits=0)]


class RerunLampResult(RerunResult):
    distributions: list[LampDistribution]
    critical_values: list[LampCriticalValue]
