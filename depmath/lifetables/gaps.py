"""Years in the middle of a record that retired nothing, where chance cannot be the reason."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from scipy.special import chdtr

from depmath.arrays import Bools, Floats, Ints
from depmath.bands import in_band, year_list
from depmath.records import Band

_DUST, _TRICKLE = 0.02, 0.05
_NEARBY_YEARS, _BESIDE = 8, 3
_MIN_STEPS, _MIN_AMONG_GAPS = 4, 10
_STEPS_TO_A_GAP = 4
_MAX_RUN_YEARS = 15
_BY_SCATTER, _BY_COUNT, _BY_RUN, _BY_NUMBER = 5e-4, 1e-6, 1e-3, 2e-3
"""The chance under which each test calls a gap. They differ in how far they can be trusted."""
_MIN_MISSING_SHARE = 0.01


def retirement_gaps(
    years: Ints, additions: Floats, retirements: Floats, exposures: Floats, band: Band | None = None
) -> list[Band]:
    """The runs of calendar years in `band` that retired too little for chance to explain.

    The amounts are cells by vintage and year, or yearly totals. A year without exposures, as an
    excluded one is, is passed over. So is a net reversal.
    """
    cells = np.atleast_2d(retirements)
    amounts, held = cells.sum(axis=0), np.atleast_2d(exposures).sum(axis=0)
    if not (amounts > 0).any():
        return []
    dust = _DUST * np.median(amounts[amounts > 0])
    seen = (held > dust) & (amounts >= -dust)
    years, amounts, held, cells = years[seen], amounts[seen], held[seen], cells[:, seen]
    # Silence is judged by rate as well as amount, since a growing account dwarfs its median year.
    rates = amounts / held
    silent = (amounts <= dust) | (rates <= _TRICKLE * np.median(rates) if rates.size else False)
    wanted = np.ones(years.size, dtype=bool) if band is None else in_band(years, band)

    missing = np.zeros(years.size)
    for start, stop in _runs(silent):
        before, after = np.flatnonzero(~silent[:start]), stop + np.flatnonzero(~silent[stop:])
        if not (before.size and after.size and wanted[start:stop].any()):
            continue
        sides = (before[::-1][:_NEARBY_YEARS], after[:_NEARBY_YEARS])
        level = _level(amounts, sides)
        if (
            held[start:stop].min() >= level
            and _is_beyond_chance(amounts, (cells > 0).sum(axis=0), silent, sides, stop - start)
            and not is_square(amounts[np.concatenate(sides)], additions)
        ):
            missing[start:stop] = level
    if missing[wanted].sum() < _MIN_MISSING_SHARE * amounts[wanted].sum():
        return []
    named = np.zeros(int(years[-1] - years[0]) + 1 if years.size else 0, dtype=bool)
    named[years[wanted & (missing > 0)] - years[:1]] = True
    return [(int(years[0] + start), int(years[0] + stop - 1)) for start, stop in _runs(named)]


def gap_words(gaps: Sequence[Band]) -> str:
    listed = year_list(year for first, last in gaps for year in range(first, last + 1))
    return (
        f"Nothing retired in {listed}, or next to nothing, between years of steady retirements. "
        "If those years' retirements are not on record, they lengthen the life and bend the curve: "
        "import them, or exclude those years from life analysis."
    )


def _runs(flags: Bools) -> Iterator[tuple[int, int]]:
    bounds = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return zip(bounds[::2], bounds[1::2], strict=True)


def _level(values: Floats, sides: Sequence[Ints]) -> float:
    """The mean of the years beside a gap, on the side where it is lower.

    Retirements that dwindle into a gap are no surprise.
    """
    return min(float(values[side[:_BESIDE]].mean()) for side in sides)


def _is_beyond_chance(
    amounts: Floats, vintages: Floats, silent: Bools, sides: Sequence[Ints], length: int
) -> bool:
    """Whether chance cannot explain a gap of `length` years.

    `sides` are the nearest years with retirements, running away from the gap.
    """
    # Each vintage that retires in a year is at least one event, however uneven the dollars.
    if math.exp(-length * (_level(vintages, sides) - 1)) < _BY_COUNT:
        return True
    steps = np.concatenate([np.diff(amounts[side])[np.abs(np.diff(side)) == 1] for side in sides])
    other_gaps = sum(side.size - 1 for side in sides) - steps.size
    if other_gaps and _are_too_many(amounts, sides):
        return True
    if steps.size < max(_MIN_STEPS, _STEPS_TO_A_GAP * other_gaps):
        return False

    # Years that scatter by 1/√n are made of about n events, and have none once in e^n. The
    # scatter is itself an estimate, from steps that overlap.
    level, degrees = _level(amounts, sides), 2 * steps.size / 3
    events = length * level**2 / max(float(np.mean(steps**2)) / 2, 1e-12 * level**2)
    if (1 + 2 * events / degrees) ** (-degrees / 2) < _BY_SCATTER:
        return True
    # Were quiet years strewn at random, they would seldom all fall together.
    unbroken = [
        int(np.append(away[:_MAX_RUN_YEARS], True).argmax())
        for away in (silent[sides[0][0] :: -1], silent[sides[1][0] :])
    ]
    around = sum(unbroken)
    is_abrupt = level >= np.median(amounts[np.concatenate(sides)]) / 4
    return bool(
        is_abrupt
        and min(unbroken) >= _NEARBY_YEARS
        and (around + 1) / math.comb(around + length, length) < _BY_RUN
    )


def _are_too_many(amounts: Floats, sides: Sequence[Ints]) -> bool:
    """Whether the years between several gaps are too even for so many others to have nothing."""
    retiring = np.append(sides[0][::-1], sides[1])
    if retiring.size < _MIN_AMONG_GAPS:
        return False
    # Were the silent years chance, this many events a year would leave that share of them empty.
    events = -math.log(1 - retiring.size / (retiring[-1] - retiring[0] + 1))
    mean = events / -math.expm1(-events)
    # Units of equal cost give the least scatter that chance can, and none if each year retires one.
    least, all_single = (1 + events) / mean - 1, (mean * math.exp(-events)) ** retiring.size
    values = amounts[retiring]
    scatter = np.mean((np.diff(values) / (values[1:] + values[:-1])) ** 2) * 2
    degrees = 2 * (retiring.size - 1) / 3
    return bool(chdtr(degrees, degrees * scatter / least) + all_single < _BY_NUMBER)


def is_square(retired: Floats, additions: Floats) -> bool:
    """Whether every amount retired equals some year's additions, as under amortization.

    Amortized plant retires a whole vintage a year, and nothing for a year that had none.
    """
    added = np.atleast_2d(additions).sum(axis=0)
    return bool(np.isclose(retired[:, None], added, rtol=1e-6).any(axis=1).all())
