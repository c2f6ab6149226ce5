"""Runs of years that retired far less than the years around predict, and years that caught up."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import stdtr

from depmath.arrays import Bools, Floats, Ints, divide
from depmath.records import Band

MAX_SLOW_SHARE = 0.35
"""A slow run retires at most this share of what is expected.

Sound accounts often halve their retirements, as a programme of work ends.
"""
MIN_CATCH_UP = 1.5
MAX_INNER_RUN = 15
MAX_RUNS = 4
MAX_CHANCE_AT_END, MAX_CHANCE_AT_START, MAX_CHANCE_WITHIN = 2e-3, 2e-4, 3e-5
"""The p-value under which a run is slow: lower where there are more runs to choose among."""
MAX_CHANCE_OF_CATCH_UP = 5e-3
MAX_GROWTH = 0.05
"""The most yearly growth in a balance that is taken to raise retirements.

Faster growth is new plant, which retires little.
"""
MIN_STEPS = 6
_LEVEL_YEARS, _SCATTER_YEARS = 6, 20
_EDGE_YEARS, _EDGE_SHARE = 2, 0.6
_STORM = 2.5
# Even a record without scatter wanders a little about its expected course.
_MIN_SCATTER = 0.01


@dataclass(frozen=True)
class Departure:
    """What `years` retired, and what the years around predict for them, in the record's units."""

    years: Band
    recorded: float
    expected: float


@dataclass(frozen=True, eq=False)
class Experience:
    """The retirements of the years that can be judged, and a yardstick that they should follow.

    The yardstick's scale does not matter. One that is not `by_age` is just the plant in service,
    so its growth counts only up to a limit, and the first years of new plant predict nothing.
    """

    years: Ints
    retired: Floats
    yardstick: Floats
    by_age: bool
    opens_mature: bool = True

    def only(self, kept: Bools) -> "Experience":
        return replace(
            self, years=self.years[kept], retired=self.retired[kept], yardstick=self.yardstick[kept]
        )

    def without(self, bands: Sequence[Band]) -> "Experience":
        kept = np.ones(self.years.size, dtype=bool)
        for first, last in bands:
            kept &= (self.years < first) | (self.years > last)
        return self.only(kept)


def slow_runs(experience: Experience) -> Iterator[Departure]:
    """The runs of years that retired far too little, the least likely first.

    Each is left out while the next is looked for.
    """
    for _ in range(MAX_RUNS):
        if (run := _slowest(experience)) is None:
            return
        yield run
        experience = experience.without([run.years])


def catch_up(experience: Experience, year: int) -> Departure | None:
    """Whether `year` retired far more than those around. Leave the slow years out first."""
    at = np.flatnonzero(experience.years == year)
    if not at.size or experience.years.size <= MIN_STEPS:
        return None
    before, after = _Side(experience, at - 1, -1), _Side(experience, at + 1, 1)
    # Compare with the higher side, since a lasting rise in retirements is no catching up.
    level = np.maximum(before.level, after.level)
    recorded, expected = experience.retired[at], level * experience.yardstick[at]
    if not recorded[0] >= MIN_CATCH_UP * expected[0] > 0:
        return None
    chance = _chance(recorded / expected, np.ones(1), experience.yardstick[at], before, after)
    if chance[0] > MAX_CHANCE_OF_CATCH_UP:
        return None
    return Departure((year, year), float(recorded[0]), float(expected[0]))


