"""Years whose retirements seem to be missing from a record of yearly totals."""

from collections.abc import Iterator, Sequence

import numpy as np

from depmath.arrays import Floats, divide
from depmath.bands import band_label
from depmath.lifetables.shortfalls import shortfalls
from depmath.problems import ResultWarning
from depmath.records import Band, UnagedRecord

_SILENT_BEFORE, _SILENT_AFTER = 8, 3
_STEADY_YEARS = 10
# A curve's first retirements come slowly, and its last ones dwindle.
_ABRUPT = 0.5
_TRIFLING = 1e-3


def silence(record: UnagedRecord, omitted_years: Sequence[int] = ()) -> str | None:
    """In words, where steady retirements begin, end, break off or slow down abruptly."""
    found = silence_warnings(record, omitted_years=omitted_years)
    return found[0].message if found else None


def silence_warnings(
    record: UnagedRecord, last_year: int | None = None, omitted_years: Sequence[int] = ()
) -> tuple[ResultWarning, ...]:
    """The warning, if any, about years up to `last_year` that seem to lack their retirements.

    A band's first year sets no limit, since a balance carries every earlier year.
    """
    record = record if last_year is None else record.through(last_year)
    held = (record.balances + record.retirements) * ~np.isin(record.years, omitted_years)
    ends = dict(_silent_ends(record, held))
    found = shortfalls(record.years, record.additions, record.retirements, held, known=[*ends])
    return found.warnings(ends.values())


def _silent_ends(record: UnagedRecord, held: Floats) -> Iterator[tuple[Band, str]]:
    rates = divide(record.retirements, held)
    retiring = np.flatnonzero(record.retirements > 0)
    if retiring.size < _STEADY_YEARS:
        return
    first, last = retiring[0], retiring[-1]
    # A few dollars, left from long before or long after, are not expected to retire every year.
    begun, left = (np.flatnonzero(held > _TRIFLING * abs(held[at])) for at in (first, last))
    if not (begun.size and left.size):
        return
    # On a square curve retirements do begin at once, with the whole of the first vintage.
    is_square = np.isclose(record.retirements[first], held[begun[0]], rtol=0.01)
    spans = []
    if first - begun[0] >= _SILENT_BEFORE and not is_square and _is_abrupt(rates[first:]):
        spans.append((begun[0], first - 1, "open the record with a balance"))
    if left[-1] - last >= _SILENT_AFTER and _is_abrupt(rates[last::-1]):
        spans.append((last + 1, left[-1], "end the test band before them"))
    for start, end, advice in spans:
        years = (int(record.years[start]), int(record.years[end]))
        yield (
            years,
            (
                f"Nothing retired in {band_label(years)}, right beside years of steady "
                "retirements. If those years' retirements are not on record, they lengthen the "
                f"life and raise the mode: import them, or {advice}."
            ),
        )


def _is_abrupt(rates: Floats) -> bool:
    """Whether retirements are at full pace right beside a run of years without any.

    `rates` start beside that run, and lead away from it.
    """
    steady = rates[:_STEADY_YEARS]
    return bool((steady > 0).all() and steady[:2].min() >= _ABRUPT * np.median(steady[2:]))
