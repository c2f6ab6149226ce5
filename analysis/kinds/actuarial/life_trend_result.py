"""What an analysis of life over time stores."""

from typing import Annotated, Literal

from typing_extensions import TypedDict

from analysis.kinds.shared.observed_result import AverageLife, ObservedScope, Residual, YearBand
from depmath.lifetables.warnings import SHORT_STUB
from exhibits.declarations import HasWarnings, Heading, Percent

SeriesName = Literal["rolling", "shrinking", "progressive"]


class LifeTrendFit(TypedDict):
    curve: str | None
    life: AverageLife | None
    residual: Residual | None
    held_life: AverageLife | None
    lowest_percent_surviving: Annotated[
        Percent | None,
        Heading(
            "Curve stops at",
            f"The lowest percent surviving observed. Above {SHORT_STUB:.0%}, no life is given.",
            1,
        ),
    ]
    warning_codes: list[str]


class LifeTrendBand(LifeTrendFit):
    """A band's best curve, and its life on `held_type`. Each is null if the band is too thin."""

    series: SeriesName
    band: YearBand


class LifeTrendResult(ObservedScope, HasWarnings):
    moving: Literal["experience", "placement"]
    held_type: str
    bands: list[LifeTrendBand]
