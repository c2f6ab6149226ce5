"""What a rerun of Jensen's experiment stores."""

from typing import Annotated

from typing_extensions import TypedDict

from analysis.kinds.research._lab import RerunResult
from exhibits.declarations import (
    Dollars,
    DollarsAYear,
    Heading,
    Year,
)


class JensenStudy(TypedDict):
    """The curves that one study indicates, in the rerun and as Jensen printed them, as `15-R2`."""

    year: Year
    same_types: bool
    retirement_rate: str | None
    printed_retirement_rate: Annotated[str | None, Heading("Retirement rate, printed")]
    spr: Annotated[str, Heading("SPR")]
    printed_spr: Annotated[str, Heading("SPR, printed")]


class JensenYear(TypedDict):
    """One year's depreciation. The retirement rate's figures are null if it gave no curve."""

    year: Year
    reserve_book: Annotated[Dollars, Heading("Reserve: Books")]
    reserve_retirement_rate: Annotated[Dollars | None, Heading("Reserve: Retirement rate")]
    reserve_spr_actual: Annotated[Dollars, Heading("Reserve: SPR, actual vintages")]
    reserve_spr_simulated: Annotated[Dollars, Heading("Reserve: SPR, simulated vintages")]
    accrual_book: Annotated[DollarsAYear, Heading("Accrual: Books")]
    accrual_retirement_rate: Annotated[DollarsAYear | None, Heading("Accrual: Retirement rate")]
    accrual_spr: Annotated[DollarsAYear, Heading("Accrual: SPR")]


class JensenStudiedAccount(TypedDict):
    name: str
    studies: list[JensenStudy]
    years: list[JensenYear]


class RerunJensenResult(RerunResult):
    accounts: list[JensenStudiedAccount]
