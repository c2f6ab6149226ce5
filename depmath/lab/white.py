"""White (1977), Tables 2 to 13: three hazard estimators and three weightings on four models."""

import csv
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from itertools import product

import numpy as np

from depmath.arrays import Floats
from depmath.graduation.hazard_rates import (
    HAZARD_ESTIMATORS,
    HAZARD_WEIGHTINGS,
    HazardEstimator,
    HazardModel,
    HazardWeighting,
    Intervals,
    cumulative_hazard,
    regress_hazard,
)
from depmath.lab.experiment import Experiment, Finding, Tally, require_between
from depmath.records import yearly_edges
from depmath.simulation import chunk_rng, draw_retirements

MAX_REPEATS = 200

POPULATIONS: dict[HazardModel, tuple[tuple[float, ...], tuple[float, float]]] = {
    "exponential": ((0.20,), (8.5, 2.5)),
    "linear": ((0.10, 0.02), (8.5, 3.5)),
    "gompertz": ((-2.00, 0.07), (8.5, 3.5)),
    "weibull": ((0.08, 1.50), (7.5, 3.5)),
}
"""Each model's true parameters, and its ages of light and heavy censoring."""

TABLES: dict[int, tuple[HazardModel, float | None]] = dict(
    enumerate(((m, age) for m, (_, ages) in POPULATIONS.items() for age in (None, *ages)), start=2)
)
DESIGNS = ((50, 100), (100, 100), (50, 1000))
"""Vintages and units in each."""

TOLERANCE = 4
"""Standard errors of his mean, within which ours counts as the same."""

_METHODS = tuple(product(HAZARD_ESTIMATORS, HAZARD_WEIGHTINGS))
_EDGES = yearly_edges(120)
_REPEATS_PER_CHUNK = 2


@dataclass(frozen=True)
class Summary:
    """The `mean`, `sd`, `bias` and `rmse` of a parameter's estimates, in the parameter's units."""

    mean: float
    sd: float
    bias: float
    rmse: float

    @classmethod
    def of(cls, mean: float, sd: float, true: float, count: float) -> "Summary":
        """The summary of `count` estimates of a `true` value, all in the parameter's units."""
        return cls(mean, sd, mean - true, (sd**2 * (count - 1) / count + (mean - true) ** 2) ** 0.5)


@dataclass(frozen=True)
class WhiteCell:
    """One entry of the White `table` with that number: `ours` beside his, which is `printed`.

    A number of `vintages`, each of `units` units, follow the `model` up to the age `censored_at`,
    in years, or to their end. They are fitted by one `estimator` and `weighting`. `parameter` is
    "lambda0" or "lambda1", and `true` is its value, in the units that `HazardFit` describes.
    """

    table: int
    model: HazardModel
    censored_at: float | None
    vintages: int
    units: int
    estimator: HazardEstimator
    weighting: HazardWeighting
    parameter: str
    true: float
    ours: Summary
    printed: Summary

    @property
    def standard_errors_apart(self) -> float:
        """Our mean less White's, in units of the standard error of his."""
        return (self.ours.mean - self.printed.mean) / (self.printed.sd / self.vintages**0.5)


