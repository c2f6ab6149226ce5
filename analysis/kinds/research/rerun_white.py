from typing import Annotated

from typing_extensions import TypedDict

from analysis.kinds.research._lab import (
    RerunResult,
    findings_table,
    repeats,
    rerun_kind,
    stored_findings,
)
from analysis.parameters import Parameters, Seed
from depmath.lab import WhiteExperiment
from depmath.lab.white import (
    DESIGNS,
    MAX_REPEATS,
    TABLES,
    TOLERANCE,
    Summary,
    WhiteCell,
    WhiteOutcome,
)
from exhibits import Chart, Column, Exhibit, Row, Series, Table
from exhibits.declarations import (
    Count,
    Heading,
    Number,
    Years,
    column_of,
)
from exhibits.formats import sentence_case


class WhiteSummary(TypedDict):
    """The mean, scatter and error of one parameter's estimates, over many vintages."""

    mean: Number
    sd: Number
    bias: Number
    rmse: Number


class WhiteTableCell(TypedDict):
    """One estimator and weighting, on `vintages` of `units` each, against the `true` value."""

    table: int
    model: str
    censored_at: Years | None
    vintages: Count
    units: Count
    estimator: str
    weighting: str
    parameter: str
    true: Number
    ours: WhiteSummary
    printed: WhiteSummary
    standard_errors_apart: Annotated[
        Number, Heading("Apart", "The two means, in his standard errors.", 1)
    ]


class RerunWhiteResult(RerunResult):
    cells: list[WhiteTableCell]


_FIGURES = {"mean": "mean", "bias": "bias", "sd": "std. dev.", "rmse": "RMSE"}
_COLUMNS = [
    Column("samples", "Samples", help="Vintages × units in each, in his run."),
    Column("symbol", "Parameter"),
    Column("method", "Estimator, weighting"),
    *(
        Column(f"{side}_{key}", f"{whose} {title}", "number", 4)
        for key, title in _FIGURES.items()
        for side, whose in (("ours", "Our"), ("printed", "His"))
    ),
    column_of(WhiteTableCell, "standard_errors_apart"),
]


class RerunWhiteParameters(Parameters):
    repeats: int = repeats(
        10, MAX_REPEATS, "Each is his whole experiment: 2,400 vintages, each fitted nine ways."
    )
    seed: Seed = 0


def report(outcome: WhiteOutcome) -> RerunWhiteResult:
    return {
        "findings": stored_findings(outcome.findings),
        "cells": [_cell_row(cell) for cell in outcome.cells],
        "warnings": [],
    }


def _cell_row(cell: WhiteCell) -> WhiteTableCell:
    return {
        "table": cell.table,
        "model": cell.model,
        "censored_at": cell.censored_at,
        "vintages": cell.vintages,
        "units": cell.units,
        "estimator": cell.estimator,
        "weighting": cell.weighting,
        "parameter": cell.parameter,
        "true": cell.true,
        "ours": _summary(cell.ours),
        "printed": _summary(cell.printed),
        "standard_errors_apart": cell.standard_errors_apart,
    }


def _summary(summary: Summary) -> WhiteSummary:
    return {"mean": summary.mean, "sd": summary.sd, "bias": summary.bias, "rmse": summary.rmse}


def exhibits(result: RerunWhiteResult) -> list[Exhibit]:
    cells = result["cells"]
    series = []
    for at, design in enumerate(DESIGNS):
        among = [cell for cell in cells if (cell["vintages"], cell["units"]) == design]
        # Nudged sideways, so that the three designs do not hide each other.
        tables = [cell["table"] + (at - 1) / 5 for cell in among]
        gaps = [cell["standard_errors_apart"] for cell in among]
        series.append(Series("{} vintages of {:,}".format(*design), tables, gaps, "points"))
    return [
        findings_table(
            result, "He wrote of tendencies. One comes out if it holds more often than not."
        ),
        Chart(
            "Our means less the printed ones",
            "His table",
            "His standard errors",
            series,
            note=f"One point for each cell. Within ±{TOLERANCE} counts as agreement.",
        ),
        *(_table(number, [c for c in cells if c["table"] == number]) for number in TABLES),
    ]


def _table(number: int, cells: list[WhiteTableCell]) -> Table:
    model, age = TABLES[number]
    rows = [
        {
            "samples": f"{cell['vintages']} × {cell['units']:,}",
            "symbol": cell["parameter"].replace("lambda", "λ"),
            "method": sentence_case(f"{cell['estimator']}, {cell['weighting']}"),
            "standard_errors_apart": cell["standard_errors_apart"],
            "_style": "flagged" if abs(cell["standard_errors_apart"]) > TOLERANCE else "",
            **_figures("ours", cell["ours"]),
            **_figures("printed", cell["printed"]),
        }
        for cell in sorted(cells, key=lambda cell: cell["parameter"])
    ]
    truth = {row["parameter"].replace("lambda", "λ"): row["true"] for row in cells}
    return Table(
        f"Table {number}: {model}, {f'censored at {age}' if age else 'complete'}",
        _COLUMNS,
        rows,
        note="RMSE is the root mean squared error. True values: "
        + ", ".join(f"{name} = {truth[name]:g}" for name in sorted(truth)),
    )


def _figures(side: str, summary: Row) -> Row:
    return {f"{side}_{key}": summary[key] for key in _FIGURES}


KIND = rerun_kind(
    "White",
    1977,
    "His Tables 2 to 13: which hazard estimator and weighting recover the truth best.",
    RerunWhiteParameters,
    WhiteExperiment,
    report,
    exhibits,
    RerunWhiteResult,
)
