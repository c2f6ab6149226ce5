"""What a run of computed mortality stores."""

from typing import Annotated

from typing_extensions import TypedDict

from analysis.kinds.unaged._common import CurveTypeName
from exhibits.declarations import (
    Dollars,
    HasWarnings,
    Heading,
    Year,
    Years,
)


class MortalityYear(TypedDict):
    year: Year
    retirements: Annotated[Dollars, Heading("Retirements", digits=2)]
    balance: Annotated[Dollars, Heading("Sum of simulated vintages", "Equals the book balance.", 2)]
    life: Annotated[
        Years | None, Heading("Life", "At which the curve retires what the books did.", 1)
    ]


class MortalityVintage(TypedDict):
    vintage: Year
    cost: Annotated[Dollars, Heading("Simulated plant in service", digits=2)]


class MortalityEntry(TypedDict):
    """A line of the plain aged layout."""

    vintage: Year
    year: Year
    type: str
    amount: Annotated[Dollars, Heading("Amount", digits=2)]


class ComputedMortalityResult(HasWarnings):
    curve: CurveTypeName
    simulated: Annotated[bool, Heading("Simulated", "Always true: the ages are not recorded ones.")]
    opening_life: Annotated[Years | None, Heading("Life that aged the opening")]
    recent_life: Annotated[Years | None, Heading("Recent life", "The median of the latest years.")]
    years: list[MortalityYear]
    vintages: Annotated[list[MortalityVintage], Heading("Vintages", "At the end of the last year.")]
    entries: list[MortalityEntry]
