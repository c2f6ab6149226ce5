"""Computed mortality: ageing an unaged record one year at a time."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from depmath.arrays import Floats, divide
from depmath.bands import year_list
from depmath.curves import CurveType
from depmath.lifetables import exposures_of
from depmath.problems import InputError, ResultWarning
from depmath.records import AgedRecord, UnagedRecord
from depmath.rounding import apportion
from depmath.rules import Rule, applies
from depmath.spr.placements import USUAL_AGING, Aging, Placements, take_from_newest
from depmath.spr.search import LOG_RANGE, rank_curves
from depmath.spr.vintages import simulate_vintages


@dataclass(frozen=True, eq=False)
class ComputedMortality:
    """A simulated aged record in whole `cents`, which ties to every year's book balance.

    `lives` has one average life in years for each of `cents.years`: the life that retires just what
    the books retired, or None where no life does. `opening_life` is the life in years that aged the
    opening balance, if there was one. `warnings` say what had to be assumed.
    """

    cents: AgedRecord
    lives: tuple[float | None, ...]
    opening_life: float | None
    warnings: tuple[ResultWarning, ...]

    @property
    def record(self) -> AgedRecord:
        """The same record in dollars."""
        cents = self.cents
        cells = (cents.additions, cents.retirements, cents.other, cents.opening)
        additions, retirements, other, opening = (amounts / 100 for amounts in cells)
        return replace(
            cents, additions=additions, retirements=retirements, other=other, opening=opening
        )

    def median_life(self, years: int) -> float | None:
        """The median of the last `years` yearly lives, in years, or None if that is no life.

        A year that retired too little to give a life counts as the longest.
        """
        if not applies(Rule.RECENT_LIFE):
            found = [life for life in self.lives[-years:] if life is not None]
            return float(np.median(found)) if found else None
        held = exposures_of(self.cents).sum(axis=0)
        recent = zip(self.lives[-years:], held[-years:], strict=True)
        median = np.median([life or np.inf for life, exposed in recent if exposed > 0] or [np.inf])
        return float(median) if np.isfinite(median) else None


def compute_mortality(
    record: UnagedRecord,
    curve_type: CurveType,
    first_year: int | None = None,
    aging: Aging = USUAL_AGING,
) -> ComputedMortality:
    """Age a record in dollars, given only the curve's shape.

    It starts in the calendar year `first_year`, by default the record's first.
    """
    placements, years = Placements.of(record, aging), record.years
    start = 0 if first_year is None else first_year - int(years[0])
    if not 0 <= start < years.size:
        raise InputError(f"The first year to age must lie in the record, {years[0]}–{years[-1]}.")
    books = np.rint(100 * np.append(record.opening_balance, record.balances))[start:]
    added, moved = np.rint(100 * record.additions[start:]), np.rint(100 * record.other[start:])
    retired = added + moved - np.diff(books)

    vintages = np.arange(placements.vintages[0] - 1, years[-1] + 1)
    # Column zero is the year before the first, which holds only the opening vintages.
    additions, retirements, other, opening = np.zeros((4, vintages.size, books.size))
    opening_life = None
    if books[0]:
        opening_life, shares = _opening_vintages(placements, curve_type, start, aging)
        opening[1:, 0] = _share(books[0], shares, start + placements.earlier - 1)

    held = opening[:, 0].copy()
    lives: list[float | None] = [None]
    for column, year in enumerate(years[start:].tolist(), 1):
        row, amount = year - int(vintages[0]), added[column - 1]
        if amount < 0:
            additions[:, column] -= take_from_newest(held, -amount)
        additions[row, column] += amount - additions[:, column].sum()
        held += additions[:, column]

        life, shares = _retire(curve_type, held, year - vintages + 0.5, retired[column - 1])
        if retired[column - 1] < 0:
            shares = _latest(retirements[:, :column], otherwise=held)
        retirements[:, column] = _share(retired[column - 1], shares, row, held)
        held -= retirements[:, column]
        lives.append(life)

        if aging.transfers == "pro_rata":
            other[:, column] = _share(moved[column - 1], np.maximum(held, 0), row)
        else:
            other[:, column] -= take_from_newest(held, max(-moved[column - 1], 0))
            other[row, column] += moved[column - 1] - other[:, column].sum()
        held += other[:, column]

    cells = np.stack([additions, retirements, other, opening])
    rows, skip = slice(int(cells.any(axis=(0, 2)).argmax()), None), int(not books[0])
    cents = AgedRecord(
        vintages[rows], np.arange(years[start] - 1 + skip, years[-1] + 1), *cells[:, rows, skip:]
    )
    # Each year's life was found before that year's transfers, so they were not exposed in it.
    cents = replace(cents, incoming=np.zeros(cents.other.shape))
    unexplained = (retired != 0) & np.array([life is None for life in lives[1:]])
    warnings = placements.warnings
    if unexplained.any():
        listed = year_list(years[start:][unexplained], most=4)
        message = (
            f"No life of {curve_type.name} gives the retirements of "
            f"{listed}: they are reversals, or more or less than "
            "the curve allows. They are aged as closely as it permits. Try another curve type."
        )
        warnings += (ResultWarning("no_yearly_life", message),)
    return ComputedMortality(cents, tuple(lives[skip:]), opening_life, warnings)


def _opening_vintages(
    placements: Placements, curve_type: CurveType, start: int, aging: Aging
) -> tuple[float, Floats]:
    """Indicated survivors: SPR on the one year before the first to be aged.

    A balance that opens the record has no history to simulate, so the next year is used for it.
    """
    record = placements.record
    year = int(record.years[max(start - 1, 0)])
    fit = rank_curves(record, (year, year), types=[curve_type], aging=aging).best
    if not fit.determined:
        fit = rank_curves(record, types=[curve_type], aging=aging).best
    shares = np.zeros(placements.vintages.size)
    if start:
        left = simulate_vintages(record.through(year), fit.curve, aging)
        shares[left.vintages - placements.vintages[0]] = np.abs(left.surviving)
    else:
        ages = placements.ages[: placements.earlier, 0] - 1
        shares[: placements.earlier] = placements.opening_shape * fit.curve.surviving(ages)
    return fit.life, shares


def _retire(
    curve_type: CurveType, held: Floats, ages: Floats, amount: float
) -> tuple[float | None, Floats]:
    """The life at which the curve retires `amount`, and how that falls on the vintages."""
    exposed = np.maximum(held, 0.0)

    def retiring(log_life: float) -> Floats:
        return exposed * curve_type.with_life(np.exp(log_life)).retirement_ratios(ages)

    most, least = (retiring(end) for end in LOG_RANGE)
    if amount >= most.sum():
        return None, exposed
    if amount <= least.sum():
        return None, least
    root = brentq(lambda log_life: retiring(log_life).sum() - amount, *LOG_RANGE, xtol=1e-11)
    # A square curve retires whole vintages, so the amount can lie in a jump at the root.
    more, fewer = retiring(root - 1e-9), retiring(root + 1e-9)
    blend = np.clip(divide(amount - fewer.sum(), more.sum() - fewer.sum()), 0, 1)
    return float(np.exp(root)), fewer + blend * (more - fewer)


def _latest(retirements: Floats, otherwise: Floats) -> Floats:
    """The vintages that a reversal restores: those of the latest year with retirements."""
    years = np.flatnonzero(retirements.sum(axis=0) > 0)
    return np.maximum(retirements[:, years[-1]] if years.size else otherwise, 0.0)


def _share(cents: float, weights: Floats, fallback: int, most: Floats | None = None) -> Floats:
    """Whole cents in proportion to `weights`. What has no place goes to the `fallback` vintage."""
    shares = np.zeros(weights.size)
    if (weighted := weights > 0).any():
        shares[weighted] = apportion(cents * weights[weighted] / weights.sum(), cents)
    if most is not None:
        shares = np.minimum(shares, np.maximum(most, 0.0))
    shares[fallback] += cents - shares.sum()
    return shares