@dataclass(frozen=True)
class WhiteOutcome:
    """The `cells` of White's Tables 2 to 13, and the `findings` on his claims."""

    cells: tuple[WhiteCell, ...]
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class WhiteExperiment(Experiment[WhiteOutcome]):
    """White's experiment, run `repeats` times from a random `seed`.

    One repeat is 2,400 vintages, each fitted nine ways.
    """

    seed: int = 0
    repeats: int = 10

    def __post_init__(self) -> None:
        require_between("The number of repeats", self.repeats, 1, MAX_REPEATS)

    @property
    def chunk_count(self) -> int:
        return -(-self.repeats // _REPEATS_PER_CHUNK)

    def run_chunk(self, index: int) -> Tally:
        repeats = min(self.repeats - index * _REPEATS_PER_CHUNK, _REPEATS_PER_CHUNK)
        rng = chunk_rng(self.seed, index)
        tally = {}
        for (table, (model, age)), (vintages, units) in product(TABLES.items(), DESIGNS):
            true = POPULATIONS[model][0]
            edges = _EDGES[(age or np.inf) >= _EDGES]
            slope = true[1] if len(true) > 1 else 0.0
            surviving = np.exp(-cumulative_hazard(model, true[0], slope, edges[1:]))
            counts = draw_retirements(units, surviving, rng, vintages * repeats).astype(float)
            exposed = np.cumsum(counts[:, ::-1], axis=1)[:, ::-1]
            ages = int(exposed[:, :-1].any(axis=0).sum())
            intervals = Intervals.joined(edges[: ages + 1], exposed[:, :ages], counts[:, :ages])
            fitted = intervals.used.sum(axis=1) >= len(true)
            estimates = np.stack(
                [regress_hazard(intervals, *method, model)[0][fitted] for method in _METHODS]
            )
            powers = estimates[..., None] ** np.arange(3)
            tally[f"{table} {vintages} {units}"] = powers.sum(axis=1)
        return tally

    def conclude(self, total: Tally) -> WhiteOutcome:
        cells = []
        for (table, (model, age)), (vintages, units) in product(TABLES.items(), DESIGNS):
            sums = total[f"{table} {vintages} {units}"]
            for (at, (estimator, weighting)), (number, true) in product(
                enumerate(_METHODS), enumerate(POPULATIONS[model][0])
            ):
                name = f"lambda{number}"
                row = _printed()[str(table), estimator, name, str(vintages), str(units)]
                mean, sd = (float(row[f"{weighting}_{figure}"]) for figure in ("mean", "sd"))
                summaries = _summary(sums[at, number], true), Summary.of(mean, sd, true, vintages)
                place = (table, model, age, vintages, units)
                cells.append(WhiteCell(*place, estimator, weighting, name, true, *summaries))
        return WhiteOutcome(tuple(cells), _findings(cells))


def _summary(sums: Floats, true: float) -> Summary:
    count, total, squares = sums.tolist()
    sd = (max(squares - total**2 / count, 0.0) / (count - 1)) ** 0.5
    return Summary.of(total / count, sd, true, count)


@cache
def _printed() -> dict[tuple[str, ...], dict[str, str]]:
    text = files(__package__).joinpath("white_1977_tables.csv").read_text(encoding="utf-8")
    return {tuple(row.values())[:5]: row for row in csv.DictReader(text.splitlines())}


def _findings(cells: list[WhiteCell]) -> tuple[Finding, ...]:
    def agreement(claim: str, among: list[WhiteCell]) -> Finding:
        gaps = np.abs([cell.standard_errors_apart for cell in among])
        close = int((gaps <= TOLERANCE).sum())
        evidence = f"{close} of {gaps.size} are within {TOLERANCE} of his standard errors"
        return Finding(claim, close == gaps.size, f"{evidence}. The furthest is {gaps.max():.1f}.")

    heavy = [cell for cell in cells if cell.table % 3 == 1]
    return (
        agreement(
            "His means for 1,000 units, weighted by exposure",
            [cell for cell in cells if cell.units == 1000 and cell.weighting == "exposure"],
        ),
        agreement("His means in every cell of Tables 2 to 13", cells),
        _contest(
            "The conditional proportion retired has the smallest standard deviation",
            cells, "estimator", "conditional", lambda summary: summary.sd,
        ),
        _contest(
            "In large, complete samples the actuarial estimate has the smallest error",
            [cell for cell in cells if cell.units == 1000 and cell.censored_at is None],
            "estimator", "actuarial", lambda summary: summary.rmse,
        ),
        _contest(
            "For a constant hazard the likelihood estimate has the smallest bias",
            [cell for cell in cells if cell.model == "exponential"],
            "estimator", "likelihood", lambda summary: abs(summary.bias),
        ),
        _contest(
            "Under heavy censoring the conditional proportion retired has the smallest error",
            heavy, "estimator", "conditional", lambda summary: summary.rmse,
        ),
        _contest(
            "Weighting by exposure is best for a constant or linear hazard",
            [cell for cell in cells if cell.model in ("exponential", "linear")],
            "weighting", "exposure", lambda summary: summary.rmse,
        ),
        _contest(
            "Weighting by inverse variance is best for a Weibull hazard",
            [cell for cell in cells if cell.model == "weibull"],
            "weighting", "inverse_variance", lambda summary: summary.rmse,
        ),
    )  # fmt: skip


def _contest(
    claim: str, cells: list[WhiteCell], factor: str, winner: str, loss: Callable[[Summary], float]
) -> Finding:
    """Whether `winner` has the least loss in most comparisons that vary only `factor`."""
    other = "weighting" if factor == "estimator" else "estimator"
    contests: dict[tuple[object, ...], list[WhiteCell]] = {}
    for cell in cells:
        key = (cell.table, cell.vintages, cell.units, cell.parameter, getattr(cell, other))
        contests.setdefault(key, []).append(cell)

    def wins(side: str) -> int:
        best = (min(rivals, key=lambda c: loss(getattr(c, side))) for rivals in contests.values())
        return sum(getattr(cell, factor) == winner for cell in best)

    return Finding(
        claim,
        wins("ours") > len(contests) / 2,
        f"So in {wins('ours')} of {len(contests)} comparisons here, and {wins('printed')} in his "
        "tables.",
    )
