from collections.abc import Iterable, Sequence
from typing import Annotated, Any, Literal, get_args

import numpy as np
from pydantic import Field
from typing_extensions import TypedDict

from analysis.depreciation import MAX_DOLLARS, AccrualParameters
from analysis.kind import Inputs, Kind
from analysis.parameters import Parameters, Year
from depmath.depreciation import ReserveForecast, forecast_reserve
from depmath.problems import ResultWarning
from depmath.rounding import round_half_up
from exhibits import Chart, Exhibit, Series, Table, declarations, rows_of
from exhibits.declarations import (
    Dollars,
    HasWarnings,
    Heading,
    column_of,
    columns_of,
    declared_rows,
    stored_warnings,
)

_Flow = Literal["additions", "retirements", "accrual", "net_salvage"]
_FLOWS: tuple[_Flow, ...] = get_args(_Flow)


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
    planned_additions: dict[Year, Annotated[float, Field(ge=0, le=MAX_DOLLARS)]] = Field(
        default={}, title="Planned additions ($)", description="A year and an amount on each line."
    )


class ReserveForecastParameters(Plan, Horizon, AccrualParameters):
    pass


class YearEnd(TypedDict):
    year: declarations.Year
    balance: Annotated[Dollars, Heading("Plant in service")]
    reserve: Dollars


class ForecastYear(YearEnd):
    additions: Dollars
    retirements: Dollars
    accrual: Dollars
    net_salvage: Dollars


class Forecast(HasWarnings):
    opening: YearEnd | None
    years: Annotated[list[ForecastYear], Field(description="Empty while an account is incomplete.")]


class ReserveForecastResult(Forecast):
    """One account's plant, accruals and reserve, year by year."""


def compute(inputs: Inputs, parameters: ReserveForecastParameters) -> ReserveForecastResult:
    case = parameters.case(inputs.ledger, inputs.curves, parameters.book_reserve)
    run = forecast_reserve(
        case.accruals,
        parameters.years,
        parameters.planned_additions,
        hold_rate=parameters.hold_rate,
    )
    return forecast_result([run], (*parameters.warnings(case), *run.warnings))


def forecast_result(
    runs: Sequence[ReserveForecast], warnings: Iterable[ResultWarning] = ()
) -> Forecast:
    """Adds up forecasts that cover the same years."""

    def total(name: str) -> Any:
        return np.sum([getattr(run, name) for run in runs], axis=0)

    years = declared_rows(
        ForecastYear,
        year=runs[0].years,
        additions=total("additions"),
        retirements=total("retirements"),
        balance=total("balances"),
        accrual=total("accruals"),
        net_salvage=total("net_salvage"),
        reserve=total("reserves"),
    )
    first = years[0]
    opening: YearEnd = {
        "year": first["year"] - 1,
        "balance": first["balance"] - first["additions"] + first["retirements"],
        "reserve": first["reserve"]
        - first["accrual"]
        + first["retirements"]
        - first["net_salvage"],
    }
    return {"opening": opening, "years": years, "warnings": stored_warnings(warnings)}


def exhibits(result: Forecast) -> list[Exhibit]:
    """Draws a forecast, or nothing while an account is incomplete."""
    if (opening := result["opening"]) is None:
        return []
    years, ends = result["years"], [opening, *result["years"]]

    def series(
        rows: Sequence[YearEnd], *keys: Literal[_Flow, "balance", "reserve"]
    ) -> list[Series]:
        return [Series.of(column_of(ForecastYear, key).title, rows, "year", key) for key in keys]

    columns = columns_of(
        ForecastYear,
        *("year", "additions", "retirements", "balance", "accrual", "net_salvage", "reserve"),
    )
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
        Table("Forecast by year", columns, _printed(opening, years)),
    ]


def _printed(opening: YearEnd, years: Sequence[ForecastYear]) -> list[dict[str, Any]]:
    """Returns the rows in whole dollars that still roll forward from year to year.

    Each flow is the step between two rounded running totals.
    """
    balance, reserve = round_half_up([opening["balance"], opening["reserve"]]).tolist()
    to_date = {key: round_half_up(np.cumsum([year[key] for year in years])) for key in _FLOWS}
    balances = round_half_up([year["balance"] for year in years])
    to_date["retirements"] = balance + to_date["additions"] - balances
    reserves = round_half_up([year["reserve"] for year in years])
    to_date["accrual"] = reserves - reserve + to_date["retirements"] - to_date["net_salvage"]
    rows = rows_of(
        year=[year["year"] for year in years],
        **{str(key): np.diff(sums, prepend=0).tolist() for key, sums in to_date.items()},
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
    result=ReserveForecastResult,
    compute=compute,
    exhibits=exhibits,
)
