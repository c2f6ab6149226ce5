"""What these methods would report of plant whose life does not move with vintage at all.

A young vintage shows only its early ages. If the true curve is not a Weibull, fits to young and old
vintages disagree for that reason alone, and the disagreement looks like a trend. The control is the
same cohorts, retiring exactly by one curve.
"""

from collections.abc import Mapping, Sequence

from depmath.bands import vintage_list
from depmath.cohorts.pooled import PooledFit, fit_pooled
from depmath.cohorts.separate import MIN_POINTS, CohortFit, fit_cohort
from depmath.curves import Curve
from depmath.problems import InputError, ResultWarning

TOLERATED_BIAS = 0.1


def separate_control(fits: Sequence[CohortFit], curve: Curve) -> dict[int, float]:
    """The life that each vintage's own fit would give, where it would give one."""
    twins = ((fit.cohort.following(curve), fit.estimator) for fit in fits)
    refits = (fit_cohort(*twin) for twin in twins if twin[0].points >= MIN_POINTS)
    return {fit.cohort.vintage: fit.curve.life for fit in refits if fit.curve}


def pooled_control(fit: PooledFit, vintages: Sequence[int], curve: Curve) -> dict[int, float]:
    """The life that the same pooled model would give each of `vintages`, where it would."""
    twins = [own.cohort.following(curve) for own in fit.separate]
    try:
        refit = fit_pooled(twins, split=fit.split, iterate=fit.iterated, fewest_points=0)
    except InputError:
        return {}
    return {v: predicted.life for v in vintages if (predicted := refit.predict(v).curve)}


def biased_vintages(
    lives: Mapping[int, float], curve: Curve
) -> tuple[list[int], list[ResultWarning]]:
    """The vintages whose control life is far from the curve's own, and the warning about them."""
    errors = {vintage: abs(life / curve.life - 1) for vintage, life in lives.items()}
    if not (biased := [vintage for vintage, error in errors.items() if error > TOLERATED_BIAS]):
        return [], []
    worst = max(biased, key=errors.__getitem__)
    message = (
        f"{vintage_list(biased).capitalize()} may mislead, because this account's curve is not "
        "shaped like a Weibull. "
        f"If every vintage followed {curve.life:.1f}-{curve.type.name} exactly, this "
        f"method would still miss those lives by over {TOLERATED_BIAS:.0%}, and give {worst} a "
        f"life of {lives[worst]:.1f}. Check any trend by fitting Iowa curves to placement bands."
    )
    return biased, [ResultWarning("not_weibull_shaped", message)]
