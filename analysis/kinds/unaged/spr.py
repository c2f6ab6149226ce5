from math import ceil
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from analysis.aging import AgingParameters
from analysis.kind import Inputs, Kind
from analysis.kinds.shared.curve_search import CurveList, CurveSet, search_types
from analysis.kinds.shared.fields import Candidate, MeasuredIn
from analysis.kinds.unaged._common import BandToTest, selectable
from analysis.kinds.unaged._spr_exhibits import METHODS, exhibits
from analysis.kinds.unaged.spr_result import (
    SprBand,
    SprCandidate,
    SprConformance,
    SprIndices,
    SprResult,
    SprYear,
)
from analysis.parameters import Advanced, Labels
from depmath.bands import band_series
from depmath.curves import Curve
from depmath.records import Band
from depmath.spr import (
    Placements,
    SprFit,
    SprRanking,
    chi_square,
    conformance_grid,
    diagnose,
    judge_curve,
    rank_curves,
)
from depmath.spr.diagnostics import tied_fits
from depmath.spr.indices import Method
from depmath.spr.search import rank_placements
from exhibits.declarations import (
    declared_rows,
    stored_warnings,
)
from exhibits.plain import plain

_USUAL_BAND_COUNT = 40
_RANKED_IN_EACH_BAND = 3
_HEAT_MAP_LIVES = 120


class SprParameters(AgingParameters):
    test_band: BandToTest = None
    method: Annotated[Method, Labels(METHODS)] = Field(
        "balances", title="Method", description="What the simulation has to match."
    )
    measure: MeasuredIn = "dollars"
    bands: Annotated[
        Literal["rolling", "shrinking", "progressive", "single"], Labels({"single": "None"})
    ] = Field(
        "rolling",
        title="Bands within it",
        description="Repeats the search on parts of the test band, to show whether life moves.",
    )
    band_width: Annotated[int, Advanced()] = Field(
        5, ge=1, le=300, title="Band width", description="In years; the least, for shrinking bands."
    )
    band_step: Annotated[int | None, Advanced()] = Field(
        None,
        ge=1,
        le=300,
        title="Years between bands",
        description=f"By default, enough to make at most {_USUAL_BAND_COUNT} bands.",
    )
    curve_set: Annotated[CurveSet, Advanced()] = "iowa"
    curves: CurveList = []
    candidate: Candidate = None


def compute(inputs: Inputs, parameters: SprParameters) -> SprResult:
    record = inputs.ledger.unaged(parameters.measure)
    types = search_types(inputs.curves, parameters.curve_set, parameters.curves)
    ranking = rank_curves(
        record, parameters.test_band, parameters.method, types, parameters.aging()
    )
    inputs.progress(0.2)
    placements, tied, in_units = (
        ranking.placements,
        tied_fits(ranking),
        parameters.measure == "units",
    )
    shown, candidate = ranking.best.curve, None
    if parameters.candidate:
        shown = inputs.curves.curve(parameters.candidate)
        candidate = candidate_row(placements, shown, parameters)
    return {
        "test_band": list(ranking.band),
        "method": parameters.method,
        "measure": parameters.measure,
        "ranking": [
            {
                **_fit_row(fit, placements, ranking.band, in_units),
                "tied": len(tied) > 1 and fit in tied,
            }
            for fit in ranking.fits
        ],
        "candidate": candidate,
        "years": simulated_years(placements, shown),
        "conformance": _heat_map(ranking, [kind.name for kind in types]),
        "bands": _bands(ranking, parameters),
        "warnings": stored_warnings(diagnose(ranking)),
    }


def candidate_row(placements: Placements, curve: Curve, parameters: SprParameters) -> SprCandidate:
    """The indices of a curve chosen by hand."""
    band, in_units = parameters.test_band, parameters.measure == "units"
    fit = judge_curve(placements, curve, band, parameters.method)
    return {**_fit_row(fit, placements, band, in_units, fitted=False), "name": curve.name}


def _fit_row(
    fit: SprFit,
    placements: Placements,
    band: Band | None,
    in_units: bool,
    fitted: bool = True,
) -> SprIndices:
    test = chi_square(placements, fit.curve, band, fitted=fitted) if in_units else None
    return {
        "curve": fit.type.name,
        "life": fit.life,
        "ci": fit.ci,
        "iv": fit.iv,
        "grade": fit.grade,
        "rei": fit.rei,
        "significant_rei": fit.significant_rei,
        "cycle_index": fit.cycle_index,
        "error": fit.error,
        "determined": fit.determined,
        "chi_square": plain(test),
    }


def simulated_years(placements: Placements, curve: Curve) -> list[SprYear]:
    record = placements.record
    balances = placements.balances(curve.surviving(placements.age_axis))
    return declared_rows(
        SprYear,
        year=record.years,
        additions=record.additions,
        balance=record.balances,
        simulated_balance=balances,
        retirements=record.retirements,
        simulated_retirements=placements.retirements(balances),
    )


def _heat_map(ranking: SprRanking, names: list[str]) -> SprConformance:
    """Returns the conformance index of each type, in the usual order, across the fitted lives."""
    best, found = ranking.best.life, [fit.life for fit in ranking.fits]
    shortest, longest = max(min(found), best / 2), min(max(found), best * 2)
    lives = np.geomspace(0.85 * shortest, 1.15 * longest, _HEAT_MAP_LIVES).round(3)
    types = {fit.type.name: fit.type for fit in ranking.fits}
    grid = conformance_grid(ranking.placements, [types[n] for n in names], lives, ranking.band)
    return {"curves": names, "lives": plain(lives), "ci": plain(grid.round(1))}


def _bands(ranking: SprRanking, parameters: SprParameters) -> list[SprBand]:
    """Each band's best curves, and the life that it gives the whole test band's winner."""
    placements, (first, last) = ranking.placements, ranking.band
    step = parameters.band_step or ceil((last - first + 1) / _USUAL_BAND_COUNT)
    in_service = placements.record.years[placements.amounts.any(axis=0)]
    bands = [
        band
        for band in band_series(parameters.bands, ranking.band, parameters.band_width, step)
        if ((in_service >= band[0]) & (in_service <= band[1])).any()
    ]
    if len(bands) < 2:
        return []
    rows: list[SprBand] = []
    types, in_units = [fit.type for fit in ranking.fits], parameters.measure == "units"
    for found in rank_placements(placements, bands, ranking.method, types):
        winner = next(fit for fit in found.fits if fit.type is ranking.best.type)
        ranked = [fit for fit in found.fits if fit.determined][:_RANKED_IN_EACH_BAND]
        rows.append(
            {
                "band": list(found.band),
                "ranking": [_fit_row(fit, placements, found.band, in_units) for fit in ranked],
                "tied_curves": len(tied_fits(found)),
                "winner_life": winner.life if winner.determined else None,
                "winner_rei": winner.significant_rei,
            }
        )
    return rows


def candidates(result: SprResult) -> list[str]:
    return [selectable(row) for row in result["ranking"] if row["determined"]]


KIND = Kind(
    name="spr",
    title="Simulated plant record",
    summary="Ranks survivor curves by how well they turn past additions into the actual balances "
    "or retirements, with Jensen's warnings of when not to trust the answer.",
    topic="unaged",
    needs="ledger",
    parameters=SprParameters,
    compute=compute,
    exhibits=exhibits,
    candidates=candidates,
    result=SprResult,
)
