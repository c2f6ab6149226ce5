"""A study's schedules as they are stored and served.

Tables, comparisons, the report, the workbook and OpenAPI all follow from these. A figure that is
unknown is None. OpenAPI's components are named after the classes, so a class that is renamed needs
an entry in `analysis.api.declared.PUBLISHED_NAMES`.
"""

from collections.abc import Sequence
from typing import Annotated, Any, Generic, Literal, TypeVar

from pydantic import Field
from typing_extensions import ReadOnly, TypedDict

from analysis.depreciation.declarations import (
    AccrualDetail,
    Amortization,
    AnnualAccrual,
    Cost,
    Day,
    Dismantlement,
    NetSalvage,
    Rate,
    RemainingLife,
    SalvageShares,
    StoredConventions,
    StoredParameters,
    TheoreticalReserve,
)
from exhibits import Column
from exhibits.declarations import (
    Dollars,
    DollarsAYear,
    HasWarnings,
    Heading,
    Percent,
    StoredWarning,
    Year,
    column_of,
)

Part = Literal["life", "salvage"]

# Names of fields, for code that loops over them or makes columns of them.
CauseField = Literal[
    "due_to_life",
    "due_to_curve_shape",
    "due_to_net_salvage",
    "due_to_retirement_date",
    "due_to_procedure",
    "due_to_other",
]
RecordCauseField = Literal["due_to_corrections", "due_to_records", "due_to_reserve"]
AmountField = Literal[
    "cost",
    "book_reserve",
    "allocated_reserve",
    "calculated_accrued",
    "imbalance",
    "future_accruals",
    "annual_accrual",
    "life_accrual",
    "removal_accrual",
    "salvage_accrual",
    "imbalance_amortization",
    "dismantlement",
    "present_accrual",
    "change",
    CauseField,
]
"""The dollars that totals add up."""
ColumnField = Literal[
    AmountField,
    "label",
    "title",
    "curve",
    "final_retirement",
    "net_salvage_percent",
    "rate_percent",
    "remaining_life",
    "terminal_percent",
    "present_curve",
    "present_net_salvage_percent",
    "present_rate_percent",
]

PresentAccrual = Annotated[DollarsAYear, Heading("Present accrual")]
PresentRate = Annotated[Percent, Heading("Present rate")]
PresentNetSalvage = Annotated[Percent, Heading("Present net salvage", digits=1)]
AccountKey = Field(description="The account's id; in a version, its id when filed.")


class ChangeByCause(TypedDict):
    change: DollarsAYear | None
    due_to_life: Annotated[DollarsAYear | None, Heading("Life")]
    due_to_curve_shape: Annotated[DollarsAYear | None, Heading("Curve shape")]
    due_to_net_salvage: Annotated[DollarsAYear | None, Heading("Net salvage")]
    due_to_retirement_date: Annotated[DollarsAYear | None, Heading("Retirement date")]
    due_to_procedure: Annotated[DollarsAYear | None, Heading("Procedure")]
    due_to_other: Annotated[DollarsAYear | None, Heading("The rest")]


class ChangeAmounts(ChangeByCause):
    cost: Annotated[
        Cost | None, Field(description="Original cost of the plant in service, in dollars.")
    ]
    present_accrual: PresentAccrual | None
    annual_accrual: AnnualAccrual | None


class Amounts(ChangeAmounts):
    book_reserve: Dollars | None
    allocated_reserve: Annotated[
        Dollars | None, Field(description="The book reserve after any redistribution.")
    ]
    calculated_accrued: Annotated[
        TheoreticalReserve | None, Field(description="The theoretical reserve, in dollars.")
    ]
    imbalance: Annotated[
        Dollars | None, Field(description="`allocated_reserve` less `calculated_accrued`.")
    ]
    future_accruals: Dollars | None
    dismantlement: Annotated[
        Dismantlement | None, Field(description="Escalated to the retirement date, in dollars.")
    ]
    life_accrual: DollarsAYear | None
    removal_accrual: DollarsAYear | None
    salvage_accrual: DollarsAYear | None
    imbalance_amortization: Amortization | None


class _Completeness(TypedDict):
    complete: Annotated[
        bool, Field(description="If not, figures that cannot be calculated are null.")
    ]


