"""The turnover methods, which indicate an average life from yearly totals alone."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from depmath.arrays import Floats, Ints, divide
from depmath.bands import band_within
from depmath.curves import CurveType
from depmath.problems import ResultWarning
from depmath.records import Band, UnagedRecord
from depmath.spr.search import LIFE_RANGE

RECENT_YEARS = 10
_AGREEMENT = 1.25
_MIN_FOR_A_LIMIT = 5
_NOTABLE_TRANSFERS = 0.05


@dataclass(frozen=True)
class TurnoverLives:
    """Each turnover method's average life, or None where the record gives none.

    `period` is the turnover period: the years of retirements that use up the balance before them.
    `growth` is the balance's growth over that period, as a fraction a year. `corrected_period` is
    the period turned into a life in years, allowing for that growth. `half_cycle`, `asymptotic` and
    `geometric_mean` are those methods' lives, in years.
    """

    period: float | None
    growth: float | None
    corrected_period: float | None
    half_cycle: float | None
    asymptotic: float | None
    geometric_mean: float | None


@dataclass(frozen=True, eq=False)
class Turnover:
    """The turnover `lives` for a `band` of calendar years, with their `warnings`.

    `yearly` has the lives for each of the calendar `years` alone.
    """

    band: Band
    lives: TurnoverLives
    years: Ints
    yearly: tuple[TurnoverLives, ...]
    warnings: tuple[ResultWarning, ...]


def turnover_lives(
    record: UnagedRecord, curve_type: CurveType, band: Band | None = None
) -> Turnover:
    """The lives by all four methods, over the calendar years of `band` or else the last ten.

    They assume a mature account that grows steadily, which its early years never are. `curve_type`
    serves only to correct the turnover period for growth.
    """
    first, last = int(record.years[0]), int(record.years[-1])
    start, end = band_within(band or (last - RECENT_YEARS + 1, last), (first, last), "band")
    lives = _lives(record, curve_type, np.arange(start - first, end - first + 1))
    yearly = tuple(_lives(record, curve_type, np.array([at])) for at in range(record.years.size))
    warnings = _warnings(record, lives, end - first + 1)
    return Turnover((start, end), lives, record.years, yearly, warnings)


def _lives(record: UnagedRecord, curve_type: CurveType, band: Ints) -> TurnoverLives:
    period, growth = _period(record, int(band[-1]))
    corrected = None
    if period is not None and growth is not None:
        corrected = _life_for_period(curve_type, period, np.log1p(growth))
    _, ratios = _ratios(record, band)
    mean = _reciprocal_root(ratios.mean(axis=1)) if ratios.size else None
    half_cycle, asymptotic = _half_cycle(record, band), _asymptotic(record, int(band[-1]))
    return TurnoverLives(period, growth, corrected, half_cycle, asymptotic, mean)


def _ratios(record: UnagedRecord, years: Ints) -> tuple[Ints, Floats]:
    """The years with plant in service, and their additions and retirements over the balance."""
    held = years[record.balances[years] > 0]
    return held, np.stack([record.additions[held], record.retirements[held]]) / record.balances[
        held
    ]


def _asymptotic(record: UnagedRecord, at: int) -> float | None:
    """Each ratio is fitted as its limit plus a multiple of one over the account's age squared.

    A few years cannot show a limit, so this reads the later two thirds of the history.
    """
    held, ratios = _ratios(record, np.arange(at // 3, at + 1))
    if held.size < _MIN_FOR_A_LIMIT:
        return None
    return _reciprocal_root(np.polyfit((held + 1.0) ** -2, ratios.T, 1)[1])


def _balance_ago(record: UnagedRecord, at: Ints | int, years: float) -> Floats:
    balances = np.append(record.opening_balance, record.balances)
    return np.interp(np.asarray(at) + 1 - years, np.arange(balances.size), balances)


def _period(record: UnagedRecord, at: int) -> tuple[float | None, float | None]:
    """The turnover period, and the balance's yearly growth over it.

    The period is the years of retirements, summed backwards, that use up the balance before them.
    """
    retired = np.append(0.0, np.cumsum(record.retirements[at::-1]))
    unused = np.append(record.opening_balance, record.balances[: at + 1])[::-1] - retired
    if unused[0] <= 0 or retired[-1] <= 0 or unused.min() > 0:
        return None, None
    back = int(np.argmax(unused <= 0))
    period = float(back - 1 + unused[back - 1] / (unused[back - 1] - unused[back]))
    earlier = float(_balance_ago(record, at, period))
    if earlier <= 0 or period < LIFE_RANGE[0]:
        return None, None
    return period, float((record.balances[at] / earlier) ** (1 / period) - 1)


def _life_for_period(curve_type: CurveType, period: float, rate: float) -> float | None:
    """The life at which the balance equals the last `period` years' additions.

    Additions are taken to grow at the continuous yearly `rate`.
    """

    def discounted(span: float, heights: Callable[[Floats], Floats]) -> float:
        ages = (np.arange(2000) + 0.5) * span / 2000
        return float(span * np.mean(heights(ages) * np.exp(np.minimum(-rate * ages, 300))))

    def excess(life: float) -> float:
        curve = curve_type.with_life(life)
        return discounted(curve.maximum_age, curve.surviving) - discounted(period, np.ones_like)

    return _root(excess, period / 5, period * 5)


def _half_cycle(record: UnagedRecord, band: Ints) -> float | None:
    retired = record.retirements[band].sum()
    # The life may reach back only as far as the record does.
    return _root(
        lambda life: life * retired - float(_balance_ago(record, band, life / 2).sum()),
        LIFE_RANGE[0],
        2.0 * (band[0] + 1),
    )


def _root(rising: Callable[[float], float], low: float, high: float) -> float | None:
    return float(brentq(rising, low, high)) if rising(low) < 0 < rising(high) else None


def _reciprocal_root(ratios: Floats) -> float | None:
    return float(1 / np.sqrt(ratios.prod())) if (ratios > 0).all() else None


def _share_moved(record: UnagedRecord, years_on_record: int, lives: list[float]) -> float:
    """The net of the last life's other changes, each as a share of the plant that it found."""
    last_life = slice(max(years_on_record - round(max(lives, default=0)), 0), years_on_record)
    return abs(float(divide(record.other, record.balances - record.other)[last_life].sum()))


