"""The workbench's chart: observed points and curves above, exposures below, on one age axis."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from analysis.kinds.actuarial.curve_fit import curve_line
from depmath.arrays import Floats, divide
from depmath.bands import band_label
from depmath.lifetables import LifeTable
from exhibits import Chart, Series
from exhibits.charts import MUTED, Style
from exhibits.figures import plotly_figure
from exhibits.plain import plain
from studies.benches.actuarial import ActuarialBench
from studies.benches.bench import ComparedCurve
from studies.benches.uncertainty_band import uncertainty_band

_OBSERVED = 6
_OTHER_BANDS = (
    {"color": "#6a3d9a", "symbol": "diamond-open"},
    {"color": "#8c510a", "symbol": "square-open"},
    {"color": "#01665e", "symbol": "triangle-up-open"},
)
_LEGEND = {
    "orientation": "v",
    "traceorder": "reversed",
    "x": 0.01,
    "font": {"size": 11},
    "bgcolor": "rgba(255, 255, 255, 0.8)",
}
_MARGIN = {"l": 62, "r": 14, "t": 30, "b": 46, "autoexpand": False}


def survivor_figure(bench: ActuarialBench) -> dict[str, Any]:
    whole, ratios = bench.whole, bench.view.plot == "ratios"
    span, cut = _age_span(bench), float(bench.fitted.ends[-1])
    others = [
        Series(_label(table), *_lists(*_points(table, ratios)), "points") for table in bench.others
    ]
    curves = [_line(bench, line, span) for line in reversed(bench.compared)]
    underlays = uncertainty_band(bench, span)
    series = [*underlays, *curves, *others, *_observed(whole, cut, ratios)]
    y_title = "Retirement ratio" if ratios else "Percent surviving"
    figure = plotly_figure(Chart("", "Age in years", y_title, series))

    traces = figure["data"][len(underlays) :]
    for trace, line in zip(traces, reversed(bench.compared), strict=False):
        trace["line"]["width"] = 3 if line.role == "Candidate" else 1.6
    for trace, marker in zip(traces[len(curves) :], _OTHER_BANDS[: len(others)], strict=False):
        trace["marker"] |= marker | {"opacity": [1 if age <= cut else 0.35 for age in trace["x"]]}
    figure["data"] += _exposures(bench)

    layout = figure["layout"]
    layout["xaxis"] |= {"range": [0, span], "anchor": "y2", "automargin": False}
    layout["yaxis"] |= {
        "range": _height(bench),
        "domain": [0.23, 1],
        "automargin": False,
        "hoverformat": ".4f" if ratios else ".2f",
    }
    layout |= {
        "yaxis2": {
            "title": {"text": "Exposures"},
            "domain": [0, 0.18],
            "automargin": False,
            "fixedrange": True,
            "nticks": 3,
            "hoverformat": ",.0f",
        },
        "margin": _MARGIN,
        "showlegend": True,
        # In the corner that the curves leave empty.
        "legend": _LEGEND | {"y": 1 if ratios else 0.26, "yanchor": "top" if ratios else "bottom"},
        "bargap": 0.15,
        # A zoom survives stepping the curve, but not a change of what is plotted.
        "uirevision": f"{bench.view.plot} {span}",
        "meta": {"ages": whole.ends[whole.observed], "cut": cut},
    }
    return plain(figure)


def _age_span(bench: ActuarialBench) -> float:
    """The length of the age axis, with room to see a stub curve extended.

    It ignores the candidate, so that stepping the curve does not move the axis.
    """
    whole = bench.whole
    room = 1.06 + (0 if bench.view.plot == "ratios" else min(whole.surviving_at_edges.min(), 0.6))
    return max(float(whole.ends[-1]) * room, *(t.ends[-1] + 1.0 for t in (whole, *bench.others)))


def _height(bench: ActuarialBench) -> list[float]:
    if bench.view.plot == "survivors":
        return [-2, max(100 * bench.whole.surviving_at_edges.max(), 100) + 3]
    _, ratios = _points(bench.fitted, ratios=True)
    top = max(1.15 * ratios.max(), 0.02)
    return [min(1.15 * ratios.min(), 0) - top / 50, top]


def _points(table: LifeTable, ratios: bool) -> tuple[Floats, Floats]:
    """Each observed interval's figure, at the age that ends it."""
    if not ratios:
        heights = 100 * table.surviving_at_ends
    elif table.cumulative:
        heights = 1 - divide(table.surviving_at_ends, table.surviving, otherwise=1.0)
    else:
        heights = table.retirement_ratios
    return table.ends[table.observed], heights[table.observed]


def _observed(table: LifeTable, cut: float, ratios: bool) -> Iterator[Series]:
    ages, heights = _points(table, ratios)
    kept = ages <= cut
    yield Series(_label(table), *_lists(ages[kept], heights[kept]), "points", colour=_OBSERVED)
    if not kept.all():
        yield Series("Beyond the T-cut", *_lists(ages[~kept], heights[~kept]), "points", muted=True)


def _line(bench: ActuarialBench, line: ComparedCurve, span: float) -> Series:
    if bench.view.plot == "ratios":
        edges = np.append(0.0, np.arange(0.5, span + 1))
        surviving = line.curve.surviving(edges)
        alive = surviving[:-1] > 0
        x, y = edges[1:][alive], (1 - divide(surviving[1:], surviving[:-1]))[alive]
    else:
        points = curve_line(bench.whole, line.curve, span)
        x, y = np.array(points["ages"]), np.array(points["percent_surviving"], dtype=float)
    # The names of fitted polynomials are too long for a legend.
    name = line.curve.name if len(line.curve.name) <= 24 else f"{line.curve.name[:23]}…"
    name = f"{line.role} {name}" if line.is_dashed else name
    style: Style = "dashed" if line.is_dashed else "line"
    return Series(name, *_lists(x, y), style, colour=line.colour)


def _exposures(bench: ActuarialBench) -> Iterator[dict[str, Any]]:
    whole, shared = bench.whole, {"name": "Exposures", "yaxis": "y2", "showlegend": False}
    inks = np.where(whole.ends <= bench.fitted.ends[-1], "#5b6f84", f"{MUTED}80")
    yield shared | {"type": "bar", "x": whole.ends, "y": whole.exposures, "marker": {"color": inks}}
    for table, marker in zip(bench.others, _OTHER_BANDS, strict=False):
        line = {"color": marker["color"], "shape": "hvh", "width": 1.5}
        yield shared | {"mode": "lines", "x": table.ends, "y": table.exposures, "line": line}


def _label(table: LifeTable) -> str:
    return f"Observed {band_label(table.experience)}" if table.experience else "Observed"


def _lists(x: Floats, y: Floats) -> tuple[list[float], list[float]]:
    return x.tolist(), y.round(5).tolist()
