"""What an accrual is calculated from: the plant in service, and the basis of depreciating it."""

import calendar
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Floats, Ints, floats
from depmath.curves import Curve, iowa_type
from depmath.problems import InputError
from depmath.records import AgedRecord
from depmath.salvage import SalvageEstimate

NO_INTERIM_RETIREMENTS = iowa_type("SQ").with_life(1000.0)
"""The interim curve of plant that all stays until its final retirement."""


class Procedure(StrEnum):
    """How plant is grouped by life: average life, vintage or equal life groups.

    Equal life groups are continuous, or annual with one group for each coming year's retirements.
    """

    AVERAGE_LIFE = "alg"
    VINTAGE_GROUP = "vg"
    EQUAL_LIFE_GROUP = "elg"
    EQUAL_LIFE_GROUP_ANNUAL = "elg_annual"


class Technique(StrEnum):
    """Whether future accruals are spread over the remaining life, or the book reserve ignored."""

    REMAINING_LIFE = "remaining_life"
    WHOLE_LIFE = "whole_life"


class Rounding(StrEnum):
    """Whether figures stay exact, or are rounded step by step as in a filed schedule."""

    EXACT = "exact"
    FILING = "filing"


@dataclass(frozen=True, eq=False)
class Plant:
    """The `costs` in dollars of the `vintages` in service at the end of the calendar year `year`.

    `history` is read only by the vintage group procedure, for the lives realized so far. Of plant
    that is `simulated` only in part, `unaged_entries` is the dollars of the entries that were aged,
    and `simulated_part` is what the vintages that they fell in now hold.
    """

    year: float
    vintages: Ints
    costs: Floats
    history: AgedRecord | None = None
    simulated: bool = False
    simulated_part: float | None = None
    unaged_entries: float | None = None

    @classmethod
    def of(
        cls,
        year: float,
        vintages: ArrayLike,
        costs: ArrayLike,
        *,
        history: AgedRecord | None = None,
        simulated: bool = False,
    ) -> "Plant":
        """The plant, leaving out vintages of which nothing is left.

        `year` and `vintages` are calendar years, and `costs` are the dollars of each vintage.
        """
        installed, amounts = np.asarray(vintages, dtype=np.int64), floats(costs)
        if installed.shape != amounts.shape or not np.isfinite(amounts).all():
            raise InputError("Every vintage needs one cost, and it must be a number.")
        kept = amounts != 0
        if (installed[kept] > year).any():
            raise InputError(
                f"Vintage {installed[kept].max()} is in service at the end of {year:g}, before it "
                "was installed. Correct its entries first."
            )
        return cls(year, installed[kept], amounts[kept], history, simulated)

    @property
    def ages(self) -> Floats:
        """Each vintage's age in years, counted from the middle of its year."""
        return floats(self.year - self.vintages + 0.5)

    @property
    def cost(self) -> float:
        """The balance of all vintages, in dollars."""
        return float(self.costs.sum())

    @property
    def simulated_cost(self) -> float:
        """The dollars in vintages whose balances rest on simulation, if only in part."""
        return self.cost * self.simulated if self.simulated_part is None else self.simulated_part


@dataclass(frozen=True)
class Basis:
    """How an account is depreciated: its `curve`, `salvage`, `procedure` and `technique`.

    With a `final_retirement` date the curve is the interim curve. Amortization is an SQ curve. A
    `fixed_rate_percent`, in percent of cost a year, replaces the calculated rate, and then the
    curve may be left out. `vintage_lives` are average lives in years for the vintage group
    procedure: a vintage between two listed ones gets a life in between, and with none listed each
    vintage's realized life is used. `minimum_remaining_life` is a floor in years under each
    vintage's remaining life. `imbalance_years` amortizes the reserve imbalance over that many
    years, under either technique. `rounding` says whether to round as a filing does.
    """

    curve: Curve | None
    salvage: SalvageEstimate = field(default_factory=SalvageEstimate)
    procedure: Procedure = Procedure.AVERAGE_LIFE
    technique: Technique = Technique.REMAINING_LIFE
    final_retirement: date | None = None
    vintage_lives: Mapping[int, float] = field(default_factory=dict)
    minimum_remaining_life: float = 0.0
    imbalance_years: int | None = None
    fixed_rate_percent: float | None = None
    rounding: Rounding = Rounding.EXACT

    def __post_init__(self) -> None:
        if self.curve is None and self.fixed_rate_percent is None:
            raise InputError("Give a survivor curve, such as 55-R2.5, or a fixed rate.")
        if not all(life > 0 for life in self.vintage_lives.values()):
            raise InputError("Every vintage's life must be above zero.")
        if self.minimum_remaining_life < 0:
            raise InputError("The minimum remaining life cannot be negative.")
        if self.imbalance_years is not None and self.imbalance_years < 1:
            raise InputError("A reserve imbalance is amortized over at least one year.")
        for name, choices in _CHOICES.items():
            if getattr(self, name) not in list(choices):
                raise InputError(f"The {name} must be one of: {', '.join(choices)}.")

    @property
    def final_time(self) -> float | None:
        """The close of the final day, as a calendar year with a fraction.

        The months count as equal, so 30 June 2040 is 2040.5.
        """
        if (day := self.final_retirement) is None:
            return None
        return (
            day.year + (day.month - 1 + day.day / calendar.monthrange(day.year, day.month)[1]) / 12
        )

    @property
    def given_lives(self) -> tuple[Ints, Floats] | None:
        """The listed vintages in order, and their lives in years, if the procedure reads them."""
        if self.procedure != Procedure.VINTAGE_GROUP or not self.vintage_lives:
            return None
        vintages, lives = zip(*sorted(self.vintage_lives.items()), strict=True)
        return np.array(vintages), floats(lives)

    @property
    def required_curve(self) -> Curve:
        """The curve. A basis that has only a fixed rate is refused."""
        if self.curve is None:
            raise InputError("This needs a survivor curve, and the account has only a fixed rate.")
        return self.curve

    def with_life(self, life: float) -> "Basis":
        """The same basis at an average life of `life` years. Vintage lives move in proportion."""
        curve = self.required_curve
        lives = {vintage: own * life / curve.life for vintage, own in self.vintage_lives.items()}
        return replace(self, curve=curve.type.with_life(life), vintage_lives=lives)


_CHOICES: dict[str, type[StrEnum]] = {
    "procedure": Procedure,
    "technique": Technique,
    "rounding": Rounding,
}
