from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from analysis.depreciation import MOST_DOLLARS, AccrualParameters
from analysis.kind import Inputs, Kind, Result
from analysis.parameters import Parameters, Year
from depmath.depreciation import ReserveForecast, forecast_reserve
from depmath.rounding import round_half_up
from exhibits import Chart, Column, Exhibit, Series, Table, rows_of

_FLOWS = ("additions", "retirements", "accrual", "net_salvage")
_TITLES = {
    "additions": "Additions",
    "retirements": "Retirements",
    "balance": "Plant in service",
    "accrual": "Accrual",
    "net_salvage": "Net salvage",
    "reserve": "Reserve",
}


class Horizon(Parameters):
    years: int = Field(
        default=20, ge=1, le=50, title="Years", description="How far ahead: up to 50."
    )
    hold_rate: bool = Field(
        default=False,
        title="Hold today's rates",
        description="Otherwise each vintage's rate follows the procedure as it ages.",
    )


class Plan(Parameters):
    planned_additions: dict[Year, Annotated[float, Field(ge=0, le=MOST_DOLLARS)]] = Field(
        default={}, title="Planned additions ($)", description="A year and an amount on each line."
    )


class ReserveForecastParameters(Plan, Horizon, AccrualParameters):
    pass


def compute(inputs: Inputs, parameters: ReserveForecastParameters) -> Result:
    case = parameters.case(inputs.ledger, inputs.curves, parameters.book_reserve)
    run = forecast_reserve(
        case.accruals,
        parameters.years,
        parameters.planned_additions,
        hold_rate=parameters.hold_rate,
    )
    return forecast_result([run]) | {"warnings": (*parameters.cautions(case), *run.notices)}


def forecast_result(runs: Sequence[ReserveForecast]) -> Result:
    """The sum of forecasts of the same years."""

    def total(name: str) -> Any:
        return np.sum([getattr(run, name) for run in runs], axis=0)

    years = rows_of(
        year=runs[0].years,
        additions=total("additions"),
        retirements=total("retirements"),
        balance=total("balances"),
        accrual=total("accruals"),
        net_salvage=total("net_salvage"),
        reserve=total("reserves"),
    )
    first = years[0]
    opening = {
        "year": first["year"] - 1,
        "balance": first["balance"] - first["additions"] + first["retirements"],
        "reserve": first["reserve"]
        - first["accrual"]
        + first["retirements"]
        - first["net_salvage"],
    }
    return {"opening": opening, "years": years}


def exhibits(result: Result) -> list[Exhibit]:
    years, ends = result["years"], [result["opening"], *result["years"]]

    def series(rows: Any, *keys: str) -> list[Series]:
        return [Series.of(_TITLES[key], rows, "year", key) for key in keys]

    columns = [Column(key, title, "dollars") for key, title in _TITLES.items()]
    is_closed = not any(year["additions"] for year in years)
    note = "No additions are planned, so this is today's plant running off." if is_closed else ""
    return [
        Chart(
            "Plant and reserve", "Year", "Dollars", series(ends, "balance", "reserve"), note=note
        ),
        Chart(
            "Accruals and retirements",
            "Year",
            "Dollars a year",
            series(years, "accrual", "retirements"),
        ),
        Table("Forecast by year", [Column("year", "Year", "year"), *columns], _printed(result)),
    ]


def _printed(result: Result) -> list[dict[str, Any]]:
    """Whole dollars that roll forward: the flows are the steps of rounded running totals."""
    years, opening = result["years"], result["opening"]
    balance, reserve = round_half_up([opening["balance"], opening["reserve"]]).tolist()
    to_date = {key: round_half_up(np.cumsum([year[key] for year in years])) for key in _FLOWS}
    balances = round_half_up([year["balance"] for year in years])
    to_date["retirements"] = balance + to_date["additions"] - balances
    reserves = round_half_up([year["reserve"] for year in years])
    to_date["accrual"] = reserves - reserve + to_date["retirements"] - to_date["net_salvage"]
    rows = rows_of(
        year=[year["year"] for year in years],
        **{key: np.diff(sums, prepend=0).tolist() for key, sums in to_date.items()},
        balance=balances.tolist(),
        reserve=reserves.tolist(),
    )
    return [
        {"year": opening["year"], "balance": balance, "reserve": reserve}
        | {"_style": "muted", "_fixed": True},
        *rows,
    ]


KIND = Kind(
    name="reserve-forecast",
    title="Reserve forecast",
    summary="Retirements, plant, accruals and reserve, year by year, if the estimates come true.",
    topic="accrual",
    needs="ledger",
    parameters=ReserveForecastParameters,
    compute=compute,
    exhibits=exhibits,
)
