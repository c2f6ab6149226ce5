"""Every year of a record that seems to lack its retirements, gathered into one warning."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from depmath.arrays import Bools, Floats, Ints, divide
from depmath.bands import band_label, in_band
from depmath.lifetables.backlogs import Departure, Experience, catch_up, slow_runs
from depmath.lifetables.gaps import gap_words, is_square, retirement_gaps
from depmath.problems import ResultWarning
from depmath.records import Band

SHORTFALL_CODES = ("silent_years", "uneven_year")

MIN_MISSING_SHARE = 0.03
"""A shortfall is reported only if it is over this share of the band's retirements."""
MIN_VINTAGES = 5
"""With fewer vintages than this, a slow calendar year cannot be told from a slow age."""
_ROUNDS = 4
_TRIFLING = 1e-3
_OPENING_YEARS = 5


@dataclass(frozen=True)
class Shortfalls:
    """`gaps` retired next to nothing. `catch_ups` follow a gap, a slow run or an excluded year."""

    gaps: Sequence[Band]
    slow: Sequence[Departure]
    catch_ups: Sequence[Departure]

    @property
    def sentences(self) -> list[str]:
        said = [gap_words(self.gaps)] if self.gaps else []
        if self.slow:
            said.append(slow_words(self.slow))
        if self.catch_ups:
            said.append(catch_up_words(self.catch_ups))
        return said

    def warnings(self, silent_ends: Iterable[str] = ()) -> tuple[ResultWarning, ...]:
        """One warning, or none. A single slow year moves the life little, so has its own code."""
        ends = list(silent_ends)
        slow_years = sum(last - first + 1 for first, last in (run.years for run in self.slow))
        code = "silent_years" if self.gaps or ends or slow_years > 1 else "uneven_year"
        said = [*self.sentences, *ends]
        return (ResultWarning(code, " ".join(said)),) if said else ()


def shortfalls(
    years: Ints,
    additions: Floats,
    retirements: Floats,
    exposures: Floats,
    vintages: Ints | None = None,
    band: Band | None = None,
    known: Sequence[Band] = (),
) -> Shortfalls:
    """The gaps, slow runs and catch-ups that touch `band`.

    The amounts are cells by `vintages` and year, or yearly totals. Years without exposures are
    passed over, and so are `known` silences.
    """
    gaps = retirement_gaps(years, additions, retirements, exposures, band)
    amounts = np.atleast_2d(retirements).sum(axis=0)
    if not (amounts > 0).any() or is_square(amounts[amounts > 0], additions):
        return Shortfalls(gaps, (), ())
    wanted = np.ones(years.size, dtype=bool) if band is None else in_band(years, band)
    least = MIN_MISSING_SHARE * amounts[wanted].sum()

    def matters(found: Departure) -> bool:
        share = wanted[in_band(years, found.years)].mean()
        return bool(share * abs(found.expected - found.recorded) > max(least, 0.0))

    whole = _experience(years, additions, retirements, exposures, vintages)
    runs = [_with_gaps(run, gaps, whole) for run in slow_runs(whole.without([*gaps, *known]))]
    slow = sorted(filter(matters, runs), key=lambda run: run.years)
    late = [*gaps, *(run.years for run in runs)]
    excluded = _after_exclusions(exposures)
    following = sorted({last + 1 for _, last in late} | set(years[excluded].tolist()))
    rest = whole.without([*late, *known])
    caught = [found for year in following if (found := catch_up(rest, year)) and matters(found)]
    apart = [gap for gap in gaps if not any(r.years[0] <= gap[0] <= r.years[1] for r in slow)]
    return Shortfalls(apart, slow, caught)


def slow_words(runs: Sequence[Departure], unit: str = "") -> str:
    """The warning's sentences about slow runs. `unit`, such as “$”, goes before each amount."""
    return (
        "Retirements are far below what the years around predict for the plant exposed: "
        f"{_listed(runs, unit)}. If that is a backlog in recording them, it lengthens the life and "
        "bends the curve: import the rest, or exclude those years from life analysis. If the "
        "lull is real, compare the life with and without it, and judge whether it will recur."
    )


def catch_up_words(years: Sequence[Departure], unit: str = "") -> str:
    return (
        f"Retirements seem to catch up on the years before: {_listed(years, unit)}. Book them in "
        "the years when the plant left service, or keep or exclude them together with those years, "
        "since a catch-up alone shortens the life."
    )


def _listed(departures: Sequence[Departure], unit: str) -> str:
    def amount(value: float) -> str:
        return unit + (f"{value:,.0f}" if value >= 10 else f"{value:.2g}")

    return "; ".join(
        f"{amount(found.recorded)} recorded in {band_label(found.years)}, against about "
        f"{amount(float(f'{found.expected:.3g}'))} expected"
        for found in departures
    )


def _after_exclusions(exposures: Floats) -> Bools:
    exposed = np.atleast_2d(exposures).sum(axis=0) > 0
    return exposed & np.append(False, ~exposed[:-1]) & (np.cumsum(exposed) > 1)


def _with_gaps(run: Departure, gaps: Sequence[Band], whole: Experience) -> Departure:
    """A run takes in the gaps within and beside it, at its own yearly expectation."""
    first, last = run.years
    for start, end in gaps:
        if start <= run.years[1] + 1 and end >= run.years[0] - 1:
            first, last = min(first, start), max(last, end)
    judged = whole.without(gaps)
    counted = judged.yardstick[in_band(judged.years, run.years)].sum()
    taken = in_band(whole.years, (first, last))
    expected = run.expected * whole.yardstick[taken].sum() / counted
    return Departure((first, last), float(whole.retired[taken].sum()), float(expected))


def _experience(
    years: Ints, additions: Floats, retirements: Floats, exposures: Floats, vintages: Ints | None
) -> Experience:
    exposed = np.maximum(np.atleast_2d(exposures), 0.0)
    retired = np.maximum(np.atleast_2d(retirements), 0.0) * (exposed > 0)
    held, amounts, largest = exposed.sum(axis=0), retired.sum(axis=0), exposed.max(axis=1)
    if vintages is not None and (largest > _TRIFLING * largest.max()).sum() >= MIN_VINTAGES:
        ages = np.maximum(years - vintages[:, None], 0)
        found = Experience(years, amounts, _expected_by_age(ages, retired, exposed), by_age=True)
    else:
        first = int((held > _TRIFLING * held.max()).argmax())
        added = np.atleast_2d(additions).sum(axis=0)[: first + 1].sum()
        is_mature = bool(held[first] > _OPENING_YEARS * added)
        found = Experience(years, amounts, held, by_age=False, opens_mature=is_mature)
    is_reversal = np.atleast_2d(retirements).sum(axis=0) < 0
    return found.only((found.yardstick > _TRIFLING * found.yardstick.max()) & ~is_reversal)


def _expected_by_age(ages: Ints, retired: Floats, exposed: Floats) -> Floats:
    """Each year's exposures at the record's own retirement ratios.

    The ratios are fitted in turn with a pace for each year, so that slow years do not lower them.
    """
    amounts, by_age = retired.sum(axis=0), np.bincount(ages.ravel(), retired.ravel())
    pace = np.ones(amounts.size)
    for _ in range(_ROUNDS):
        ratios = divide(by_age, np.bincount(ages.ravel(), (exposed * pace).ravel()))
        expected: Floats = (exposed * np.minimum(ratios, 1.0)[ages]).sum(axis=0)
        pace = divide(amounts, expected)
    return expected
