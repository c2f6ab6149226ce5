"""How near each contender came to the actual retirements."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from depmath.arrays import Floats
from depmath.curves import Curve


@dataclass(frozen=True, eq=False)
class Prediction:
    """What a `contender`, which is a method or a given curve, predicted in a trial.

    `retirements` are in the record's units, for each of the trial's years. `curve` is the one that
    gave them, if any. `failure` says why there are none.
    """

    contender: str
    curve: Curve | None = None
    retirements: Floats | None = None
    failure: str = ""


@dataclass(frozen=True, eq=False)
class Trial:
    """The `predictions` made at the end of the calendar year `cutoff`.

    `actual` is the retirements, in the record's units, of each of the calendar `years` that are
    scored. Contenders are methods, by their keys, and given curves, by their names.
    """

    cutoff: int
    years: Sequence[int]
    actual: Floats
    predictions: tuple[Prediction, ...]

    def errors(self, prediction: Prediction) -> tuple[float, float] | None:
        """The error of the total, and the yearly root mean squared error, in percent.

        The first is a percent of the actual total, positive if too much was predicted. The second
        is a percent of the mean actual year. It is None if nothing was predicted or retired.
        """
        if prediction.retirements is None or self.actual.sum() <= 0:
            return None
        misses = 100 * (prediction.retirements - self.actual) / self.actual.mean()
        return float(misses.mean()), float(np.sqrt(np.mean(misses**2)))


@dataclass(frozen=True)
class Standing:
    """A `contender` and its mean errors, over the number of `trials` in which it was scored.

    `total_error` is the size of the error in total retirements, in percent of the actual. `bias` is
    the same percent with its sign, positive if too much was predicted. `yearly_error` is the root
    mean squared error, in percent of the mean actual year. `wins` counts the trials in which it
    came closest in total.
    """

    contender: str
    trials: int
    total_error: float
    bias: float
    yearly_error: float
    wins: int


def standings(trials: Sequence[Trial]) -> list[Standing]:
    """The contenders, best first by the mean size of the error in total retirements.

    Those that could not be scored in every trial come last, since their means are not comparable.
    """
    errors: dict[str, list[tuple[float, float, bool]]] = {}
    for trial in trials:
        scores = {p.contender: found for p in trial.predictions if (found := trial.errors(p))}
        least = min((abs(total) for total, _ in scores.values()), default=0.0)
        for name, (total, yearly) in scores.items():
            errors.setdefault(name, []).append((total, yearly, abs(total) <= least + 1e-6))
    table = []
    for name, rows in errors.items():
        totals, yearlies, won = np.array(rows).T
        size, bias, yearly = np.mean([np.abs(totals), totals, yearlies], axis=1).tolist()
        table.append(Standing(name, len(rows), size, bias, yearly, int(won.sum())))
    return sorted(table, key=lambda row: (-row.trials, row.total_error))


def chance_error(trials: Sequence[Trial], contender: str) -> float | None:
    """About how large an error in total even the true curve would make, in percent.

    It is judged from how single years scatter about a good contender's prediction.
    """
    sizes = []
    for trial in trials:
        found = next((trial.errors(p) for p in trial.predictions if p.contender == contender), None)
        if found and trial.actual.size > 2:
            variance = max(found[1] ** 2 - found[0] ** 2, 0.0) / (trial.actual.size - 1)
            sizes.append(np.sqrt(2 / np.pi * variance))
    return float(np.mean(sizes)) if sizes else None
