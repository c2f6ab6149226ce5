"""One account's accrual as it is stored. A study's schedules are made of the same fields."""

import datetime
from typing import Annotated, Any, Literal, TypeVar

from pydantic import Field, GetPydanticSchema
from typing_extensions import NotRequired, ReadOnly, TypedDict  # noqa: UP035

from analysis.depreciation.account import DepreciationParameters, TreatmentName
from analysis.depreciation.conventions import (
    Conventions,
    ProcedureName,
    ReserveTreatment,
    RoundingName,
    TechniqueName,
)
from exhibits.declarations import (
    Dollars,
    DollarsAYear,
    HasWarnings,
    Heading,
    Number,
    Percent,
    Year,
    Years,
)

T = TypeVar("T")


def documented_as(source: Any) -> GetPydanticSchema:
    """Returns an annotation that makes OpenAPI describe a stored value as it does `source`."""
    return GetPydanticSchema(lambda _, handler: handler.generate_schema(source))


def known(figure: T | None) -> T:
    """Returns a figure that cannot be null here, such as a complete account's cost, or raises."""
    if figure is None:
        raise TypeError("A figure that must be known is null")
    return figure


class _ConventionValues(TypedDict):
    procedure: ProcedureName
    technique: TechniqueName
    reserve_treatment: ReserveTreatment
    imbalance_years: int
    minimum_remaining_life: float
    rounding: RoundingName


class _ParameterValues(_ConventionValues):
    treatment: TreatmentName
    curve: str | None
    net_salvage_percent: float | None
    final_retirement: str | None
    terminal_net_salvage_percent: float | None
    dismantlement_cost: float | None
    dismantlement_year: int | None
    escalation_percent: float | None
    transfers: Literal["pro_rata", "as_additions"]
    opening_age: float | None
    opening_growth_percent: float | None
    gross_salvage_percent: float | None
    fixed_rate_percent: float | None
    vintage_lives: dict[str, float]
    simulated_vintages: Literal["curve", "computed_mortality"]


StoredConventions = Annotated[_ConventionValues, documented_as(Conventions)]
StoredParameters = Annotated[_ParameterValues, documented_as(DepreciationParameters)]
"""An account's parameters as stored, with every convention filled in."""
Day = Annotated[str, documented_as(datetime.date)]

Cost = Annotated[Dollars, Heading("Original cost")]
TheoreticalReserve = Annotated[Dollars, Heading("Theoretical reserve")]
AnnualAccrual = Annotated[DollarsAYear, Heading("Annual accrual")]
Amortization = Annotated[DollarsAYear, Heading("Amortization")]
Dismantlement = Annotated[Dollars, Heading("Escalated dismantlement")]
Rate = Annotated[Percent, Heading("Rate")]
RemainingLife = Annotated[Years, Heading("Remaining life", digits=1)]
NetSalvage = Annotated[Percent, Heading("Net salvage", digits=1)]


class VintageAccrual(TypedDict):
    """One vintage's accrual. The lives and `calculated_accrued` are null without a curve."""

    vintage: Annotated[Year, Field(description="The year of placement.")]
    age: Years
    cost: Annotated[Dollars, Heading("Original cost", digits=2)]
    average_life: Years | None
    reserve_ratio: NotRequired[
        Annotated[Number | None, Field(description="The part of life used up. Since 0.3.0.")]
    ]
    calculated_accrued: Annotated[
        Dollars | None,
        Heading(
            "Calculated accrued",
            "The theoretical reserve: cost less net salvage, times the part of life used up.",
        ),
    ]
    allocated_reserve: Annotated[
        Dollars,
        Heading(
            "Allocated reserve",
            "The book reserve, shared in proportion to calculated accrued, up to each "
            "vintage's cost less net salvage.",
        ),
    ]
    future_accruals: Annotated[
        Dollars, Heading("Future accruals", "Cost less net salvage and the allocated reserve.")
    ]
    remaining_life: Years | None
    annual_accrual: AnnualAccrual
    imbalance_amortization: Amortization


class SalvageShares(TypedDict):
    gross_salvage_percent: Percent | None
    cost_of_removal_percent: Percent | None
    terminal_percent: Annotated[
        Percent | None,
        Heading("Retired at the end", digits=1),
        Field(description="Of the plant, left on that date."),
    ]


class AccrualTotals(SalvageShares):
    """An account's accrual in total. The percents are null for non-depreciable plant."""

    cost: Cost
    calculated_accrued: Annotated[
        TheoreticalReserve | None,
        Field(description="The theoretical reserve, in dollars. Null without a curve."),
    ]
    allocated_reserve: Dollars
    imbalance: Dollars | None
    future_accruals: Dollars
    annual_accrual: AnnualAccrual
    remaining_life: RemainingLife | None
    life_accrual: DollarsAYear
    removal_accrual: DollarsAYear
    salvage_accrual: DollarsAYear
    imbalance_amortization: Amortization
    dismantlement: Dismantlement
    net_salvage_percent: NetSalvage | None
    rate_percent: Rate | None


class SimulatedPlant(TypedDict, total=False):
    simulated_cost: Annotated[
        Dollars,
        Field(description="In vintages that rest on simulation. Versions before 0.3.0 lack it."),
    ]
    unaged_entries: Annotated[
        Dollars | None,
        Field(description="Of a partly aged account: the entries that were aged by simulation."),
    ]


class AccrualDetail(HasWarnings, SimulatedPlant):
    """What a run's accrual and a study's account both have beside their totals."""

    year: Year
    curve: str | None
    method: Annotated[str | None, Field(description="The procedure and technique, in words.")]
    final_retirement: Annotated[Day | None, Heading("Retires")]
    simulated: Annotated[bool, Field(description="Some or all of `vintages` are simulated.")]
    vintages: Annotated[list[VintageAccrual], Field(description="At the end of the last year.")]


class AccrualResult(AccrualDetail):
    """One account's accrual at the end of `year`, by vintage and in total."""

    totals: AccrualTotals


class ShownTotals(TypedDict):
    """What an accrual's exhibits read, from `AccrualTotals` or from an account of a schedule."""

    cost: ReadOnly[float | None]
    calculated_accrued: ReadOnly[float | None]
    allocated_reserve: ReadOnly[float | None]
    imbalance: ReadOnly[float | None]
    future_accruals: ReadOnly[float | None]
    annual_accrual: ReadOnly[float | None]
    remaining_life: ReadOnly[float | None]
    dismantlement: ReadOnly[float | None]
    net_salvage_percent: ReadOnly[float | None]
    terminal_percent: ReadOnly[float | None]
    rate_percent: ReadOnly[float | None]