def _warnings(
    record: UnagedRecord, lives: TurnoverLives, years_on_record: int
) -> tuple[ResultWarning, ...]:
    named = {
        "turnover period": lives.corrected_period,
        "half-cycle ratio": lives.half_cycle,
        "asymptotic": lives.asymptotic,
        "geometric mean": lives.geometric_mean,
    }
    found = [life for life in named.values() if life is not None]
    warnings = []
    if missing := [name for name, life in named.items() if life is None]:
        message = (
            f"The record is too short, or has too few additions and retirements, for these "
            f"methods: {', '.join(missing)}. Try another band, or SPR."
        )
        warnings.append(ResultWarning("no_turnover_life", message))
    if found and not record.opening_balance and years_on_record < 2 * np.median(found):
        message = (
            "The account is younger than two of the lives indicated, so its retirements have not "
            "settled, and turnover can be far out. Use SPR, which allows for the account's age."
        )
        warnings.append(ResultWarning("immature", message))
    if (moved := _share_moved(record, years_on_record, found)) > _NOTABLE_TRANSFERS:
        message = (
            f"Transfers, sales or adjustments moved {moved:.0%} of the balance within one life of "
            "the band's end. These methods see only additions and retirements, so their lives are "
            "distorted. Use SPR, which allows for such changes."
        )
        warnings.append(ResultWarning("transfers", message))
    if found and max(found) > _AGREEMENT * min(found):
        message = (
            f"The methods give lives from {min(found):.1f} to {max(found):.1f} years, a sign that "
            "growth or life has not been steady. Use SPR, which follows the actual additions."
        )
        warnings.append(ResultWarning("turnover_disagrees", message))
    return tuple(warnings)
