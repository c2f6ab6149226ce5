"""The difference between two cases, as it is stored and served."""

from typing import Annotated

from pydantic import Field
from typing_extensions import TypedDict

from analysis.depreciation.declarations import NetSalvage
from exhibits.declarations import DollarsAYear, HasWarnings, Heading
from studies.schedules.declarations import (
    AccountKey,
    AccountLine,
    GroupTotals,
    PresentNetSalvage,
    Totals,
)


class RecordCauses(TypedDict):
    """The causes of a difference that are nobody's judgment."""

    due_to_corrections: Annotated[
        DollarsAYear | None,
        Heading("Corrections"),
        Field(description="Dollars a year that come from the two sides following different rules."),
    ]
    due_to_records: Annotated[DollarsAYear | None, Heading("Changed records")]
    due_to_reserve: Annotated[DollarsAYear | None, Heading("Changed reserve")]


class Difference(Totals, RecordCauses):
    """`present_` figures are the earlier side's. The `due_to_` figures add up to `change`.

    Reserves and the parts of an accrual are not compared, and are null.
    """


class GroupDifference(GroupTotals, RecordCauses):
    pass


class AccountDifference(AccountLine, RecordCauses):
    key: Annotated[int | None, AccountKey]
    present_key: Annotated[
        int | None, Field(description="Either key is null if its side lacks the account.")
    ]
    curve: str | None
    net_salvage_percent: NetSalvage | None
    present_curve: str | None
    present_net_salvage_percent: PresentNetSalvage | None


class StudyDifference(HasWarnings):
    accounts: list[AccountDifference]
    groups: list[GroupDifference]
    totals: Difference
    complete_totals: Difference


class ChangedStatement(TypedDict):
    account: Annotated[str, Field(description="Its label, or `All`.")]
    subject: Annotated[str, Heading("What")]
    before: str | None
    after: str | None


class VersionDifference(StudyDifference):
    changes: list[ChangedStatement]
