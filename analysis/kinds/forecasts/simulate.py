from collections.abc import Iterator
from typing import Annotated, Literal, Self

import pandas as pd
from pydantic import Field, model_validator

from accounts.ledger import NO_VINTAGE, Ledger
from accounts.records.simulated import simulated_entries
from analysis.depreciation import MAX_DOLLARS
from analysis.evidence import DrawSeed
from analysis.kind import Inputs, Kind
from analysis.kinds.forecasts.simulate_result import (
    RecordKept,
    SimulatedEntry,
    SimulatedVintage,
    SimulatedYear,
    SimulateResult,
)
from analysis.parameters import CURVE_WITH_LIFE, Advanced, Labels, Parameters, Year
from depmath.problems import InputError, ResultWarning
from depmath.simulation import (
    UnitCosts,
    chunk_rng,
    random_lives,
    simulate,
    simulate_to_balances,
    stepped,
    trend,
    uneven,
)
from exhibits import Chart, Exhibit, Fact, Facts, Series, Table
from exhibits.declarations import (
    columns_of,
    declared_rows,
    stored_warnings,
)

_MAX_YEARS = 150
Units = Annotated[float, Field(ge=0, le=1e9)]


class SimulateParameters(Parameters):
    curve: Annotated[str, CURVE_WITH_LIFE] = Field(
        "40-R2", title="Life and survivor curve", description="The first vintage's, such as 40-R2."
    )
    first_year: Year = Field(1960, title="First year", description="That of the first vintage.")
    last_year: Year = Field(2025, title="Last year", description="The record ends with this year.")
    last_vintage: Annotated[Year | None, Advanced()] = Field(
        None, title="Last vintage", description="If additions stop before the record does."
    )
    units: Units = Field(100, title="Units", description="In the first year.")
    units_are: Annotated[
        Literal["additions", "balances"],
        Labels({"additions": "Added each year", "balances": "The balance to reach each year"}),
    ] = Field("additions", title="The units are", description="What the pattern below sets.")
    growth_percent: float = Field(
        0, ge=-50, le=50, title="Growth of units (% a year)", description="Zero keeps them level."
    )
    units_step: Annotated[float, Advanced()] = Field(
        0, ge=-1e9, le=1e9, title="Units more each year", description="Growth in a straight line."
    )
    steps: Annotated[dict[Year, Units], Advanced()] = Field(
        {},
        max_length=_MAX_YEARS,
        title="Steps",
        description="A new level of units from each year given, before growth.",
    )
    unevenness_percent: Annotated[float, Advanced()] = Field(
        0, ge=0, le=300, title="Unevenness (%)", description="Random scatter of each year's units."
    )
    life_step: Annotated[float, Advanced()] = Field(
        0, ge=-10, le=10, title="Life drift (years)", description="Added with each vintage."
    )
    life_percent: Annotated[float, Advanced()] = Field(
        0, ge=-20, le=20, title="Life drift (%)", description="Compounded with each vintage."
    )
    life_spread: Annotated[float, Advanced()] = Field(
        0,
        ge=0,
        le=200,
        title="Spread of lives (years)",
        description="Each vintage's life is drawn from an interval this wide.",
    )
    retirements: Annotated[
        Literal["random", "expected"],
        Labels({"random": "Whole units, at random", "expected": "Expected values"}),
    ] = Field("random", title="Retirements", description="Expected values have no chance in them.")
    unit_cost: float = Field(
        1000, ge=0.01, le=1e9, title="Cost of a unit ($)", description="In the first year."
    )
    cost_variation_percent: float = Field(
        0,
        ge=0,
        le=500,
        title="Variation of unit costs (%)",
        description="Makes random retirements lumpy: 100 is a standard deviation of the mean cost.",
    )
    inflation_percent: float = Field(
        0, ge=-20, le=30, title="Inflation (% a year)", description="Of the cost of a unit."
    )
    record: Annotated[
        RecordKept,
        Labels({"counted": "Aged, with quantities", "aged": "Aged, dollars only"}),
    ] = Field("counted", title="Record kept", description="What an analyst would be given.")
    seed: DrawSeed = 0

    @model_validator(mode="after")
    def _years_in_order(self) -> Self:
        if not 0 <= self.last_year - self.first_year < _MAX_YEARS:
            raise ValueError(f"from first year to last must be 1 to {_MAX_YEARS} years")
        if not self.first_year <= (self.last_vintage or self.last_year) <= self.last_year:
            raise ValueError("the last vintage must lie between the first year and the last")
        if not all(self.first_year <= year <= self.last_year for year in self.steps):
            raise ValueError("every step must lie between the first year and the last")
        return self


