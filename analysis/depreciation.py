"""An account's depreciation parameters: the same for a run, a study's selection and an archive."""

from collections.abc import Iterator
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from accounts.ledger import Ledger
from analysis.aging import AgingParameters
from analysis.parameters import Advanced, Labels, Parameters, Year
from depmath.curves import Curve, CurveLibrary, CurveName, parse_curve_name
from depmath.depreciation import (
    NO_INTERIM_RETIREMENTS,
    Basis,
    Case,
    Plant,
    Procedure,
    Rounding,
    Technique,
    UnagedPlant,
)
from depmath.problems import InputError, Notice
from depmath.salvage import SalvageEstimate

MOST_DOLLARS = 1e13
SHORTEST_LIFE, LONGEST_LIFE = 0.1, 1000.0

TREATMENTS = {
    "depreciated": "Depreciated",
    "amortized": "Amortized",
    "fixed_rate": "Rate fixed by order",
    "non_depreciable": "Non-depreciable",
}
PROCEDURES = {
    "alg": "Average life",
    "vg": "Vintage group",
    "elg": "Equal life group",
    "elg_annual": "Equal life group, one-year groups",
}
TECHNIQUES = {"remaining_life": "Remaining life", "whole_life": "Whole life"}
RESERVE_TREATMENTS = {
    "remaining_life": "Spread over the remaining life",
    "amortize": "Amortized over a period",
    "redistribute": "Redistributed within the function",
}
_SIMULATION = Labels({"curve": "Simulated from the curve"})

TreatmentName = Annotated[
    Literal["depreciated", "amortized", "fixed_rate", "non_depreciable"], Labels(TREATMENTS)
]
ProcedureName = Annotated[Literal["alg", "vg", "elg", "elg_annual"], Labels(PROCEDURES)]
TechniqueName = Annotated[Literal["remaining_life", "whole_life"], Labels(TECHNIQUES)]
ReserveTreatment = Annotated[
    Literal["remaining_life", "amortize", "redistribute"], Labels(RESERVE_TREATMENTS)
]
RoundingName = Literal["exact", "filing"]
Dollars = Annotated[float, Field(ge=-MOST_DOLLARS, le=MOST_DOLLARS)]
NetPercent = Annotated[float, Field(ge=-1000, le=100)]
Life = Annotated[float, Field(ge=SHORTEST_LIFE, le=LONGEST_LIFE)]

_CONVENTIONS: dict[str, dict[str, Any]] = {
    "procedure": {"title": "Procedure", "description": "How plant is grouped by life."},
    "technique": {
        "title": "Technique",
        "description": "Remaining life corrects for the book reserve; whole life ignores it.",
    },
    "reserve_treatment": {
        "title": "Reserve imbalance",
        "description": "What is done about the difference between book and theoretical reserve.",
    },
    "imbalance_years": {
        "title": "Years to amortize the imbalance",
        "description": "Used only when the imbalance is amortized.",
        "ge": 1,
        "le": 100,
    },
    "minimum_remaining_life": {
        "title": "Minimum remaining life",
        "description": "A floor in years under every vintage, even one past its curve's end.",
        "ge": 0,
        "le": 100,
    },
    "rounding": {
        "title": "Rounding",
        "description": "Filing rounds remaining lives to 0.01 and amounts to dollars, by vintage.",
    },
}


def _convention(name: str, default: Any = None) -> Any:
    return Field(default=default, **_CONVENTIONS[name])


class Conventions(Parameters):
    """What a study sets for all its accounts. An account may override any of it."""

    procedure: ProcedureName = _convention("procedure", "alg")
    technique: TechniqueName = _convention("technique", "remaining_life")
    reserve_treatment: ReserveTreatment = _convention("reserve_treatment", "remaining_life")
    imbalance_years: int = _convention("imbalance_years", 10)
    minimum_remaining_life: float = _convention("minimum_remaining_life", 0.0)
    rounding: RoundingName = _convention("rounding", "exact")


USUAL_CONVENTIONS = Conventions()


class _Estimates(Parameters):
    treatment: TreatmentName = Field(
        default="depreciated",
        title="Treatment",
        description="An amortized account takes an SQ curve, such as 15-SQ.",
    )
    curve: str | None = Field(
        default=None,
        max_length=250,
        title="Life and survivor curve",
        description="Such as 55-R2.5. With a retirement date it is the interim curve; SQ alone "
        "means no interim retirements.",
    )
    net_salvage_percent: NetPercent | None = Field(
        default=None,
        title="Net salvage (%)",
        description="Negative when removal costs more than salvage brings. With a retirement "
        "date, that of interim retirements.",
    )
    procedure: ProcedureName | None = _convention("procedure")
    technique: TechniqueName | None = _convention("technique")


