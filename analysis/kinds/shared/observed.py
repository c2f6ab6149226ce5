"""What the analyses of an observed life table share: its parameters, its rows and its exhibits."""

from typing import Annotated

import numpy as np
from pydantic import Field

from accounts.ledger import Ledger, Measure
from analysis.kinds.shared.fields import ExperienceBand, MeasuredIn, PlacementBand
from analysis.kinds.shared.observed_result import (
    AnyObservedTable,
    MatchedCurve,
    ObservedInterval,
    ObservedPoint,
    ObservedScope,
    ObservedTable,
)
from analysis.parameters import Advanced, Labels, Parameters
from depmath.bands import band_label
from depmath.lifetables import LifeTable, LifeTableMethod, life_table
from depmath.matching import Criterion
from exhibits import Column, Fact, Series, Table
from exhibits.declarations import column_of, columns_of, declared_rows
from exhibits.formats import Format, sentence_case
from exhibits.plain import plain

RESIDUAL = column_of(MatchedCurve, "residual")

MIN_CELLS = 10
"""The fewest vintage-years of retirements whose scatter can show the size of a lump."""

Method = Annotated[
    LifeTableMethod,
    Field(title="Life table method", description="Which of Winfrey's five methods builds it."),
]
MatchCriterion = Annotated[
    Criterion,
    Labels({"weighted_least_squares": "Least squares, weighted"}),
    Field(title="Criterion", description="What makes a life the best for its curve type."),
]


class BandParameters(Parameters):
    experience: ExperienceBand = None
    placement: PlacementBand = None
    measure: MeasuredIn = "dollars"

    def table(self, ledger: Ledger, method: LifeTableMethod = "retirement_rate") -> LifeTable:
        return life_table(ledger.aged(self.measure), self.experience, self.placement, method)


class CutParameters(BandParameters):
    t_cut: float | None = Field(
        None, gt=0, le=500, title="T-cut age", description="Leave later points out of the fit."
    )
    t_cut_percent: Annotated[float | None, Advanced()] = Field(
        None,
        gt=0,
        le=100,
        title="T-cut, % of exposures",
        description="Leave out the tail whose exposures are below this share of the largest.",
    )

    def cut(self, table: LifeTable) -> LifeTable:
        return table.cut(self.t_cut, self.t_cut_percent and self.t_cut_percent / 100)


def observed_scope(table: LifeTable, measure: Measure, method: LifeTableMethod) -> ObservedScope:
    return {
        "method": method,
        "measure": measure,
        "experience": plain(table.experience),
        "placement": plain(table.placement),
    }


def observed_result(table: LifeTable, measure: Measure, method: LifeTableMethod) -> ObservedTable:
    return {
        **observed_scope(table, measure, method),
        "rows": declared_rows(
            ObservedInterval,
            age=table.ages,
            exposures=table.exposures,
            retirements=table.retirements,
            retirement_ratio=table.retirement_ratios,
            percent_surviving=100 * table.surviving,
        ),
        "end": {
            "age": plain(table.ends[-1]),
            "percent_surviving": plain(100 * table.surviving_at_ends[-1]),
        },
    }


def scope_facts(result: ObservedScope) -> list[Fact]:
    return [
        Fact("Method", f"{sentence_case(result['method'])}, in {result['measure']}"),
        Fact("Experience band", band_label(result["experience"])),
        Fact("Placement band", band_label(result["placement"])),
    ]


def observed_points(result: AnyObservedTable) -> list[ObservedPoint]:
    """Age zero, and the end of each interval that had plant exposed."""
    rows = result["rows"]
    ends = zip(rows, [*rows[1:], result["end"]], strict=True)
    return [rows[0], *(end for row, end in ends if row["exposures"] > 0)]


def observed_series(result: AnyObservedTable, last_fitted_age: float = np.inf) -> list[Series]:
    points = observed_points(result)
    fitted = [point for point in points if point["age"] <= last_fitted_age]
    series = [Series.of("Observed", fitted, "age", "percent_surviving", "points", colour=6)]
    if beyond := points[len(fitted) :]:
        series.append(
            Series.of("Beyond the T-cut", beyond, "age", "percent_surviving", "points", muted=True)
        )
    return series


def life_table_exhibit(
    result: AnyObservedTable, last_fitted_age: float = np.inf, *more: Column
) -> Table:
    amounts: Format = "dollars" if result["measure"] == "dollars" else "number"
    columns = [
        column_of(ObservedInterval, "age"),
        *(column_of(ObservedInterval, key, format=amounts) for key in ("exposures", "retirements")),
        *columns_of(ObservedInterval, "retirement_ratio", "percent_surviving"),
        *more,
    ]
    rows = [
        dict(row)
        | ({"retirement_ratio": None} if row["exposures"] <= 0 else {})
        | ({"_style": "muted"} if row["age"] >= last_fitted_age else {})
        for row in result["rows"]
    ]
    notes = []
    if result["method"] == "multiple_original_group":
        notes.append(
            "Each row is other vintages: its exposures are what was installed, and its retirements "
            "all that had gone by the end of the interval."
        )
    if last_fitted_age < result["end"]["age"]:
        notes.append("Grey rows are beyond the T-cut.")
    return Table("Life table", columns, [*rows, result["end"]], note=" ".join(notes))
