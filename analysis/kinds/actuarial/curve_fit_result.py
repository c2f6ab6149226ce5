"""What a curve fit stores."""

from typing import Annotated

from typing_extensions import TypedDict

from analysis.kinds.shared.observed_result import (
    MatchedCurve,
    ObservedTable,
    Residual,
    SurvivorLine,
)
from depmath.matching import Criterion
from exhibits.declarations import HasWarnings, Heading, Number, Years


class CurveFitMatch(MatchedCurve):
    score: Annotated[
        Number | None, Heading("Score", "The criterion's value, which sets the order.")
    ]
    at_edge: Annotated[bool, Heading("At edge", "True if no life fits best, so `life` is a limit.")]


class CurveFitCandidate(TypedDict):
    """A curve chosen by hand."""

    name: str
    residual: Residual


class CurveFitLine(SurvivorLine):
    name: str


class CurveFitResult(ObservedTable, HasWarnings):
    """Curves ranked against a life table. `determined` is false if the record is too thin."""

    criterion: Criterion
    last_fitted_age: Years
    determined: bool
    ranking: Annotated[list[CurveFitMatch], Heading("Ranking", "Best first.")]
    candidate: CurveFitCandidate | None
    fitted: Annotated[list[CurveFitLine], Heading("Fitted", "The candidate, and the best few.")]
