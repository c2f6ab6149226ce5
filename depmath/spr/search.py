"""The simulated plant record search: each curve type's best life in each test band."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import elementwise

from depmath.arrays import Bools, Floats, Ints
from depmath.bands import MAX_BANDS
from depmath.curves import BUILT_IN, Curve, CurveType
from depmath.problems import InputError
from depmath.records import Band, UnagedRecord
from depmath.spr.indices import Method, SprFit, conformance_index, matched_series, oldest_ages
from depmath.spr.lattice import refine
from depmath.spr.placements import USUAL_AGING, Aging, Placements

LIFE_RANGE = (0.5, 500.0)
LOG_RANGE = np.log(LIFE_RANGE)
MAX_TEST_BANDS = 2 * MAX_BANDS
# A balance only rises with life, so its error has one broad valley. A year's retirements rise and
# fall as each large vintage passes the curve's mode, so their error has many narrow valleys.
_GRID_POINTS = {"annual_retirements": 500, "period_retirements": 500}
_COARSE_POINTS = 25
_AT_ONCE = 2000
"""Simulations in one matrix product, which bounds its memory."""


@dataclass(frozen=True, eq=False)
class SprRanking:
    """The `fits` of curve types to `placements` by one `method`, best first.

    `band` is the calendar years tested.
    """

    placements: Placements
    band: Band
    method: Method
    fits: tuple[SprFit, ...]

    @property
    def best(self) -> SprFit:
        """The fit that ranks first."""
        return self.fits[0]

    @property
    def columns(self) -> slice:
        """The band's positions among the record's years."""
        return self.placements.columns(self.band)


def rank_curves(
    record: UnagedRecord,
    test_band: Band | None = None,
    method: Method = "balances",
    types: Sequence[CurveType] | None = None,
    aging: Aging = USUAL_AGING,
) -> SprRanking:
    """Rank curve types (by default the standard 32) over a band (by default the whole record).

    The band is in calendar years. Each type gets the life that best matches the series named by
    `method`.
    """
    return rank_bands(record, [test_band], method, types, aging)[0]


def rank_bands(
    record: UnagedRecord,
    test_bands: Sequence[Band | None],
    method: Method = "balances",
    types: Sequence[CurveType] | None = None,
    aging: Aging = USUAL_AGING,
) -> tuple[SprRanking, ...]:
    """A ranking for each band of calendar years, all from one grid of simulated balances."""
    return rank_placements(Placements.of(record, aging), test_bands, method, types)


def rank_placements(
    placements: Placements,
    test_bands: Sequence[Band | None],
    method: Method,
    types: Sequence[CurveType] | None,
) -> tuple[SprRanking, ...]:
    return _Search(placements, test_bands, method, types).search()


def judge_curve(
    placements: Placements, curve: Curve, test_band: Band | None = None, method: Method = "balances"
) -> SprFit:
    """The indices of a curve whose life is given, not fitted."""
    search = _Search(placements, [test_band], method, [curve.type])
    return search.rankings(np.array([[curve.life]]))[0].best


def conformance_grid(
    placements: Placements, types: Sequence[CurveType], lives: Floats, test_band: Band | None = None
) -> Floats:
    """The dimensionless conformance index of every curve, as types × `lives` in years."""
    search = _Search(placements, [test_band], "balances", types)
    errors = np.sqrt(search.grid_errors(lives) ** 2 @ search.means[0])
    return conformance_index(search.means[0] @ search.actual, errors)


class _Search:
    """Solves every curve type in every band at once. Results are arrays of types × bands."""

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
        if not 0 < len(bands) <= MAX_TEST_BANDS:
            raise InputError(f"Give 1 to {MAX_TEST_BANDS} test bands, not {len(bands)}.")
        self.placements = placements
        self.method = method
        self.columns = [placements.columns(band) for band in bands]
        means = np.zeros((len(bands), placements.record.years.size))
        for row, columns in zip(means, self.columns, strict=True):
            row[columns] = 1 / (columns.stop - columns.start)
        # Retirements depend on earlier years' balances; balances need only the years tested.
        tested = np.flatnonzero(means.any(axis=0))
        self.window = slice(tested[0], tested[-1] + 1) if method == "balances" else slice(None)
        # Multiplying a yearly series by this gives its mean in each band.
        self.means = means[:, self.window]
        self.balances = placements.record.balances[self.window]
        self.actual = matched_series(placements, self.balances, method)

    def search(self) -> tuple[SprRanking, ...]:
        grid = np.log(np.geomspace(*LIFE_RANGE, _GRID_POINTS.get(self.method, _COARSE_POINTS)))
        errors = self.grid_errors(np.exp(grid)).transpose(0, 2, 1)
        squares = self.means @ errors**2
        # Where nothing retired, every life past some point fits alike. The first of them would
        # look like a finding, so the end of the range is given.
        endless = squares[..., -1] <= self._dust
        if self.method == "period_retirements":
            logs, matched = self._match_totals(grid, self.means @ errors)
            # Where nothing retired, every life long enough matches the total.
            matched &= np.abs(self.means @ self.actual) > np.sqrt(self._dust)
            logs = np.where(endless, grid[-1], logs)
            return self.rankings(np.exp(logs), np.where(matched, np.inf, 0.0))
        logs = refine(lambda *at: self._errors(*at) ** 2 @ self.means.T, grid, squares)
        logs = np.where(endless, grid[-1], logs)
        return self.rankings(np.exp(logs), squares[..., [0, -1]].min(axis=-1))

    def grid_errors(self, lives: Floats) -> Floats:
        """Simulated less actual, as types × lives × years."""
        types = np.arange(len(self.types)).repeat(lives.size)
        logs = np.tile(np.log(lives), len(self.types))
        parts = (slice(start, start + _AT_ONCE) for start in range(0, types.size, _AT_ONCE))
        errors = np.vstack([self._errors(types[part], logs[part]) for part in parts])
        return errors.reshape(len(self.types), lives.size, -1)

    def rankings(self, lives: Floats, bar: Floats | float = np.inf) -> tuple[SprRanking, ...]:
        """A life is determined only if its mean squared error is below `bar`."""
        placements, years = self.placements, self.placements.record.years
        types = np.arange(len(self.types)).repeat(len(self.columns))
        balances = self._simulate(types, lives.ravel()).reshape(*lives.shape, -1)
        misses = matched_series(placements, balances, self.method) - self.actual
        squares = np.einsum("tby,by->tb", misses**2, self.means)
        determined = squares * (1 + 1e-6) + self._dust < bar
        balance_squares = np.einsum("tby,by->tb", (balances - self.balances) ** 2, self.means)
        ci = conformance_index(self.means @ self.balances, np.sqrt(balance_squares))

        spans = oldest_ages(placements, self.columns) / lives[..., None]
        surviving = [kind.surviving(span) for kind, span in zip(self.types, spans, strict=True)]
        rei = 100 - 100 * np.array(surviving)
        cycle = 100 * spans[..., 0] / np.array([kind.maximum_age for kind in self.types])[:, None]
        fields = (lives, np.sqrt(squares), ci, rei[..., 0], rei[..., 1], cycle, determined)
        # A curve that cannot match the period's total has not met that method's first condition.
        unmatched = ~determined & (self.method == "period_retirements")
        orders = np.lexsort((squares, unmatched), axis=0).T.tolist()
        by_band = zip(*(field.T.tolist() for field in fields), strict=True)
        rankings = []
        for columns, order, figures in zip(self.columns, orders, by_band, strict=True):
            fits = list(map(SprFit, self.types, *figures))
            band = int(years[columns.start]), int(years[columns.stop - 1])
            rankings.append(
                SprRanking(placements, band, self.method, tuple(fits[i] for i in order))
            )
        return tuple(rankings)

    @property
    def _dust(self) -> float:
        """A squared error that is only rounding."""
        return float(1e-11 * np.abs(self.placements.record.balances).max()) ** 2

    def _match_totals(self, grid: Floats, means: Floats) -> tuple[Floats, Bools]:
        """Of the lives that match the band's total, the one that best matches its years."""
        logs, matched = grid[np.abs(means).argmin(axis=-1)], np.zeros(means.shape[:2], dtype=bool)
        too_many = means > np.sqrt(self._dust)
        types, bands, at = np.nonzero(too_many[..., :-1] != too_many[..., 1:])

        def mean_error(logs: Floats, types: Ints, bands: Ints, power: int = 1) -> Floats:
            errors = self._errors(types.astype(np.int64), logs)
            return np.einsum("py,py->p", errors**power, self.means[bands.astype(np.int64)])

        if at.size:
            roots = elementwise.find_root(
                mean_error,
                (grid[at], grid[at + 1]),
                args=(types, bands),
                tolerances={"xatol": 1e-9},
            )
            candidates = np.where(roots.success, roots.x, grid[at])
            order = np.argsort(mean_error(candidates, types, bands, 2), kind="stable")
            _, first = np.unique((types * len(self.columns) + bands)[order], return_index=True)
            best = order[first]
            logs[types[best], bands[best]] = candidates[best]
            matched[types[best], bands[best]] = True
        return logs, matched

    def _errors(self, types: Ints, log_lives: Floats) -> Floats:
        balances = self._simulate(types, np.exp(log_lives))
        return matched_series(self.placements, balances, self.method) - self.actual

    def _simulate(self, types: Ints, lives: Floats) -> Floats:
        """Balances for positions in `self.types`, in rising order, each with its own life."""
        # Ages by lives, so that successive look-ups in a curve's table fall close together.
        ages = self.placements.age_axis[:, None]
        ends = np.searchsorted(types, np.arange(len(self.types) + 1)).tolist()
        surviving = [
            kind.surviving(ages / lives[start:end])
            for kind, start, end in zip(self.types, ends, ends[1:], strict=False)
            if start < end
        ]
        return self.placements.balances(np.hstack(surviving).T, self.window)
