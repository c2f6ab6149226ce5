"""Lamp (1968): how retirement ratios are distributed, and his tests of normality."""

from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
from scipy import special

from depmath.arrays import Floats, divide
from depmath.curves import BUILT_IN
from depmath.graduation.pseudo_normal import pseudo_normal_score, pseudo_normal_variance
from depmath.lab.experiment import Experiment, Finding, Tally, require_between
from depmath.lab.normality import S_POWERS, s_statistics
from depmath.simulation import chunk_rng, draw_retirements
from depmath.simulation.draws import retirement_shares

PLOTTED_AGES = {"10-L3": (2, 5, 8, 11, 14, 17), "25-R1": (5, 13, 19, 25, 31, 37, 45)}
"""The middles of the age intervals in his Figures 9 to 12."""

SIZES = (100, 400)
"""Units in a vintage: his figures' own, and a larger one to show the effect of size."""

TABLE_25 = {
    (10, 0.03): (0.0095348, 0.093992, 0.0050630, 0.0063203),
    (10, 0.05): (0.0072391, 0.079797, 0.0039329, 0.0046956),
    (10, 0.10): (0.0047298, 0.060930, 0.0024887, 0.0030499),
    (20, 0.03): (0.0044251, 0.068788, 0.0020886, 0.0025467),
    (20, 0.05): (0.0034118, 0.054936, 0.0015477, 0.0018248),
    (20, 0.10): (0.0021474, 0.040838, 0.0010039, 0.0010967),
    (50, 0.03): (0.0017546, 0.037098, 0.00082431, 0.00064293),
    (50, 0.05): (0.0011906, 0.031369, 0.00056386, 0.00047066),
    (50, 0.10): (0.00075836, 0.022120, 0.00034697, 0.00028435),
}
"""Critical values by sample size and level, in the order of `S_POWERS`."""

MAX_REPEATS = 500
THIN_EXPOSURES = 10
"""An age is late once a vintage is expected to bring fewer units than this to it."""

_VINTAGES, _NORMAL_SAMPLES, _TESTED_TOGETHER = 100, 2_000, 50
_LOG_S_EDGES = np.linspace(-7, 0, 701)


@dataclass(frozen=True, eq=False)
class RatioDistribution:
    """The retirement ratios of many vintages of one size at one age.

    Each vintage has `units` units from the curve named `population`. `age` is the middle of the
    interval, in years, and `expected_exposures` is the units that should reach it. `true_ratio` is
    the curve's ratio, `mean` and `sd` are those of the simulated ratios, and `pseudo_normal_sd` is
    what Lamp's distribution predicts, all as fractions.
    """

    population: str
    units: int
    age: int
    expected_exposures: float
    true_ratio: float
    mean: float
    sd: float
    pseudo_normal_sd: float
    rejected: Floats
    """The fraction of samples of 50 that fail at 5%: Shapiro–Wilk, then the S tests."""
    ratios: Floats
    """The ratios plotted, as fractions: halfway between those that whole retirements give.

    Those are taken at the expected exposure.
    """
    scores: Floats
    """The normal deviate of the fraction of vintages at or below each of `ratios`."""
    pseudo_normal_scores: Floats
    """The dimensionless normal deviates that Lamp's distribution gives at `ratios`."""

    @property
    def largest_gap(self) -> float:
        """The largest gap in probability between the simulated and pseudo-normal distributions."""
        gaps = special.ndtr(self.scores) - special.ndtr(self.pseudo_normal_scores)
        return float(np.abs(gaps).max(initial=0.0))

    @property
    def straightness(self) -> float:
        """The dimensionless correlation in the probability plot, without the outer 1% each side."""
        inner = np.abs(self.scores) <= special.ndtri(0.99)
        if inner.sum() < 3:
            return 0.0
        return float(np.corrcoef(self.ratios[inner], self.scores[inner])[0, 1])

    @property
    def late(self) -> bool:
        """Whether fewer than ten units should reach this age."""
        return self.expected_exposures < THIN_EXPOSURES


