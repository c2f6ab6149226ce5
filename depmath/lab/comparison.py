"""Methods compared on samples drawn from known populations."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from functools import cached_property

import numpy as np
from numpy.random import Generator

from depmath.arrays import Floats
from depmath.curves import BUILT_IN, Curve, CurveLibrary
from depmath.graduation import Deviations, Graduation
from depmath.graduation.methods import method_named
from depmath.lab.experiment import Experiment, Tally, require_between
from depmath.lab.significance import Friedman, FTest, friedman, rank_sums, split_plot, variance_sums
from depmath.lifetables import LifeTable
from depmath.problems import InputError, ResultWarning
from depmath.simulation import chunk_rng, draw_retirements

MEASURES = ("mean_absolute", "mean_squared", "largest", "life_error")
"""The names of a fit's errors: three deviations from the true curve, and the error in life.

The deviations are as in `Deviations`, in points of percent surviving. The error in life is in
percent, unsigned.
"""

MAX_CELLS = 100
MAX_REPLICATIONS = 10_000
MAX_FITS = 200_000
MAX_UNITS = 1_000_000
MAX_VINTAGES = 100
LIVES = (2, 150)

_FITS_PER_CHUNK = 300
_OLDEST = 600
_COMPARED_DOWN_TO = 0.001


@dataclass(frozen=True)
class Cell:
    """A kind of sample: a number of yearly `vintages`, each of `units` units from a `population`.

    They are watched until the oldest should be down to `stub_percent` percent surviving.
    """

    population: Curve
    units: int
    stub_percent: float = 0.0
    vintages: int = 1

    def __post_init__(self) -> None:
        require_between("A population's average life", self.population.life, *LIVES)
        require_between("A sample size", self.units, 5, MAX_UNITS)
        require_between("The percent surviving at censoring", self.stub_percent, 0, 95)
        require_between("The number of vintages", self.vintages, 1, MAX_VINTAGES)

    @cached_property
    def _ends(self) -> Floats:
        return np.arange(0.5, min(self.population.maximum_age + 2, _OLDEST), dtype=np.float64)

    def draw(self, rng: Generator) -> LifeTable:
        """The life table of one random sample, counted in units."""
        surviving = self.population.surviving(self._ends)
        watched = int((surviving > self.stub_percent / 100).sum()) + 1
        drawn = draw_retirements(self.units, surviving[:watched], rng, self.vintages)
        reaching = np.cumsum(drawn[:, ::-1], axis=1)[:, ::-1]
        seen = np.arange(drawn.shape[1]) < drawn.shape[1] - 1 - np.arange(self.vintages)[:, None]
        counts, exposed = (drawn * seen).sum(axis=0), (reaching * seen).sum(axis=0)
        rows = int((exposed > 0).sum())
        edges = np.append(0.0, self._ends[:rows])
        return LifeTable.of_columns(edges[:-1], exposed[:rows], counts[:rows], np.diff(edges)[-1])

    def score(self, fit: Graduation | ResultWarning) -> tuple[float, ...]:
        """A fit's errors, as in `MEASURES`, but with a sign on the percent error in life.

        A measure that the fit does not give is NaN.
        """
        if isinstance(fit, ResultWarning):
            return (np.nan,) * len(MEASURES)
        true = self.population.surviving(self._ends)
        compared = slice(int((true > _COMPARED_DOWN_TO).sum()) + 1)
        deviations = Deviations.between(fit.surviving(self._ends[compared]), true[compared])
        error = 100 * (fit.curve.life / self.population.life - 1) if fit.curve else np.nan
        return (*astuple(deviations), error)


@dataclass(frozen=True)
class Accuracy:
    """One method's errors over a number of `samples`, of which `failures` gave no life.

    `bias`, `sd` and `rmse` are the mean, standard deviation and root mean square of the error in
    life, in percent, over the samples that gave one.
    """

    samples: int
    failures: int
    bias: float | None
    sd: float | None
    rmse: float | None
    means: tuple[float | None, ...]
    """The mean size of each of `MEASURES`, in that measure's units."""


