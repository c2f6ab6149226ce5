"""Why an accrual changed: each cause's effect, averaged over every order of taking them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from enum import StrEnum
from functools import cache
from itertools import combinations

from depmath.depreciation.cases import AccrualCase


class Cause(StrEnum):
    """A reason why an accrual can change, as `explain_change` tells them apart."""

    LIFE = "life"
    CURVE_SHAPE = "curve_shape"
    NET_SALVAGE = "net_salvage"
    RETIREMENT_DATE = "retirement_date"
    PROCEDURE = "procedure"
    OTHER = "other"


def explain_change(before: AccrualCase, after: AccrualCase) -> dict[Cause, float]:
    """The change in accrual by cause, in dollars a year: `after` less `before`.

    The parts are Shapley values, and sum to the change. `PROCEDURE` takes in the technique and any
    move to or from a fixed rate. `OTHER` is the plant, the reserve and its treatment, the minimum
    remaining life and the rounding.
    """
    parts = dict.fromkeys(Cause, 0.0)
    fixed = [case.basis.fixed_rate_percent is not None for case in (before, after)]
    if any(fixed):
        # No life or salvage stands behind a fixed rate, so there is no case in between.
        cause = Cause.OTHER if all(fixed) else Cause.PROCEDURE
        return parts | {cause: after.annual_accrual - before.annual_accrual}

    def differs(cause: Cause) -> bool:
        changed = _blend(before, after, frozenset([cause]))
        same = (changed.source, changed.basis, changed.book_reserve)
        return same != (before.source, before.basis, before.book_reserve)

    causes = [cause for cause in Cause if differs(cause)]
    return parts | _shapley(causes, lambda taken: _blend(before, after, taken).annual_accrual)


def _blend(before: AccrualCase, after: AccrualCase, taken: frozenset[Cause]) -> AccrualCase:
    """`before`, with the causes in `taken` as they are in `after`."""
    case = {cause: after if cause in taken else before for cause in Cause}
    basis = {cause: chosen.basis for cause, chosen in case.items()}
    shape, life = (
        basis[Cause.CURVE_SHAPE].required_curve.type,
        basis[Cause.LIFE].required_curve.life,
    )
    # Lives by vintage that arrive or leave with the vintage group procedure are part of it.
    same_procedure = before.basis.procedure == after.basis.procedure
    blended = replace(
        basis[Cause.OTHER],
        curve=shape.with_life(life),
        vintage_lives=basis[Cause.LIFE if same_procedure else Cause.PROCEDURE].vintage_lives,
        salvage=basis[Cause.NET_SALVAGE].salvage,
        final_retirement=basis[Cause.RETIREMENT_DATE].final_retirement,
        procedure=basis[Cause.PROCEDURE].procedure,
        technique=basis[Cause.PROCEDURE].technique,
    )
    return replace(case[Cause.OTHER], basis=blended)


def _shapley(
    causes: Sequence[Cause], accrual_with: Callable[[frozenset[Cause]], float]
) -> dict[Cause, float]:
    accrual = cache(accrual_with)
    count = len(causes)
    return {
        cause: math.fsum(
            (accrual(frozenset((*earlier, cause))) - accrual(frozenset(earlier)))
            / (count * math.comb(count - 1, size))
            for size in range(count)
            for earlier in combinations([other for other in causes if other != cause], size)
        )
        for cause in causes
    }
