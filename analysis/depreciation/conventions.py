"""How accruals are calculated, as a study sets it for all its accounts."""

from typing import Annotated, Any, Literal

from pydantic import Field

from analysis.parameters import Labels, Parameters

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

ProcedureName = Annotated[Literal["alg", "vg", "elg", "elg_annual"], Labels(PROCEDURES)]
TechniqueName = Annotated[Literal["remaining_life", "whole_life"], Labels(TECHNIQUES)]
ReserveTreatment = Annotated[
    Literal["remaining_life", "amortize", "redistribute"], Labels(RESERVE_TREATMENTS)
]
RoundingName = Literal["exact", "filing"]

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
        "description": "A floor in years under every vintage. It changes no accrual under whole "
        "life or an amortized imbalance.",
        "ge": 0,
        "le": 100,
    },
    "rounding": {
        "title": "Rounding",
        "description": "Filing rounds remaining lives to 0.01 and amounts to dollars, by vintage.",
    },
}


def convention(name: str, default: Any = None) -> Any:
    return Field(default=default, **_CONVENTIONS[name])


class Conventions(Parameters):
    """What a study sets for all its accounts. An account may override any of it."""

    procedure: ProcedureName = convention("procedure", "alg")
    technique: TechniqueName = convention("technique", "remaining_life")
    reserve_treatment: ReserveTreatment = convention("reserve_treatment", "remaining_life")
    imbalance_years: int = convention("imbalance_years", 10)
    minimum_remaining_life: float = convention("minimum_remaining_life", 0.0)
    rounding: RoundingName = convention("rounding", "exact")


USUAL_CONVENTIONS = Conventions()
