"""The simulator's speed and memory.

Speed: 60 vintages of 10,000 units on a 40-R2 curve, through `simulate`, against numpy drawing an
age for every unit at once (uniform numbers, one `searchsorted`, one `bincount`). White's experiment
is all 2,400 vintages of his Tables 2 to 13, each fitted nine ways. Memory is the peak that
`tracemalloc` sees in a retirement forecast, at 20,000 replications over that at 2,000.
"""

import tracemalloc

import numpy as np

from accounts.ledger import Ledger
from accounts.records.simulated import simulated_entries
from analysis.kind import Inputs
from analysis.kinds.forecasts.retirement_forecast import KIND
from benchmarks.figures import Figure, best_time
from depmath.arrays import Ints
from depmath.curves import BUILT_IN
from depmath.lab import WhiteExperiment
from depmath.simulation import Simulation, chunk_rng, simulate

CURVE = BUILT_IN.curve("40-R2")
VINTAGES, UNITS = 60, 10_000
REPEATS = 20


def by_vintage(seed: int = 0) -> Simulation:
    additions = np.full(VINTAGES, UNITS)
    return simulate(CURVE.type, CURVE.life, additions, first_year=1960, rng=chunk_rng(seed))


def by_unit(seed: int = 0) -> Ints:
    """Retirements by vintage and year; the last column is what survives."""
    retired_by = 1 - CURVE.surviving(np.arange(VINTAGES) + 0.5)
    ages = np.searchsorted(retired_by, chunk_rng(seed).random((VINTAGES, UNITS)))
    vintages = np.arange(VINTAGES)[:, None]
    cells = vintages * (VINTAGES + 1) + np.minimum(vintages + ages, VINTAGES)
    return np.bincount(cells.ravel(), minlength=VINTAGES * (VINTAGES + 1)).reshape(VINTAGES, -1)


def peak_bytes(ledger: Ledger, replications: int) -> int:
    tracemalloc.start()
    KIND.run(Inputs(ledger), KIND.parameters.parse({"replications": replications}))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def measure() -> list[Figure]:
    fast, slow = (
        best_time(lambda draw=draw: [draw(seed) for seed in range(REPEATS)])  # type: ignore[misc]
        for draw in (by_vintage, by_unit)
    )
    gap = by_vintage().units.retirements.sum() / by_unit()[:, :-1].sum() - 1
    ledger = Ledger.of(simulated_entries(by_vintage()))
    # The first run fills caches that the others then share.
    _, few, many = (peak_bytes(ledger, count) for count in (100, 2_000, 20_000))
    return [
        Figure("Simulation against a draw per unit", slow / fast, "×", at_least=40),
        Figure("Gap between the two in units retired", 100 * abs(gap), "%", at_most=1),
        Figure("One vintage of 10,000 units", 1e6 * fast / REPEATS / VINTAGES, "µs"),
        Figure(
            "White's whole experiment", best_time(WhiteExperiment(seed=0, repeats=1).run, 1), "s"
        ),
        Figure("Peak memory at ten times the replications", many / few, "×", at_most=1.1),
    ]
