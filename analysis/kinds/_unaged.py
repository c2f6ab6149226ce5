"""Parameters and exhibits that the analyses of yearly totals share."""

from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import Field

from analysis.kind import Inputs
from analysis.parameters import Advanced, Band
from depmath.curves import STANDARD_NAMES, CurveName, CurveType
from depmath.problems import InputError
from depmath.records import UnagedRecord
from depmath.spr import Aging, rank_curves
from exhibits import Chart, Column, Row, Series

BandToTest = Annotated[
    Band | None,
    Field(title="Test band", description="The years to match. By default, the whole record."),
]
Measure = Annotated[
    Literal["dollars", "units"],
    Field(title="Measure", description="Units need a quantity on every entry."),
]
CurveTypes = Annotated[
    list[str],
    Advanced(),
    Field(
        max_length=64,
        title="Curve types",
        description="Such as R2, S1.5, h1.00. By default, the 32 standard Iowa curves.",
    ),
]
OneCurveType = Annotated[
    str | None,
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


def types_named(inputs: Inputs, names: Sequence[str]) -> tuple[CurveType, ...]:
    """Each type once, however often and in whatever spelling it is named."""
    types = inputs.curves.curve_types(names or STANDARD_NAMES)
    return tuple({kind.name: kind for kind in types}.values())


def type_or_best(inputs: Inputs, name: str | None, record: UnagedRecord, aging: Aging) -> CurveType:
    if name is not None:
        return inputs.curves.curve_type(name)
    best = rank_curves(record, types=inputs.curves.curve_types(), aging=aging).best
    if not best.determined:
        raise InputError("The record has too few retirements to suggest a curve type. Name one.")
    return best.type


def selectable(row: Row) -> str:
    """A ranked row's curve, with its life as a study would state it."""
    return str(CurveName(row["curve"], round(row["life"], 1)))


def residual_chart(title: str, unit: str, years: Sequence[Row], keys: dict[str, str]) -> Chart:
    """`keys` names each simulated balance in the rows."""
    x = [row["year"] for row in years]
    series = [
        Series(name, x, [row[key] - row["balance"] for row in years], "line_points")
        for key, name in keys.items()
    ]
    return Chart(title, "Year", f"Simulated less actual ({unit})", series)