class LifeSpan(Parameters):
    final_retirement: date | None = Field(
        default=None,
        ge=date(1800, 1, 1),
        le=date(2300, 12, 31),
        title="Probable retirement date",
        description="For life-span property: all that is left retires on this day.",
    )
    terminal_net_salvage_percent: Annotated[NetPercent | None, Advanced()] = Field(
        default=None,
        title="Terminal net salvage (%)",
        description="For the plant left on the retirement date, apart from any dismantlement "
        "cost. By default, the same as net salvage.",
    )
    dismantlement_cost: Annotated[Dollars | None, Advanced()] = Field(
        default=None,
        ge=0,
        title="Dismantlement cost ($)",
        description="Spent on the retirement date, on top of terminal net salvage.",
    )
    dismantlement_year: Annotated[Year | None, Advanced()] = Field(
        default=None,
        title="Year of the dismantlement estimate",
        description="The year whose dollars the cost is in. By default, the study year.",
    )
    escalation_percent: Annotated[float | None, Advanced()] = Field(
        default=None,
        ge=0,
        le=20,
        title="Escalation (% a year)",
        description="Carries the dismantlement cost forward to the retirement date.",
    )


# Fields are listed from the last base to the first.
class DepreciationParameters(AgingParameters, LifeSpan, _Estimates):
    """May be partly filled in: see `missing`. A convention left empty is the study's."""

    gross_salvage_percent: Annotated[float | None, Advanced()] = Field(
        default=None,
        ge=0,
        le=200,
        title="Gross salvage (%)",
        description="Splits the rate: cost of removal is gross less net salvage.",
    )
    fixed_rate_percent: Annotated[float | None, Advanced()] = Field(
        default=None,
        ge=-100,
        le=100,
        title="Fixed rate (%)",
        description="For a rate fixed by order.",
    )
    vintage_lives: Annotated[dict[Year, Life], Advanced()] = Field(
        default={},
        title="Lives by vintage",
        description="For the vintage group procedure; vintages in between are interpolated. "
        "Leave empty to use realized lives.",
    )
    simulated_vintages: Annotated[
        Literal["curve", "computed_mortality"], _SIMULATION, Advanced()
    ] = Field(
        default="curve",
        title="Vintages of an unaged account",
        description="Computed mortality ages each year's actual retirements by the curve's shape.",
    )
    reserve_treatment: Annotated[ReserveTreatment | None, Advanced()] = _convention(
        "reserve_treatment"
    )
    imbalance_years: Annotated[int | None, Advanced()] = _convention("imbalance_years")
    minimum_remaining_life: Annotated[float | None, Advanced()] = _convention(
        "minimum_remaining_life"
    )
    rounding: Annotated[RoundingName | None, Advanced()] = _convention("rounding")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._salvage()
        if self.fixed_rate_percent is not None and self.treatment != "fixed_rate":
            raise ValueError("a fixed rate needs the treatment “Rate fixed by order” (fixed_rate)")
        if self.curve is None:
            return self
        name = parse_curve_name(self.curve)
        if name.life is not None and not SHORTEST_LIFE <= name.life <= LONGEST_LIFE:
            raise ValueError(f"the life must be {SHORTEST_LIFE:g} to {LONGEST_LIFE:,.0f} years")
        if self.treatment == "amortized" and name.type_name != "SQ":
            raise ValueError("an amortized account takes an SQ curve, such as 15-SQ")
        return self

    @property
    def missing(self) -> list[Notice]:
        """What a study still needs before it can count this account."""
        wanted = {
            "curve": ("No life and survivor curve is selected.", ("depreciated", "amortized")),
            "net_salvage_percent": ("No net salvage is selected.", ("depreciated",)),
            "fixed_rate_percent": ("The fixed rate is not entered.", ("fixed_rate",)),
        }
        return [
            Notice(f"no_{name.removesuffix('_percent')}", message)
            for name, (message, treatments) in wanted.items()
            if self.treatment in treatments and getattr(self, name) is None
        ]

    def under(self, conventions: Conventions) -> Self:
        """With every convention filled in."""
        unset = {name: value for name, value in conventions if getattr(self, name) is None}
        return self.model_copy(update=unset)

    def survivor_curve(self, curves: CurveLibrary) -> Curve | None:
        if self.curve is None or self.treatment == "non_depreciable":
            return None
        if self.final_retirement and parse_curve_name(self.curve) == CurveName("SQ"):
            return NO_INTERIM_RETIREMENTS
        return curves.curve(self.curve)

    def case(self, ledger: Ledger, curves: CurveLibrary, book_reserve: float | None) -> Case:
        """The account at the end of the ledger's last year. No net salvage counts as zero."""
        # Exclusions and combined accounts shape the analysis, but not what is on the books.
        basis, books = self._basis(curves), ledger.books
        if not books.knows_survivors:
            by_mortality = self.simulated_vintages == "computed_mortality"
            unaged = UnagedPlant(books.unaged(), self.aging(), by_mortality)
            return Case(unaged, basis, book_reserve)
        cents = books.surviving_cents()
        realized = basis.procedure == Procedure.VINTAGE_GROUP and not basis.vintage_lives
        history = books.aged() if realized and books.is_aged else None
        plant = Plant.of(ledger.last_year, cents.index, cents / 100, history=history)
        return Case(plant, basis, book_reserve)

    def unused(self) -> Iterator[Notice]:
        """Notes of values that were entered but change nothing. Call `under` first."""
        if self.vintage_lives and (self.procedure != "vg" or self.treatment == "amortized"):
            yield Notice(
                "vintage_lives_unused",
                "The lives by vintage are not used. Choose the vintage group procedure.",
            )
        elif self.vintage_lives:
            lives = self.vintage_lives.values()
            yield Notice(
                "lives_by_vintage",
                f"Each vintage has its own life, from {min(lives):.1f} to {max(lives):.1f} years, "
                "so only the curve's shape is used. Clear the lives by vintage to use its life.",
            )
        if self.terminal_net_salvage_percent is not None and self.final_retirement is None:
            yield Notice(
                "terminal_salvage_unused",
                "Terminal net salvage is not used. Enter a probable retirement date.",
            )

    def _basis(self, curves: CurveLibrary) -> Basis:
        if self.treatment == "non_depreciable":
            return Basis(None, fixed_rate_percent=0.0)
        if self.treatment == "fixed_rate" and self.fixed_rate_percent is None:
            raise InputError("Give the fixed rate.")
        chosen = Conventions(**self.under(USUAL_CONVENTIONS).model_dump(include=set(_CONVENTIONS)))
        return Basis(
            curve=self.survivor_curve(curves),
            salvage=self._salvage(),
            procedure=Procedure("alg" if self.treatment == "amortized" else chosen.procedure),
            technique=Technique(chosen.technique),
            final_retirement=self.final_retirement,
            vintage_lives=self.vintage_lives,
            minimum_remaining_life=chosen.minimum_remaining_life,
            imbalance_years=chosen.imbalance_years
            if chosen.reserve_treatment == "amortize"
            else None,
            fixed_rate_percent=self.fixed_rate_percent,
            rounding=Rounding(chosen.rounding),
        )

    def _salvage(self) -> SalvageEstimate:
        return SalvageEstimate(
            net_percent=self.net_salvage_percent or 0.0,
            gross_percent=self.gross_salvage_percent,
            terminal_percent=self.terminal_net_salvage_percent,
            dismantlement_cost=self.dismantlement_cost or 0.0,
            dismantlement_year=self.dismantlement_year,
            escalation_percent=self.escalation_percent or 0.0,
        )


class AccrualParameters(DepreciationParameters):
    """For a run, which has no study to take a reserve or conventions from."""

    book_reserve: Dollars | None = Field(
        default=None,
        title="Book reserve ($)",
        description="Accumulated depreciation. By default, the theoretical reserve.",
    )

    def cautions(self, case: Case) -> list[Notice]:
        """The case's own, what was entered to no effect, and what was assumed."""
        if self.treatment == "non_depreciable":
            return []
        return [*case.notices, *self.under(USUAL_CONVENTIONS).unused(), *self.assumed()]

    def assumed(self) -> Iterator[Notice]:
        if self.reserve_treatment == "redistribute":
            yield Notice(
                "nothing_to_redistribute",
                "A run has one account, so no reserve is redistributed. Enter the redistributed "
                "reserve as the book reserve, or set this in a study.",
            )
        if self.book_reserve is None and self.treatment != "non_depreciable":
            stand_in = "the theoretical reserve stands in" if self.curve else "zero stands in"
            yield Notice(
                "no_book_reserve",
                f"No book reserve was given, so {stand_in} for it. Enter the book reserve for "
                "true future accruals.",
            )
