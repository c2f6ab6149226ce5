"""Descriptions of charts, independent of what draws them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal

from exhibits.tables import Row

PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2733", "#8a6d00")
"""After Okabe and Ito: distinct under the common forms of colour blindness."""
MUTED = "#98a2ad"

Style = Literal["line", "dashed", "points", "line_points", "bars", "band", "waterfall"]


@dataclass(frozen=True)
class Series:
    """One data series. A `band` runs from `y` up to `y_high`; a `waterfall`'s ends are totals."""

    name: str
    x: Sequence[Any]
    y: Sequence[float | None]
    style: Style = "line"
    y_high: Sequence[float | None] = ()
    colour: int | None = None
    """An index into `PALETTE`, to tie series together; by default, the series' position."""
    muted: bool = False

    @classmethod
    def of(
        cls, name: str, rows: Sequence[Row], x: str, y: str, style: Style = "line", **options: Any
    ) -> "Series":
        return cls(name, [row[x] for row in rows], [row[y] for row in rows], style, **options)

    def ink(self, position: int) -> str:
        index = position if self.colour is None else self.colour
        return MUTED if self.muted else PALETTE[index % len(PALETTE)]


@dataclass(frozen=True)
class Chart:
    template: ClassVar[str] = "exhibits/chart.html"

    title: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    y_range: tuple[float, float] | None = None
    log_y: bool = False
    note: str = ""


@dataclass(frozen=True)
class HeatMap:
    """A grid of coloured cells. `z` has one row for each of `y`."""

    template: ClassVar[str] = "exhibits/chart.html"

    title: str
    x_title: str
    y_title: str
    z_title: str
    x: Sequence[Any]
    y: Sequence[Any]
    z: Sequence[Sequence[float | None]]
    z_range: tuple[float, float] | None = None
    note: str = ""