@dataclass(frozen=True)
class CriticalValue:
    """The value above which the S test named `statistic` rejects normality.

    It is for one `sample_size` and one `level`, a fraction such as 0.05. `ours` is simulated and
    `printed` is Lamp's, both dimensionless.
    """

    statistic: str
    sample_size: int
    level: float
    ours: float
    from_twelve_uniforms: float
    """Our dimensionless value again, with each normal made as a sum of twelve uniforms.

    Such a sum's tails are too light.
    """
    printed: float

    @property
    def difference_percent(self) -> float:
        """Ours less Lamp's, in percent of his."""
        return 100 * (self.ours / self.printed - 1)


@dataclass(frozen=True)
class LampOutcome:
    """The ratios' `distributions`, the S tests' `critical_values`, and `findings` on his claims."""

    distributions: tuple[RatioDistribution, ...]
    critical_values: tuple[CriticalValue, ...]
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class LampExperiment(Experiment[LampOutcome]):
    """Lamp's experiment, run `repeats` times from a random `seed`.

    Each repeat is his own run: 100 vintages of each kind, and 2,000 normal samples of each size.
    """

    seed: int = 0
    repeats: int = 20

    def __post_init__(self) -> None:
        require_between("The number of repeats", self.repeats, 1, MAX_REPEATS)

    @property
    def chunk_count(self) -> int:
        return self.repeats

    def run_chunk(self, index: int) -> Tally:
        rng = chunk_rng(self.seed, index)
        tally: Tally = {}
        for population, units in product(PLOTTED_AGES, SIZES):
            retired = draw_retirements(units, _surviving(population), rng, _VINTAGES)
            exposed = np.cumsum(retired[:, ::-1], axis=1)[:, ::-1]
            # A vintage with nothing left counts as a ratio of zero, as it did for Lamp.
            ratios = divide(retired, exposed)
            for age in PLOTTED_AGES[population]:
                sums = _sums(ratios[:, age], _marks(population, units, age))
                tally |= {f"{population} {units} {age} {name}": sums[name] for name in sums}
        for size in sorted({size for size, _ in TABLE_25}):
            shape = (_NORMAL_SAMPLES, size)
            tally[f"normal {size}"] = _s_histograms(rng.standard_normal(shape))
            tally[f"twelve {size}"] = _s_histograms(rng.random((12, *shape)).sum(axis=0))
        return tally

    def conclude(self, total: Tally) -> LampOutcome:
        distributions = tuple(
            _distribution(total, population, units, age)
            for population, units in product(PLOTTED_AGES, SIZES)
            for age in PLOTTED_AGES[population]
        )
        critical = tuple(
            CriticalValue(
                name,
                size,
                level,
                _upper_point(total[f"normal {size}"][at], level),
                _upper_point(total[f"twelve {size}"][at], level),
                row[at],
            )
            for (size, level), row in TABLE_25.items()
            for at, name in enumerate(S_POWERS)
        )
        return LampOutcome(distributions, critical, _findings(distributions, critical))


def _surviving(population: str) -> Floats:
    return BUILT_IN.curve(population).surviving(np.arange(max(PLOTTED_AGES[population]) + 1) + 0.5)


def _marks(population: str, units: int, age: int) -> Floats:
    exposed = units * _surviving(population)[age - 1]
    return np.arange(0.5, exposed) / exposed


def _s_histograms(samples: Floats) -> Floats:
    logs = np.log10(s_statistics(samples)).clip(_LOG_S_EDGES[0], _LOG_S_EDGES[-1])
    return np.array([np.histogram(column, _LOG_S_EDGES)[0] for column in logs.T], dtype=float)


def _sums(ratios: Floats, marks: Floats) -> Tally:
    from scipy import stats  # Here, because it would add a quarter to the start of every process.

    samples = ratios.reshape(-1, _TESTED_TOGETHER)
    shapiro = sum(np.ptp(sample) == 0 or stats.shapiro(sample).pvalue < 0.05 for sample in samples)
    s_tests = (s_statistics(samples) > TABLE_25[_TESTED_TOGETHER, 0.05]).sum(axis=0)
    return {
        "counts": np.bincount(marks.searchsorted(ratios), minlength=marks.size + 1).astype(float),
        "moments": np.array([ratios.sum(), (ratios**2).sum()]),
        "rejected": np.array([shapiro, *s_tests], dtype=float),
    }


