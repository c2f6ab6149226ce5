"""Adding accounts up, so that an unknown figure never counts as zero."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NewType, TypeGuard, get_args

from depmath import depreciation
from studies.schedules.declarations import (
    AccountLine,
    AmountField,
    Amounts,
    CauseField,
    Change,
    ChangeByCause,
    Figures,
    Line,
    RecordCauseField,
    Totals,
    schedule_column,
)

NON_DEPRECIABLE = "non_depreciable"

AddedAmount = NewType("AddedAmount", str)
"""The key of an amount that one table adds to its accounts, and no schedule stores."""
Amount = AmountField | RecordCauseField | AddedAmount

CAUSES: dict[CauseField, str] = {key: schedule_column(key).title for key in get_args(CauseField)}
THEORETICAL: tuple[AmountField, ...] = ("calculated_accrued", "imbalance")
"""Amounts that a complete account lacks if it has no curve. Totals are of the others."""
AMOUNTS: tuple[AmountField, ...] = get_args(AmountField)
ACCOUNT_FIGURES = (
    *AMOUNTS,
    *("rate_percent", "remaining_life", "terminal_percent"),
    *("gross_salvage_percent", "cost_of_removal_percent"),
)


def totals_of(accounts: Sequence[AccountLine]) -> Totals:
    """Adds the accounts up. Rates are on depreciable plant alone."""
    with_curves = [
        a for a in accounts if not a["complete"] or amount_of(a, "imbalance") is not None
    ]
    sums = amounts_by(lambda key: _sum(with_curves if key in THEORETICAL else accounts, key))
    cost = _sum([a for a in accounts if a["group"] != NON_DEPRECIABLE], "cost")
    future, annual = sums["future_accruals"], sums["annual_accrual"]
    incomplete = sum(not account["complete"] for account in accounts)
    return {
        **sums,
        "complete": bool(accounts) and not incomplete,
        "account_count": len(accounts),
        "incomplete_count": incomplete,
        "depreciable_cost": cost,
        "rate_percent": rate_of(annual, cost),
        "present_rate_percent": rate_of(sums["present_accrual"], cost),
        "remaining_life": None
        if future is None or annual is None
        else depreciation.Totals(0, future, annual).remaining_life,
    }


def amounts_by(amount: Callable[[AmountField], float | None]) -> Amounts:
    return {
        "cost": amount("cost"),
        "book_reserve": amount("book_reserve"),
        "allocated_reserve": amount("allocated_reserve"),
        "calculated_accrued": amount("calculated_accrued"),
        "imbalance": amount("imbalance"),
        "future_accruals": amount("future_accruals"),
        "annual_accrual": amount("annual_accrual"),
        "life_accrual": amount("life_accrual"),
        "removal_accrual": amount("removal_accrual"),
        "salvage_accrual": amount("salvage_accrual"),
        "imbalance_amortization": amount("imbalance_amortization"),
        "dismantlement": amount("dismantlement"),
        "present_accrual": amount("present_accrual"),
        **change_by_cause(amount("change"), amount),
    }


def change_by_cause(
    change: float | None, due_to: Callable[[CauseField], float | None]
) -> ChangeByCause:
    return {
        "change": change,
        "due_to_life": due_to("due_to_life"),
        "due_to_curve_shape": due_to("due_to_curve_shape"),
        "due_to_net_salvage": due_to("due_to_net_salvage"),
        "due_to_retirement_date": due_to("due_to_retirement_date"),
        "due_to_procedure": due_to("due_to_procedure"),
        "due_to_other": due_to("due_to_other"),
    }


def amount_of(figures: Change, key: Amount) -> float | None:
    """The amount, or None if it is unknown or absent, as a reserve is from a comparison."""
    amount = figures.get(key)
    if amount is None or isinstance(amount, int | float):
        return amount
    raise TypeError(f"{key} is not an amount")


def with_amount(account: Line, key: AddedAmount, amount: float | None) -> Line:
    """A copy of the account with an added amount, which only `amount_of` reads."""
    return {**account, key: amount}  # type: ignore[return-value]


def is_total(figures: Figures) -> TypeGuard[Totals]:
    return "account_count" in figures


def rate_of(accrual: float | None, cost: float | None) -> float | None:
    if accrual is None or cost is None:
        return None
    return depreciation.Totals(cost, 0, accrual).rate_percent


def sum_if_known(amounts: Iterable[float | None]) -> float | None:
    every = list(amounts)
    known = [amount for amount in every if amount is not None]
    return math.fsum(known) if len(known) == len(every) else None


def _sum(accounts: Sequence[AccountLine], key: AmountField) -> float | None:
    return sum_if_known(amount_of(account, key) for account in accounts)
