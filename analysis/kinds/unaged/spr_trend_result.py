"""What a run of SPR with drifting lives stores."""

from typing import Annotated

from typing_extensions import TypedDict

from accounts.ledger import Measure
from analysis.kinds.unaged._common import (
    ConformanceIndex,
    CurveTypeName,
    MeasuredAmount,
    SprCurve,
    TestedYears,
)
from depmath.spr.drift import TIED_MISFIT
from exhibits.declarations import HasWarnings, Heading, Number, Unit, Year, Years

LEVEL = 0.9


class SprDriftingCurve(TypedDict):
    curve: CurveTypeName
    first_life: Annotated[float, Unit("Of the first vintage, in years.", "number", 1)]
    last_life: Annotated[float, Unit("Of the last vintage, in years.", "number", 1)]
    ci: ConformanceIndex
    misfit: Annotated[
        Number | None,
        Heading(
            "Misfit",
            "Squared errors in units of chance, which set the order. Curves within about "
            f"{TIED_MISFIT:g} of the best are as plausible.",
            1,
        ),
    ]


class SprOneLife(SprCurve):
    """The best curve if all vintages have the same life."""

    determined: bool


class SprVintageLife(TypedDict):
    """A vintage's life. `low` and `high` are null if the record is too thin to give a range."""

    vintage: Year
    life: Years
    low: Annotated[
        Years | None, Heading("Low", f"To High, a {LEVEL:.0%} interval, given the curve.")
    ]
    high: Years | None


class SprTrendYear(TypedDict):
    """The actual balance, and those simulated with drifting lives and with one life."""

    year: Year
    balance: MeasuredAmount
    drifting: MeasuredAmount
    one_life: MeasuredAmount


class SprTrendResult(HasWarnings):
    test_band: TestedYears
    measure: Measure
    ranking: Annotated[list[SprDriftingCurve], Heading("Ranking", "Best first.")]
    drift_detected: Annotated[
        bool, Heading("Drift detected", "Whether the record shows that the life has changed.")
    ]
    p_value: Annotated[
        Number | None, Heading("p-value", "The chance of so much drift under one life.")
    ]
    verdict: str
    one_life: SprOneLife
    vintage_lives: list[SprVintageLife]
    years: list[SprTrendYear]
