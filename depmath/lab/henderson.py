"""Henderson (1968): the four weightings of a polynomial, and the five actuarial methods.

He drew one sample from each population. Each repeat here is that whole experiment, so the result
shows both what is true on average and how often one run like his would find it.
"""

from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from depmath.arrays import Floats
from depmath.curves import BUILT_IN, Curve, weibull_curve
from depmath.graduation.methods import HENDERSONS_FIVE, METHODS
from depmath.lab.comparison import MEASURES, Cell, Comparison, Scores
from depmath.lab.experiment import Experiment, Finding, Outcome, Tally, require_between
from depmath.lab.significance import Friedman, FTest

MAX_REPEATS = 200

TABLE_15 = {
    "10-O2": 250, "10-O4": 150, "25-O2": 500, "25-O4": 300,
    "10-L0": 250, "10-L5": 50, "25-L0": 500, "25-L5": 100,
    "10-S0": 200, "10-S6": 40, "25-S0": 400, "25-S6": 80,
    "10-R1": 200, "10-R5": 50, "25-R1": 400, "25-R5": 100,
}  # fmt: skip
"""Populations and sample sizes. The size for 25-L5 was not legible, and is taken from 25-R5."""

SUBSETS = {
    "All 16": range(len(TABLE_15)),
    "The 10 without a high mode": [i for i, name in enumerate(TABLE_15) if name[-1] not in "56"],
}

TABLES_2_AND_4 = (
    (((3.4, 1.7, 3.0, 1.9), 20.85), ((3.4, 1.7, 3.0, 1.9), 20.85), ((3.5, 1.8, 2.6, 2.2), 15.90)),
    (((4.0, 1.8, 2.8, 1.8), 19.90), ((3.7, 1.9, 2.7, 1.7), 14.90), ((3.8, 2.1, 2.1, 2.0), 13.55)),
)
"""Mean ranks of A to D and Friedman's statistic, by subset and measure."""

TABLE_16: dict[str, tuple[tuple[str | tuple[float, float], int], ...]] = {
    "Iowa": (("10-O2", 20), ("25-L0", 40), ("10-S3", 15), ("25-R5", 15)),
    "Weibull": (((4.94, 10.3), 15), ((2.10, 29.1), 30), ((2.28, 8.6), 15), ((1.46, 26.1), 30)),
    "h-curve": (("20-h7.00", 15), ("10-h4.00", 15), ("10-h2.50", 15), ("25-h0.00", 30)),
}
"""Populations and small sample sizes. His four Gompertz–Makeham populations were not legible."""

SIMULATIONS = ("Large, complete", "Large, stubbed", "Small, complete", "Small, stubbed")

TABLES_6_TO_9 = (
    ((1.46, 1.71, 1.88, 1.41, 1.25), (2.52, 2.29, 2.97, 2.38, 2.19),
     (4.06, 4.15, 4.39, 4.02, 4.17), (5.56, 5.30, 5.95, 5.39, 6.20)),
    ((5.81, 7.49, 7.08, 4.88, 2.93), (15.92, 12.33, 20.22, 11.86, 11.22),
     (46.66, 43.31, 48.82, 41.41, 38.37), (67.88, 63.67, 74.24, 67.54, 71.37)),
    ((4.05, 3.98, 5.37, 3.87, 3.26), (7.94, 7.07, 10.21, 6.31, 6.14),
     (11.28, 10.36, 12.10, 10.33, 10.68), (15.18, 14.76, 16.21, 14.13, 15.01)),
    ((1.82, 1.69, 2.25, 1.88, 3.51), (8.89, 5.83, 7.72, 5.20, 5.49),
     (8.47, 8.01, 8.66, 8.08, 7.65), (11.42, 11.83, 9.57, 10.70, 12.08)),
)  # fmt: skip
"""Means by measure, simulation and method."""

TABLE_11 = ((1.32, 1.19, 1.33), (2.28, 2.28, 1.88), (3.38, 3.81, 2.64), (5.75, 5.32, 3.57))
"""Mean absolute deviation of all five methods, by simulation and family of population."""

_LARGE, _STUB = 500, 50.0
_PER_FAMILY = 4


