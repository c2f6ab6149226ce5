from typing import Annotated

import numpy as np
from pydantic import Field
from scipy import special

from analysis.aging import AgingParameters
from analysis.kind import Inputs, Kind
from analysis.kinds.shared.curve_search import CurveList, CurveSet, search_types
from analysis.kinds.shared.fields import MeasuredIn
from analysis.kinds.unaged._common import BandToTest, selectable
from analysis.kinds.unaged.spr_trend_result import (
    LEVEL,
    SprDriftingCurve,
    SprTrendResult,
    SprTrendYear,
    SprVintageLife,
)
from analysis.parameters import Advanced, Labels
from depmath.spr import DriftRanking, fit_drifting_lives
from depmath.spr.drift import MIN_DRIFT, SIGNIFICANCE, Drift
from depmath.spr.silences import silence_warnings
from exhibits import Chart, Exhibit, Fact, Facts, Series, Table
from exhibits.declarations import (
    column_of,
    columns_of,
    declared_rows,
    stored_warnings,
)

_DRIFTS = Labels({"linear": "By the same years each vintage", "percent": "By the same percent"})


class TrendParameters(AgingParameters):
    test_band: BandToTest = None
    drift: Annotated[Drift, _DRIFTS] = Field(
        "linear", title="Life changes", description="From the first vintage to the last."
    )
    measure: MeasuredIn = "dollars"
    curve_set: Annotated[CurveSet, Advanced()] = "iowa"
    curves: CurveList = []


def compute(inputs: Inputs, parameters: TrendParameters) -> SprTrendResult:
    record = inputs.ledger.unaged(parameters.measure)
    types = search_types(inputs.curves, parameters.curve_set, parameters.curves)
    found = fit_drifting_lives(
        record, parameters.test_band, parameters.drift, types, parameters.aging()
    )
    classic, placements = found.classic.best, found.classic.placements
    low = high = [None] * found.lives.size
    if found.log_life_errors is not None:
        spread = np.exp(-special.ndtri((1 - LEVEL) / 2) * found.log_life_errors)
        low, high = (found.lives / spread).tolist(), (found.lives * spread).tolist()
    return {
        "test_band": list(found.classic.band),
        "measure": parameters.measure,
        "ranking": [
            {
                "curve": fit.type.name,
                "first_life": fit.first_life,
                "last_life": fit.last_life,
                "ci": fit.ci,
                "misfit": None if found.p_value is None else fit.misfit,
            }
            for fit in found.fits
        ],
        "drift_detected": found.drift_detected,
        "p_value": found.p_value,
        "verdict": _verdict(found),
        "one_life": {
            "curve": classic.type.name,
            "life": classic.life,
            "ci": classic.ci,
            "determined": classic.determined,
        },
        "vintage_lives": declared_rows(
            SprVintageLife, vintage=found.vintages, life=found.lives, low=low, high=high
        ),
        "years": declared_rows(
            SprTrendYear,
            year=record.years,
            balance=record.balances,
            drifting=found.simulated_balances,
            one_life=placements.balances(classic.curve.surviving(placements.age_axis)),
        ),
        "warnings": stored_warnings(
            [*silence_warnings(record, found.classic.band[1]), *found.warnings]
        ),
    }


def _verdict(found: DriftRanking) -> str:
    best, (first, last) = found.best, found.vintages[[0, -1]]
    if found.p_value is None:
        return "The record is too thin to tell drift from chance."
    if found.drift_detected:
        way = "lengthen" if best.last_life > best.first_life else "shorten"
        return (
            f"The drift is more than chance: lives {way} from {best.first_life:.1f} years for "
            f"vintage {first} to {best.last_life:.1f} for {last}. To accrue on them, use the "
            "vintage group procedure with this run's lives."
        )
    if found.p_value < SIGNIFICANCE:
        return f"Lives change by under {MIN_DRIFT:.0%} from first to last. Use one life."
    return (
        "Chance could explain the drift, so the record gives no reason to leave one life. That "
        "does not show that lives are level."
    )


