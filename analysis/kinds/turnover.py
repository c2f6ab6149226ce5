from dataclasses import asdict

from pydantic import Field

from analysis.kind import Inputs, Kind, Result
from analysis.kinds._fields import MeasuredIn
from analysis.kinds._unaged import OneCurveType, type_or_best
from analysis.parameters import Band, Parameters
from depmath.bands import band_label
from depmath.spr import Aging, turnover_lives
from depmath.spr.silences import silence_notices
from depmath.spr.turnover import RECENT_YEARS
from exhibits import Chart, Column, Exhibit, Fact, Facts, Series, Table

_METHODS = {
    "corrected_period": ("Turnover period", "Corrected for growth with the curve type."),
    "half_cycle": ("Half-cycle ratio", "The balance half a life ago over today's retirements."),
    "asymptotic": ("Asymptotic", "From the limits of the addition and retirement ratios."),
    "geometric_mean": ("Geometric mean", "From the means of those two ratios."),
}
_UNCORRECTED = "Years of retirements, summed backwards, that use up the balance before them."


class TurnoverParameters(Parameters):
    test_band: Band | None = Field(
        None, title="Test band", description=f"By default, the last {RECENT_YEARS} years."
    )
    curve: OneCurveType = None
    measure: MeasuredIn = "dollars"


def compute(inputs: Inputs, parameters: TurnoverParameters) -> Result:
    record = inputs.ledger.unaged(parameters.measure)
    curve_type = type_or_best(inputs, parameters.curve, record, Aging())
    found = turnover_lives(record, curve_type, parameters.test_band)
    return {
        "test_band": found.band,
        "curve": curve_type.name,
        "lives": found.lives,
        "years": [
            asdict(lives) | {"year": year}
            for year, lives in zip(found.years, found.yearly, strict=True)
        ],
        "warnings": (*silence_notices(record, found.band[1]), *found.notices),
    }


def exhibits(result: Result) -> list[Exhibit]:
    lives, years, growth = result["lives"], result["years"], result["lives"]["growth"]
    facts = [
        *(Fact(title, lives[key], "number", 1, text) for key, (title, text) in _METHODS.items()),
        Fact("Period, uncorrected", lives["period"], "number", 1, _UNCORRECTED),
        Fact("Yearly growth over it", None if growth is None else 100 * growth, "percent", 1),
    ]
    yearly = {key: title for key, (title, _) in _METHODS.items()}
    found = [lives[key] for key in _METHODS if lives[key]]
    columns = [Column(key, title, "number", 1, text) for key, (title, text) in _METHODS.items()]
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
            [Series.of(title, years, "year", key, "line_points") for key, title in yearly.items()],
            y_range=(0, 2.5 * max(found)) if found else None,
            note="Each year on its own. Early years, and those with few retirements, mean little.",
        ),
        Table(
            "Turnover by year",
            [
                Column("year", "Year", "year"),
                Column("period", "Uncorrected", "number", 1, _UNCORRECTED),
                *columns,
            ],
            years,
        ),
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
)
