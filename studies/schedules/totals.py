"""Adding accounts up, so that an unknown figure never counts as zero."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from depmath.depreciation import Cause, Totals

NON_DEPRECIABLE = "non_depreciable"

CAUSES = {
    f"due_to_{Cause.LIFE}": "Life",
    f"due_to_{Cause.CURVE_SHAPE}": "Curve shape",
    f"due_to_{Cause.NET_SALVAGE}": "Net salvage",
    f"due_to_{Cause.RETIREMENT_DATE}": "Retirement date",
    f"due_to_{Cause.PROCEDURE}": "Procedure",
    f"due_to_{Cause.OTHER}": "The rest",
}
THEORETICAL = ("calculated_accrued", "imbalance")
"""Amounts that a complete account lacks if it has no curve. Totals are of the others."""
AMOUNTS = (
    *("cost", "book_reserve", "allocated_reserve", *THEORETICAL, "future_accruals"),
    *("annual_accrual", "life_accrual", "removal_accrual", "salvage_accrual"),
    *("imbalance_amortization", "dismantlement", "present_accrual", "change", *CAUSES),
)
ACCOUNT_FIGURES = (
    *AMOUNTS,
    *("rate_percent", "remaining_life", "terminal_percent"),
    *("gross_salvage_percent", "cost_of_removal_percent"),
)


def totals_of(accounts: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """Rates are on depreciable plant alone."""
    with_curves = [a for a in accounts if not a["complete"] or a.get("imbalance") is not None]
    totals: dict[str, Any] = {
        key: _sum(with_curves if key in THEORETICAL else accounts, key) for key in AMOUNTS
    }
    cost = _sum([a for a in accounts if a["group"] != NON_DEPRECIABLE], "cost")
    future, annual = totals["future_accruals"], totals["annual_accrual"]
    incomplete = sum(not account["complete"] for account in accounts)
    return totals | {
        "complete": bool(accounts) and not incomplete,
        "account_count": len(accounts),
        "incomplete_count": incomplete,
        "depreciable_cost": cost,
        "rate_percent": rate_of(annual, cost),
        "present_rate_percent": rate_of(totals["present_accrual"], cost),
        "remaining_life": None
        if None in (future, annual)
        else Totals(0, future, annual).remaining_life,
    }


def rate_of(accrual: float | None, cost: float | None) -> float | None:
    return None if accrual is None or cost is None else Totals(cost, 0, accrual).rate_percent


def _sum(accounts: Sequence[Mapping[str, Any]], key: str) -> float | None:
    amounts = [account.get(key) for account in accounts]
    return None if None in amounts else math.fsum(amounts)  # type: ignore[arg-type]
