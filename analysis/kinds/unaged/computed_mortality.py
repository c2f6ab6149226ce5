from typing import Annotated

import numpy as np
from pydantic import Field

from accounts.ledger import EntryType
from analysis.aging import AgingParameters
from analysis.depreciation.excluded_retirements import excluded_retirement_warnings
from analysis.kind import Inputs, Kind
from analysis.kinds.shared.curve_search import candidate_name
from analysis.kinds.unaged._common import OneCurveType, type_or_best
from analysis.kinds.unaged.computed_mortality_result import (
    ComputedMortalityResult,
    MortalityEntry,
    MortalityVintage,
    MortalityYear,
)
from analysis.parameters import Advanced, Year
from depmath.problems import ResultWarning, labelled
from depmath.records import AgedRecord
from depmath.spr import compute_mortality
from depmath.spr.silences import silence_warnings
from exhibits import Chart, Column, Exhibit, Fact, Facts, Series, Table
from exhibits.declarations import (
    columns_of,
    declared_rows,
    stored_warnings,
)

_NO_EVIDENCE = (
    "Their split by vintage is simulated from the curve, so it can support accruals but is no "
    "evidence of its shape."
)
_RECENT_YEARS = 10
_NO_RECENT_LIFE = ResultWarning(
    "no_recent_life",
    f"Half or more of the last {_RECENT_YEARS} years retired too little to give a life, and the "
    "others alone would give too short a one. Take the life from SPR.",
)


class MortalityParameters(AgingParameters):
    curve: OneCurveType = None
    first_year: Annotated[Year | None, Advanced()] = Field(
        None,
        title="First year to age",
        description="Earlier plant gets its vintages from SPR on the year before. By default, the "
        "record's first.",
    )


def compute(inputs: Inputs, parameters: MortalityParameters) -> ComputedMortalityResult:
    ledger, aging = inputs.ledger, parameters.aging()
    curve_type = type_or_best(inputs, parameters.curve, ledger.unaged(), aging)
    # The aged ledger is this account's own, whatever is combined with it for the fit.
    record, as_sales = ledger.books_to_age.unaged(), excluded_retirement_warnings(ledger)
    found = compute_mortality(record, curve_type, parameters.first_year, aging)
    whose = "this account's own" if as_sales else "this account's own, with nothing excluded"
    cents = found.cents
    left = np.flatnonzero(cents.balances[:, -1])
    recent = found.median_life(_RECENT_YEARS)
    behind_type = [] if parameters.curve else ledger.warnings("life")
    return {
        "curve": curve_type.name,
        "simulated": True,
        "opening_life": found.opening_life,
        "recent_life": recent,
        "years": declared_rows(
            MortalityYear,
            year=cents.years,
            retirements=cents.retirements.sum(axis=0) / 100,
            balance=cents.balances.sum(axis=0) / 100,
            life=found.lives,
        ),
        "vintages": declared_rows(
            MortalityVintage, vintage=cents.vintages[left], cost=cents.balances[left, -1] / 100
        ),
        "entries": _entries(cents),
        "warnings": stored_warnings(
            [
                ResultWarning("simulated_ages", f"The yearly totals are {whose}. {_NO_EVIDENCE}"),
                *as_sales,
                *silence_warnings(ledger.unaged()),
                *found.warnings,
                *([] if recent else [_NO_RECENT_LIFE]),
                *labelled("Choice of curve type", behind_type),
            ]
        ),
    }


def _entries(cents: AgedRecord) -> list[MortalityEntry]:
    cells = {
        EntryType.BALANCE: cents.opening,
        EntryType.ADDITION: cents.additions,
        EntryType.RETIREMENT: cents.retirements,
        EntryType.TRANSFER: cents.other,
    }
    types, stacked = list(cells), np.stack(list(cells.values()), axis=-1)
    vintage, year, kind = np.nonzero(stacked)
    return declared_rows(
        MortalityEntry,
        vintage=cents.vintages[vintage].tolist(),
        year=cents.years[year].tolist(),
        type=[types[position] for position in kind],
        amount=(stacked[vintage, year, kind] / 100).tolist(),
    )


def exhibits(result: ComputedMortalityResult) -> list[Exhibit]:
    years, vintages, recent = result["years"], result["vintages"], result["recent_life"]
    facts = [
        Fact("Curve type", result["curve"]),
        Fact("Recent life", recent, "number", 1, f"The median of the last {_RECENT_YEARS} years."),
        Fact(f"Balance in {years[-1]['year']}", years[-1]["balance"], "dollars", 2),
    ]
    if result["opening_life"]:
        facts.append(Fact("Life that aged the opening", result["opening_life"], "number", 1))
    yearly = columns_of(MortalityYear, "year", "retirements", "life", "balance")
    return [
        Facts("Computed mortality", facts),
        Chart(
            "Yearly lives",
            "Year",
            "Average life",
            [Series.of(result["curve"], years, "year", "life", "line_points")],
            y_range=(0, 3 * recent) if recent else None,
            note="A year with few retirements gives a long life, which may lie above the chart.",
        ),
        Chart(
            "Simulated plant in service by vintage",
            "Vintage",
            "Dollars",
            [Series.of("Simulated", vintages, "vintage", "cost", "bars")],
        ),
        Table("Life by year", yearly, years),
        Table("Simulated vintages", columns_of(MortalityVintage), vintages),
        Table(
            "Simulated aged ledger",
            [*columns_of(MortalityEntry), Column("source", "Source")],
            [entry | {"source": "simulated"} for entry in result["entries"]],
        ),
    ]


def candidates(result: ComputedMortalityResult) -> list[str]:
    return [candidate_name(result["curve"], result["recent_life"])] if result["recent_life"] else []


KIND = Kind(
    name="computed-mortality",
    title="Computed mortality",
    summary="Ages the yearly totals by one curve type, giving a simulated aged ledger and a life "
    "for each year.",
    topic="unaged",
    needs="ledger",
    parameters=MortalityParameters,
    compute=compute,
    exhibits=exhibits,
    candidates=candidates,
    on_books=True,
    result=ComputedMortalityResult,
)
