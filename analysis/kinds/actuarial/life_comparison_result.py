"""What a comparison of life methods stores."""

from typing import Annotated, NotRequired

from typing_extensions import TypedDict

from analysis.kinds.shared.observed_result import AverageLife, ObservedTable, YearBand
from exhibits.declarations import (
    Dollars,
    DollarsAYear,
    HasWarnings,
    Heading,
    Number,
    Percent,
    Years,
)


class ComparedAccrual(TypedDict, total=False):
    theoretical_reserve: Dollars | None
    annual_accrual: DollarsAYear
    rate_percent: Annotated[Percent | None, Heading("Rate")]
    remaining_life: Annotated[Years | None, Heading("Remaining life", digits=1)]


class ComparedMethod(ComparedAccrual):
    """One method's curve and accrual. If it determines no curve, it has no figures."""

    method: str
    curve: str | None
    life: NotRequired[AverageLife]
    residual: NotRequired[
        Annotated[Number, Heading("Residual", "Against the retirement-rate table, in points.", 2)]
    ]
    ci: NotRequired[
        Annotated[
            Number, Heading("CI", "SPR's conformance index for this curve: higher is closer.", 0)
        ]
    ]
    percent_surviving: NotRequired[
        Annotated[list[Percent], Heading("Percent surviving", "At each of `ages`.")]
    ]


class LifeComparisonResult(HasWarnings):
    experience: YearBand
    methods: list[ComparedMethod]
    ages: list[Years]
    observed: list[ObservedTable]
