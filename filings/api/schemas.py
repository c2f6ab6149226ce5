"""What OpenAPI says of a version's computed responses. Tests check real responses against these."""

from pydantic import BaseModel, Field

from filings.review.comparison.declarations import (
    AccountDifference,
    ChangedStatement,
    Difference,
    GroupDifference,
    StudyDifference,
    VersionDifference,
)
from studies.api.schemas import Dollars

__all__ = [
    "AccountDifference",
    "ChangedStatement",
    "Difference",
    "GroupDifference",
    "SourceRow",
    "SourceRows",
    "StudyDifference",
    "VersionDifference",
]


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
