"""The cases in which an accrual is defined but should not be filed unread."""

from collections.abc import Iterator

import numpy as np

from depmath.bands import vintage_list
from depmath.depreciation.accruals import NO_PLANT, Accruals
from depmath.depreciation.basis import Procedure, Technique
from depmath.depreciation.rate_check import rate_warnings
from depmath.depreciation.reserves import cancels_out
from depmath.problems import ResultWarning

_DOLLAR = 0.5


def accrual_warnings(accruals: Accruals) -> tuple[ResultWarning, ...]:
    """Every doubt about an accrual's rate, plant, salvage, lives and reserve."""
    checks = (rate_warnings, _of_plant, _of_salvage, _of_lives, _of_reserve, _of_last_year)
    return tuple(warning for check in checks for warning in check(accruals))


def _of_plant(accruals: Accruals) -> Iterator[ResultWarning]:
    plant, basis = accruals.plant, accruals.basis
    if not plant.vintages.size:
        yield ResultWarning(
            "no_plant",
            "No plant is in service, so nothing accrues. Any reserve or dismantlement cost left "
            "here is not recovered: move it to an account that has plant.",
        )
    if (negative := plant.costs < 0).any():
        yield ResultWarning(
            "negative_vintage",
            f"Negative balance in {vintage_list(plant.vintages[negative])}. It is calculated like "
            "any other and reduces the totals. Look for a retirement booked to the wrong vintage.",
        )
    if accruals.held_back > _DOLLAR:
        yield ResultWarning(
            "negative_vintage_held_back",
            "Over their own remaining lives, the negative vintages would cancel most of the "
            f"accrual, or all of it. ${accruals.held_back:,.0f} a year of their credit is put off "
            "to later years. Correct their entries.",
        )
    if basis.final_time is not None and basis.final_time <= plant.year + 1:
        yield ResultWarning(
            "retirement_date_passed",
            f"The probable retirement date, {basis.final_retirement}, is not after the study date, "
            "so the plant has no life left. Enter a later date, or amortize the reserve imbalance.",
        )


def _of_salvage(accruals: Accruals) -> Iterator[ResultWarning]:
    if accruals.salvage.net < -1:
        yield ResultWarning(
            "net_salvage_below_minus_100",
            f"Net salvage is {100 * accruals.salvage.net:.1f}%: removal is expected to cost more "
            "than the plant did. It is recovered in full. Check that the record supports it.",
        )
    if 0 < abs(percent := accruals.basis.salvage.net_percent) < 1:
        yield ResultWarning(
            "net_salvage_under_one_percent",
            f"Net salvage is {percent:g}%, less than one percent. If {100 * percent:g}% was meant, "
            f"enter {100 * percent:g}.",
        )
    if accruals.basis.salvage.dismantlement_cost and not accruals.dismantlement:
        yield ResultWarning(
            "dismantlement_not_recovered",
            "The dismantlement cost is left out, because it needs a probable retirement date and "
            "a positive plant balance. Enter the date, or move the cost to another account.",
        )


def _of_lives(accruals: Accruals) -> Iterator[ResultWarning]:
    plant, basis, lives = accruals.plant, accruals.basis, accruals.lives
    if lives is None:
        return
    if abs(plant.costs[lives.expired]).sum() > _DOLLAR:
        expired = vintage_list(plant.vintages[lives.expired])
        yield ResultWarning(
            "fully_accrued_vintages",
            f"${plant.costs[lives.expired].sum():,.0f} in {expired} "
            "has no life left and counts as fully accrued. Check whether it should have been "
            "retired, or whether the life is too short.",
        )
    # Under amortization, such vintages only wait for their turn to be written off.
    is_period = basis.required_curve.type.name == "SQ"
    outlived = 0.0 if lives.outlived is None else abs(plant.costs[lives.outlived]).sum()
    if outlived > _DOLLAR and not is_period:
        yield ResultWarning(
            "outlived_vintages",
            f"${plant.costs[lives.outlived].sum():,.0f} in "
            f"{vintage_list(plant.vintages[lives.outlived])} has no life left, and takes the "
            "minimum remaining life. Check whether it should have been retired, or whether the "
            "life is too short.",
        )
    if basis.procedure == Procedure.VINTAGE_GROUP and not (basis.vintage_lives or plant.history):
        yield ResultWarning(
            "no_realized_lives",
            "Realized lives need an aged record, so every vintage has the curve's life and the "
            "result is that of the average life procedure. Give lives by vintage instead.",
        )
    if (negative := lives.reserve_ratio < -1e-9).any():
        yield ResultWarning(
            "negative_theoretical_reserve",
            f"The survivors of {vintage_list(plant.vintages[negative])} have more "
            "years left than the average life, so their calculated accrued is negative. That "
            "follows from heavy early retirements; the equal life group procedure avoids it.",
        )
    living = accruals.calculated_accrued[~lives.expired]
    if living.any() and cancels_out(living):
        yield ResultWarning(
            "reserve_allocated_by_cost",
            "Positive and negative calculated accrued nearly cancel, so the reserve imbalance is "
            "allocated to vintages by cost. Check the negative vintages and the curve.",
        )


def _of_reserve(accruals: Accruals) -> Iterator[ResultWarning]:
    basis, lives, totals = accruals.basis, accruals.lives, accruals.totals
    if totals.future_accruals < -_DOLLAR and totals.cost > NO_PLANT:
        returned = totals.annual_accrual < 0
        effect = "the accrual is negative" if returned else "this basis does not return it"
        yield ResultWarning(
            "over_accrued",
            f"The reserve exceeds cost less net salvage by ${-totals.future_accruals:,.0f}; "
            f"{effect}. Consider redistributing the reserve, or fixing the rate at zero.",
        )
    elif totals.annual_accrual < -_DOLLAR and totals.cost > NO_PLANT:
        yield ResultWarning(
            "negative_accrual",
            "The accrual is negative, because the reserve surplus is returned faster than the "
            "plant accrues. Consider amortizing the imbalance over more years.",
        )
    if accruals.book_reserve < 0:
        yield ResultWarning(
            "negative_reserve",
            "The book reserve is negative, which adds to future accruals. Check its sign: "
            "accumulated depreciation is entered as a positive amount.",
        )
    if lives is not None and (short := np.sum(accruals.future_accruals[lives.expired])) > _DOLLAR:
        if basis.fixed_rate_percent is None and basis.imbalance_years:
            effect = "is amortized with the rest of the imbalance"
        elif basis.fixed_rate_percent is None and basis.technique == Technique.REMAINING_LIFE:
            effect = "is recovered in one year. A minimum remaining life would spread it"
        else:
            effect = "is not made up on this basis"
        yield ResultWarning(
            "reserve_shortfall",
            f"The reserve is ${short:,.0f} short of covering the plant that has no life left. "
            f"The shortfall {effect}.",
        )


def _of_last_year(accruals: Accruals) -> Iterator[ResultWarning]:
    totals = accruals.totals
    if totals.annual_accrual > totals.future_accruals + _DOLLAR and totals.future_accruals >= 0:
        yield ResultWarning(
            "accrual_exceeds_future",
            f"A full year's accrual of ${totals.annual_accrual:,.0f} is more than the "
            f"${totals.future_accruals:,.0f} left to recover. Stop the accrual once the plant is "
            "recovered, or use remaining life with a minimum of one year.",
        )
