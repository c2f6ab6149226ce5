from typing import Annotated

import numpy as np

from analysis.kind import Inputs, Kind
from analysis.kinds.actuarial.curve_fit_result import (
    CurveFitCandidate,
    CurveFitMatch,
    CurveFitResult,
)
from analysis.kinds.shared.curve_search import CurveList, CurveSet, candidate_name, search_types
from analysis.kinds.shared.fields import Candidate
from analysis.kinds.shared.observed import (
    RESIDUAL,
    CutParameters,
    MatchCriterion,
    Method,
    life_table_exhibit,
    observed_result,
    observed_series,
    scope_facts,
)
from analysis.kinds.shared.observed_result import SurvivorLine
from analysis.parameters import Advanced
from depmath.curves import Curve
from depmath.lifetables import LifeTable
from depmath.matching import match_curves, residual_measure
from depmath.matching.criteria import comparable_curve
from exhibits import Chart, Column, Exhibit, Fact, Facts, Series, Table
from exhibits.declarations import columns_of, stored_warnings
from exhibits.plain import plain

_DRAWN = 3
RESIDUAL_HELP = RESIDUAL.help
SCORE_COLUMNS = {
    "weighted_least_squares": Column(
        "score", "Weighted", "number", 2, "The residual with each point weighted by its exposures."
    ),
    "likelihood": Column(
        "score", "Log-likelihood", "general", 5, "Ranks the curves; nearer zero is better."
    ),
}


class CurveFitParameters(CutParameters):
    criterion: MatchCriterion = "least_squares"
    curve_set: CurveSet = "iowa"
    method: Annotated[Method, Advanced()] = "retirement_rate"
    curves: CurveList = []
    candidate: Candidate = None


def compute(inputs: Inputs, parameters: CurveFitParameters) -> CurveFitResult:
    whole = parameters.table(inputs.ledger, parameters.method)
    table = parameters.cut(whole)
    types = search_types(inputs.curves, parameters.curve_set, parameters.curves)
    ranking = match_curves(table, types, parameters.criterion)

    drawn = {
        candidate_name(match.curve.type.name, match.curve.life): match.curve
        for match in ranking.matches[:_DRAWN]
        if not match.at_edge
    }
    candidate: CurveFitCandidate | None = None
    if parameters.candidate:
        curve = inputs.curves.curve(parameters.candidate)
        candidate = {"name": curve.name, "residual": residual_measure(table, curve)}
        # A best fit whose life rounds to the same name must not be drawn in its place.
        drawn = {curve.name: curve} | {name: c for name, c in drawn.items() if name != curve.name}
    return {
        **observed_result(whole, parameters.measure, parameters.method),
        "criterion": parameters.criterion,
        "last_fitted_age": table.ends[-1],
        "determined": ranking.is_determined,
        "ranking": [
            {
                "curve": match.curve.type.name,
                "life": match.curve.life,
                "residual": match.residual,
                "score": match.score,
                "at_edge": match.at_edge,
            }
            for match in ranking.matches
        ],
        "candidate": candidate,
        "fitted": [{"name": name, **curve_line(whole, curve)} for name, curve in drawn.items()],
        "warnings": stored_warnings(ranking.warnings),
    }


def curve_line(table: LifeTable, curve: Curve, last_age: float | None = None) -> SurvivorLine:
    """Points that draw a curve as it is compared with a table."""
    last_age = last_age or chart_span(table, curve)
    ages = np.union1d(np.linspace(0, last_age, 121).round(3), table.edges)
    percents = 100 * comparable_curve(table, curve, ages)
    return {"ages": plain(ages), "percent_surviving": plain(percents)}


def chart_span(table: LifeTable, curve: Curve) -> float:
    """Returns a chart's last age: the whole table, and as much of the curve as stays legible."""
    ages = np.linspace(0, min(curve.maximum_age, 2.5 * table.ends[-1]), 100)
    return max(float(table.ends[-1]), float(ages[curve.surviving(ages) > 0.005][-1]))


def exhibits(result: CurveFitResult) -> list[Exhibit]:
    best, last_age = result["ranking"][0], result["last_fitted_age"]
    facts = [Fact("Best fit", "Not determined", help="The record is too thin: see the warnings.")]
    if result["determined"]:
        facts = [
            Fact("Best fit", candidate_name(best["curve"], best["life"])),
            Fact("Residual", best["residual"], "number", help="The typical gap, in points."),
        ]
    if candidate := result["candidate"]:
        facts.append(Fact("Candidate", candidate["name"]))
        facts.append(Fact("Candidate's residual", candidate["residual"], "number"))
    facts += scope_facts(result)
    facts.append(Fact("T-cut", f"{last_age:g}" if last_age < result["end"]["age"] else "None"))

    lines = [
        Series(line["name"], line["ages"], line["percent_surviving"], colour=index)
        for index, line in enumerate(result["fitted"])
    ]
    series = [*observed_series(result, last_age), *lines]
    return [
        Facts("", facts),
        Chart("Observed and fitted survivor curves", "Age", "Percent surviving", series),
        _ranking_table(result),
        life_table_exhibit(result, last_age),
    ]


def _ranking_table(result: CurveFitResult) -> Table:
    columns = [
        Column("rank", "Rank", "year"),
        *columns_of(CurveFitMatch, "curve", "life", "residual"),
    ]
    if score := SCORE_COLUMNS.get(result["criterion"]):
        columns.append(score)
    rows = [
        {**row, "rank": rank} | ({"life": "Not determined"} if row["at_edge"] else {})
        for rank, row in enumerate(result["ranking"], start=1)
    ]
    return Table("Ranking", columns, rows)


def candidates(result: CurveFitResult) -> list[str]:
    ranking = result["ranking"] if result["determined"] else []
    return [candidate_name(row["curve"], row["life"]) for row in ranking if not row["at_edge"]]


KIND = Kind(
    name="curve-fit",
    title="Curve fit",
    summary="Ranks Iowa, h or uploaded curves by how well each matches the observed life table.",
    topic="actuarial",
    needs="aged",
    parameters=CurveFitParameters,
    result=CurveFitResult,
    compute=compute,
    exhibits=exhibits,
    candidates=candidates,
)
