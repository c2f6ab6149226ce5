"""Bands of years: series of them, their limits, and their names."""

from collections.abc import Iterable
from itertools import groupby
from typing import Literal

from depmath.arrays import Bools, Ints
from depmath.problems import InputError
from depmath.records import Band

BandSeries = Literal["single", "rolling", "shrinking", "progressive"]
"""The ways in which `band_series` can lay bands over a span of years."""

MAX_BANDS = 200
"""The most bands that one series may have."""


def band_series(kind: BandSeries, span: Band, width: int = 5, step: int = 1) -> tuple[Band, ...]:
    """The bands of one series within `span`, in order of time.

    Rolling bands are all `width` years wide. Shrinking bands share the span's last year and
    progressive bands its first; both run between the whole span and no less than `width` years.
    Every series holds the band that ends in the span's last year. `span` and the bands are in
    calendar years, and `step` is the years from one band to the next.
    """
    first, last = checked_band(span, "band")
    if width < 1 or step < 1:
        raise InputError("The width of a band and the step between bands must be at least 1 year.")
    width = min(width, last - first + 1)
    count = 1 if kind == "single" else (last - first + 1 - width) // step + 1
    if count > MAX_BANDS:
        raise InputError(f"That makes {count} bands; the limit is {MAX_BANDS}. Take a longer step.")
    offsets = range(0, count * step, step)
    if kind == "rolling":
        return tuple((last - back - width + 1, last - back) for back in reversed(offsets))
    if kind == "progressive":
        return tuple((first, last - back) for back in reversed(offsets))
    return tuple((first + ahead, last) for ahead in offsets)


def checked_band(band: Band, what: str) -> Band:
    """The band of calendar years, refused under the name `what` if it ends before it starts."""
    first, last = band
    if first > last:
        raise InputError(f"The {what} {first}–{last} ends before it starts.")
    return int(first), int(last)


def band_within(band: Band | None, whole: Band, what: str) -> Band:
    """The calendar years of `band` that lie within `whole`, or all of `whole` without a band.

    A band that lies wholly outside is refused under the name `what`.
    """
    first, last = checked_band(whole if band is None else band, what)
    if last < whole[0] or first > whole[1]:
        raise InputError(
            f"The {what} {first}–{last} lies outside the record, which covers {band_label(whole)}."
        )
    return max(first, int(whole[0])), min(last, int(whole[1]))


def band_label(band: Band | list[int]) -> str:
    """A band of calendar years in words: “1998–2004”, or “1998” for a single year."""
    return str(band[0]) if band[0] == band[1] else f"{band[0]}–{band[1]}"


def in_band(years: Ints, band: Band) -> Bools:
    """Whether each calendar year lies in the band, both ends included."""
    return (years >= band[0]) & (years <= band[1])


def year_list(years: Iterable[int], most: int | None = None) -> str:
    """Calendar years in words: “1998, 2004–2006”.

    If that takes over `most` spans, it is shortened to “12 years from 1998 to 2020”.
    """
    rising = sorted(set(years))
    runs = [[y for _, y in run] for _, run in groupby(enumerate(rising), lambda p: p[1] - p[0])]
    if most is not None and len(runs) > most:
        return f"{len(rising)} years from {rising[0]} to {rising[-1]}"
    return ", ".join(band_label((run[0], run[-1])) for run in runs)


def vintage_list(vintages: Iterable[int]) -> str:
    """Vintages in words: “vintages 1973, 1984–1989”."""
    distinct = set(vintages)
    return f"vintage{'s' * (len(distinct) > 1)} {year_list(distinct)}"