class Change(_Completeness, ChangeAmounts):
    """From the present accrual to the proposed one. The `due_to_` figures add up to `change`."""


class _ProposedFigures(_Completeness, Amounts):
    rate_percent: Rate | None
    remaining_life: RemainingLife | None


class Figures(_ProposedFigures):
    """What an account and a total both have."""

    present_rate_percent: PresentRate | None


class Totals(Figures):
    """A total is null if any account's figure is unknown. Rates are on `depreciable_cost`."""

    account_count: int
    incomplete_count: int
    depreciable_cost: Dollars | None


class GroupTotals(Totals):
    group: Annotated[str, Field(description="A function, or `non_depreciable`.")]
    title: str


class Identity(TypedDict):
    label: Annotated[
        str, Heading("Account"), Field(description="The number, with any site and unit.")
    ]
    number: str
    title: str
    function: str
    site: str
    unit: str
    group: Annotated[str, Field(description="Its function, or `non_depreciable`.")]


class KeyedIdentity(Identity):
    key: Annotated[int, AccountKey]


class Proposed(_ProposedFigures, SalvageShares, AccrualDetail):
    """An account's figures under the proposed parameters."""

    missing: Annotated[list[StoredWarning], Field(description="Why it is not `complete`.")]
    parameters: StoredParameters
    net_salvage_percent: NetSalvage | None


class Present(TypedDict):
    """An account's parameters and rate as they were last approved."""

    present_parameters: StoredParameters | None
    present_curve: str | None
    present_net_salvage_percent: PresentNetSalvage | None
    present_final_retirement: Day | None
    present_rate_is_given: Annotated[bool, Field(description="If not, it is calculated.")]
    present_rate_percent: PresentRate | None


class FiledAccountSchedule(KeyedIdentity, Proposed, Present):
    pass


class _StudyHeading(HasWarnings):
    year: Annotated[Year, Field(description="Figures are at December 31.")]
    conventions: StoredConventions
    groups: list[GroupTotals]
    complete_totals: Annotated[Totals, Field(description="Of the complete accounts alone.")]


class FiledSchedules(_StudyHeading):
    accounts: list[FiledAccountSchedule]
    totals: Totals


# A study that is not yet filed also says what remains to be done.


class AccountStatus(TypedDict):
    state: Annotated[str, Field(description="In words, for people.")]
    to_do: Annotated[
        list[StoredWarning], Field(description="What becomes an open item if the study is filed.")
    ]
    is_proposal: bool
    proposed_parts: Annotated[list[Part], Field(description="What no analyst has accepted yet.")]


class AccountSchedule(FiledAccountSchedule, AccountStatus):
    pass


class StudyTotals(Totals):
    proposal_count: Annotated[
        int, Field(description="Accounts with proposals that are not yet accepted.")
    ]


class Schedules(_StudyHeading):
    accounts: list[AccountSchedule]
    totals: StudyTotals
    rules: Annotated[
        list[str], Field(description="The codes of today's corrections, which a draft follows.")
    ]


class CandidateFigures(TypedDict):
    curve: str
    annual_accrual: AnnualAccrual
    rate_percent: Rate | None
    remaining_life: RemainingLife | None
    present_accrual: PresentAccrual | None
    change: DollarsAYear | None
    warnings: Annotated[
        list[StoredWarning], Field(description="What was assumed for want of a selection.")
    ]


# What schedules share with comparisons of two studies, so that one layout serves both.


class AccountLine(Identity, Change):
    """The least that an account has in any schedule or comparison."""


class AccountChange(AccountLine):
    """An account in a comparison of two studies. The `present_` figures are the earlier one's."""

    key: int
    present_curve: str | None
    curve: str | None


class Keyed(TypedDict):
    key: ReadOnly[int | None]


Line = TypeVar("Line", bound=AccountLine)


class HasAccounts(TypedDict, Generic[Line]):
    accounts: ReadOnly[Sequence[Line]]


class Totalled(TypedDict, Generic[Line]):
    accounts: list[Line]
    groups: list[GroupTotals]
    totals: Totals
    complete_totals: Totals


def schedule_column(field: ColumnField, **changes: Any) -> Column:
    """As `column_of`, but mypy checks the field's name."""
    return column_of(FiledAccountSchedule, field, **changes)
