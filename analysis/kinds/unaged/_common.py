"""Parameters and stored fields that the analyses of yearly totals share."""

from typing import Annotated

from pydantic import Field
from typing_extensions import TypedDict

from analysis.kind import Inputs
from analysis.kinds.shared.curve_search import candidate_name
from analysis.parameters import CURVE_TYPE, Band
from depmath.curves import CurveType
from depmath.problems import InputError
from depmath.records import UnagedRecord
from depmath.spr import Aging, rank_curves
from exhibits.declarations import Heading, Number, Unit, Year, Years

BandToTest = Annotated[
    Band | None,
    Field(title="Test band", description="The years to match. By default, the whole record."),
]
OneCurveType = Annotated[
    str | None,
    CURVE_TYPE,
    Field(
        max_length=250,
        title="Curve type",
        description="Such as R2.5. By default, the type that SPR ranks first.",
    ),
]

TestedYears = Annotated[list[Year], Heading("Test band", "Its first and last year.")]
CurveTypeName = Annotated[str, Unit("The type alone, as `R2`.", "text")]
MeasuredAmount = Annotated[
    float, Unit("Dollars or units, as the `measure` parameter asks.", "dollars")
]
ConformanceIndex = Annotated[
    Number,
    Heading(
        "CI",
        "Conformance index: the mean balance over the root mean squared error of the balances.",
        digits=0,
    ),
]


class SprCurve(TypedDict):
    curve: CurveTypeName
    life: Annotated[Years, Heading("Life", digits=1)]
    ci: ConformanceIndex


def type_or_best(inputs: Inputs, name: str | None, record: UnagedRecord, aging: Aging) -> CurveType:
    if name is not None:
        return inputs.curves.curve_type(name)
    best = rank_curves(record, types=inputs.curves.curve_types(), aging=aging).best
    if not best.determined:
        raise InputError("The record has too few retirements to suggest a curve type. Name one.")
    return best.type


def selectable(row: SprCurve) -> str:
    """A ranked row's curve, with its life as a study would state it."""
    return candidate_name(row["curve"], row["life"])
