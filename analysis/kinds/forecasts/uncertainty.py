from typing import Annotated, Final

import numpy as np
from pydantic import Field

from analysis.depreciation import (
    DepreciationParameters,
    Dollars,
    LifeSpan,
    NetPercent,
    ProcedureName,
    TechniqueName,
)
from analysis.evidence import (
    LEFT_OUT,
    DrawSeed,
    EvidenceParameters,
    Level,
    band_rows,
    band_series,
    consistency_rows,
    drawn_curves,
    level_words,
    with_curve,
)
from analysis.kind import Inputs, Kind
from analysis.kinds.forecasts.uncertainty_result import (
    ComparedCurve,
    RangeOfYears,
    UncertaintyResult,
    WeighedCurveType,
)
from analysis.kinds.shared.curve_search import candidate_name
from analysis.kinds.shared.observed import observed_result, observed_series
from analysis.parameters import CURVE_WITH_LIFE, Advanced
from depmath.bands import band_label
from depmath.curves import Curve
from depmath.lifetables import life_table
from depmath.uncertainty import Interval, accrual_draws
from exhibits import Chart, Column, Exhibit, Fact, Facts, Series, Table
from exhibits.declarations import column_of, columns_of, stored_warnings
from exhibits.formats import format_value
from exhibits.plain import plain

_PLAUSIBLE = 0.005
_ENDS: Final = ("low", "estimate", "high")


class UncertaintyParameters(LifeSpan, EvidenceParameters):
    level: Level = 0.9
    compare: Annotated[list[str], CURVE_WITH_LIFE] = Field(
        [],
        max_length=8,
        title="Curves to test",
        description="Such as the present and the proposed: 50-R2, 55-R2.5.",
    )
    net_salvage_percent: NetPercent = Field(
        0, title="Net salvage (%)", description="For the reserve and the accrual."
    )
    book_reserve: Dollars | None = Field(
        None,
        title="Book reserve ($)",
        description="For the accrual. By default, each curve's own theoretical reserve.",
    )
    procedure: Annotated[ProcedureName, Advanced()] = Field(
        "alg", title="Procedure", description="How plant is grouped by life."
    )
    technique: Annotated[TechniqueName, Advanced()] = Field(
        "remaining_life", title="Technique", description="Whole life ignores the book reserve."
    )
    minimum_remaining_life: Annotated[float, Advanced()] = Field(
        0, ge=0, le=100, title="Minimum remaining life", description="A floor under every vintage."
    )
    seed: DrawSeed = 0


