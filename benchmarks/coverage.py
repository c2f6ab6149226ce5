"""Do 90% intervals for the average life hold the true life?

Each of 400 accounts has a random one of the 32 standard Iowa types, a life of 15 to 60 years, and
20 to 200 units a vintage. Its record spans 0.6 to 1.6 average lives, so most curves are stubs.
It is analysed four ways: aged and unaged, in units and in dollars. The dollars have lognormal unit
costs (sd 0.5 to 1.5 times the mean) and 2% to 6% inflation, and are analysed without quantities.
Width is the median of (high − low) over the true life. A record too thin for an interval counts
as a miss. A last run uses Weibull shapes, which are not among the types searched.

The method was developed on seeds below 100. The sampling error of each coverage is 1.5 points.
"""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.random import Generator

from benchmarks.figures import Figure
from depmath.curves import BUILT_IN, Curve, CurveType
from depmath.curves.formulas import WeibullType
from depmath.problems import InputError
from depmath.simulation import Simulation, UnitCosts, chunk_rng, simulate, uneven
from depmath.uncertainty import Evidence, weigh_aged, weigh_unaged

SEED = 8261
ACCOUNTS = 400

ANALYSES: dict[str, Callable[[Simulation], Evidence]] = {
    "aged, units": lambda made: weigh_aged(made.units, counted=True),
    "aged, dollars": lambda made: weigh_aged(made.dollars),
    "unaged, units": lambda made: weigh_unaged(made.units.unaged()),
    "unaged, dollars": lambda made: weigh_unaged(made.dollars.unaged()),
}


def iowa_shape(rng: Generator) -> CurveType:
    types = BUILT_IN.curve_types()
    return types[rng.integers(len(types))]


def accounts(
    seed: int,
    count: int,
    shape: Callable[[Generator], CurveType] = iowa_shape,
    years_beyond: int = 0,
) -> Iterator[tuple[Curve, Simulation]]:
    for index in range(count):
        rng = chunk_rng(seed, index)
        curve = shape(rng).with_life(rng.uniform(15, 60))
        vintages = round(curve.life * rng.uniform(0.6, 1.6))
        units = np.clip(uneven(np.full(vintages, rng.uniform(20, 200)), 0.3, rng), 20, 200)
        costs = UnitCosts(1000, rng.uniform(0.5, 1.5), rng.uniform(2, 6))
        yield (
            curve,
            simulate(
                curve.type,
                curve.life,
                units,
                first_year=1900,
                last_year=1899 + vintages + years_beyond,
                rng=rng,
                costs=costs,
            ),
        )


def score(
    label: str,
    analyse: Callable[[Simulation], Evidence],
    made: Iterator[tuple[Curve, Simulation]],
    target: tuple[float | None, float | None] = (None, None),
) -> list[Figure]:
    held, widths, accepted = [], [], []
    for curve, simulation in made:
        try:
            weights = analyse(simulation).weights
        except InputError:
            held.append(False)
            continue
        life = weights.life(0.9)
        held.append(curve.life in life)
        widths.append((life.high - life.low) / curve.life)
        accepted.append(weights.consistency(curve, 0.9).consistent)
    return [
        Figure(f"{label}: intervals holding the true life", 100 * np.mean(held), "%", *target),
        Figure(f"{label}: median width", 100 * float(np.median(widths)), "% of life"),
        Figure(f"{label}: true curve found consistent", 100 * float(np.mean(accepted)), "%"),
        Figure(f"{label}: too thin for an interval", len(held) - len(widths), "accounts"),
    ]


def measure() -> list[Figure]:
    figures = []
    for label, analyse in ANALYSES.items():
        target = (85, 96) if label.startswith("aged") else (None, None)
        figures += score(label, analyse, accounts(SEED, ACCOUNTS), target)
    weibulls = accounts(SEED + 1, ACCOUNTS, lambda rng: WeibullType(rng.uniform(1.2, 5)))
    return figures + score("aged, dollars, Weibull truth", ANALYSES["aged, dollars"], weibulls)[:2]
