"""The parameters of an accrual that is run outside a study."""

from collections.abc import Iterator
from typing import Any, ClassVar

from pydantic import Field

from analysis.depreciation.account import DepreciationParameters
from analysis.depreciation.conventions import USUAL_CONVENTIONS
from analysis.depreciation.limits import Dollars
from depmath.curves import CurveLibrary
from depmath.depreciation import AccrualCase
from depmath.problems import InputError, ResultWarning


class AccrualParameters(DepreciationParameters):
    """The parameters of an accrual run, which has no study to give a reserve or conventions."""

    needs_curve: ClassVar[bool] = True

    book_reserve: Dollars | None = Field(
        default=None,
        title="Book reserve ($)",
        description="Accumulated depreciation. By default, the theoretical reserve.",
    )

    @classmethod
    def suggested(cls) -> dict[str, Any]:
        return USUAL_CONVENTIONS.model_dump(exclude={"imbalance_years", "minimum_remaining_life"})

    def run_faults(self, curves: CurveLibrary) -> Iterator[tuple[str, str]]:
        lacking = {warning.code for warning in self.missing} if self.needs_curve else set()
        if "no_curve" in lacking:
            yield "curve", "Give a life and survivor curve, such as 55-R2.5."
        if "no_fixed_rate" in lacking:
            yield "fixed_rate_percent", "Give the fixed rate."
        try:
            self.survivor_curve(curves)
        except InputError as error:
            yield "curve", str(error)

    def warnings(self, case: AccrualCase) -> list[ResultWarning]:
        """Returns the case's warnings, and those about unused and assumed values."""
        if self.treatment == "non_depreciable":
            return []
        return [*case.warnings, *self.under(USUAL_CONVENTIONS).unused(), *self.assumed()]

    def assumed(self) -> Iterator[ResultWarning]:
        if self.reserve_treatment == "redistribute":
            yield ResultWarning(
                "nothing_to_redistribute",
                "A run has one account, so no reserve is redistributed. Enter the redistributed "
                "reserve as the book reserve, or set this in a study.",
            )
        if self.book_reserve is None and self.treatment != "non_depreciable":
            stand_in = "the theoretical reserve stands in" if self.curve else "zero stands in"
            yield ResultWarning(
                "no_book_reserve",
                f"No book reserve was given, so {stand_in} for it. Enter the book reserve for "
                "true future accruals.",
            )
