"""An account's depreciation parameters: the same for a run, a study's selection and an archive."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from accounts.checks.balances import closing_warnings
from accounts.ledger import Ledger
from accounts.records.partly_aged import is_partly_aged, partly_aged_plant
from analysis.aging import AgingParameters
from analysis.depreciation.conventions import (
    USUAL_CONVENTIONS,
    Conventions,
    ProcedureName,
    ReserveTreatment,
    RoundingName,
    TechniqueName,
    convention,
)
from analysis.depreciation.excluded_retirements import (
    excluded_retirement_warnings,
)
from analysis.depreciation.life_span import LifeSpan
from analysis.depreciation.limits import MAX_LIFE, MIN_LIFE, Life, NetPercent
from analysis.parameters import Advanced, Labels, Parameters, Year
from depmath.curves import Curve, CurveLibrary, CurveName, parse_curve_name
from depmath.depreciation import (
    NO_INTERIM_RETIREMENTS,
    AccrualCase,
    Basis,
    PartlyAgedPlant,
    Plant,
    Procedure,
    Rounding,
    Technique,
    UnagedPlant,
)
from depmath.problems import InputError, ResultWarning
from depmath.salvage import SalvageEstimate

TREATMENTS = {
    "depreciated": "Depreciated",
    "amortized": "Amortized",
    "fixed_rate": "Rate fixed by order",
    "non_depreciable": "Non-depreciable",
}
_SIMULATION = Labels({"curve": "Simulated from the curve"})

TreatmentName = Annotated[
    Literal["depreciated", "amortized", "fixed_rate", "non_depreciable"], Labels(TREATMENTS)
]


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
    procedure: ProcedureName | None = convention("procedure")
    technique: TechniqueName | None = convention("technique")


# pydantic lists fields from the last base to the first, so the estimates come first on forms.
class DepreciationParameters(AgingParameters, LifeSpan, _Estimates):
    """An account's parameters, which may be incomplete. A convention left empty is the study's."""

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
    reserve_treatment: Annotated[ReserveTreatment | None, Advanced()] = convention(
        "reserve_treatment"
    )
    imbalance_years: Annotated[int | None, Advanced()] = convention("imbalance_years")
    minimum_remaining_life: Annotated[float | None, Advanced()] = convention(
        "minimum_remaining_life"
    )
    rounding: Annotated[RoundingName | None, Advanced()] = convention("rounding")

    @field_validator("curve")
    @classmethod
    def _named_as_a_curve(cls, curve: str | None) -> str | None:
        life = None if curve is None else parse_curve_name(curve).life
        if life is not None and not MIN_LIFE <= life <= MAX_LIFE:
            raise ValueError(f"the life must be {MIN_LIFE:g} to {MAX_LIFE:,.0f} years")
        return curve

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._salvage()
        if self.fixed_rate_percent is not None and self.treatment != "fixed_rate":
            raise ValueError("a fixed rate needs the treatment “Rate fixed by order”")
        shape = None if self.curve is None else parse_curve_name(self.curve).type_name
        if self.treatment == "amortized" and shape not in (None, "SQ"):
            raise ValueError("an amortized account takes an SQ curve, such as 15-SQ")
        return self

    @property
    def missing(self) -> list[ResultWarning]:
        """What a study still needs before it can count this account."""
        wanted = {
            "curve": ("No life and survivor curve is selected.", ("depreciated", "amortized")),
            "net_salvage_percent": ("No net salvage is selected.", ("depreciated",)),
            "fixed_rate_percent": ("The fixed rate is not entered.", ("fixed_rate",)),
        }
        return [
            ResultWarning(f"no_{name.removesuffix('_percent')}", message)
            for name, (message, treatments) in wanted.items()
            if self.treatment in treatments and getattr(self, name) is None
        ]

    def under(self, conventions: Conventions) -> Self:
        """Returns a copy in which each empty convention is taken from `conventions`."""
        unset = {name: value for name, value in conventions if getattr(self, name) is None}
        return self.model_copy(update=unset)

    def survivor_curve(self, curves: CurveLibrary) -> Curve | None:
        if self.curve is None or self.treatment == "non_depreciable":
            return None
        if self.final_retirement and parse_curve_name(self.curve) == CurveName("SQ"):
            return NO_INTERIM_RETIREMENTS
        return curves.curve(self.curve)

    def case(self, ledger: Ledger, curves: CurveLibrary, book_reserve: float | None) -> AccrualCase:
        """Builds the case at the end of the ledger's last year. Empty net salvage is zero."""
        # Exclusions bear on simulated vintages and realized lives, but never on the balance.
        basis, books = self._basis(curves), ledger.books
        warnings = tuple(closing_warnings(books.movements))
        plant = self._plant(ledger, basis)
        if basis.curve is not None and not books.knows_survivors:
            warnings += tuple(excluded_retirement_warnings(ledger))
        return AccrualCase(plant, basis, book_reserve, warnings)

    def _plant(self, ledger: Ledger, basis: Basis) -> Plant | UnagedPlant | PartlyAgedPlant:
        realized = basis.procedure == Procedure.VINTAGE_GROUP and not basis.vintage_lives
        history = ledger.own_history() if realized else None
        books = ledger.books if ledger.books.knows_survivors else ledger.books_to_age
        if books.knows_survivors:
            cents = books.surviving_cents()
            return Plant.of(books.last_year, cents.index, cents / 100, history=history)
        by_mortality = self.simulated_vintages == "computed_mortality"
        if not is_partly_aged(books.movements):
            return UnagedPlant(books.unaged(), self.aging(), by_mortality)
        partly = partly_aged_plant(books.movements, books.last_year)
        return replace(partly, aging=self.aging(), computed_mortality=by_mortality, history=history)

    def unused(self) -> Iterator[ResultWarning]:
        """Warns of values that were entered but change nothing. Call `under` first."""
        if self.vintage_lives and (self.procedure != "vg" or self.treatment == "amortized"):
            yield ResultWarning(
                "vintage_lives_unused",
                "The lives by vintage are not used. Choose the vintage group procedure.",
            )
        elif self.vintage_lives:
            lives = self.vintage_lives.values()
            yield ResultWarning(
                "lives_by_vintage",
                f"Each vintage has its own life, from {min(lives):.1f} to {max(lives):.1f} years, "
                "so only the curve's shape is used. Clear the lives by vintage to use its life.",
            )
        if self.terminal_net_salvage_percent is not None and self.final_retirement is None:
            yield ResultWarning(
                "terminal_salvage_unused",
                "Terminal net salvage is not used. Enter a probable retirement date.",
            )

    def _basis(self, curves: CurveLibrary) -> Basis:
        if self.treatment == "non_depreciable":
            return Basis(None, fixed_rate_percent=0.0)
        if self.treatment == "fixed_rate" and self.fixed_rate_percent is None:
            raise InputError("Give the fixed rate.")
        filled = self.under(USUAL_CONVENTIONS)
        chosen = Conventions(**filled.model_dump(include=set(Conventions.model_fields)))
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
