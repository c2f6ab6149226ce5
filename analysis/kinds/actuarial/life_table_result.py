"""What a run of the observed life table stores."""

from typing import Annotated

from analysis.kinds.shared.observed_result import ObservedInterval, ObservedPoint, ObservedScope
from exhibits.declarations import HasWarnings, Heading, Number, Years


class LifeTablePoint(ObservedPoint):
    standard_error: Annotated[
        Number | None, Heading("Standard error", "Greenwood's, of percent surviving.", 2)
    ]


class LifeTableInterval(ObservedInterval, LifeTablePoint):
    density: Annotated[
        Number | None, Heading("Density", "The share of all plant that retires in a year.", 4)
    ]
    density_error: Annotated[
        Number | None, Heading("Density error", "Each error is a standard error.", 4)
    ]
    hazard: Annotated[
        Number | None, Heading("Hazard", "The share of survivors that retires in a year.", 4)
    ]
    hazard_error: Annotated[Number | None, Heading("Hazard error", digits=4)]
    median_remaining_life: Annotated[
        Years | None,
        Heading(
            "Median remaining life",
            "Years until half of the survivors have gone, if the table reaches that far.",
            2,
        ),
    ]
    median_remaining_life_error: Annotated[Years | None, Heading("Median error", digits=2)]


class LifeTableResult(ObservedScope, HasWarnings):
    """A life table. `end` closes the last interval. Errors are null if too little has retired."""

    rows: Annotated[list[LifeTableInterval], Heading("Rows", "One for each age interval.")]
    end: LifeTablePoint