def compute(inputs: Inputs, parameters: SimulateParameters) -> SimulateResult:
    curve, first, seed = (
        inputs.curves.curve(parameters.curve),
        parameters.first_year,
        parameters.seed,
    )
    count = (parameters.last_vintage or parameters.last_year) - first + 1
    levels = stepped(parameters.units, count, {y - first: n for y, n in parameters.steps.items()})
    growth = trend(1, count, percent=parameters.growth_percent)
    units = (levels + trend(0, count, step=parameters.units_step)) * growth
    lives = trend(curve.life, count, step=parameters.life_step, percent=parameters.life_percent)
    lives = random_lives(lives, parameters.life_spread, chunk_rng(seed, 0))

    made = (simulate if parameters.units_are == "additions" else simulate_to_balances)(
        curve.type,
        lives,
        uneven(units, parameters.unevenness_percent / 100, chunk_rng(seed, 1)),
        first_year=first,
        last_year=parameters.last_year,
        rng=chunk_rng(seed, 2) if parameters.retirements == "random" else None,
        costs=UnitCosts(
            parameters.unit_cost,
            parameters.cost_variation_percent / 100,
            parameters.inflation_percent,
        ),
    )
    if not 0.01 <= (added := made.dollars.additions.sum()) <= MAX_DOLLARS:
        raise InputError(
            f"That adds ${added:.3g} of plant, and an account holds from a cent to "
            f"${MAX_DOLLARS:,.0f}. Change the units, their cost or their growth."
        )
    inputs.progress(0.5)
    aged, counted = parameters.record != "unaged", parameters.record == "counted"
    entries = simulated_entries(made, aged=aged, quantities=counted)
    dollars = Ledger.of(entries).through(parameters.last_year).yearly_cents() / 100
    return {
        "curve": curve.name,
        "record": parameters.record,
        "years": declared_rows(
            SimulatedYear,
            year=dollars.index,
            additions=dollars["addition"],
            retirements=dollars["retirement"],
            balance=dollars["balance"],
        ),
        "vintages": declared_rows(
            SimulatedVintage,
            vintage=made.units.vintages,
            life=lives,
            units_added=made.units.additions.sum(axis=1),
            units_left=made.units.balances[:, -1],
            added=made.dollars.additions.sum(axis=1),
            left=made.dollars.balances[:, -1],
        ),
        "entries": declared_rows(
            SimulatedEntry,
            vintage=[None if v == NO_VINTAGE else v for v in entries["vintage"]],
            year=entries["year"],
            type=entries["type"],
            amount=entries["cents"] / 100,
            quantity=entries["quantity"],
        ),
        "warnings": stored_warnings(_warnings(parameters)),
    }


def _warnings(parameters: SimulateParameters) -> Iterator[ResultWarning]:
    if parameters.retirements == "expected" and parameters.cost_variation_percent:
        yield ResultWarning(
            "variation_unused",
            "Expected values have no lumps, so the variation of unit costs is not used. "
            "Retire whole units at random to use it.",
        )


def entries_of(result: SimulateResult) -> pd.DataFrame:
    """Returns the stored entries, with the columns that `Ledger.of` takes."""
    rows = pd.DataFrame(result["entries"]).astype({"vintage": float, "quantity": float})
    return rows[["year", "type", "quantity"]].assign(
        vintage=rows["vintage"].fillna(NO_VINTAGE).astype("int64"),
        cents=(100 * rows["amount"]).round().astype("int64"),
    )


def ledger_csv(result: SimulateResult) -> str:
    """Returns the record as CSV in the plain aged or unaged layout, as account SIMULATED."""
    if result["record"] == "unaged":
        rows = pd.DataFrame(result["years"])[["year", "additions", "retirements", "balance"]]
    else:
        columns = ["vintage", "year", "type", "amount", "quantity"]
        rows = pd.DataFrame(result["entries"])[columns[: 5 if result["record"] == "counted" else 4]]
    rows.insert(0, "account", "SIMULATED")
    return rows.to_csv(index=False, lineterminator="\n")


def exhibits(result: SimulateResult) -> list[Exhibit]:
    years, vintages = result["years"], result["vintages"]
    lives = [row["life"] for row in vintages]
    facts = [
        Fact("True curve", result["curve"]),
        Fact("Years", f"{vintages[0]['vintage']}–{years[-1]['year']}"),
        Fact("Retired", sum(row["retirements"] for row in years), "dollars"),
        Fact("In service", years[-1]["balance"], "dollars"),
    ]
    if min(lives) < max(lives):
        facts[0] = Fact("True curve, first vintage", result["curve"])
        facts.insert(1, Fact("Vintages' lives", f"{min(lives):.1f} to {max(lives):.1f}"))
    flows = [
        Series.of(k.capitalize(), years, "year", k, "bars") for k in ("additions", "retirements")
    ]
    return [
        Facts("", facts),
        Chart("Additions and retirements", "Year", "Dollars", flows),
        Table("Plant by year", columns_of(SimulatedYear), years),
        Table("Vintages", columns_of(SimulatedVintage), vintages),
    ]


KIND = Kind(
    name="simulate",
    title="Simulate an account",
    summary="Builds a ledger from a known curve, to save as a simulated account or to download.",
    topic="uncertainty",
    needs="nothing",
    parameters=SimulateParameters,
    compute=compute,
    exhibits=exhibits,
    result=SimulateResult,
)
