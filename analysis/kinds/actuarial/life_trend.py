from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from analysis.kind import Inputs, Kind
from analysis.kinds.actuarial.life_trend_result import (
    LifeTrendBand,
    LifeTrendFit,
    LifeTrendResult,
    SeriesName,
)
from analysis.kinds.shared.curve_search import CurveList, CurveSet, candidate_name, search_types
from analysis.kinds.shared.observed import (
    CutParameters,
    MatchCriterion,
    Method,
    observed_scope,
    scope_facts,
)
from analysis.parameters import CURVE_TYPE, Advanced, Labels
from depmath.bands import band_label, band_series, band_within
from depmath.curves import CurveType
from depmath.lifetables import LifeTable, life_table
from depmath.matching import Criterion, Ranking, match_tables
from depmath.problems import InputError, ResultWarning
from depmath.records import AgedRecord, Band
from exhibits import Chart, Column, Exhibit, Fact, Facts, Series, Table
from exhibits.declarations import column_of, stored_warnings
from exhibits.formats import sentence_case

_PLOTTED_AT = {"rolling": "last", "shrinking": "first", "progressive": "last"}
_BRIEFLY = {
    "short_stub": "too little has retired",
    "few_points": "too few ages observed",
    "life_at_edge": "no life fits best",
    "lives_disagree": "close fits differ in life",
    "thin_tail": "oldest ages rest on little plant",
    "early_zero": "reaches zero before the oldest plant",
    "silent_years": "years short of retirements",
    "uneven_year": "an uneven year",
    "plateau": "the curve levels off",
    "stragglers": "stragglers left out",
    "thin_ages": "thin ages move the life",
    "exposure_gap": "no plant at some ages",
    "excess_retirements": "more retired than was exposed",
}
"""Short texts for the warnings whose codes would not explain themselves."""
_FROM_INSTALLATION = ("original_group", "composite_original_group")
_START_IGNORED = ResultWarning(
    "band_start_ignored",
    "This method follows vintages from their installation, so only a band's last year counts. "
    "Move the placement band instead, or use the retirement rate method.",
)


class LifeTrendParameters(CutParameters):
    series: list[SeriesName] = Field(
        ["rolling", "shrinking", "progressive"],
        min_length=1,
        max_length=3,
        title="Series of bands",
        description="Rolling bands keep their width, shrinking their end, progressive their start.",
    )
    moving: Annotated[
        Literal["experience", "placement"],
        Labels({"experience": "Experience band", "placement": "Placement band"}),
    ] = Field("experience", title="Band that moves", description="The other stays as given.")
    width: int = Field(
        10, ge=1, le=200, title="Width", description="Years in a rolling band; the least otherwise."
    )
    step: int = Field(1, ge=1, le=100, title="Step", description="Years from one band to the next.")
    criterion: MatchCriterion = "least_squares"
    held_type: Annotated[str | None, CURVE_TYPE] = Field(
        None,
        title="Curve type to hold",
        description="Its life is found in every band; by default, the type that fits the whole.",
    )
    curve_set: Annotated[CurveSet, Advanced()] = "iowa"
    method: Annotated[Method, Advanced()] = "retirement_rate"
    curves: CurveList = []


def compute(inputs: Inputs, parameters: LifeTrendParameters) -> LifeTrendResult:
    record, criterion = inputs.ledger.aged(parameters.measure), parameters.criterion
    if parameters.method == "original_group" and parameters.moving == "placement":
        # With a width of one year the composite is the original group, and it suits any width.
        parameters = parameters.model_copy(update={"method": "composite_original_group"})
    types = search_types(inputs.curves, parameters.curve_set, parameters.curves)
    whole = parameters.cut(parameters.table(inputs.ledger, parameters.method))
    years = record.years if parameters.moving == "experience" else record.vintages
    span = band_within(getattr(parameters, parameters.moving), (years[0], years[-1]), "band")
    listed = [
        (name, band)
        for name in dict.fromkeys(parameters.series)
        for band in band_series(name, span, parameters.width, parameters.step)
    ]
    tables = {band: table for _, band in listed if (table := _table(record, parameters, band))}
    inputs.progress(0.2)
    overall, *free = match_tables([whole, *tables.values()], types, criterion)
    held = overall.best.curve.type
    if parameters.held_type:
        held = inputs.curves.curve_type(parameters.held_type)
    fixed = _held_to(held, free, criterion)
    fits = {band: _fit(*pair) for band, *pair in zip(tables, free, fixed, strict=True)}
    rows: list[LifeTrendBand] = [
        {"series": name, "band": list(band), **fits.get(band, _NO_FIT)} for name, band in listed
    ]

    warnings = list(overall.warnings)
    if parameters.method in _FROM_INSTALLATION and parameters.moving == "experience":
        warnings.append(_START_IGNORED)
    if thin := sum(row["life"] is None for row in rows):
        message = (
            f"{thin} of the {len(rows)} bands are too thin to indicate a life, and are left off "
            "the charts. Wider bands would bring some of them in."
        )
        warnings.append(ResultWarning("thin_bands", message))
    return {
        **observed_scope(whole, parameters.measure, parameters.method),
        "moving": parameters.moving,
        "held_type": held.name,
        "bands": rows,
        "warnings": stored_warnings(warnings),
    }