@dataclass(frozen=True)
class WeightingRanks:
    """How weightings A to D rank by one `measure`, on one `subset` of the populations."""

    subset: str
    measure: str
    test: Friedman
    """Friedman's test, over all repeats together."""
    mean_statistic: float
    """The mean of one run's dimensionless Friedman statistic, which is what Henderson printed."""
    b_and_d_ahead: float
    """The fraction of runs in which both B and D rank ahead of both A and C."""
    printed_ranks: tuple[float, ...]
    """Henderson's dimensionless mean ranks of A to D, where 1 is best."""
    printed_statistic: float
    """Henderson's dimensionless Friedman statistic."""


@dataclass(frozen=True)
class WeightingsOutcome:
    """The weightings' `rankings` by subset and measure, and the `findings` on his claims."""

    rankings: tuple[WeightingRanks, ...]
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class MethodMeans:
    """The five methods' errors by one `measure`, in one kind of `simulation`.

    `means` are ours and `printed` are Henderson's, in the measure's units (see `MEASURES`) and in
    the order of `HENDERSONS_FIVE`.
    """

    simulation: str
    measure: str
    means: tuple[float | None, ...]
    printed: tuple[float, ...]
    tests: list[FTest]
    """The F tests, over all repeats together."""
    significant: Floats
    """The fractions of runs whose F passes 5%: for methods, and for their interaction with family.
    """


@dataclass(frozen=True)
class FiveMethodsOutcome:
    """The methods' `means` by measure and simulation, and the `findings` on his claims."""

    means: tuple[MethodMeans, ...]
    by_family: Floats
    """The mean absolute deviation in points of percent surviving, as simulations × families.

    It is our counterpart of `TABLE_11`.
    """
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class _Rerun(Experiment[Outcome]):
    """One of Henderson's experiments, run `repeats` times from a random `seed`."""

    seed: int = 0
    repeats: int = 10

    def __post_init__(self) -> None:
        require_between("The number of repeats", self.repeats, 1, MAX_REPEATS)

    @property
    @abstractmethod
    def comparison(self) -> Comparison:
        """The samples and methods of the experiment."""
        ...

    @property
    def chunk_count(self) -> int:
        return self.comparison.chunk_count


class HendersonWeightings(_Rerun[WeightingsOutcome]):
    """Henderson's comparison of a polynomial's four weightings, `repeats` times from a `seed`."""

    @cached_property
    def comparison(self) -> Comparison:
        cells = tuple(Cell(BUILT_IN.curve(name), units) for name, units in TABLE_15.items())
        methods = tuple(f"polynomial_{weighting}" for weighting in "abcd")
        return Comparison(cells, methods, self.repeats, self.seed)

    def run_chunk(self, index: int) -> Tally:
        scores = self.comparison.scores(index)
        runs = np.zeros((len(SUBSETS), 3, 2))
        for run in scores:
            one = Scores.of(run[None])
            for subset, cells in enumerate(SUBSETS.values()):
                for measure in range(3):
                    test = one.friedman(cells, measure)
                    runs[subset, measure] += (test.statistic, _b_and_d_ahead(test))
        return vars(Scores.of(scores)) | {"runs": runs}

    def conclude(self, total: Tally) -> WeightingsOutcome:
        scores, runs = Scores.from_tally(total), total["runs"] / self.repeats
        rankings = tuple(
            WeightingRanks(
                name,
                MEASURES[measure],
                scores.friedman(cells, measure),
                float(runs[subset, measure, 0]),
                float(runs[subset, measure, 1]),
                *TABLES_2_AND_4[subset][measure],
            )
            for subset, (name, cells) in enumerate(SUBSETS.items())
            for measure in range(3)
        )
        whole, squared = rankings[:3], rankings[1]
        ranks = ", ".join(
            f"{w} {r:.2f}" for w, r in zip("ABCD", squared.test.mean_ranks, strict=True)
        )
        findings = (
            Finding(
                "The four weightings differ, by Friedman's test at 1%",
                all(ranking.test.p_value < 0.01 for ranking in whole),
                f"Judged on all repeats together. For squared deviation, a single run's statistic "
                f"averages {squared.mean_statistic:.1f}, against his {squared.printed_statistic} "
                "and the 11.3 needed.",
            ),
            Finding(
                "Weightings B and D rank ahead of A and C",
                all(_b_and_d_ahead(ranking.test) for ranking in whole),
                f"Mean ranks by squared deviation are {ranks}. A single run like his puts B and D "
                f"ahead {squared.b_and_d_ahead:.0%} of the time.",
            ),
        )
        return WeightingsOutcome(rankings, findings)


