from typing import Annotated, Final

from pydantic import Field
from typing_extensions import TypedDict

from analysis.kind import Inputs, Kind
from analysis.kinds.shared.fields import MeasuredIn
from analysis.kinds.unaged._common import CurveTypeName, OneCurveType, TestedYears, type_or_best
from analysis.parameters import Band, Parameters
from depmath.bands import band_label
from depmath.spr import Aging, turnover_lives
from depmath.spr.silences import silence_warnings
from depmath.spr.turnover import RECENT_YEARS, TurnoverLives
from exhibits import Chart, Exhibit, Fact, Facts, Series, Table
from exhibits.declarations import (
    HasWarnings,
    Heading,
    Number,
    Unit,
    Year,
    column_of,
    columns_of,
    stored_warnings,
)

_METHODS: Final = ("corrected_period", "half_cycle", "asymptotic", "geometric_mean")
_Life = Annotated[float | None, Unit("Years. Null where the record gives none.", "number", 1)]


class TurnoverIndications(TypedDict):
    period: Annotated[
        _Life,
        Heading(
            "Uncorrected",
            "Years of retirements, summed backwards, that use up the balance before them.",
        ),
    ]
    growth: Annotated[
        Number | None, Heading("Growth", "Of the balance over the period: 0.03 is 3% a year.")
    ]
    corrected_period: Annotated[
        _Life, Heading("Turnover period", "Corrected for growth with the curve type.")
    ]
    half_cycle: Annotated[
        _Life, Heading("Half-cycle ratio", "The balance half a life ago over today's retirements.")
    ]
    asymptotic: Annotated[
        _Life, Heading("Asymptotic", "From the limits of the addition and retirement ratios.")
    ]
    geometric_mean: Annotated[
        _Life, Heading("Geometric mean", "From the means of those two ratios.")
    ]


class TurnoverYear(TurnoverIndications):
    year: Year


class TurnoverResult(HasWarnings):
    test_band: TestedYears
    curve: CurveTypeName
    lives: Annotated[TurnoverIndications, Heading("Lives", "Over the whole test band.")]
    years: list[TurnoverYear]


class TurnoverParameters(Parameters):
    test_band: Band | None = Field(
        None, title="Test band", description=f"By default, the last {RECENT_YEARS} years."
    )
    curve: OneCurveType = None
    measure: MeasuredIn = "dollars"


def compute(inputs: Inputs, parameters: TurnoverParameters) -> TurnoverResult:
    record = inputs.ledger.unaged(parameters.measure)
    curve_type = type_or_best(inputs, parameters.curve, record, Aging())
    found = turnover_lives(record, curve_type, parameters.test_band)
    return {
        "test_band": list(found.band),
        "curve": curve_type.name,
        "lives": _indications(found.lives),
        "years": [
            {**_indications(lives), "year": year}
            for year, lives in zip(found.years, found.yearly, strict=True)
        ],
        "warnings": stored_warnings([*silence_warnings(record, found.band[1]), *found.warnings]),
    }


def _indications(lives: TurnoverLives) -> TurnoverIndications:
    return {
        "period": lives.period,
        "growth": lives.growth,
        "corrected_period": lives.corrected_period,
        "half_cycle": lives.half_cycle,
        "asymptotic": lives.asymptotic,
        "geometric_mean": lives.geometric_mean,
    }


def exhibits(result: TurnoverResult) -> list[Exhibit]:
    lives, years, growth = result["lives"], result["years"], result["lives"]["growth"]
    period = column_of(TurnoverYear, "period")
    methods = [(column_of(TurnoverYear, key), lives[key]) for key in _METHODS]
    facts = [
        *(Fact(c.title, life, c.format, c.digits, c.help) for c, life in methods),
        Fact("Period, uncorrected", lives["period"], period.format, period.digits, period.help),
        Fact("Yearly growth over it", None if growth is None else 100 * growth, "percent", 1),
    ]
    found = [life for _, life in methods if life]
    return [
        Facts(
            "Average life by turnover",
            facts,
            f"{band_label(result['test_band'])}, with curve type {result['curve']}. These methods "
            "assume a mature account that grows steadily, so use them as a check on SPR.",
        ),
        Chart(
            "Indicated life by year",
            "Year",
            "Average life",
            [Series.of(c.title, years, "year", c.key, "line_points") for c, _ in methods],
            y_range=(0, 2.5 * max(found)) if found else None,
            note="Each year on its own. Early years, and those with few retirements, mean little.",
        ),
        Table("Turnover by year", columns_of(TurnoverYear, "year", "period", *_METHODS), years),
    ]


KIND = Kind(
    name="turnover",
    title="Turnover",
    summary="An average life by each of the four turnover methods, from ratios of yearly totals.",
    topic="unaged",
    needs="ledger",
    parameters=TurnoverParameters,
    compute=compute,
    exhibits=exhibits,
    result=TurnoverResult,
)
