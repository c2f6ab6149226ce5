"""What a run of the simulator stores."""

from typing import Annotated, Literal

from typing_extensions import TypedDict

from exhibits.declarations import (
    Dollars,
    HasWarnings,
    Heading,
    Number,
    Year,
    Years,
)

RecordKept = Literal["counted", "aged", "unaged"]


class SimulatedYear(TypedDict):
    year: Year
    additions: Dollars
    retirements: Dollars
    balance: Dollars


class SimulatedVintage(TypedDict):
    vintage: Year
    life: Annotated[Years, Heading("True life", digits=1)]
    units_added: Annotated[Number, Heading("Units added", digits=0)]
    units_left: Annotated[Number, Heading("Units left", digits=0)]
    added: Annotated[Dollars, Heading("Cost added")]
    left: Annotated[Dollars, Heading("Cost left")]


class SimulatedEntry(TypedDict):
    """A simulated entry. `vintage` and `quantity` are null where the record kept has none."""

    vintage: Year | None
    year: Year
    type: str
    amount: Dollars
    quantity: Number | None


class SimulateResult(HasWarnings):
    curve: Annotated[str, Heading("True curve", "The first vintage's, as `40-R2`.")]
    record: RecordKept
    years: list[SimulatedYear]
    vintages: list[SimulatedVintage]
    entries: list[SimulatedEntry]