class HendersonFiveMethods(_Rerun[FiveMethodsOutcome]):
    """Henderson's comparison of five actuarial methods, `repeats` times from a `seed`."""

    @cached_property
    def comparison(self) -> Comparison:
        cells = tuple(
            Cell(_population(curve), _LARGE if large else small, stub)
            for large in (True, False)
            for stub in (0.0, _STUB)
            for family in TABLE_16.values()
            for curve, small in family
        )
        return Comparison(cells, HENDERSONS_FIVE, self.repeats, self.seed)

    def run_chunk(self, index: int) -> Tally:
        scores = self.comparison.scores(index)
        runs = np.zeros((len(SIMULATIONS), len(MEASURES), 2))
        for run in scores:
            one = Scores.of(run[None])
            for simulation, measure in np.ndindex(runs.shape[:2]):
                for source, test in enumerate(one.variance_analysis(_groups(simulation), measure)):
                    runs[simulation, measure, source] += test.p_value < 0.05
        return vars(Scores.of(scores)) | {"runs": runs}

    def conclude(self, total: Tally) -> FiveMethodsOutcome:
        scores, runs = Scores.from_tally(total), total["runs"] / self.repeats
        methods = range(len(HENDERSONS_FIVE))
        means = tuple(
            MethodMeans(
                name,
                MEASURES[measure],
                tuple(
                    scores.accuracy(np.ravel(_groups(at)).tolist(), m).means[measure]
                    for m in methods
                ),
                TABLES_6_TO_9[measure][at],
                scores.variance_analysis(_groups(at), measure),
                runs[at, measure],
            )
            for measure in range(len(MEASURES))
            for at, name in enumerate(SIMULATIONS)
        )
        absolute = scores.moments[:, 0].reshape(*np.shape(TABLE_11), -1, 5).sum(axis=2)
        return FiveMethodsOutcome(means, absolute[..., 3] / absolute[..., 1], _findings(means))


def _population(curve: str | tuple[float, float]) -> Curve:
    return BUILT_IN.curve(curve) if isinstance(curve, str) else weibull_curve(*curve)


def _groups(simulation: int) -> list[list[int]]:
    """The cells of each family of populations."""
    cells = np.arange(len(SIMULATIONS) * len(TABLE_16) * _PER_FAMILY)
    return cells.reshape(len(SIMULATIONS), -1, _PER_FAMILY)[simulation].tolist()


def _b_and_d_ahead(test: Friedman) -> bool:
    a, b, c, d = test.mean_ranks
    return bool(max(b, d) < min(a, c))


def _findings(means: tuple[MethodMeans, ...]) -> tuple[Finding, ...]:
    methods, interactions = np.sum([row.significant for row in means], axis=0).tolist()
    pooled = sum(bool(row.tests) and row.tests[0].p_value < 0.05 for row in means)
    worst = np.bincount(
        [np.argmax([np.inf if mean is None else mean for mean in row.means]) for row in means],
        minlength=len(HENDERSONS_FIVE),
    )
    makeham = HENDERSONS_FIVE.index("gompertz_makeham")
    return (
        Finding(
            "In a run of this size, most comparisons show no method to be significantly better",
            methods < len(means) / 2,
            f"A run finds {methods:.1f} of its {len(means)} F ratios significant on average, and "
            f"he found 3. With all repeats pooled, {pooled} are.",
        ),
        Finding(
            "Which method does best does not depend on the family of the population",
            interactions < 0.1 * len(means),
            f"A run finds {interactions:.1f} of {len(means)} interactions significant on average. "
            "Chance alone would give 0.8, and he found none.",
        ),
        Finding(
            "Gompertz–Makeham is most often the poorest",
            bool(worst[makeham] > np.delete(worst, makeham).max()),
            f"It is poorest in {worst[makeham]} of {len(means)} means, against his 11. Most often "
            f"poorest here: {METHODS[HENDERSONS_FIVE[worst.argmax()]].label} ({worst.max()}).",
        ),
    )
