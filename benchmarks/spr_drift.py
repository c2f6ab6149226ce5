"""SPR with drifting lives against classic SPR, on random accounts whose truth is known.

Each account has 60 vintages, a curve type drawn from the standard 32, a first life of 12 to 28
years, and uneven additions that start at 100 to 1,000 units a year and grow by 0 to 4%. Lumpy
dollars have lognormal unit costs (standard deviation equal to the mean) and 3.5% inflation. With
drift, the last life is 25 to 50% above or below the first, and with slight drift 5 to 15%. With a
step, the larger change comes all at once, at a vintage in the middle third. Half of those accounts
are in units, half in dollars.

Both methods see only the unaged record, over its whole history. A method's theoretical reserve
comes from its best curve and its own simulated vintages. The true one comes from the real
survivors and the generating lives. Errors are percents of it; an origin-modal curve's reserve is
near zero, so a few accounts raise the means, and medians are given too.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from benchmarks.figures import Figure
from depmath.arrays import Floats, Ints, divide
from depmath.curves import BUILT_IN, CurveType
from depmath.records import AgedRecord
from depmath.simulation import UnitCosts, chunk_rng, simulate, stepped, trend, uneven
from depmath.spr import fit_drifting_lives, simulate_vintages

VINTAGES = 60
LUMPY = UnitCosts(mean=1000, variation=1.0, inflation_percent=3.5)


@dataclass(frozen=True)
class Outcome:
    detected: bool
    warned_of_misfit: bool
    classic_error: float
    drift_error: float


def measure() -> list[Figure]:
    drifting, step = list(outcomes("drift", 60, 1)), list(outcomes("step", 40, 2))
    classic, drift = _mean_errors(drifting)
    slight = list(outcomes("slight", 40, 5))
    slight_classic, slight_drift = _mean_errors(slight)
    step_classic, step_drift = _mean_errors(step)
    return [
        Figure("Drifting lives: classic SPR's mean error in reserve", classic, "%"),
        Figure("Drifting lives: spr-trend's mean error in reserve", drift, "%"),
        Figure("Drifting lives: spr-trend's error over classic's", drift / classic, at_most=0.2),
        *_medians("Drifting lives", drifting),
        Figure("Drifting lives: drift reported", _percent([o.detected for o in drifting]), "%"),
        Figure("Slight drift: classic SPR's mean error in reserve", slight_classic, "%"),
        Figure("Slight drift: spr-trend's mean error in reserve", slight_drift, "%"),
        Figure("Slight drift: drift reported", _percent([o.detected for o in slight]), "%"),
        *(
            Figure(
                f"One life, in {name}: drift reported",
                _percent([o.detected for o in outcomes("level", 150, seed, lumpy)]),
                "%",
                at_most=10,
            )
            for name, seed, lumpy in (("units", 3, False), ("lumpy dollars", 4, True))
        ),
        Figure("Step in lives: classic SPR's mean error in reserve", step_classic, "%"),
        Figure("Step in lives: spr-trend's mean error in reserve", step_drift, "%"),
        *_medians("Step in lives", step),
        Figure("Step in lives: drift reported", _percent([o.detected for o in step]), "%"),
        Figure(
            "Step in lives: warned that steady drift does not fit",
            _percent([o.warned_of_misfit for o in step]),
            "%",
        ),
    ]


def outcomes(pattern: str, count: int, seed: int, lumpy: bool | None = None) -> Iterator[Outcome]:
    types = BUILT_IN.curve_types()
    for number in range(count):
        rng = chunk_rng(seed, number)
        kind, first = types[rng.integers(len(types))], rng.uniform(12, 28)
        change = (0.05, 0.15) if pattern == "slight" else (0.25, 0.5)
        last = first * (1 + rng.choice([-1, 1]) * rng.uniform(*change))
        lives = {
            "level": np.full(VINTAGES, first),
            "drift": np.linspace(first, last, VINTAGES),
            "slight": np.linspace(first, last, VINTAGES),
            "step": stepped(first, VINTAGES, {int(rng.integers(20, 40)): last}),
        }[pattern]
        additions = trend(100 * 10 ** rng.uniform(), VINTAGES, percent=rng.uniform(0, 4))
        costs = LUMPY if (number % 2 if lumpy is None else lumpy) else None
        account = simulate(
            kind, lives, uneven(additions, 0.3, rng), first_year=1960, rng=rng, costs=costs
        )
        yield _outcome(account.dollars, kind, lives)


def _outcome(aged: AgedRecord, kind: CurveType, lives: Floats) -> Outcome:
    record = aged.unaged()
    found = fit_drifting_lives(record)

    def reserve(kind: CurveType, lives: Floats, vintages: Ints, surviving: Floats) -> float:
        t = (record.years[-1] - vintages + 0.5) / np.interp(vintages, aged.vintages, lives)
        return float(surviving @ (1 - divide(kind.area_beyond(t), kind.surviving(t))))

    def error(kind: CurveType, lives: Floats) -> float:
        left = simulate_vintages(record, kind.with_life(1), vintage_lives=(aged.vintages, lives))
        return abs(reserve(kind, lives, left.vintages, left.surviving) / true - 1)

    true = reserve(kind, lives, aged.vintages, aged.balances[:, -1])
    classic = found.classic.best
    return Outcome(
        found.drift_detected,
        any(warning.code == "drift_misfit" for warning in found.warnings),
        error(classic.type, np.full(VINTAGES, classic.life)),
        error(found.best.type, found.lives),
    )


def _mean_errors(found: list[Outcome]) -> tuple[float, float]:
    return _percent([o.classic_error for o in found]), _percent([o.drift_error for o in found])


def _medians(case: str, found: list[Outcome]) -> list[Figure]:
    classic, drift = 100 * np.median([[o.classic_error, o.drift_error] for o in found], axis=0)
    return [
        Figure(f"{case}: classic SPR's median error", classic, "%"),
        Figure(f"{case}: spr-trend's median error", drift, "%"),
    ]


def _percent(values: list[float] | list[bool]) -> float:
    return float(100 * np.mean(values))
