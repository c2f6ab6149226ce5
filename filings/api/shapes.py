"""What OpenAPI says of a version's computed responses. Tests check real responses against these."""

from pydantic import BaseModel, Field

from studies.api.shapes import Change, Dollars, Identity, Notice, Yearly


class Difference(Change):
    """`present_` figures are the earlier side's. The `due_to_` figures add up to `change`."""

    due_to_corrections: Yearly = Field(
        description="Dollars a year that come from the two sides following different rules."
    )
    due_to_records: Yearly
    due_to_reserve: Yearly


class AccountDifference(Difference, Identity):
    present_key: int | None = Field(description="Either key is null if its side lacks the account.")


class GroupDifference(Difference):
    group: str
    title: str


class StudyDifference(BaseModel):
    accounts: list[AccountDifference]
    groups: list[GroupDifference]
    totals: Difference
    complete_totals: Difference
    warnings: list[Notice]


class ChangedStatement(BaseModel):
    account: str = Field(description="Its label, or `All`.")
    subject: str
    before: str | None
    after: str | None


class VersionDifference(StudyDifference):
    changes: list[ChangedStatement]


class SourceRow(BaseModel):
    account: str = Field(description="Its label.")
    vintage: int | None
    year: int
    type: str
    retirement_class: str = Field(description="Such as outlier; empty if it has none.")
    amount: Dollars
    quantity: float | None
    source_file: str | None
    state: str = Field(description="In words; empty for an ordinary row.")
    is_counted: bool = Field(description="False for a row that was corrected or restated.")
    life_excluded: bool
    salvage_excluded: bool


class SourceRows(BaseModel):
    count: int
    next: str | None
    previous: str | None
    results: list[SourceRow]
