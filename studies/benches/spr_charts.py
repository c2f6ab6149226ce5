"""The SPR workbench's charts: simulated against actual with residuals below, and the heat map."""

from typing import Any

from analysis.kinds.unaged._spr_exhibits import candidate_facts, heat_map
from analysis.kinds.unaged.spr import candidate_row
from analysis.kinds.unaged.spr_result import SprCandidate
from depmath.arrays import Floats
from depmath.curves import Curve
from exhibits import Chart, Series
from exhibits.charts import MUTED
from exhibits.figures import plotly_figure
from exhibits.plain import plain
from studies.benches.spr import SprBench

_ACTUAL = 6


def spr_figures(bench: SprBench, whole: bool) -> dict[str, Any]:
    figures = {"record": _record_figure(bench)}
    if whole:
        figures["conformance"] = plotly_figure(heat_map(bench.result))
    return figures


def _record_figure(bench: SprBench) -> dict[str, Any]:
    placements, view = bench.placements, bench.view
    record, of_balances = placements.record, view.plot == "balances"
    years, actual = record.years.tolist(), record.balances if of_balances else record.retirements

    def simulated(curve: Curve) -> Floats:
        balances = placements.balances(curve.surviving(placements.age_axis))
        return balances if of_balances else placements.retirements(balances)

    lines, residuals = [], []
    for line in reversed(bench.compared):
        name, values = f"{line.role} {line.curve.name}", simulated(line.curve)
        dashed, misses = line.is_dashed, (values - actual).tolist()
        lines.append(
            Series(name, years, values.tolist(), "dashed" if dashed else "line", colour=line.colour)
        )
        style = "bars" if line.role == "Candidate" else lines[-1].style
        residuals.append(Series(name, years, misses, style, colour=line.colour))
    points = Series("Actual", years, actual.tolist(), "points", colour=_ACTUAL)
    title = f"{view.plot.capitalize()} in {view.measure}"
    figure = plotly_figure(Chart("", "Year", title, [*residuals, *lines, points]))
    for trace in figure["data"][: len(residuals)]:
        trace |= {"yaxis": "y2", "showlegend": False}

    layout = figure["layout"]
    # From the books alone, so that stepping the curve does not move the axis.
    low, high = min(actual.min(), 0.0), max(actual.max(), 1.0)
    layout["xaxis"] |= {"range": [years[0] - 1, years[-1] + 1], "anchor": "y2"}
    layout["yaxis"] |= {"range": [low - high / 40, 1.15 * high], "domain": [0.34, 1]}
    layout["yaxis"]["hoverformat"] = ",.0f"
    layout |= {
        "yaxis2": {"title": {"text": "Residual"}, "domain": [0, 0.28], "hoverformat": ",.0f"},
        "margin": {"t": 30, "b": 84},
        "showlegend": True,
        "legend": {"traceorder": "reversed", "y": 0, "yref": "container", "font": {"size": 11}},
        "shapes": _outside_the_band(bench),
        "annotations": _indices(bench),
        "uirevision": f"{view.plot} {view.measure}",
    }
    return plain(figure)


def _outside_the_band(bench: SprBench) -> list[dict[str, Any]]:
    years = bench.placements.record.years
    tested = bench.placements.columns(bench.view.test_band)
    shade = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "line": {"width": 0}}
    return [
        shade | {"x0": part[0] - 0.5, "x1": part[-1] + 0.5, "fillcolor": f"{MUTED}33"}
        for part in (years[: tested.start], years[tested.stop :])
        if part.size
    ]


def _indices(bench: SprBench) -> list[dict[str, Any]]:
    if bench.candidate is None:
        return []
    row: SprCandidate = plain(candidate_row(bench.placements, bench.candidate, bench.view))
    facts = candidate_facts(row, bench.view.method).facts
    text = "  ·  ".join(f"{fact.label} <b>{fact.text}</b>" for fact in facts)
    place = {"xref": "paper", "yref": "paper", "x": 0, "y": 1, "yanchor": "bottom", "yshift": 4}
    return [place | {"text": text, "showarrow": False}]
