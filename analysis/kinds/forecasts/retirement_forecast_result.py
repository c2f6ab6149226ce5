"""What a run of the retirement forecast stores."""

from typing import Annotated

from typing_extensions import TypedDict

from exhibits.declarations import (
    Count,
    Dollars,
    HasWarnings,
    Heading,
    Year,
)


class ForecastFanYear(TypedDict):
    """One year's figure over all the simulated futures."""

    year: Year
    mean: Dollars
    p5: Annotated[Dollars, Heading("5th percentile")]
    p25: Annotated[Dollars, Heading("25th percentile")]
    p50: Annotated[Dollars, Heading("50th percentile")]
    p75: Annotated[Dollars, Heading("75th percentile")]
    p95: Annotated[Dollars, Heading("95th percentile")]


class ForecastRecordedYear(TypedDict):
    year: Year
    retirements: Dollars
    balances: Dollars


class RetirementForecastResult(HasWarnings):
    curve: Annotated[str | None, Heading("Curve", "Null if every plausible curve was drawn from.")]
    replications: Count
    retirements: list[ForecastFanYear]
    balances: Annotated[list[ForecastFanYear], Heading("Balances", "Of today's vintages only.")]
    history: Annotated[list[ForecastRecordedYear], Heading("History", "The books' latest years.")]
