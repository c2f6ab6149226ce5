"""What OpenAPI says of computed responses. Tests check real responses against these."""

import datetime
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

from analysis.depreciation import Conventions, DepreciationParameters
from studies.drafting import Doubt, Source

Dollars = Annotated[float | None, Field(description="Dollars.")]
Yearly = Annotated[float | None, Field(description="Dollars a year.")]
Percent = Annotated[float | None, Field(description="Percent: 2.5 is 2.5%.")]
Years = Annotated[float | None, Field(description="Years.")]
Part = Literal["life", "salvage"]


class Notice(BaseModel):
    code: str = Field(description="For programs. The `message` may be reworded.")
    message: str


class Change(BaseModel):
    """From the present accrual to the proposed one. The `due_to_` figures add up to `change`."""

    complete: bool = Field(description="If not, figures that cannot be calculated are null.")
    cost: Dollars = Field(description="Original cost of the plant in service, in dollars.")
    present_accrual: Yearly
    annual_accrual: Yearly
    change: Yearly
    due_to_life: Yearly
    due_to_curve_shape: Yearly
    due_to_net_salvage: Yearly
    due_to_retirement_date: Yearly
    due_to_procedure: Yearly
    due_to_other: Yearly


class Figures(Change):
    book_reserve: Dollars
    allocated_reserve: Dollars = Field(description="The book reserve after any redistribution.")
    calculated_accrued: Dollars = Field(description="The theoretical reserve, in dollars.")
    imbalance: Dollars = Field(description="`allocated_reserve` less `calculated_accrued`.")
    future_accruals: Dollars
    dismantlement: Dollars = Field(description="Escalated to the retirement date, in dollars.")
    life_accrual: Yearly
    removal_accrual: Yearly
    salvage_accrual: Yearly
    imbalance_amortization: Yearly
    rate_percent: Percent
    present_rate_percent: Percent
    remaining_life: Years


class Totals(Figures):
    """A total is null if any account's figure is unknown. Rates are on `depreciable_cost`."""

    account_count: int
    incomplete_count: int
    depreciable_cost: Dollars


class GroupTotals(Totals):
    group: str = Field(description="A function, or `non_depreciable`.")
    title: str


class VintageAccrual(BaseModel):
    vintage: int
    age: Years
    cost: Dollars
    average_life: Years
    calculated_accrued: Dollars
    allocated_reserve: Dollars
    future_accruals: Dollars
    remaining_life: Years
    annual_accrual: Yearly
    imbalance_amortization: Yearly


class Identity(BaseModel):
    key: int | None = Field(description="The account's id; in a version, its id when filed.")
    label: str = Field(description="The number, with any site and unit.")
    number: str
    title: str
    function: str
    site: str
    unit: str
    group: str = Field(description="Its function, or `non_depreciable`.")
    curve: str | None
    net_salvage_percent: Percent
    present_curve: str | None
    present_net_salvage_percent: Percent


class FiledAccountSchedule(Figures, Identity):
    year: int
    missing: list[Notice] = Field(description="Why it is not `complete`.")
    warnings: list[Notice]
    method: str | None = Field(description="The procedure and technique, in words.")
    parameters: DepreciationParameters
    final_retirement: datetime.date | None
    terminal_percent: Percent = Field(description="Of the plant, left on that date.")
    gross_salvage_percent: Percent
    cost_of_removal_percent: Percent
    present_parameters: DepreciationParameters | None
    present_final_retirement: datetime.date | None
    present_rate_is_given: bool = Field(description="If not, it is calculated.")
    simulated: bool = Field(description="Some or all of `vintages` are simulated.")
    simulated_cost: Dollars = Field(
        None, description="In vintages that rest on simulation. Versions before 0.3.0 lack it."
    )
    unaged_entries: Dollars = Field(
        None, description="Of a partly aged account: the entries that were aged by simulation."
    )
    vintages: list[VintageAccrual]


class Standing(BaseModel):
    state: str = Field(description="In words, for people.")
    to_do: list[Notice] = Field(description="What becomes an open item if the study is filed.")
    is_proposal: bool
    proposed_parts: list[Part] = Field(description="What no analyst has accepted yet.")


class AccountSchedule(Standing, FiledAccountSchedule):
    pass


class FiledSchedules(BaseModel):
    year: int = Field(description="Figures are at December 31.")
    conventions: Conventions
    accounts: list[FiledAccountSchedule]
    groups: list[GroupTotals]
    totals: Totals
    complete_totals: Totals = Field(description="Of the complete accounts alone.")
    warnings: list[Notice]


class StudyTotals(Totals):
    proposal_count: int = Field(description="Accounts with proposals that are not yet accepted.")


class Schedules(FiledSchedules):
    accounts: list[AccountSchedule]  # type: ignore[assignment]
    totals: StudyTotals
    rules: list[str] = Field(description="The codes of today's corrections, which a draft follows.")


class YearEnd(BaseModel):
    year: int
    balance: Dollars
    reserve: Dollars


class ForecastYear(YearEnd):
    additions: Dollars
    retirements: Dollars
    accrual: Dollars
    net_salvage: Dollars


class Forecast(BaseModel):
    opening: YearEnd | None
    years: list[ForecastYear] = Field(description="Empty while an account is incomplete.")
    warnings: list[Notice]


class Sensitivity(BaseModel):
    life: Years = Field(description="As selected, in years.")
    annual_accrual: Yearly = Field(description="As selected, in dollars a year.")
    lives: list[float]
    net_salvage_percents: list[float]
    annual_accruals: list[list[float | None]] = Field(description="A row for each of `lives`.")
    warnings: list[Notice]


class CandidateAccrual(BaseModel):
    curve: str
    annual_accrual: Yearly
    rate_percent: Percent
    remaining_life: Years
    present_accrual: Yearly
    change: Yearly
    warnings: list[Notice] = Field(description="What was assumed for want of a selection.")


class Estimate(BaseModel):
    source: Source
    doubt: Doubt
    basis: str
    parameters: dict[str, Any] = Field(description="What it puts in the selection's `parameters`.")
    range: tuple[float, float] | None = Field(description="At 90%, in years or percent.")
    warnings: list[Notice]
    run: int | None


class DraftRun(BaseModel):
    id: int
    kind: str


class AccountDraft(BaseModel):
    doubt: Doubt
    at_stake: Yearly
    life: Estimate
    salvage: Estimate | None
    runs: list[DraftRun]
    out_of_date: bool = Field(
        description="Its records, reserve, present parameters or conventions have changed since, "
        "or a correction affects it."
    )
    out_of_date_reason: Notice | None
    rules: list[str] = Field(description="The codes of the corrections that it was drafted under.")


class DraftedAccount(Standing):
    """An account's selection as it stands, beside what the draft proposed."""

    account: int
    revision: int = Field(description="Of its selection: what `accept/` needs.")
    label: str
    title: str
    cost: Dollars
    parameters: DepreciationParameters
    present_parameters: DepreciationParameters | None
    annual_accrual: Yearly
    change: Yearly
    missing: list[Notice]
    draft: AccountDraft | None
