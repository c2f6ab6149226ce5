"""Do the ranges that follow from the life hold the truth too?

The accounts are made as in `coverage`, and analysed aged, in dollars, without quantities. The true
accrual is the true curve's, on a book reserve of 30% of cost. Totals are over 40 groups of 10
accounts, so that coverage has a sampling error of 5 points. Each account is simulated ten years
past its record, with no additions, to see whether the forecast fan holds the balance that came.
"""

import numpy as np

from benchmarks.coverage import ACCOUNTS, SEED, accounts
from benchmarks.figures import Figure
from depmath.arrays import Floats
from depmath.curves import Curve
from depmath.depreciation import Accruals, Basis, Plant, accrue
from depmath.problems import InputError
from depmath.records import AgedRecord
from depmath.simulation import chunk_rng
from depmath.uncertainty import Interval, accrual_draws, forecast_fan, total_draws, weigh_aged

AHEAD = 10
GROUP = 10
DRAWS = 200


def judge(curve: Curve, whole: AgedRecord, index: int) -> tuple[float, Floats, list[bool]]:
    """The true accrual, its draws, and whether accrual, reserve and fan each held the truth."""
    record, rng = whole.through(int(whole.vintages[-1])), chunk_rng(SEED, index)
    plant = Plant.of(int(record.years[-1]), record.vintages, record.balances[:, -1])

    def accrue_with(drawn: Curve) -> Accruals:
        return accrue(plant, Basis(drawn, minimum_remaining_life=1), 0.3 * plant.cost)

    true = accrue_with(curve)
    accrual = true.totals.annual_accrual
    try:
        evidence = weigh_aged(record)
    except InputError:
        return accrual, np.array([accrual]), [False] * 3
    curves = evidence.weights.draw(DRAWS, rng)
    drawn = accrual_draws(curves, accrue_with)
    fan = forecast_fan(curves, lambda _: plant, evidence.dispersion, AHEAD, rng)
    held = [
        accrual in Interval.of(drawn.annual_accrual),
        float(true.calculated_accrued.sum()) in Interval.of(drawn.theoretical_reserve),
        fan.balances[0, -1] <= whole.balances[:, -1].sum() <= fan.balances[-1, -1],
    ]
    return accrual, drawn.annual_accrual, held


def measure() -> list[Figure]:
    made = accounts(SEED + 2, ACCOUNTS, years_beyond=AHEAD)
    rows = [judge(curve, simulation.dollars, i) for i, (curve, simulation) in enumerate(made)]
    truths, draws, held = zip(*rows, strict=True)
    totals = [
        sum(truths[i : i + GROUP]) in Interval.of(total_draws(draws[i : i + GROUP]))
        for i in range(0, ACCOUNTS, GROUP)
    ]
    names = ("the true accrual", "the true theoretical reserve", "the balance ten years on")
    shares = dict(zip(names, np.mean(held, axis=0), strict=True))
    shares["the true total of ten accounts"] = np.mean(totals)
    return [Figure(f"90% ranges holding {name}", 100 * s, "%") for name, s in shares.items()]
