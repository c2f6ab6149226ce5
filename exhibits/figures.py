"""Charts as plotly figures."""

from collections.abc import Iterable
from html import escape
from itertools import cycle
from typing import Any

from exhibits.charts import PALETTE, Chart, HeatMap, Series
from exhibits.formats import format_value
from exhibits.plain import plain

_MODES = {"points": "markers", "line_points": "lines+markers"}
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "triangle-down", "cross", "star")
"""So that points are told apart in a black-and-white print too."""


def plotly_figure(chart: Chart | HeatMap) -> dict[str, Any]:
    """`data` and `layout` as plain JSON. The look that all charts share is set in charts.js."""
    layout: dict[str, Any] = {
        "xaxis": {"title": {"text": _label(chart.x_title)}},
        "yaxis": {"title": {"text": _label(chart.y_title)}},
    }
    if isinstance(chart, HeatMap):
        data, xs = [_heat_map(chart)], list(chart.x)
        if any(isinstance(label, str) for label in chart.y):
            layout["yaxis"] |= {"type": "category", "dtick": 1}
        layout["height"] = max(380, 15 * len(chart.y) + 90)
    else:
        data = [_trace(series, series.ink(i)) for i, series in enumerate(chart.series)]
        dotted = [trace for trace in data if "markers" in trace.get("mode", "")]
        for trace, symbol in zip(dotted, cycle(_SYMBOLS)):
            trace["marker"]["symbol"] = symbol
        xs = [x for series in chart.series for x in series.x]
        layout["showlegend"] = len(chart.series) > 1
        if chart.log_y:
            layout["yaxis"]["type"] = "log"
        elif chart.y_range:
            layout["yaxis"]["range"] = chart.y_range
    if any(isinstance(x, str) for x in xs):
        layout["xaxis"]["type"] = "category"
    elif _is_a_few_years(xs):
        layout["xaxis"]["dtick"] = 1
    return {"data": plain(data), "layout": plain(layout)}


def _is_a_few_years(xs: list[Any]) -> bool:
    """Left to itself, plotly would put ticks such as 2,015.5 between so few years."""
    are_years = all(x in range(1800, 2301) for x in xs)
    return bool(xs) and are_years and max(xs) - min(xs) <= 10


def _trace(series: Series, ink: str) -> dict[str, Any]:
    x, y = _labels(series.x), list(series.y)
    trace = {"name": _label(series.name), "x": x, "y": y}
    if series.style == "bars":
        return trace | {"type": "bar", "marker": {"color": ink}}
    if series.style == "waterfall":
        return trace | {
            "type": "waterfall",
            "measure": ["absolute", *["relative"] * (len(y) - 2), "total"],
            # plotly's own label for a step of zero is the running total.
            "text": [format_value(value, "number", 0) for value in y],
            "textposition": "outside",
            "cliponaxis": False,
            "totals": {"marker": {"color": PALETTE[0]}},
            "increasing": {"marker": {"color": PALETTE[1]}},
            "decreasing": {"marker": {"color": PALETTE[2]}},
        }
    if series.style == "band":
        return trace | {
            "x": x + x[::-1],
            "y": y + list(series.y_high)[::-1],
            "mode": "none",
            "fill": "toself",
            "fillcolor": f"{ink}33",
            "hoverinfo": "skip",
        }
    return trace | {
        "mode": _MODES.get(series.style, "lines"),
        "line": {"color": ink, "width": 2, "dash": "dash" if series.style == "dashed" else "solid"},
        "marker": {"color": ink, "size": 6},
    }


def _heat_map(chart: HeatMap) -> dict[str, Any]:
    limits = dict(zip(("zmin", "zmax"), chart.z_range or (), strict=False))
    return limits | {
        "type": "heatmap",
        "x": _labels(chart.x),
        "y": _labels(chart.y),
        "z": chart.z,
        "colorscale": "Viridis",
        "colorbar": {"title": {"text": _label(chart.z_title), "side": "right"}},
    }


def _label(text: str) -> str:
    # plotly reads markup, links included, in any label.
    return escape(text, quote=False)


def _labels(values: Iterable[Any]) -> list[Any]:
    return [_label(value) if isinstance(value, str) else value for value in values]
