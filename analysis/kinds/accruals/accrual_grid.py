from collections.abc import Iterable
from typing import Annotated

from pydantic import Field

from analysis.depreciation import AccrualParameters, Life, NetPercent
from analysis.kind import Inputs, Kind
from analysis.parameters import Parameters
from depmath.depreciation import NO_INTERIM_RETIREMENTS, AccrualCase, accrual_grid
from depmath.problems import InputError, ResultWarning
from exhibits import Column, Exhibit, HeatMap, Table
from exhibits.declarations import DollarsAYear, HasWarnings, Years, stored_warnings
from exhibits.formats import format_value
from exhibits.plain import plain

_LIFE_FACTORS = (0.7, 0.8, 0.9, 1.1, 1.2, 1.3)
_SALVAGE_STEPS = (-20, -10, -5, 0, 5, 10, 20)


class GridAxes(Parameters):
    lives: list[Life] = Field(
        default=[],
        max_length=15,
        title="Lives",
        description="Up to 15, separated by commas. By default, to 30% either side of the curve's.",
    )
    net_salvage_percents: list[NetPercent] = Field(
        default=[],
        max_length=15,
        title="Net salvage percents",
        description="Up to 15, separated by commas. By default, to 20 points either side.",
    )


class AccrualGridParameters(GridAxes, AccrualParameters):
    pass


class Sensitivity(HasWarnings):
    life: Annotated[Years, Field(description="As selected, in years.")]
    annual_accrual: Annotated[DollarsAYear, Field(description="As selected, in dollars a year.")]
    lives: list[float]
    net_salvage_percents: list[float]
    annual_accruals: Annotated[
        list[list[float | None]], Field(description="A row for each of `lives`.")
    ]


class AccrualGridResult(Sensitivity):
    """The annual accrual at each life and net salvage percent."""


def compute(inputs: Inputs, parameters: AccrualGridParameters) -> AccrualGridResult:
    case = parameters.case(inputs.ledger, inputs.curves, parameters.book_reserve)
    return grid_result(case, parameters, parameters.warnings(case))


def grid_result(
    case: AccrualCase, axes: GridAxes, warnings: Iterable[ResultWarning] = ()
) -> Sensitivity:
    if case.basis.fixed_rate_percent is not None:
        raise InputError("This account's rate does not depend on its life or net salvage.")
    life, percent = case.basis.required_curve.life, case.basis.salvage.net_percent
    nearby = {round(life * factor, 0 if life >= 10 else 2) for factor in _LIFE_FACTORS}
    if case.basis.curve == NO_INTERIM_RETIREMENTS:
        nearby = set()
    lives = sorted(set(axes.lives) or {life, *nearby})
    steps = {min(round(percent + step, 10), 100) for step in _SALVAGE_STEPS if step}
    percents = sorted(set(axes.net_salvage_percents) or {percent, *steps})
    return {
        "life": plain(life),
        "annual_accrual": plain(case.annual_accrual),
        "lives": plain(lives),
        "net_salvage_percents": plain(percents),
        "annual_accruals": plain(accrual_grid(case, lives, percents)),
        "warnings": stored_warnings(warnings),
    }


def exhibits(result: Sensitivity) -> list[Exhibit]:
    lives, grid = result["lives"], result["annual_accruals"]
    headings = [f"{percent:.10g}%".replace("-", "−") for percent in result["net_salvage_percents"]]
    endless = [NO_INTERIM_RETIREMENTS.life]
    rows = [
        dict(zip(headings, accruals, strict=True))
        | {"life": "No interim retirements" if lives == endless else f"{life:.10g}"}
        | {"_style": "highlight" if life == result["life"] else ""}
        for life, accruals in zip(lives, grid, strict=True)
    ]
    columns = [Column("life", "Life"), *(Column(text, text, "dollars") for text in headings)]
    note = (
        "Each column is a net salvage percent. With the life and net salvage as they stand, the "
        f"annual accrual is ${format_value(result['annual_accrual'], 'dollars')}."
    )
    return [
        Table("Annual accrual by life and net salvage", columns, rows, note),
        HeatMap(
            "Annual accrual",
            "Net salvage (%)",
            "Average life (years)",
            "Dollars",
            result["net_salvage_percents"],
            lives,
            grid,
        ),
    ]


KIND = Kind(
    name="accrual-grid",
    title="Accrual by life and net salvage",
    summary="How far the annual accrual moves with the life and the net salvage.",
    topic="accrual",
    needs="ledger",
    parameters=AccrualGridParameters,
    result=AccrualGridResult,
    compute=compute,
    exhibits=exhibits,
)
