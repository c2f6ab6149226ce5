"""What a polynomial graduation stores."""

from typing import Annotated, Literal

from typing_extensions import TypedDict

from analysis.kinds.shared.formulas_result import FitFields, FittedTable
from analysis.kinds.shared.observed_result import MatchedCurve
from exhibits.declarations import Heading, Number, Percent, Unit

Choice = Literal["A", "B", "C", "D", "krane"]

_Whole = Annotated[int, Unit("", "year")]


class GraduationFit(FitFields):
    weighting: Choice
    label: Annotated[str, Heading("Weighting")]
    degree: _Whole


class GraduationTermTest(TypedDict):
    """The F test of one term. `statistic` is null if the term leaves no error at all."""

    degree: _Whole
    statistic: Annotated[Number | None, Heading("F", "For adding this term to those before it.", 2)]
    df: Annotated[_Whole, Heading("Degrees of freedom")]
    p_value: Annotated[Number, Heading("p", "How often chance alone would give so large an F.", 4)]
    significant: Annotated[bool, Heading("Passes at 5%")]


class GraduationDetails(TypedDict):
    """The chosen weighting in full. Its ratios and weights match the table's leading `rows`."""

    coefficients: list[Number]
    tests: list[GraduationTermTest]
    fitted_ratios: list[Number | None]
    weight_percents: list[Percent]
    iowa: Annotated[list[MatchedCurve], Heading("Iowa curves", "Nearest first.")]


class GraduationResult(FittedTable):
    """A fit for each weighting. `details` is null if the chosen `weighting` could not be fitted."""

    weighting: Choice
    fits: list[GraduationFit]
    details: GraduationDetails | None
