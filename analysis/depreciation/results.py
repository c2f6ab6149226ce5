"""One account's accrual as plain data, and its exhibits. Runs and studies share both."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from analysis.depreciation import (
    PROCEDURES,
    TECHNIQUES,
    TREATMENTS,
    USUAL_CONVENTIONS,
    DepreciationParameters,
)
from analysis.kind import Result
from depmath.depreciation import Accruals, Case, Plant
from depmath.problems import Notice
from depmath.rounding import apportion
from exhibits import Column, Exhibit, Fact, Facts, Row, Table, rows_of

_SIMULATED = {
    "curve": "from the curve and scaled to the book balance",
    "computed_mortality": "by computed mortality",
}
_AMOUNTS = {
    "cost": Column("cost", "Original cost", "dollars", 2),
    "calculated_accrued": Column(
        "calculated_accrued",
        "Calculated accrued",
        "dollars",
        help="The theoretical reserve: cost less net salvage, times the part of life used up.",
    ),
    "allocated_reserve": Column(
        "allocated_reserve",
        "Allocated reserve",
        "dollars",
        help="The book reserve, shared in proportion to calculated accrued, up to each "
        "vintage's cost less net salvage.",
    ),
    "future_accruals": Column(
        "future_accruals",
        "Future accruals",
        "dollars",
        help="Cost less net salvage and the allocated reserve.",
    ),
    "annual_accrual": Column("annual_accrual", "Annual accrual", "dollars"),
}


def accrual_result(case: Case, parameters: DepreciationParameters) -> Result:
    """`vintages`, `totals` and `warnings`. A figure that does not exist is None."""
    parameters = parameters.under(USUAL_CONVENTIONS)
    accruals = case.accruals
    plant, lives = accruals.plant, accruals.lives
    unknown = [None] * plant.vintages.size
    depreciable = parameters.treatment != "non_depreciable"
    vintages = rows_of(
        vintage=plant.vintages,
        age=plant.ages,
        cost=plant.costs,
        average_life=lives.average if lives else unknown,
        reserve_ratio=lives.reserve_ratio if lives else unknown,
        calculated_accrued=accruals.calculated_accrued if lives else unknown,
        allocated_reserve=accruals.allocated_reserve,
        future_accruals=accruals.future_accruals * depreciable,
        remaining_life=lives.remaining if lives else unknown,
        annual_accrual=accruals.annual_accrual,
        imbalance_amortization=accruals.imbalance_amortization,
    )
    warnings = [*case.notices, *parameters.unused()] if depreciable else []
    if plant.simulated and lives:
        warnings.append(_how_simulated(plant, parameters))
    return {
        "year": plant.year,
        "curve": parameters.curve if depreciable else None,
        "method": method_in_words(parameters),
        "final_retirement": parameters.final_retirement,
        "simulated": plant.simulated,
        "simulated_cost": round(plant.simulated_cost, 2),
        "unaged_entries": plant.unaged_entries and round(plant.unaged_entries, 2),
        "vintages": vintages,
        "totals": _totals(accruals, depreciable),
        "warnings": warnings,
    }


def _how_simulated(plant: Plant, parameters: DepreciationParameters) -> Notice:
    if plant.simulated_part is None:
        how = _SIMULATED[parameters.simulated_vintages]
        return Notice(
            "simulated_vintages", f"The account is unaged. Its vintages are simulated {how}."
        )
    share = f" ({plant.simulated_part / plant.cost:.1%} of the plant)" if plant.cost > 0 else ""
    return Notice(
        "partly_simulated_vintages",
        f"The account is partly aged. Entries of ${plant.unaged_entries:,.0f} have no vintage, and "
        f"are aged by simulation. They fall in vintages that now hold ${plant.simulated_part:,.0f}"
        f"{share}. Every other vintage is as booked.",
    )


def is_partly_simulated(result: Mapping[str, Any]) -> bool:
    return any(warning["code"] == "partly_simulated_vintages" for warning in result["warnings"])


def _totals(accruals: Accruals, depreciable: bool) -> dict[str, float | None]:
    totals, split, theoretical = accruals.totals, accruals.split, accruals.theoretical_reserve
    percents = {
        "net_salvage_percent": 100 * accruals.salvage.net,
        "gross_salvage_percent": 100 * accruals.salvage.gross_salvage,
        "cost_of_removal_percent": 100 * accruals.salvage.cost_of_removal,
        "terminal_percent": 100 * accruals.terminal_share,
        "rate_percent": totals.rate_percent,
    }
    return {
        "cost": round(totals.cost, 2),
        "calculated_accrued": theoretical,
        "allocated_reserve": accruals.book_reserve,
        "imbalance": None if theoretical is None else accruals.book_reserve - theoretical,
        "future_accruals": totals.future_accruals * depreciable,
        "annual_accrual": totals.annual_accrual,
        "remaining_life": totals.remaining_life,
        "life_accrual": split.life,
        "removal_accrual": split.cost_of_removal,
        "salvage_accrual": split.gross_salvage,
        "imbalance_amortization": float(accruals.imbalance_amortization.sum()),
        "dismantlement": accruals.dismantlement,
        **(percents if depreciable else dict.fromkeys(percents)),
    }


def method_in_words(parameters: DepreciationParameters) -> str:
    chosen = parameters.under(USUAL_CONVENTIONS)
    if chosen.treatment in ("fixed_rate", "non_depreciable"):
        return TREATMENTS[chosen.treatment]
    amortized = chosen.treatment == "amortized"
    grouping = TREATMENTS["amortized"] if amortized else PROCEDURES[str(chosen.procedure)]
    if chosen.reserve_treatment == "amortize":
        return f"{grouping}; whole life, imbalance over {chosen.imbalance_years} years"
    return f"{grouping}; {TECHNIQUES[str(chosen.technique)].lower()}"


def accrual_exhibits(result: Mapping[str, Any]) -> list[Exhibit]:
    return [accrual_facts(result), vintage_table(result)]


def accrual_facts(result: Mapping[str, Any]) -> Facts:
    totals = result["totals"]
    facts = [
        Fact("Annual accrual", totals["annual_accrual"], "dollars"),
        Fact("Rate", totals["rate_percent"], "percent"),
        Fact("Remaining life", totals["remaining_life"], "number", 1),
        Fact("Survivor curve", result["curve"]),
        Fact("Net salvage", totals["net_salvage_percent"], "percent", 1),
        Fact(
            "Reserve imbalance", totals["imbalance"], "dollars", help="Allocated less theoretical."
        ),
    ]
    if result["final_retirement"]:
        facts += [
            Fact("Probable retirement", result["final_retirement"]),
            Fact("Plant left on that date", totals["terminal_percent"], "percent", 1),
        ]
    if is_partly_simulated(result):
        facts += [
            Fact("Entries aged by simulation", result["unaged_entries"], "dollars"),
            Fact("Plant in the vintages affected", result["simulated_cost"], "dollars"),
        ]
    if totals["dismantlement"]:
        facts.append(Fact("Dismantlement, escalated", totals["dismantlement"], "dollars"))
    grouping, _, technique = result["method"].partition("; ")
    how = f"Procedure: {grouping.lower()}. Technique: {technique}" if technique else grouping
    return Facts("Accrual", facts, f"{how}. At December 31, {result['year']}.")


def vintage_table(result: Mapping[str, Any]) -> Table:
    totals = result["totals"]
    rows = [dict(row) for row in result["vintages"]]
    total: dict[str, Any] = {"vintage": "Total", "_style": "total"}
    for key, column in _AMOUNTS.items():
        total[key] = None
        if totals[key] is not None:
            digits = column.digits or 0
            printed = apportion([row[key] for row in rows], totals[key], digits)
            total[key] = float(np.sum(printed).round(digits)) if rows else totals[key]
            for row, amount in zip(rows, printed.tolist(), strict=True):
                row[key] = amount
    total["remaining_life"] = totals["remaining_life"]

    cost, *reserves, annual = _AMOUNTS.values()
    columns = [
        Column("vintage", "Vintage", "year"),
        cost,
        Column("average_life", "Average life", "number"),
        *reserves,
        Column("remaining_life", "Remaining life", "number"),
        annual,
    ]
    flagged: list[Row] = [row | {"_style": "flagged"} if row["cost"] < 0 else row for row in rows]
    is_unaged = result["simulated"] and not is_partly_simulated(result)
    title = "Accruals by simulated vintage" if is_unaged else "Accruals by vintage"
    return Table(
        title, columns, [*flagged, total], "Rows are rounded so as to add up to the total."
    )
