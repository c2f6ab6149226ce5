"""What a rerun of Henderson's experiments stores."""

from typing import Annotated

from typing_extensions import TypedDict

from analysis.kinds.research._lab import LabFriedmanTest, LabFTest, RerunResult
from exhibits.declarations import (
    Heading,
    Number,
    Unit,
)


class HendersonWeighting(TypedDict):
    """The ranks of the weightings A to D. `test` is over all repeats together."""

    subset: Annotated[str, Heading("Populations")]
    measure: str
    test: LabFriedmanTest
    mean_statistic: Annotated[
        Number, Heading("Friedman χ²", "Of one run; ours is the mean of the repeats.", 2)
    ]
    b_and_d_ahead: Annotated[
        float, Unit("The fraction of repeats in which both rank ahead of A and C.", "number")
    ]
    printed_ranks: list[Number]
    printed_statistic: Number


class HendersonMethodMeans(TypedDict):
    """Mean errors of the Iowa, Weibull, Gompertz–Makeham, h-curve and polynomial fits, in order."""

    simulation: Annotated[str, Heading("Samples")]
    measure: str
    means: list[Number | None]
    printed: list[Number]
    tests: Annotated[list[LabFTest], Heading("Tests", "Over all repeats together.")]
    significant: Annotated[
        list[Number],
        Heading(
            "Significant",
            "The fraction of repeats whose F passes at 5%: for methods, then for the interaction.",
        ),
    ]


class HendersonFamilyMeans(TypedDict):
    """The mean deviation for each family of population, as in his Table 11."""

    simulation: Annotated[str, Heading("Samples")]
    means: list[Number]
    printed: list[Number]


class RerunHendersonResult(RerunResult):
    weightings: list[HendersonWeighting]
    methods: list[HendersonMethodMeans]
    families: list[HendersonFamilyMeans]
