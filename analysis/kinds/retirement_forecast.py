from collections.abc import Iterator
from itertools import chain
from typing import Annotated

from pydantic import Field

from analysis.aging import AgingParameters
from analysis.depreciation import DepreciationParameters
from analysis.evidence import DrawSeed, EvidenceParameters, band_series, with_curve
from analysis.kind import Chunked, Inputs, Kind, Result
from analysis.parameters import CURVE_WITH_LIFE, Advanced, Year
from depmath.arrays import floats
from depmath.problems import InputError, Notice
from depmath.simulation import chunk_rng
from depmath.simulation.draws import chunk_sizes
from depmath.uncertainty import FAN_PERCENTILES, Fan, forecast_fan
from depmath.uncertainty.forecast import MOST_YEARS, merge_fans
from exhibits import Chart, Column, Exhibit, Fact, Facts, Series, Table, rows_of

_CHUNK = 1000
_YEARS_OF_HISTORY = 20
_OF_LUMPS = ("few_retirements", "retirements_bunched", "silent_years")
_KEYS = [f"p{percentile}" for percentile in FAN_PERCENTILES]


class RetirementForecastParameters(EvidenceParameters):
    curve: Annotated[str | None, CURVE_WITH_LIFE] = Field(
        None,
        title="Life and survivor curve",
        description="Such as 55-R2.5. By default, every curve that the record makes plausible.",
    )
    years: int = Field(30, ge=1, le=MOST_YEARS, title="Years", description="How far ahead.")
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


def chunk(inputs: Inputs, parameters: RetirementForecastParameters, index: int) -> Result:
    ledger, rng = inputs.ledger, chunk_rng(parameters.seed, index)
    size = chunk_sizes(parameters.replications, _CHUNK)[index]
    given = inputs.curves.curve(parameters.curve) if parameters.curve else None
    # The future is in dollars, so its lumps are too, even where units decide the curve.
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
    # A given curve settles the doubts about life and shape, but not those about the lumps.
    doubts = [notice for notice in evidence.notices if not given or notice.code in _OF_LUMPS]
    warnings = [*parameters.unused(ledger), *doubts]
    if given and not evidence.weights.consistency(given).consistent:
        message = (
            f"{given.name} is not consistent with the record, and the fan takes it as certain. "
            "Leave the curve out to see the fan that the record supports."
        )
        warnings.append(Notice("curve_inconsistent", message))
    return {"fan": fan, "curve": given and given.name, "warnings": warnings}


def combine(
    inputs: Inputs, parameters: RetirementForecastParameters, chunks: Iterator[Result]
) -> Result:
    first = next(chunks)
    fan = merge_fans(_fan(**part["fan"]) for part in chain([first], chunks))
    years = range(inputs.ledger.last_year + 1, inputs.ledger.last_year + 1 + parameters.years)
    past, recent = inputs.ledger.books.unaged(), slice(-_YEARS_OF_HISTORY, None)
    return {
        "curve": first["curve"],
        "replications": fan.replications,
        "retirements": rows_of(
            year=years, mean=fan.mean_retirements, **dict(zip(_KEYS, fan.retirements, strict=True))
        ),
        "balances": rows_of(
            year=years,
            mean=past.balances[-1] - fan.mean_retirements.cumsum(),
            **dict(zip(_KEYS, fan.balances, strict=True)),
        ),
        "history": rows_of(
            year=past.years[recent],
            retirements=past.retirements[recent],
            balances=past.balances[recent],
        ),
        "warnings": first["warnings"],
    }


def _fan(replications: int, **figures: list[float]) -> Fan:
    return Fan(replications, **{name: floats(values) for name, values in figures.items()})


def exhibits(result: Result) -> list[Exhibit]:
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
    titles = {"retirements": "Retirements", "balances": "Balances"}
    columns = [
        Column("year", "Year", "year"),
        Column("mean", "Mean", "dollars"),
        *(Column(f"p{p}", f"{p}th percentile", "dollars") for p in FAN_PERCENTILES),
    ]
    return [
        Facts("", facts, note),
        *(_fan_chart(title, result, key) for key, title in titles.items()),
        *(Table(f"{title} by year", columns, result[key]) for key, title in titles.items()),
    ]


def _fan_chart(title: str, result: Result, key: str) -> Chart:
    def band(name: str, low: str, high: str) -> Series:
        rows = [row | {"low": row[low], "high": row[high]} for row in result[key]]
        return band_series(name, rows, "year", colour=0)

    series = [
        band("90% of futures", "p5", "p95"),
        band("50% of futures", "p25", "p75"),
        Series.of("Median", result[key], "year", "p50", colour=0),
        Series.of("Recorded", result["history"], "year", key, "line_points", colour=6),
    ]
    return Chart(title, "Year", "Dollars", series)


KIND = Kind(
    name="retirement-forecast",
    title="Retirement forecast",
    summary="Fan charts of the retirements and balances to come from today's vintages.",
    topic="uncertainty",
    needs="ledger",
    parameters=RetirementForecastParameters,
    compute=Chunked(count, chunk, combine),
    exhibits=exhibits,
)
