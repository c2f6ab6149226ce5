"""What a run of the simulated plant record stores."""

from typing import Annotated

from typing_extensions import TypedDict

from accounts.ledger import Measure
from analysis.kinds.unaged._common import CurveTypeName, MeasuredAmount, SprCurve, TestedYears
from depmath.spr.indices import Method
from exhibits.declarations import Count, HasWarnings, Heading, Number, Year, Years


class SprChiSquare(TypedDict):
    statistic: Number
    degrees_of_freedom: Count
    p_value: Annotated[
        Number, Heading("χ² p", "White's test. Below 0.05, the counts reject the curve.", 3)
    ]


class SprIndices(SprCurve):
    """How well one curve matches. `determined` is false if the record does not fix the life."""

    iv: Annotated[Number | None, Heading("IV", "Index of variation: 1000 over CI.", 1)]
    grade: Annotated[str, Heading("Grade", "Bauhan's: above 75 excellent, 50 good, 25 fair.")]
    rei: Annotated[
        Number,
        Heading("REI", "Retirement experience index: percent of the oldest vintage retired.", 0),
    ]
    significant_rei: Annotated[
        Number, Heading("Sig. REI", "REI of the oldest vintage of significant size.", 0)
    ]
    cycle_index: Annotated[
        Number, Heading("Cycle", "The oldest age as a percent of the curve's last.", 0)
    ]
    error: Annotated[
        Number, Heading("Error", "Root mean squared error in retirements, which sets the order.", 0)
    ]
    determined: bool
    chi_square: Annotated[
        SprChiSquare | None, Heading("χ²", "Only of units, and if enough should have retired.")
    ]


class SprRankedCurve(SprIndices):
    tied: Annotated[bool, Heading("Tied", "Whether it is one of several that are the best.")]


class SprCandidate(SprIndices):
    """A curve chosen by hand."""

    name: str


class SprYear(TypedDict):
    year: Year
    additions: MeasuredAmount
    balance: MeasuredAmount
    simulated_balance: MeasuredAmount
    retirements: MeasuredAmount
    simulated_retirements: MeasuredAmount


class SprConformance(TypedDict):
    """The conformance index by type and life. `ci` has a row of `lives` for each of `curves`."""

    curves: list[CurveTypeName]
    lives: list[Years]
    ci: list[list[Number]]


class SprBand(TypedDict):
    """A part of the test band. The winner is the type that ranks first on the whole of it."""

    band: TestedYears
    ranking: Annotated[list[SprIndices], Heading("Ranking", "The best few, best first.")]
    tied_curves: Annotated[Count, Heading("Tied", "Curves as good as the best, itself included.")]
    winner_life: Annotated[Years | None, Heading("Life of the winner", digits=1)]
    winner_rei: Annotated[Number, Heading("Significant REI of the winner", digits=0)]


class SprResult(HasWarnings):
    test_band: TestedYears
    method: Method
    measure: Measure
    ranking: Annotated[list[SprRankedCurve], Heading("Ranking", "Best first.")]
    candidate: SprCandidate | None
    years: Annotated[list[SprYear], Heading("Years", "On the candidate, or else the best curve.")]
    conformance: SprConformance
    bands: list[SprBand]