@dataclass(frozen=True, eq=False)
class Scores:
    """Sums over replications, for cells × `MEASURES`, in each measure's units.

    The methods take cells, measures and methods by position, and pool the cells that they are
    given.
    """

    moments: Floats
    """Cells × measures × methods × 5: samples, answers, and three sums in the measure's units.

    Those are of the score, its size and its square.
    """
    ranks: Floats
    """Cells × measures × the dimensionless sums for Friedman's test, as `rank_sums` gives them."""
    variances: Floats
    """Cells × measures × the sums that `variance_sums` gives, in each measure's units."""

    @classmethod
    def of(cls, scores: Floats) -> "Scores":
        """The sums of replications × cells × measures × methods, in each measure's units."""
        known = np.nan_to_num(scores)
        parts = (np.ones(scores.shape), ~np.isnan(scores), known, np.abs(known), known**2)
        return cls(
            np.stack(parts, axis=-1).sum(axis=0),
            rank_sums(np.abs(scores)).sum(axis=0),
            variance_sums(np.abs(scores)).sum(axis=0),
        )

    @classmethod
    def from_tally(cls, tally: Tally) -> "Scores":
        """The scores in a tally to which the chunks of a `Comparison` were added."""
        return cls(tally["moments"], tally["ranks"], tally["variances"])

    def accuracy(self, cells: Sequence[int], method: int) -> Accuracy:
        """One method's errors over the given cells."""
        sums = self.moments[list(cells), :, method].sum(axis=0).tolist()
        means = tuple(size / answers if answers else None for _, answers, _, size, _ in sums)
        samples, answers, total, _, squares = sums[-1]
        scatter = max(squares - total**2 / answers, 0.0) if answers else 0.0
        return Accuracy(
            int(samples),
            int(samples - answers),
            bias=total / answers if answers else None,
            sd=(scatter / (answers - 1)) ** 0.5 if answers > 1 else None,
            rmse=(squares / answers) ** 0.5 if answers else None,
            means=means,
        )

    def friedman(self, cells: Sequence[int], measure: int) -> Friedman:
        """Friedman's test of whether the methods rank differently by one measure."""
        return friedman(self.ranks[list(cells), measure].sum(axis=0))

    def variance_analysis(self, groups: Sequence[Sequence[int]], measure: int) -> list[FTest]:
        """F tests of whether the methods differ, and whether that depends on the group of cells."""
        return split_plot(np.stack([self.variances[list(g), measure].sum(axis=0) for g in groups]))


@dataclass(frozen=True)
class Comparison(Experiment[Scores]):
    """The `methods`, named as in `METHODS`, tried on `replications` samples of each of `cells`.

    Every method sees the same samples, and a sample depends only on `seed`, cell and number.
    `library` supplies the curves that the methods match.

    >>> cell = Cell(BUILT_IN.curve("10-R2"), units=1000)
    >>> scores = Comparison((cell,), ("iowa_least_squares",), replications=3).run()
    >>> scores.accuracy(cells=[0], method=0).rmse < 5  # percent of the true life
    True
    """

    cells: tuple[Cell, ...]
    methods: tuple[str, ...]
    replications: int
    seed: int = 0
    library: CurveLibrary = BUILT_IN

    def __post_init__(self) -> None:
        require_within_limits(len(self.cells), self.methods, self.replications)

    @property
    def _per_chunk(self) -> int:
        return max(_FITS_PER_CHUNK // (len(self.cells) * len(self.methods)), 1)

    @property
    def chunk_count(self) -> int:
        return -(-self.replications // self._per_chunk)

    def scores(self, index: int) -> Floats:
        """One chunk's replications × cells × measures × methods, in the units of `MEASURES`."""
        numbers = range(self.replications)[index * self._per_chunk :][: self._per_chunk]
        cells = self.cells * len(numbers)
        tables = [
            cell.draw(chunk_rng(self.seed, number, position))
            for number in numbers
            for position, cell in enumerate(self.cells)
        ]
        by_method = [
            list(map(Cell.score, cells, method_named(name).fit(tables, self.library)))
            for name in self.methods
        ]
        shape = (len(numbers), len(self.cells), len(MEASURES), len(self.methods))
        return np.stack(by_method, axis=-1).reshape(shape)

    def run_chunk(self, index: int) -> Tally:
        return vars(Scores.of(self.scores(index)))

    def conclude(self, total: Tally) -> Scores:
        return Scores.from_tally(total)


def require_within_limits(cells: int, methods: Sequence[str], replications: int) -> None:
    if not methods or len(set(methods)) < len(methods):
        raise InputError("Choose at least one method, and none twice.")
    for name in methods:
        method_named(name)
    require_between("Populations × sizes × censorings", cells, 1, MAX_CELLS)
    require_between("The number of replications", replications, 1, MAX_REPLICATIONS)
    fits = replications * cells * len(methods)
    require_between("Cells × methods × replications", fits, 1, MAX_FITS)
