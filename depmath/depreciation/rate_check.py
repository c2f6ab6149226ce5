"""The last guard on an accrual: a rate far from (1 − net salvage) / life, and what moved it."""

from collections.abc import Iterator

import numpy as np

from depmath.arrays import Floats, divide
from depmath.depreciation.accruals import NO_PLANT, Accruals
from depmath.depreciation.basis import Procedure
from depmath.depreciation.lives import ServiceLives, life_floor
from depmath.depreciation.survival import Survival
from depmath.problems import ResultWarning

FAR = 2.0
"""A rate is out of line if it is over this many times the straight-line rate, or under 1/FAR."""

_DOLLAR = 1.0


def rate_warnings(accruals: Accruals) -> Iterator[ResultWarning]:
    plant, lives, annual = accruals.plant, accruals.lives, accruals.totals.annual_accrual
    if lives is None or not plant.vintages.size:
        return
    if plant.cost <= NO_PLANT:
        message = (
            f"The accrual of {_dollars(annual)} has no meaningful rate, because the vintages add "
            f"up to {_dollars(plant.cost)}. Look for missing additions or an opening balance."
        )
        yield ResultWarning("rate_out_of_line", message)
        return
    usual = _straight_line(accruals)
    # Negative vintages may distort a rate, but not the yardstick that it is held against.
    held = plant.costs > 0
    expected = float(usual[held].sum() / plant.costs[held].sum()) * plant.cost
    if expected / FAR - _DOLLAR <= annual <= expected * FAR + _DOLLAR:
        return
    causes = _causes(accruals, lives, usual, expected)
    direction = np.sign(annual - expected)
    message = (
        f"The rate of {annual / plant.cost:.2%} is far {'above' if direction > 0 else 'below'} "
        f"the {expected / plant.cost:.2%} that the life and net salvage alone give. "
        f"The main cause is that {max(causes, key=lambda cause: direction * causes[cause])}"
    )
    yield ResultWarning("rate_out_of_line", message.replace(" -", " −"))


def _straight_line(accruals: Accruals) -> Floats:
    """Cost less net salvage over the curve's life, which a life span cuts short by vintage."""
    survival = Survival.of(accruals.plant.vintages, accruals.basis)
    lives = survival.area_beyond(np.zeros(survival.lives.size))
    return divide(accruals.recoverable, np.maximum(lives, np.minimum(survival.lives, 1.0)))


def _causes(
    accruals: Accruals, lives: ServiceLives, usual: Floats, expected: float
) -> dict[str, float]:
    """What each cause adds to the straight-line accrual, by the words that explain it."""
    plant, basis, annual = accruals.plant, accruals.basis, accruals.annual_accrual
    if basis.fixed_rate_percent is not None:
        return {"the rate is fixed. Check that the order and the curve are of the same plant.": 0.0}
    held, whole_life = plant.costs > 0, accruals.recoverable * lives.whole_life_rate
    outlived = held & (False if lives.outlived is None else lives.outlived)
    spent = (held & lives.expired) | outlived
    # Plant past its end should be fully accrued. What a floor leaves of it is no imbalance.
    unaccrued = (accruals.recoverable - accruals.calculated_accrued) * outlived
    whole_life = np.where(outlived, 0.0, whole_life)
    return {
        _of_imbalance(accruals, float(unaccrued.sum())): float((annual - whole_life)[held].sum()),
        f"{_dollars(plant.costs[spent].sum())} of the plant has no life left. Check the life, any "
        "retirement date, and whether that plant should have been retired.": -usual[spent].sum(),
        f"negative vintages take {_dollars(-plant.costs[~held].sum())} from the balance. Correct "
        "their entries.": float(annual[~held].sum() + usual[held].sum() - expected),
        _of_lives(accruals, lives): float((whole_life - usual)[held & ~spent].sum()),
    }


def _of_imbalance(accruals: Accruals, unaccrued: float) -> str:
    """`unaccrued` is what a floor takes from the theoretical reserve of plant past its end."""
    imbalance = accruals.book_reserve - (accruals.theoretical_reserve or 0.0) - unaccrued
    counting = " with the plant that has no life left fully accrued" * (unaccrued > _DOLLAR)
    if years := accruals.basis.imbalance_years:
        period = f"is amortized over {years} year{'s' * (years > 1)}"
    elif (remaining := accruals.totals.remaining_life) is not None:
        period = f"{remaining:.1f} years of life remain to correct that"
    else:
        period = "little or nothing is left to recover"
    return (
        f"the reserve is {_dollars(abs(imbalance))} {'above' if imbalance > 0 else 'below'} the "
        f"theoretical{counting}, and {period}. Check the reserve, the life and any retirement "
        "date, or amortize the imbalance over more years."
    )


def _of_lives(accruals: Accruals, lives: ServiceLives) -> str:
    basis, costs = accruals.basis, np.maximum(accruals.plant.costs, 0.0)
    floor = life_floor(basis)
    if floor and costs[lives.remaining <= floor].sum() > costs.sum() / 2:
        return f"the minimum remaining life of {floor:g} years applies."
    if basis.procedure == Procedure.VINTAGE_GROUP:
        return "the vintages' own lives differ from the curve's. Check their recorded retirements."
    return "the equal life group procedure gives plant of these ages other lives than the average."


def _dollars(amount: float) -> str:
    return f"{'−' if amount <= -0.5 else ''}${abs(amount):,.0f}"
