"""The simulated plant record search: each curve type's best life in each test band."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import elementwise

from depmath.arrays import Bools, Floats, Ints
from depmath.curves import BUILT_IN, Curve, CurveType
from depmath.problems import InputError
from depmath.records import Band, UnagedRecord
from depmath.spr.indices import Method, SprFit, conformance_index, matched_series, oldest_ages
from depmath.spr.placements import USUAL_AGING, Aging, Placements

LIFE_RANGE = (0.5, 500.0)
MOST_BANDS = 300
_LOG_TOLERANCE = 2e-6
# A balance only rises with life, so its error has one broad valley. A year's retirements rise and
# fall as each large vintage passes the curve's mode, so theirs has many narrow ones.
_GRID_POINTS = {"annual_retirements": 500, "period_retirements": 500}
_COARSE_POINTS = 48


@dataclass(frozen=True, eq=False)
class SprRanking:
    """The curve types in one test band, best first."""

    placements: Placements
    band: Band
    method: Method
    fits: tuple[SprFit, ...]

    @property
    def best(self) -> SprFit:
        return self.fits[0]


def rank_curves(
    record: UnagedRecord,
    test_band: Band | None = None,
    method: Method = "balances",
    types: Sequence[CurveType] | None = None,
    aging: Aging = USUAL_AGING,
) -> SprRanking:
    """Rank curve types (by default the standard 32) over a band (by default the whole record)."""
    return rank_bands(record, [test_band], method, types, aging)[0]


def rank_bands(
    record: UnagedRecord,
    test_bands: Sequence[Band | None],
    method: Method = "balances",
    types: Sequence[CurveType] | None = None,
    aging: Aging = USUAL_AGING,
) -> tuple[SprRanking, ...]:
    """A ranking for each band, all from one grid of simulated balances."""
    search = _Search(Placements.of(record, aging), test_bands, method, types)
    return search.rankings(*search.best_lives())


def judge_curve(
    placements: Placements, curve: Curve, test_band: Band | None = None, method: Method = "balances"
) -> SprFit:
    """The indices of a curve whose life is given, not fitted."""
    search = _Search(placements, [test_band], method, [curve.type])
    return search.rankings(np.array([curve.life]), np.array([True]))[0].best


def conformance_grid(
    placements: Placements, types: Sequence[CurveType], lives: Floats, test_band: Band | None = None
) -> Floats:
    """The conformance index of every curve, as types × lives."""
    search = _Search(placements, [test_band], "balances", types)
    errors = np.sqrt(search.grid_errors(lives) ** 2 @ search.means[0])
    return conformance_index(search.means[0] @ placements.record.balances, errors)


class _Search:
    """Solves every pair of curve type and band at once. Pairs are numbered type by type."""

    def __init__(
        self,
        placements: Placements,
        bands: Sequence[Band | None],
        method: Method,
        types: Sequence[CurveType] | None,
    ) -> None:
        self.types = BUILT_IN.curve_types() if types is None else tuple(types)
        if not self.types:
            raise InputError("Choose at least one curve type.")
        if not 0 < len(bands) <= MOST_BANDS:
            raise InputError(f"Give 1 to {MOST_BANDS} test bands, not {len(bands)}.")
        self.placements = placements
        self.method = method
        self.actual = matched_series(placements, placements.record.balances, method)
        self.columns = [placements.columns(band) for band in bands]
        # Multiplying a yearly series by this gives its mean in each band.
        self.means = np.zeros((len(bands), self.actual.size))
        for row, columns in zip(self.means, self.columns, strict=True):
            row[columns] = 1 / (columns.stop - columns.start)
        self.pairs = np.arange(len(self.types) * len(bands))

    def best_lives(self) -> tuple[Floats, Bools]:
        """Each pair's life, and whether the record determines it."""
        grid = np.linspace(*np.log(LIFE_RANGE), _GRID_POINTS.get(self.method, _COARSE_POINTS))
        errors = self.grid_errors(np.exp(grid))
        squares = self._by_pair(errors**2)
        if self.method == "period_retirements":
            logs, found = self._match_totals(grid, self._by_pair(errors))
        else:
            logs, found = self._least_squares(grid, squares)
        # With nothing retired in the band, any life long enough does as well as the one found.
        least = self._mean_error(logs, self.pairs, 2)
        dust = (1e-9 * np.abs(self.placements.record.balances).max()) ** 2
        level = squares[:, [0, -1]].min(axis=1) <= least * (1 + 1e-6) + dust
        if self.method == "period_retirements":
            level &= np.abs(self._by_pair(errors)[:, [0, -1]]).min(axis=1) ** 2 <= dust
        return np.exp(logs), found & ~level

    def grid_errors(self, lives: Floats) -> Floats:
        """Simulated less actual, as types × lives × years."""
        ages = self.placements.age_axis / lives[:, None]
        return np.stack([self._errors(kind.surviving(ages)) for kind in self.types])

    def rankings(self, lives: Floats, determined: Bools) -> tuple[SprRanking, ...]:
        placements, count = self.placements, len(self.columns)
        record, means = placements.record, self.means[self.pairs % count]
        balances = placements.balances(self._surviving(lives, self.pairs))
        misses = matched_series(placements, balances, self.method) - self.actual
        error = np.sqrt((misses**2 * means).sum(axis=1))
        balance_error = np.sqrt(((balances - record.balances) ** 2 * means).sum(axis=1))
        ci = conformance_index(means @ record.balances, balance_error)

        ages = np.array([oldest_ages(placements, columns) for columns in self.columns])
        spans = ages / lives.reshape(-1, count, 1)
        rei = np.concatenate(
            [100 - 100 * kind.surviving(span) for kind, span in zip(self.types, spans, strict=True)]
        )
        cycle = 100 * spans[..., 0] / np.array([kind.maximum_age for kind in self.types])[:, None]
        figures = np.column_stack([lives, error, ci, rei, np.minimum(cycle.ravel(), 100)]).tolist()
        fits = [
            SprFit(self.types[pair // count], life, rms, index, plain, significant, cycled, fixed)
            for pair, ((life, rms, index, plain, significant, cycled), fixed) in enumerate(
                zip(figures, determined.tolist(), strict=True)
            )
        ]
        # A curve that cannot match the period's total has not met that method's first condition.
        strict = self.method == "period_retirements"
        return tuple(
            SprRanking(
                placements,
                (int(record.years[columns.start]), int(record.years[columns.stop - 1])),
                self.method,
                tuple(
                    sorted(fits[band::count], key=lambda f: (strict and not f.determined, f.error))
                ),
            )
            for band, columns in enumerate(self.columns)
        )

    def _least_squares(self, grid: Floats, squares: Floats) -> tuple[Floats, Bools]:
        best = squares.argmin(axis=1)
        logs, inside = grid[best], (best > 0) & (best < grid.size - 1)
        if inside.any():
            at = best[inside]
            found = elementwise.find_minimum(
                lambda log, pair: self._mean_error(log, pair, 2),
                (grid[at - 1], grid[at], grid[at + 1]),
                args=(self.pairs[inside],),
                tolerances={"xatol": _LOG_TOLERANCE, "xrtol": 0.0},
            )
            logs[inside] = np.where(found.success, found.x, logs[inside])
        return logs, inside

    def _match_totals(self, grid: Floats, means: Floats) -> tuple[Floats, Bools]:
        """Of the lives that match the band's total, the one that best matches its years."""
        logs, found = grid[np.abs(means).argmin(axis=1)], np.zeros(self.pairs.size, dtype=bool)
        pair, at = np.nonzero((means[:, :-1] > 0) != (means[:, 1:] > 0))
        if pair.size:
            roots = elementwise.find_root(
                lambda log, pair: self._mean_error(log, pair, 1),
                (grid[at], grid[at + 1]),
                args=(pair,),
                tolerances={"xatol": 1e-10},
            )
            candidates = np.where(roots.success, roots.x, grid[at])
            order = np.argsort(self._mean_error(candidates, pair, 2), kind="stable")
            solved, first = np.unique(pair[order], return_index=True)
            logs[solved], found[solved] = candidates[order][first], True
        return logs, found

    def _by_pair(self, yearly: Floats) -> Floats:
        """Band means of types × lives × years, as pairs × lives."""
        return (self.means @ yearly.transpose(0, 2, 1)).reshape(self.pairs.size, -1)

    def _mean_error(self, logs: Floats, pairs: Ints, power: int) -> Floats:
        pairs = pairs.astype(np.int64)
        errors = self._errors(self._surviving(np.exp(logs), pairs))
        return np.einsum("py,py->p", errors**power, self.means[pairs % len(self.columns)])

    def _errors(self, surviving: Floats) -> Floats:
        balances = self.placements.balances(surviving)
        return matched_series(self.placements, balances, self.method) - self.actual

    def _surviving(self, lives: Floats, pairs: Ints) -> Floats:
        """Survivors by age for pairs in rising order, each with its own life."""
        cells = self.placements.age_axis / lives[:, None]
        ends = np.searchsorted(pairs, np.arange(len(self.types) + 1) * len(self.columns)).tolist()
        for kind, start, end in zip(self.types, ends, ends[1:], strict=False):
            if start < end:
                cells[start:end] = kind.surviving(cells[start:end])
        return cells
