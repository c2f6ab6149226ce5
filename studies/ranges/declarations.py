"""The ranges of a study's accruals, as they are stored and served."""

from typing import Annotated, Generic, TypeVar

from pydantic import Field
from typing_extensions import NotRequired, TypedDict  # noqa: UP035

from analysis.evidence import CurveConsistency
from analysis.kinds.forecasts.uncertainty_result import RangeOfDollars, RangeOfYears
from exhibits.declarations import DollarsAYear, HasWarnings, Percent

T = TypeVar("T")


class RangedFigures(TypedDict, Generic[T]):
    """The two figures that are given a range."""

    annual_accrual: T
    theoretical_reserve: T


class AccountEvidence(HasWarnings):
    key: int
    label: str
    title: str
    digest: Annotated[str, Field(description="Of everything that its range rests on.")]
    curve: str | None
    proposed: RangedFigures[float] | None
    held: Annotated[str, Field(description="Why it is held as proposed; empty if it is not.")]
    too_thin: bool
    life: RangeOfYears | None
    tests: list[CurveConsistency]
    experience: NotRequired[list[int]]


class AccountDraws(AccountEvidence):
    """`draws` is None for an incomplete account, and one value for an account that is held."""

    draws: RangedFigures[list[float]] | None


class AccountRange(AccountEvidence, RangedFigures[RangeOfDollars | None]):
    pass


class RangeTotals(RangedFigures[RangeOfDollars]):
    proposed: RangedFigures[float]


class RangeBin(TypedDict):
    annual_accrual: DollarsAYear
    percent: Percent


class StudyRange(HasWarnings):
    """`totals` is None while any account is incomplete. Releases before 0.3.0 stored no `rules`."""

    level: float
    rules: NotRequired[list[str]]
    accounts: list[AccountRange]
    totals: RangeTotals | None
    histogram: list[RangeBin]