def _distribution(total: Tally, population: str, units: int, age: int) -> RatioDistribution:
    counts, moments, rejected = (
        total[f"{population} {units} {age} {name}"] for name in ("counts", "moments", "rejected")
    )
    vintages = counts.sum()
    surviving = _surviving(population)
    during, after = retirement_shares(surviving)[age], surviving[age]
    mean = moments[0] / vintages
    below = np.cumsum(counts)[:-1] / vintages
    seen = (below > 0) & (below < 1)
    marks = _marks(population, units, age)[seen]
    return RatioDistribution(
        population,
        units,
        age,
        expected_exposures=float(units * (during + after)),
        true_ratio=float(during / (during + after)),
        mean=float(mean),
        sd=float(np.sqrt(max(moments[1] - vintages * mean**2, 0.0) / (vintages - 1))),
        pseudo_normal_sd=float(np.sqrt(pseudo_normal_variance(units, during, after))),
        rejected=rejected * _TESTED_TOGETHER / vintages,
        ratios=marks,
        scores=special.ndtri(below[seen]),
        pseudo_normal_scores=pseudo_normal_score(marks, units, during, after),
    )


def _upper_point(counts: Floats, level: float) -> float:
    below = np.append(0.0, np.cumsum(counts)) / counts.sum()
    return float(10 ** np.interp(1 - level, below, _LOG_S_EDGES))


def _findings(
    distributions: tuple[RatioDistribution, ...], critical: tuple[CriticalValue, ...]
) -> tuple[Finding, ...]:
    small, large = ([d for d in distributions if d.units == units] for units in SIZES)
    steps = [b.sd > a.sd for a, b in pairwise(small) if a.population == b.population]
    narrower = [b.sd < a.sd for a, b in zip(small, large, strict=True)]
    ample = [d for d in small if not d.late]
    late = [d for d in small if d.late]
    middle = [d for d in ample if d.expected_exposures * d.true_ratio >= 2]
    ample_error, late_error = (
        max(abs(d.pseudo_normal_sd / d.sd - 1) for d in group) for group in (ample, late)
    )
    worst = max(abs(value.difference_percent) for value in critical)
    rough = max(abs(value.from_twelve_uniforms / value.printed - 1) for value in critical)
    return (
        Finding(
            "The variance of the retirement ratio rises with age",
            all(steps),
            f"It rises in {sum(steps)} of the {len(steps)} steps between his plotted ages.",
        ),
        Finding(
            "The variance falls as the vintage grows",
            all(narrower),
            f"It is lower for {SIZES[1]} units than for {SIZES[0]} at {sum(narrower)} of "
            f"{len(narrower)} ages.",
        ),
        Finding(
            "Ratios plot nearly straight on normal paper, but for early and late ages",
            all(d.straightness > 0.98 for d in middle),
            f"Where at least two retirements are expected, the plots' correlation is at least "
            f"{min(d.straightness for d in middle):.3f} (0.98 counts as straight). Even so, "
            f"Shapiro–Wilk rejects {np.mean([d.rejected[0] for d in middle]):.0%} of samples of "
            "50 there, against 5% of truly normal ones.",
        ),
        Finding(
            "Ratios follow the pseudo-normal distribution, but for late ages",
            all(d.largest_gap < 0.1 for d in ample),
            f"While {THIN_EXPOSURES} or more units are exposed, the distribution functions differ "
            f"by at most {max(d.largest_gap for d in ample):.3f} (0.1 counts as following) and the "
            f"standard deviations by {ample_error:.0%}. At later ages the figures are "
            f"{max(d.largest_gap for d in late):.3f} and {late_error:.0%}.",
        ),
        Finding(
            "The S tests have the critical values of Table 25",
            worst <= 25,
            f"The largest of the {len(critical)} differences is {worst:.0f}%. His values rest on "
            "2,000 samples, for which 25% is allowed. With normals made from twelve uniforms "
            f"each, the largest difference is {rough:.0%}.",
        ),
    )