def exhibits(result: SprTrendResult) -> list[Exhibit]:
    best, one_life, lives = result["ranking"][0], result["one_life"], result["vintage_lives"]
    first, last = lives[0]["vintage"], lives[-1]["vintage"]
    facts = [
        Fact("Drift detected", result["drift_detected"]),
        Fact(
            "p-value",
            result["p_value"],
            "number",
            3,
            f"The chance of so much drift under one life. Drift needs less than {SIGNIFICANCE}.",
        ),
    ]
    if result["drift_detected"]:
        facts += [
            Fact("Curve", best["curve"]),
            Fact(f"Life in {first}", best["first_life"], "number", 1),
            Fact(f"Life in {last}", best["last_life"], "number", 1),
        ]
    facts.append(Fact("With one life", selectable(one_life) if one_life["determined"] else None))
    names = {"drifting": f"Drifting, {best['curve']}", "one_life": selectable(one_life)}
    series = [
        Series.of(names["drifting"], lives, "vintage", "life"),
        Series(names["one_life"], [first, last], [one_life["life"]] * 2, "dashed"),
    ]
    if result["p_value"] is not None:
        high, name = [row["high"] for row in lives], f"{LEVEL:.0%} interval, given the curve"
        series.append(Series.of(name, lives, "vintage", "low", "band", y_high=high, colour=0))
    years = [
        {
            "year": row["year"],
            "drifting": row["drifting"] - row["balance"],
            "one_life": row["one_life"] - row["balance"],
        }
        for row in result["years"]
    ]
    misses = [Series.of(name, years, "year", key, "line_points") for key, name in names.items()]
    top = 2 * max(best["first_life"], best["last_life"], one_life["life"])
    ranked = [
        column_of(SprDriftingCurve, "curve"),
        column_of(SprDriftingCurve, "first_life", title=f"Life in {first}"),
        column_of(SprDriftingCurve, "last_life", title=f"Life in {last}"),
        *columns_of(SprDriftingCurve, "misfit", "ci"),
    ]
    note = f"On {best['curve']}."
    if not result["drift_detected"]:
        note += " No drift was detected, so the drifting lives are not to be used."
    return [
        Facts("Verdict", facts, result["verdict"]),
        Chart("Life by vintage", "Vintage", "Average life", series, (0, top), note=note),
        Chart(
            "Residuals of balances", "Year", f"Simulated less actual {result['measure']}", misses
        ),
        Table("Ranking", ranked, result["ranking"]),
        Table("Lives by vintage", columns_of(SprVintageLife), lives, note),
    ]


def candidates(result: SprTrendResult) -> list[str]:
    """Offers the one-life curve, or none if lives drift: then `vintage_lives` is selected."""
    one_life = result["one_life"]
    return [selectable(one_life)] if one_life["determined"] and not result["drift_detected"] else []


def firm_part(result: SprTrendResult, recomputed: SprTrendResult) -> dict[str, object]:
    """Returns the part of the result that every processor must reproduce.

    A poor curve's misfit is nearly level, so rounding decides where its search stops.
    """
    firm = {key: value for key, value in result.items() if key != "warnings"}
    if all(warning["code"] != "life_undetermined" for warning in recomputed["warnings"]):
        return firm | {"ranking": result["ranking"][:1]}
    years = [{**row, "drifting": None} for row in result["years"]]
    loose = ("ranking", "p_value", "verdict", "vintage_lives")
    return firm | dict.fromkeys(loose) | {"years": years}


KIND = Kind(
    name="spr-trend",
    title="SPR with drifting lives",
    summary="Lets life change steadily from the first vintage to the last, and says whether the "
    "change is more than chance.",
    topic="unaged",
    needs="ledger",
    parameters=TrendParameters,
    compute=compute,
    exhibits=exhibits,
    candidates=candidates,
    firm_part=firm_part,
    result=SprTrendResult,
)
