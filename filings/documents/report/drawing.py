"""Charts for print: told apart by dash, marker and hatching, so that they need no colour."""

import io
import textwrap
import warnings
from itertools import cycle
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from exhibits import Chart, Series
from exhibits.formats import format_value
from exhibits.text import printable

_STYLE: Any = {
    # Text stays text in the SVG, is never read as mathematics, and is set in the report's face.
    "svg.fonttype": "none",
    "svg.hashsalt": "report",
    "text.parse_math": False,
    "font.size": 8.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "grid.color": "0.85",
    "grid.linewidth": 0.4,
    "hatch.linewidth": 0.5,
}
_FACES = ("'DejaVu Sans'", "'Libertinus Serif'")
_DASHES: list[Any] = ["-", (0, (6, 2)), (0, (1, 1.5)), (0, (5, 1.5, 1, 1.5)), (0, (2.5, 2.5))]
_GREY = "0.35"
_MAX_LABEL_LENGTH = 44
_UNITS = ((1e9, "billions"), (1e6, "millions"))


def chart_svg(chart: Chart) -> str:
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        # A glyph that matplotlib's fonts lack does no harm, since typst sets the text.
        warnings.filterwarnings("ignore", "Glyph")
        figure = Figure(figsize=(6.8, 3.0))
        axes = figure.add_axes((0.085, 0.24, 0.89, 0.72))
        _draw(axes, chart)
        target = io.StringIO()
        figure.savefig(target, format="svg", metadata={"Date": None})
    return target.getvalue().replace(*_FACES)


def _draw(axes: Axes, chart: Chart) -> None:
    dashes, markers = cycle(_DASHES), cycle("oxs^D")
    drawn = [_series(axes, series, dashes, markers) for series in chart.series]
    if len(drawn) > 1:
        axes.legend(
            drawn,
            [_label(series.name) for series in chart.series],
            loc="upper center",
            bbox_to_anchor=(0.48, -0.16),
            ncols=4 if all(len(series.name) < 18 for series in chart.series) else 3,
            frameon=False,
            handlelength=3,
        )
    if chart.log_y:
        axes.set_yscale("log")
    elif chart.y_range:
        axes.set_ylim(chart.y_range)
    largest = max(map(abs, axes.get_ylim()))
    scale, unit = next(((s, f", {u}") for s, u in _UNITS if largest >= 2 * s), (1.0, ""))
    axes.yaxis.set_major_formatter(
        FuncFormatter(lambda value, _: f"{round(value / scale, 9):,.10g}".replace("-", "−"))
    )
    if not any(isinstance(x, str) for series in chart.series for x in series.x):
        axes.xaxis.set_major_locator(MaxNLocator(10, steps=[1, 2, 5, 10], integer=True))
        axes.ticklabel_format(axis="x", useOffset=False)
        axes.margins(x=0.01)
        axes.grid(axis="x")
    axes.grid(axis="y")
    axes.set_xlabel(_label(chart.x_title))
    axes.set_ylabel(_label(chart.y_title) + unit)


def _series(axes: Axes, series: Series, dashes: Any, markers: Any) -> Any:
    x = [_label(value) if isinstance(value, str) else value for value in series.x]
    y, ink = np.array(series.y, dtype=float), _GREY if series.muted else "black"
    if series.style == "waterfall":
        return _waterfall(axes, x, y)
    if series.style == "bars":
        return axes.bar(x, y, color="0.6")
    if series.style == "band":
        return axes.fill_between(x, y, np.array(series.y_high, dtype=float), color="0.85")
    look: dict[str, Any] = {"color": ink, "linestyle": "none"}
    if series.style != "points":
        dash = next(dashes)
        look |= {"linestyle": dash, "linewidth": 1.1 if dash == "-" else 0.8}
    if series.style in ("points", "line_points"):
        look |= {"marker": next(markers), "markersize": 3.2, "markeredgewidth": 0.6}
        look["markerfacecolor"] = "none"
    return axes.plot(x, y, **look)[0]


def _waterfall(axes: Axes, names: list[Any], amounts: Any) -> Any:
    """Draws a waterfall chart, with totals dark, increases light and decreases hatched."""
    bottoms = np.concatenate([[0], np.cumsum(amounts)[:-2], [0]])
    positions = np.arange(amounts.size)
    bars = axes.bar(positions, amounts, 0.6, bottom=bottoms, edgecolor="black", linewidth=0.6)
    for position, (bar, amount) in enumerate(zip(bars, amounts.tolist(), strict=True)):
        is_total = position in (0, amounts.size - 1)
        bar.set_facecolor("0.35" if is_total else "0.8" if amount > 0 else "white")
        bar.set_hatch("" if is_total or amount > 0 else "////")
        top = (position, bottoms[position] + max(amount, 0))
        label = format_value(amount, "dollars")
        axes.annotate(label, top, (0, 3), textcoords="offset points", ha="center")
    axes.set_xticks(positions, [textwrap.fill(name, 12) for name in names])
    axes.use_sticky_edges = False
    axes.set_ylim(min(0, (bottoms + amounts).min()), None)
    return bars


def _label(text: str) -> str:
    text = printable(text)
    return text if len(text) <= _MAX_LABEL_LENGTH else f"{text[: _MAX_LABEL_LENGTH - 1]}…"