_NO_FIT: LifeTrendFit = {
    "curve": None,
    "life": None,
    "residual": None,
    "held_life": None,
    "lowest_percent_surviving": None,
    "warning_codes": ["nothing_to_fit"],
}


def _table(record: AgedRecord, parameters: LifeTrendParameters, band: Band) -> LifeTable | None:
    """Returns one band's life table, or None if it has no plant before the T-cut."""
    bands = {"experience": parameters.experience, "placement": parameters.placement}
    bands[parameters.moving] = band
    try:
        table = life_table(record, bands["experience"], bands["placement"], parameters.method)
        return parameters.cut(table)
    except InputError:
        return None


def _held_to(held: CurveType, free: Sequence[Ranking], criterion: Criterion) -> Sequence[Ranking]:
    """Returns each band's ranking for the held type alone, searching again only if needed."""
    own = [tuple(m for m in ranking.matches if m.curve.type is held) for ranking in free]
    if not all(own):
        return match_tables([ranking.table for ranking in free], [held], criterion)
    return [replace(ranking, matches=kept) for ranking, kept in zip(free, own, strict=True)]


def _fit(free: Ranking, held: Ranking) -> LifeTrendFit:
    row: LifeTrendFit = {
        **_NO_FIT,
        "lowest_percent_surviving": 100 * free.table.surviving_at_edges.min(),
        "warning_codes": [warning.code for warning in free.warnings],
    }
    if held.is_determined:
        row |= {"held_life": held.best.curve.life}
    if free.is_determined:
        best = free.best
        row |= {"curve": best.curve.type.name, "life": best.curve.life, "residual": best.residual}
    return row


def exhibits(result: LifeTrendResult) -> list[Exhibit]:
    held = result["held_type"]
    by_series = {name: [r for r in result["bands"] if r["series"] == name] for name in _PLOTTED_AT}
    by_series = {name: rows for name, rows in by_series.items() if rows}
    axis = "Year" if result["moving"] == "experience" else "Vintage"

    def chart(title: str, key: Literal["life", "held_life"], note: str) -> Chart:
        series = [
            Series(
                f"{name.capitalize()}, at its {_PLOTTED_AT[name]} year",
                [row["band"][_PLOTTED_AT[name] == "last"] for row in rows],
                [row[key] for row in rows],
                "line_points",
            )
            for name, rows in by_series.items()
        ]
        axis_title = axis if len(series) > 1 else f"{axis} ({series[0].name.lower()})"
        return Chart(title, axis_title, "Average life", series, note=note)

    return [
        Facts("", [*scope_facts(result), Fact("Curve type held", held)]),
        chart(
            f"Indicated life over time, on {held}",
            "held_life",
            "With the type held, a change in life is a change in the record.",
        ),
        chart(
            "Life of each band's best curve",
            "life",
            "A jump here may be no more than a change of curve type.",
        ),
        *(_band_table(name, rows, held) for name, rows in by_series.items()),
    ]


def _band_table(name: str, rows: list[LifeTrendBand], held: str) -> Table:
    columns = [
        Column("label", "Band"),
        Column("best", "Best fit"),
        column_of(LifeTrendBand, "residual"),
        column_of(LifeTrendBand, "held_life", title=f"Life on {held}"),
        column_of(LifeTrendBand, "lowest_percent_surviving"),
        Column("warnings", "Warnings", help="Run a curve fit on the band to read them in full."),
    ]
    cells = [
        {
            **row,
            "label": band_label(row["band"]),
            "best": candidate_name(row["curve"], row["life"])
            if row["curve"] and row["life"]
            else None,
            "warnings": sentence_case("; ".join(_BRIEFLY.get(c, c) for c in row["warning_codes"])),
        }
        for row in rows
    ]
    return Table(f"{name.capitalize()} bands", columns, cells)


KIND = Kind(
    name="life-trend",
    title="Life over time",
    summary="Fits rolling, shrinking and progressive bands, to show how the indicated life moves.",
    topic="actuarial",
    needs="aged",
    parameters=LifeTrendParameters,
    result=LifeTrendResult,
    compute=compute,
    exhibits=exhibits,
)
