from collections.abc import Iterator
from itertools import chain
from typing import Annotated, Final, Literal

from pydantic import Field
from typing_extensions import TypedDict

from analysis.aging import AgingParameters
from analysis.depreciation import DepreciationParameters
from analysis.evidence import DrawSeed, EvidenceParameters, with_curve
from analysis.kind import Chunked, Inputs, Kind
from analysis.kinds.forecasts.retirement_forecast_result import (
    ForecastFanYear,
    ForecastRecordedYear,
    RetirementForecastResult,
)
from analysis.parameters import CURVE_WITH_LIFE, Advanced, Year
from depmath.arrays import floats
from depmath.problems import InputError, ResultWarning
from depmath.simulation import chunk_rng
from depmath.simulation.draws import chunk_sizes
from depmath.uncertainty import FAN_PERCENTILES, Fan, forecast_fan
from depmath.uncertainty.forecast import MAX_YEARS, merge_fans
from exhibits import Chart, Exhibit, Fact, Facts, Series, Table
from exhibits.declarations import (
    HasWarnings,
    columns_of,
    declared_rows,
    stored_warnings,
)
from exhibits.plain import plain

_CHUNK = 1000
_YEARS_OF_HISTORY = 20
_OF_LUMPS = ("few_retirements", "retirements_bunched", "silent_years", "uneven_year")
_KEYS = [f"p{percentile}" for percentile in FAN_PERCENTILES]
_FANS: Final = ("retirements", "balances")


class _StoredFan(TypedDict):
    replications: int
    mean_retirements: list[float]
    retirements: list[list[float]]
    balances: list[list[float]]


class _Chunk(HasWarnings):
    fan: _StoredFan
    curve: str | None


class RetirementForecastParameters(EvidenceParameters):
    curve: Annotated[str | None, CURVE_WITH_LIFE] = Field(
        None,
        title="Life and survivor curve",
        description="Such as 55-R2.5. By default, every curve that the record makes plausible.",
    )
    years: int = Field(30, ge=1, le=MAX_YEARS, title="Years", description="How far ahead.")
    final_year: Annotated[Year | None, Advanced()] = Field(
        None, title="Final retirement year", description="For life-span property."
    )
    replications: Annotated[int, Advanced()] = Field(
        2000, ge=100, le=100_000, title="Replications", description="Futures to simulate."
    )
    seed: DrawSeed = 0


def count(inputs: Inputs, parameters: RetirementForecastParameters) -> int:
    if inputs.ledger.balance_cents <= 0:
        raise InputError("The account has no plant in service, so nothing is left to retire.")
    return len(chunk_sizes(parameters.replications, _CHUNK))


def chunk(inputs: Inputs, parameters: RetirementForecastParameters, index: int) -> _Chunk:
    ledger, rng = inputs.ledger, chunk_rng(parameters.seed, index)
    size = chunk_sizes(parameters.replications, _CHUNK)[index]
    given = inputs.curves.curve(parameters.curve) if parameters.curve else None
    # The forecast is in dollars, so the size of a lump is too, even where units decide the curve.
    evidence = parameters.model_copy(update={"measure": "dollars"}).evidence(ledger, inputs.curves)
    lumps = evidence.dispersion
    if parameters.measure_of(ledger) == "units":
        evidence = parameters.evidence(ledger, inputs.curves)
    curves = [given] * size if given else evidence.weights.draw(size, rng)

    terms = parameters.model_dump(include=set(AgingParameters.model_fields))
    case = DepreciationParameters(**terms, curve=curves[0].name).case(ledger, inputs.curves, None)
    fan = forecast_fan(
        curves,
        lambda curve: with_curve(case, curve).accruals.plant,
        lumps,
        parameters.years,
        rng,
        parameters.final_year,
    )
    # A given curve makes warnings about life and shape moot, but not those about lumpy retirements.
    doubts = [warning for warning in evidence.warnings if not given or warning.code in _OF_LUMPS]
    warnings = [*parameters.unused(ledger), *doubts]
    if given and not evidence.weights.consistency(given).consistent:
        message = (
            f"{given.name} is not consistent with the record, and the fan takes it as certain. "
            "Leave the curve out to see the fan that the record supports."
        )
        warnings.append(ResultWarning("curve_inconsistent", message))
    return {
        "fan": plain(fan),
        "curve": given.name if given else None,
        "warnings": stored_warnings(warnings),
    }


