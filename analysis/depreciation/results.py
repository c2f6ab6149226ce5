"""One account's accrual as plain data, and its exhibits. Runs and studies share both."""

from typing import Any, Literal, get_args

import numpy as np

from analysis.depreciation import (
    PROCEDURES,
    TECHNIQUES,
    TREATMENTS,
    USUAL_CONVENTIONS,
    DepreciationParameters,
)
from analysis.depreciation.declarations import (
    AccrualDetail,
    AccrualResult,
    AccrualTotals,
    ShownTotals,
    VintageAccrual,
    known,
)
from depmath.depreciation import AccrualCase, Accruals, Plant
from depmath.problems import ResultWarning
from depmath.rounding import apportion
from exhibits import Exhibit, Fact, Facts, Row, Table
from exhibits.declarations import column_of, columns_of, declared_rows, stored_warnings
from exhibits.plain import plain

_SIMULATED = {
    "curve": "from the curve and scaled to the book balance",
    "computed_mortality": "by computed mortality",
}
_Amount = Literal[
    "cost", "calculated_accrued", "allocated_reserve", "future_accruals", "annual_accrual"
]
_AMOUNTS: tuple[_Amount, ...] = get_args(_Amount)
_COLUMNS = columns_of(
    VintageAccrual,
    *("vintage", "cost", "average_life", "calculated_accrued", "allocated_reserve"),
    *("future_accruals", "remaining_life", "annual_accrual"),
)


def accrual_result(case: AccrualCase, parameters: DepreciationParameters) -> AccrualResult:
    """Returns a case's accrual as it is stored, with None for any figure that does not exist."""
    parameters = parameters.under(USUAL_CONVENTIONS)
    accruals = case.accruals
    plant, lives = accruals.plant, accruals.lives
    unknown = [None] * plant.vintages.size
    depreciable = parameters.treatment != "non_depreciable"
    vintages = declared_rows(
        VintageAccrual,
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
    warnings = [*case.warnings, *parameters.unused()] if depreciable else []
    if plant.simulated and lives:
        warnings.append(_how_simulated(plant, parameters))
    return {
        "year": int(plant.year),
        "curve": parameters.curve if depreciable else None,
        "method": method_in_words(parameters),
        "final_retirement": plain(parameters.final_retirement),
        "simulated": bool(plant.simulated),
        "simulated_cost": plain(round(plant.simulated_cost, 2)),
        "unaged_entries": plain(plant.unaged_entries and round(plant.unaged_entries, 2)),
        "vintages": vintages,
        "totals": _totals(accruals, depreciable),
        "warnings": stored_warnings(warnings),
    }


def _how_simulated(plant: Plant, parameters: DepreciationParameters) -> ResultWarning:
    if plant.simulated_part is None:
        how = _SIMULATED[parameters.simulated_vintages]
        return ResultWarning(
            "simulated_vintages", f"The account is unaged. Its vintages are simulated {how}."
        )
    share = f" ({plant.simulated_part / plant.cost:.1%} of the plant)" if plant.cost > 0 else ""
    return ResultWarning(
        "partly_simulated_vintages",
        f"The account is partly aged. Entries of ${plant.unaged_entries:,.0f} have no vintage, and "
        f"are aged by simulation. They fall in vintages that now hold ${plant.simulated_part:,.0f}"
        f"{share}. Every other vintage is as booked.",
    )


def is_partly_simulated(result: AccrualDetail) -> bool:
    """Whether a curve aged some entries of the account, and the rest have their vintages."""
    entries: float | None = result.get("unaged_entries")
    return entries is not None and result["curve"] is not None


def _totals(accruals: Accruals, depreciable: bool) -> AccrualTotals:
    totals, split, theoretical = accruals.totals, accruals.split, accruals.theoretical_reserve

    def percent(share: float) -> float | None:
        return 100 * share if depreciable else None

    figures: AccrualTotals = {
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
        "net_salvage_percent": percent(accruals.salvage.net),
        "gross_salvage_percent": percent(accruals.salvage.gross_salvage),
        "cost_of_removal_percent": percent(accruals.salvage.cost_of_removal),
        "terminal_percent": percent(accruals.terminal_share),
        "rate_percent": totals.rate_percent if depreciable else None,
    }
    return plain(figures)


def method_in_words(parameters: DepreciationParameters) -> str:
    chosen = parameters.under(USUAL_CONVENTIONS)
    if chosen.treatment in ("fixed_rate", "non_depreciable"):
        return TREATMENTS[chosen.treatment]
    amortized = chosen.treatment == "amortized"
    grouping = TREATMENTS["amortized"] if amortized else PROCEDURES[str(chosen.procedure)]
    if chosen.reserve_treatment == "amortize":
        return f"{grouping}; whole life, imbalance over {chosen.imbalance_years} years"
    return f"{grouping}; {TECHNIQUES[str(chosen.technique)].lower()}"


def accrual_exhibits(result: AccrualResult) -> list[Exhibit]:
    return exhibits_of_accrual(result, result["totals"])


def exhibits_of_accrual(detail: AccrualDetail, totals: ShownTotals) -> list[Exhibit]:
    """Returns the facts and the vintage table. For a schedule's account, pass it as both."""
    return [_facts(detail, totals), _vintage_table(detail, totals)]


def accrual_facts(result: AccrualResult) -> Facts:
    return _facts(result, result["totals"])


def vintage_table(result: AccrualResult) -> Table:
    return _vintage_table(result, result["totals"])


def _facts(result: AccrualDetail, totals: ShownTotals) -> Facts:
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
    grouping, _, technique = known(result["method"]).partition("; ")
    how = f"Procedure: {grouping.lower()}. Technique: {technique}" if technique else grouping
    return Facts("Accrual", facts, f"{how}. At December 31, {result['year']}.")


def _vintage_table(result: AccrualDetail, totals: ShownTotals) -> Table:
    vintages = result["vintages"]
    rows: list[dict[str, Any]] = [dict(vintage) for vintage in vintages]
    total: dict[str, Any] = {"vintage": "Total", "_style": "total"}
    for key in _AMOUNTS:
        total[key] = None
        if (whole := totals[key]) is not None:
            digits = column_of(VintageAccrual, key).digits or 0
            printed = apportion([known(vintage[key]) for vintage in vintages], whole, digits)
            total[key] = float(np.sum(printed).round(digits)) if rows else whole
            for row, amount in zip(rows, printed.tolist(), strict=True):
                row[key] = amount
    total["remaining_life"] = totals["remaining_life"]

    flagged: list[Row] = [row | {"_style": "flagged"} if row["cost"] < 0 else row for row in rows]
    is_unaged = result["simulated"] and not is_partly_simulated(result)
    title = "Accruals by simulated vintage" if is_unaged else "Accruals by vintage"
    return Table(
        title, _COLUMNS, [*flagged, total], "Rows are rounded so as to add up to the total."
    )