class _Side:
    """For each of several runs, the years on one side of it, from `nearest` outwards."""

    def __init__(self, experience: Experience, nearest: Ints, direction: int) -> None:
        places = nearest[:, None] + direction * np.arange(_SCATTER_YEARS)
        self.present = (places >= 0) & (places < experience.years.size)
        self.sizes = experience.yardstick.take(places, mode="clip") * self.present
        rates = (experience.retired / experience.yardstick).take(places, mode="clip")
        # One storm, or the year that catches up, must set neither the level nor the scatter.
        near = np.sort((rates * self.present)[:, :_LEVEL_YEARS], axis=1)
        self.count = self.present[:, :_LEVEL_YEARS].sum(axis=1)
        usual = near[np.arange(nearest.size), -((self.count + 1) // 2)]
        self.is_storm = rates > _STORM * usual[:, None]
        self.rates = np.minimum(rates, _STORM * usual[:, None])
        self.level, self.edge = self.mean(_LEVEL_YEARS), self.mean(_EDGE_YEARS)
        self.size = divide(self.sizes[:, :_LEVEL_YEARS].sum(axis=1), self.count)

    def mean(self, years: int) -> Floats:
        """Retirements over the yardstick, in the nearest `years`."""
        sizes = self.sizes[:, :years]
        return divide((self.rates[:, :years] * sizes).sum(axis=1), sizes.sum(axis=1))

    def steps(self) -> tuple[Floats, Ints]:
        """The sum of the squared changes from year to year, on a scale where lumps are normal."""
        roots = np.cbrt(divide(self.rates, self.level[:, None]))
        # A year with less plant scatters more, so it counts less towards the run's scatter.
        weights = np.minimum(divide(self.sizes, self.size[:, None]), 1.0)[:, 1:]
        counted = self.present[:, 1:].copy()
        counted[:, 0] &= ~self.is_storm[:, 0]
        return (np.diff(roots) ** 2 * weights * counted).sum(axis=1), counted.sum(axis=1)


def _chance(shares: Floats, lengths: Floats | Ints, sizes: Floats, *sides: _Side) -> Floats:
    """Student's t, one-sided, of runs whose years have a yardstick of `sizes` on average."""
    squares, steps = np.sum([side.steps() for side in sides], axis=0)
    variance = np.maximum(divide(squares, 2 * steps), _MIN_SCATTER**2)
    around = sum(side.count for side in sides)
    size = divide(sum(side.size * side.count for side in sides), around)
    spread = np.maximum(size / sizes, 1.0) / lengths + divide(1.0, around)
    t = np.abs(np.cbrt(shares) - 1) / np.sqrt(variance * spread)
    # Successive year-to-year changes share a year, so each is two thirds of a degree of freedom.
    return np.where(steps >= MIN_STEPS, stdtr(np.maximum(2 * steps / 3, 1), -t), 1.0)


def _slowest(experience: Experience) -> Departure | None:
    count = experience.years.size
    starts, stops = _candidates(experience)
    if not starts.size:
        return None
    before, after = _Side(experience, starts - 1, -1), _Side(experience, stops, 1)
    recorded, sizes = (_sums(c, starts, stops) for c in (experience.retired, experience.yardstick))
    lengths, rates = stops - starts, experience.retired / experience.yardstick
    expected, is_abrupt = np.full(starts.size, np.inf), np.ones(starts.size, dtype=bool)
    for side, edge in ((before, starts), (after, stops - 1)):
        if experience.by_age:
            # The calm after a wave of retirements is no backlog.
            predicted = np.minimum(side.level, side.mean(_SCATTER_YEARS)) * sizes
        else:
            growth = (1 + MAX_GROWTH) ** ((lengths + side.count) / 2)
            predicted = side.level * np.minimum(sizes, lengths * side.size * growth)
        # Compare with the lower side, since a lasting fall in retirements is no backlog.
        expected = np.where(side.count > 0, np.minimum(expected, predicted), expected)
        is_sharp = (side.edge >= _EDGE_SHARE * side.level) & (rates[edge] < _EDGE_SHARE * side.edge)
        is_abrupt &= is_sharp | (side.count == 0)
    shares = divide(recorded, expected, otherwise=1.0)
    chance = _chance(shares, lengths, sizes / lengths, before, after)
    limits = np.select(
        [stops == count, starts == 0], [MAX_CHANCE_AT_END, MAX_CHANCE_AT_START], MAX_CHANCE_WITHIN
    )
    found = np.flatnonzero(is_abrupt & (shares <= MAX_SLOW_SHARE) & (chance < limits))
    if not found.size:
        return None
    best = found[(lengths * (1 - np.cbrt(shares)) ** 2)[found].argmax()]
    years = (int(experience.years[starts[best]]), int(experience.years[stops[best] - 1]))
    return Departure(years, float(recorded[best]), float(expected[best]))


def _candidates(experience: Experience) -> tuple[Ints, Ints]:
    """The starts and stops of runs that open with a fall and close with a rise, or at an end."""
    count, rates = experience.years.size, experience.retired / experience.yardstick
    if count <= MIN_STEPS + 1:
        return np.zeros(0, np.int64), np.zeros(0, np.int64)
    padded = np.pad(rates, _EDGE_YEARS)
    falls = rates < _EDGE_SHARE * np.maximum(padded[:count], padded[1 : count + 1])
    rises = rates < _EDGE_SHARE * np.maximum(padded[-count:], padded[-count - 1 : -1])
    falls[0], rises[-1] = experience.opens_mature, True
    starts, lasts = np.nonzero(np.triu(np.outer(falls, rises)))
    lengths = lasts + 1 - starts
    # A few early years cannot say what the decades after them should have retired.
    at_an_end = (starts == 0) | ((lasts == count - 1) & (lengths <= starts))
    kept = (at_an_end | (lengths <= MAX_INNER_RUN)) & (lengths < count - MIN_STEPS)
    starts, stops = starts[kept], lasts[kept] + 1
    # No side's level is above its highest year, which spares most records the full test.
    highest = sliding_window_view(np.pad(rates, _LEVEL_YEARS), _LEVEL_YEARS).max(axis=1)
    highest[[0, -1]] = np.inf
    ceiling = MAX_SLOW_SHARE * np.minimum(highest[starts], highest[stops + _LEVEL_YEARS])
    recorded, sizes = (_sums(c, starts, stops) for c in (experience.retired, experience.yardstick))
    low = recorded <= ceiling * sizes
    return starts[low], stops[low]


def _sums(values: Floats, starts: Ints, stops: Ints) -> Floats:
    running = np.append(0.0, np.cumsum(values))
    return running[stops] - running[starts]