def combine(
    inputs: Inputs, parameters: RetirementForecastParameters, chunks: Iterator[_Chunk]
) -> RetirementForecastResult:
    first = next(chunks)
    fan = merge_fans(_fan(part["fan"]) for part in chain([first], chunks))
    years = range(inputs.ledger.last_year + 1, inputs.ledger.last_year + 1 + parameters.years)
    past, recent = inputs.ledger.books.unaged(), slice(-_YEARS_OF_HISTORY, None)
    return {
        "curve": first["curve"],
        "replications": fan.replications,
        "retirements": declared_rows(
            ForecastFanYear,
            year=years,
            mean=fan.mean_retirements,
            **dict(zip(_KEYS, fan.retirements, strict=True)),
        ),
        "balances": declared_rows(
            ForecastFanYear,
            year=years,
            mean=past.balances[-1] - fan.mean_retirements.cumsum(),
            **dict(zip(_KEYS, fan.balances, strict=True)),
        ),
        "history": declared_rows(
            ForecastRecordedYear,
            year=past.years[recent],
            retirements=past.retirements[recent],
            balances=past.balances[recent],
        ),
        "warnings": first["warnings"],
    }


def _fan(stored: _StoredFan) -> Fan:
    return Fan(
        stored["replications"],
        floats(stored["mean_retirements"]),
        floats(stored["retirements"]),
        floats(stored["balances"]),
    )


def exhibits(result: RetirementForecastResult) -> list[Exhibit]:
    today, last = result["history"][-1], result["balances"][-1]
    facts = [
        Fact("Curve", result["curve"] or "All that are plausible"),
        Fact(f"In service, {today['year']}", today["balances"], "dollars"),
        Fact(f"Left in {last['year']}, median", last["p50"], "dollars"),
        Fact("5th percentile", last["p5"], "dollars"),
        Fact("95th percentile", last["p95"], "dollars"),
    ]
    note = (
        "Today's vintages only, with no additions. The fan allows for chance"
        f"{'' if result['curve'] else ' and for doubt about the curve'}, but not for any change "
        "in what causes plant to retire."
    )
    columns = columns_of(ForecastFanYear)
    return [
        Facts("", facts, note),
        *(_fan_chart(result, key) for key in _FANS),
        *(Table(f"{key.capitalize()} by year", columns, result[key]) for key in _FANS),
    ]


def _fan_chart(result: RetirementForecastResult, key: Literal["retirements", "balances"]) -> Chart:
    def band(name: str, low: str, high: list[float]) -> Series:
        return Series.of(name, result[key], "year", low, "band", y_high=high, colour=0)

    series = [
        band("90% of futures", "p5", [row["p95"] for row in result[key]]),
        band("50% of futures", "p25", [row["p75"] for row in result[key]]),
        Series.of("Median", result[key], "year", "p50", colour=0),
        Series.of("Recorded", result["history"], "year", key, "line_points", colour=6),
    ]
    return Chart(key.capitalize(), "Year", "Dollars", series)


KIND = Kind(
    name="retirement-forecast",
    title="Retirement forecast",
    summary="Fan charts of the retirements and balances to come from today's vintages.",
    topic="uncertainty",
    needs="ledger",
    parameters=RetirementForecastParameters,
    compute=Chunked(count, chunk, combine),
    exhibits=exhibits,
    result=RetirementForecastResult,
)
