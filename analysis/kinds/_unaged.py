"""Parameters and exhibits that the analyses of yearly totals share."""

from typing import Annotated

from pydantic import Field

from analysis.kind import Inputs
from analysis.kinds._curve_search import candidate_name
from analysis.parameters import CURVE_TYPE, Band
from depmath.curves import CurveType
from depmath.problems import InputError
from depmath.records import UnagedRecord
from depmath.spr import Aging, rank_curves
from exhibits import Column, Row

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

CURVE = Column("curve", "Curve")
CI = Column(
    "ci",
    "CI",
    "number",
    0,
    "Conformance index: the mean balance over the root mean squared error of the balances.",
)


def type_or_best(inputs: Inputs, name: str | None, record: UnagedRecord, aging: Aging) -> CurveType:
    if name is not None:
        return inputs.curves.curve_type(name)
    best = rank_curves(record, types=inputs.curves.curve_types(), aging=aging).best
    if not best.determined:
        raise InputError("The record has too few retirements to suggest a curve type. Name one.")
    return best.type


def selectable(row: Row) -> str:
    """A ranked row's curve, with its life as a study would state it."""
    return candidate_name(row["curve"], row["life"])
