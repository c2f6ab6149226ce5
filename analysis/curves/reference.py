"""Any curve's survivors, frequency, hazard and remaining life, as a table and as charts."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np
from typing_extensions import TypedDict

from depmath.arrays import Floats
from depmath.curves import Curve, CurveLibrary, parse_curve_name
from depmath.problems import InputError
from exhibits import Chart, Series, Table
from exhibits.declarations import Heading, Percent, Unit, Years, columns_of, declared_rows
from exhibits.plain import plain

MAX_ROWS = 2000
MAX_LIFE = 1000

_VISIBLE = 0.00005


class ReferenceAge(TypedDict):
    age: Annotated[Years, Heading("Age", digits=1)]
    percent_surviving: Annotated[float, Unit("Percent.", "number", 2)]
    frequency: Annotated[
        Percent | None, Heading("Frequency", "Retirements a year, of all plant installed.", 3)
    ]
    hazard: Annotated[
        Percent | None, Heading("Hazard", "Retirements a year, of the plant still in service.", 3)
    ]
    remaining_life: Annotated[Years, Heading("Remaining life", "The survivors' expected years.", 2)]
    probable_life: Annotated[Years | None, Heading("Probable life", "Age plus remaining life.", 2)]


class TabulatedCurve(TypedDict):
    name: str
    curve: str
    life: Years
    maximum_age: Years | None
    origin: str
    rows: list[ReferenceAge]


def reference_curve(library: CurveLibrary, name: str) -> Curve:
    """Returns the named curve. A bare type gets a life of 100, so ages are percent of life."""
    life = parse_curve_name(name).life
    if life is not None and life > MAX_LIFE:
        raise InputError(f"An average life is at most {MAX_LIFE:,} years, not {life:g}.")
    return library.curve_type(name).with_life(100 if life is None else life)


def curve_reference(curve: Curve) -> TabulatedCurve:
    """Tabulates a curve at age 0 and at each half-year age, until its survivors print as zero."""
    ages = np.append(0.0, np.arange(MAX_ROWS - 1) + 0.5)
    ages = ages[: int((curve.surviving(ages) >= _VISIBLE).sum()) + 1]
    return {
        "name": curve.name,
        "curve": curve.type.name,
        "life": plain(curve.life),
        "maximum_age": plain(curve.maximum_age),
        "origin": plain(curve.type.origin),
        "rows": declared_rows(ReferenceAge, **_columns(curve, ages)),
    }


def reference_table(number: int, curve: Curve) -> Table:
    rows = curve_reference(curve)["rows"]
    note = f"The table stops at {MAX_ROWS:,} rows." if len(rows) == MAX_ROWS else ""
    return Table(f"Table {number}: {curve.name}", columns_of(ReferenceAge), rows, note)


def reference_charts(curves: Sequence[Curve]) -> list[Chart]:
    drawn = [(curve.name, _columns(curve, _chart_ages(curve))) for curve in curves]

    def chart(title: str, key: str, axis: str, note: str = "") -> Chart:
        series = [Series(name, plain(own["age"]), plain(own[key])) for name, own in drawn]
        # A hazard soars in a curve's last months, and would flatten the rest of its chart.
        soars = key == "hazard" and any(np.nanmax(own[key], initial=0) > 100 for _, own in drawn)
        return Chart(title, "Age", axis, series, (0, 100) if soars else None, note=note)

    square = any(curve.type.name == "SQ" for curve in curves)
    spike = "SQ retires everything at one age, which has no rate to draw." if square else ""
    return [
        chart("Survivor curve", "percent_surviving", "Percent surviving"),
        chart("Retirement frequency", "frequency", "Percent of installed, a year", spike),
        chart("Hazard", "hazard", "Percent of survivors, a year", spike),
        chart("Remaining life", "remaining_life", "Years"),
    ]


def _chart_ages(curve: Curve) -> Floats:
    """Returns ages to chart, up to where 0.1% survives: later hazards would dwarf the rest."""
    scouted = curve.maximum_age * np.linspace(0, 1.000001, 2000) ** 2
    end = scouted[np.argmax(curve.surviving(scouted) <= 0.001)]
    # Not from exactly zero, where some densities are infinite.
    return np.linspace(end / 1000, end, 250)


def _columns(curve: Curve, ages: Floats) -> dict[str, Floats]:
    surviving = curve.surviving(ages)
    rates = np.where((ages > 0) & (surviving > 0), 100.0, np.nan)
    return {
        "age": ages,
        "percent_surviving": 100 * surviving,
        "frequency": rates * curve.frequency(ages),
        "hazard": rates * curve.hazard(ages),
        "remaining_life": curve.remaining_life(ages),
        "probable_life": np.where(surviving > 0, curve.probable_life(ages), np.nan),
    }
