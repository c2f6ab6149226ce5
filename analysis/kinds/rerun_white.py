from dataclasses import asdict

from analysis.kind import Result
from analysis.kinds._lab import findings_table, repeats, rerun_kind
from analysis.parameters import Parameters, Seed
from depmath.lab import WhiteExperiment
from depmath.lab.white import DESIGNS, MOST_REPEATS, TABLES, TOLERANCE, WhiteOutcome
from exhibits import Chart, Column, Exhibit, Row, Series, Table
from exhibits.formats import sentence_case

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
    Column("standard_errors_apart", "Apart", "number", 1, "The two means, in his standard errors."),
]


class RerunWhiteParameters(Parameters):
    repeats: int = repeats(
        10, MOST_REPEATS, "Each is his whole experiment: 2,400 vintages, each fitted nine ways."
    )
    seed: Seed = 0


def report(outcome: WhiteOutcome) -> Result:
    return {
        "findings": outcome.findings,
        "cells": [
            asdict(cell) | {"standard_errors_apart": cell.standard_errors_apart}
            for cell in outcome.cells
        ],
    }


def exhibits(result: Result) -> list[Exhibit]:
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


def _table(number: int, cells: list[Row]) -> Table:
    model, age = TABLES[number]
    rows = [
        {
            "samples": f"{cell['vintages']} × {cell['units']:,}",
            "symbol": cell["parameter"].replace("lambda", "λ"),
            "method": sentence_case(f"{cell['estimator']}, {cell['weighting']}"),
            "standard_errors_apart": cell["standard_errors_apart"],
            "_style": "flagged" if abs(cell["standard_errors_apart"]) > TOLERANCE else "",
            **{
                f"{side}_{key}": cell[side][key] for side in ("ours", "printed") for key in _FIGURES
            },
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


KIND = rerun_kind(
    "White",
    1977,
    "His Tables 2 to 13: which hazard estimator and weighting recover the truth best.",
    RerunWhiteParameters,
    WhiteExperiment,
    report,
    exhibits,
)