def compute(inputs: Inputs, parameters: UncertaintyParameters) -> UncertaintyResult:
    ledger, level = inputs.ledger, parameters.level
    compared = {curve.name: curve for curve in map(inputs.curves.curve, parameters.compare)}
    evidence = parameters.evidence(ledger, inputs.curves)
    curves, life = drawn_curves(evidence, parameters.seed), evidence.weights.life(level)

    terms = parameters.model_dump(include=set(DepreciationParameters.model_fields))
    terms["curve"] = evidence.weights.best.name
    case = DepreciationParameters.parse(terms).case(ledger, inputs.curves, parameters.book_reserve)
    drawn = accrual_draws(
        curves,
        lambda curve: with_curve(case, curve).accruals,
        lambda done: inputs.progress(0.4 + 0.6 * done),
    )

    measure, observed, oldest = parameters.measure_of(ledger), None, float(ledger.years.size)
    if ledger.is_aged:
        table = life_table(ledger.aged(measure), parameters.experience, parameters.placement)
        observed, oldest = observed_result(table, measure, "retirement_rate"), table.ends[-1]
    band = band_rows(curves, level, _last_age(curves[len(curves) // 2], oldest))
    ages = [row["age"] for row in band]
    remaining = drawn.remaining_life
    return {
        "level": level,
        "measure": measure,
        "experience": list(evidence.band),
        "independent_retirements": evidence.independent_retirements,
        "life": _range(life),
        "remaining_life": None if remaining is None else _range(Interval.of(remaining, level)),
        "theoretical_reserve": _range(Interval.of(drawn.theoretical_reserve, level)),
        "annual_accrual": _range(Interval.of(drawn.annual_accrual, level)),
        "net_salvage_percent": parameters.net_salvage_percent,
        "book_reserve": parameters.book_reserve,
        "types": [
            {"curve": row.type.name, "probability": row.probability, "life": _range(row.life)}
            for row in evidence.weights.by_type(level)
        ],
        "band": band,
        "observed": observed,
        "compared": [
            {**row, "percent_surviving": plain(100 * compared[row["curve"]].surviving(ages))}
            for row in consistency_rows(evidence, compared, level)
        ],
        "warnings": stored_warnings([*evidence.warnings, *parameters.unused(ledger)]),
    }


def _range(interval: Interval) -> RangeOfYears:
    """Returns an interval as stored. It also serves as a `RangeOfDollars`, with the same fields."""
    return {"low": interval.low, "estimate": interval.estimate, "high": interval.high}


def _last_age(middle: Curve, oldest: float) -> float:
    ages = np.linspace(0, min(middle.maximum_age, 3 * oldest), 100)
    return max(oldest, 1.1 * float(ages[middle.surviving(ages) > 0.01][-1]))


def exhibits(result: UncertaintyResult) -> list[Exhibit]:
    life, level, best = result["life"], level_words(result["level"]), result["types"][0]
    events = column_of(UncertaintyResult, "independent_retirements")
    facts = [
        Fact("Average life", life["estimate"], "number", 1, "The median over all types."),
        Fact(f"{level} range", f"{life['low']:.1f} to {life['high']:.1f}"),
        Fact("Most plausible curve", candidates(result)[0]),
        Fact("Weight on its type", 100 * best["probability"], "percent", 0),
        Fact("Experience band", f"{band_label(result['experience'])}, in {result['measure']}"),
        Fact(
            events.title,
            result["independent_retirements"],
            events.format,
            events.digits,
            events.help,
        ),
    ]
    tests = [_consistency_table(result)] if result["compared"] else []
    return [
        Facts("", facts, LEFT_OUT),
        _ranges_table(result),
        *tests,
        _band_chart(result),
        _types_table(result),
    ]


def _ranges_table(result: UncertaintyResult) -> Table:
    figures = [
        ("Average life, years", result["life"], 1),
        ("Composite remaining life, years", result["remaining_life"], 1),
        ("Theoretical reserve, $", result["theoretical_reserve"], 0),
        ("Annual accrual, $", result["annual_accrual"], 0),
    ]
    reserve = result["book_reserve"]
    note = f"With net salvage of {result['net_salvage_percent']:g}%, and " + (
        "no book reserve: each curve's theoretical reserve stands in for it."
        if reserve is None
        else f"a book reserve of ${reserve:,.0f}."
    )
    rows = [
        {"figure": title} | {end: format_value(found[end], "number", digits) for end in _ENDS}
        for title, found, digits in figures
        if found
    ]
    ends = zip(_ENDS, ("Low", "Median", "High"), strict=True)
    columns = [Column("figure", "Figure"), *(Column(end, title, "number") for end, title in ends)]
    return Table(f"{level_words(result['level'])} ranges", columns, rows, note)


def _consistency_table(result: UncertaintyResult) -> Table:
    columns = [
        column_of(ComparedCurve, "curve"),
        column_of(
            ComparedCurve,
            "consistent",
            title="Consistent with the record",
            help="Tests life and shape together.",
        ),
        column_of(ComparedCurve, "life_in_interval", title="Life within the range"),
        column_of(
            ComparedCurve,
            "p_value",
            help="How often chance would leave the true curve this far behind the best-fitting "
            "one.",
        ),
    ]
    rows = [row | {"_style": "" if row["consistent"] else "flagged"} for row in result["compared"]]
    return Table("Curves tested", columns, rows)


def _band_chart(result: UncertaintyResult) -> Chart:
    band = result["band"]
    ages = [row["age"] for row in band]
    series = [
        band_series(f"{level_words(result['level'])} band", band, "age", colour=0),
        Series.of("Median", band, "age", "estimate", colour=0),
        *(observed_series(result["observed"]) if result["observed"] else ()),
        *(
            Series(row["curve"], ages, row["percent_surviving"], "dashed", colour=1 + index % 5)
            for index, row in enumerate(result["compared"])
        ),
    ]
    note = "The band is for the true curve at each age. Observed points may fall outside it."
    return Chart("Survivor curve", "Age", "Percent surviving", series, note=note)


def _types_table(result: UncertaintyResult) -> Table:
    columns = [
        column_of(WeighedCurveType, "curve"),
        Column("weight", "Weight", "percent", 1, "The chance that it is the best of those tried."),
        *columns_of(RangeOfYears),
    ]
    rows = [
        {"curve": row["curve"], "weight": 100 * row["probability"], **row["life"]}
        for row in _plausible(result)
    ]
    others = len(result["types"]) - len(rows)
    note = f"{others} more each have under {_PLAUSIBLE:.1%} of the weight." if others else ""
    return Table("Plausible curve types", columns, rows, note)


def _plausible(result: UncertaintyResult) -> list[WeighedCurveType]:
    return [row for row in result["types"] if row["probability"] >= _PLAUSIBLE]


def candidates(result: UncertaintyResult) -> list[str]:
    return [candidate_name(row["curve"], row["life"]["estimate"]) for row in _plausible(result)]


KIND = Kind(
    name="uncertainty",
    title="Uncertainty",
    summary="Ranges for life, reserve and accrual, and whether a curve agrees with the record.",
    topic="uncertainty",
    needs="ledger",
    parameters=UncertaintyParameters,
    compute=compute,
    exhibits=exhibits,
    candidates=candidates,
    result=UncertaintyResult,
)
