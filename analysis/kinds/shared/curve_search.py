"""Which curve types a search tries, and how its winners are named."""

from typing import Annotated, Literal

from pydantic import Field

from analysis.parameters import CURVE_TYPE, Advanced, Labels
from depmath.curves import BASE_NAMES, H_NAMES, STANDARD_NAMES, CurveLibrary, CurveName, CurveType
from depmath.problems import InputError

_SETS = {
    "iowa": "32 Iowa curves",
    "iowa_base": "22 Iowa curves, no halves",
    "h": "h-curves",
    "uploaded": "Uploaded tables",
    "all": "Iowa, h and uploaded",
}

CurveSet = Annotated[
    Literal["iowa", "iowa_base", "h", "uploaded", "all"],
    Labels(_SETS),
    Field(title="Curves", description="The curve types to try."),
]
CurveList = Annotated[
    list[str],
    CURVE_TYPE,
    Advanced(),
    Field(
        max_length=100,
        title="Only these types",
        description="In place of a set, types of any family: R2, h1.50, Weibull(3).",
    ),
]


def search_types(
    library: CurveLibrary, curve_set: CurveSet, only: list[str] | None = None
) -> tuple[CurveType, ...]:
    sets = {
        "iowa": STANDARD_NAMES,
        "iowa_base": BASE_NAMES,
        "h": H_NAMES,
        "uploaded": library.table_names,
        "all": (*STANDARD_NAMES, *H_NAMES, *library.table_names),
    }
    if not (names := only or sets[curve_set]):
        raise InputError("No curve tables have been uploaded. Add some under Curves first.")
    return tuple({kind.name: kind for kind in library.curve_types(names)}.values())


def candidate_name(type_name: str, life: float) -> str:
    """Names a fitted curve as an analyst would select it, with its life to a tenth of a year."""
    return str(CurveName(type_name, round(life, 1)))
