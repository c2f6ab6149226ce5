"""What a run of the back-test stores."""

from typing import Annotated

from typing_extensions import TypedDict

from accounts.ledger import Measure
from analysis.kinds.unaged._common import MeasuredAmount
from exhibits.declarations import Count, HasWarnings, Heading, Percent, Unit, Year

Contender = Annotated[str, Unit("A method's key, or a given curve's name.", "text")]


class BackTestPrediction(TypedDict):
    """A contender's retirements in each year of a trial, or the `failure` that prevented them."""

    contender: Contender
    curve: Annotated[str | None, Heading("Fitted curve")]
    retirements: list[MeasuredAmount] | None
    total_error: Annotated[Percent | None, Heading("Error", digits=1)]
    yearly_error: Percent | None
    failure: str


class BackTestTrial(TypedDict):
    """The predictions from one cut-off. `actual` has the retirements of each of `years`."""

    cutoff: Annotated[Year, Heading("Cut-off")]
    years: list[Year]
    actual: list[MeasuredAmount]
    predictions: list[BackTestPrediction]


class BackTestStanding(TypedDict):
    contender: Contender
    trials: Annotated[Count, Heading("Cut-offs scored")]
    total_error: Annotated[
        Percent,
        Heading(
            "Error in total",
            "How far predicted retirements missed the actual total, on average. It sets the order.",
            1,
        ),
    ]
    bias: Annotated[
        Percent, Heading("Bias", "Above zero: too many predicted, a life too short.", 1)
    ]
    yearly_error: Annotated[
        Percent,
        Heading(
            "Yearly error",
            "Root mean squared error of single years, over the mean year's retirements.",
            1,
        ),
    ]
    wins: Annotated[Count, Heading("Wins", "Cut-offs at which it came nearest to the total.")]


class BackTestResult(HasWarnings):
    measure: Measure
    standings: Annotated[list[BackTestStanding], Heading("Standings", "Best first.")]
    chance_error: Annotated[
        Percent | None,
        Heading("Chance error", "About how far even the true curve would miss the total."),
    ]
    trials: list[BackTestTrial]
