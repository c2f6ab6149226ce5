"""Fit on the record up to a cut-off year, and score the retirements predicted since."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from depmath.arrays import Bools, Floats, divide
from depmath.curves import BUILT_IN, Curve, CurveLibrary
from depmath.graduation import METHODS
from depmath.lifetables import life_table
from depmath.problems import InputError, Notice
from depmath.records import AgedRecord, UnagedRecord
from depmath.spr import rank_curves, simulate_vintages
from depmath.spr.indices import Method
from depmath.uncertainty import weigh_aged, weigh_unaged
from depmath.uncertainty.dispersion import retirement_ratios

__all__ = [
    "METHOD_LABELS",
    "Prediction",
    "Record",
    "Standing",
    "Trial",
    "back_test",
    "chance_error",
    "methods_for",
    "predict_retirements",
    "standings",
    "usual_cutoffs",
]

Record = AgedRecord | UnagedRecord

_RECENT_YEARS = 5
_RECENT_RATIO = "recent_ratio"
_ACTUARIAL = (
    *("iowa_least_squares", "iowa_weighted_least_squares", "iowa_zero_sum", "iowa_likelihood"),
    *("h_least_squares", "weibull_likelihood", "gompertz_makeham", "polynomial", "krane"),
)


def _graduated(method: str, record: Record, library: CurveLibrary) -> Curve:
    if not isinstance(record, AgedRecord):
        raise InputError("This method needs the vintage of every retirement.")
    outcome = METHODS[method].fit([life_table(record)], library)[0]
    if isinstance(outcome, Notice):
        raise InputError(outcome.message)
    if outcome.curve is None:
        raise InputError("The fitted curve never reaches zero.")
    return outcome.curve


def _spr(method: Method, record: Record, library: CurveLibrary) -> Curve:
    best = rank_curves(_totals(record), method=method, types=library.curve_types()).best
    if not best.determined:
        raise InputError("The record up to the cut-off does not determine a life.")
    return best.curve


def _weighed(record: Record, library: CurveLibrary) -> Curve:
    if isinstance(record, AgedRecord):
        return weigh_aged(record, types=library.curve_types()).weights.best
    return weigh_unaged(record, types=library.curve_types()).weights.best


@dataclass(frozen=True)
class _Fitter:
    label: str
    fit: Callable[[Record, CurveLibrary], Curve]
    needs_ages: bool = False


_FITTERS = {
    **{name: _Fitter(METHODS[name].label, partial(_graduated, name), True) for name in _ACTUARIAL},
    "lump_likelihood": _Fitter("Iowa, likelihood with lumps", _weighed),
    "spr_balances": _Fitter("SPR balances", partial(_spr, "balances")),
    "spr_annual": _Fitter("SPR annual retirements", partial(_spr, "annual_retirements")),
    "spr_period": _Fitter("SPR period retirements", partial(_spr, "period_retirements")),
}

METHOD_LABELS = {name: fitter.label for name, fitter in _FITTERS.items()} | {
    _RECENT_RATIO: f"No curve: the last {_RECENT_YEARS} years' retirement ratio"
}


@dataclass(frozen=True, eq=False)
class Prediction:
    """A contender's retirements in each year of a trial, or the `failure` that prevented them."""

    contender: str
    curve: Curve | None = None
    retirements: Floats | None = None
    failure: str = ""


@dataclass(frozen=True, eq=False)
class Trial:
    """One cut-off. Contenders are methods, by their keys, and given curves, by their names."""

    cutoff: int
    years: Sequence[int]
    actual: Floats
    predictions: tuple[Prediction, ...]

    def errors(self, prediction: Prediction) -> tuple[float, float] | None:
        """In percent of actual retirements: the signed error of the total, and the yearly RMSE."""
        if prediction.retirements is None or self.actual.sum() <= 0:
            return None
        misses = 100 * (prediction.retirements - self.actual) / self.actual.mean()
        return float(misses.mean()), float(np.sqrt(np.mean(misses**2)))


@dataclass(frozen=True)
class Standing:
    """A contender's mean errors in percent, over the `trials` in which it could be scored."""

    contender: str
    trials: int
    total_error: float
    bias: float
    yearly_error: float
    wins: int


def methods_for(record: Record) -> list[str]:
    aged = isinstance(record, AgedRecord)
    return [name for name, f in _FITTERS.items() if aged or not f.needs_ages] + [_RECENT_RATIO]


def usual_cutoffs(record: Record) -> list[int]:
    """Up to four, five years apart, each with the first half of the record or more behind it."""
    first, last = int(record.years[0]), int(record.years[-1])
    step = min(5, max((last - first) // 4, 1))
    spaced = range(last - 4 * step, last, step)
    return [year for year in spaced if 2 * year >= first + last - 1] or [last - 1]


def back_test(
    record: Record,
    cutoff: int,
    *,
    methods: Sequence[str] | None = None,
    curves: Sequence[Curve] = (),
    horizon: int | None = None,
    omitted_years: Collection[int] = (),
    library: CurveLibrary = BUILT_IN,
) -> Trial:
    """Predict `horizon` years after the cut-off, or all that the record has.

    The retirements of `omitted_years` leave the plant, but are neither fitted nor scored.
    """
    first, last = int(record.years[0]), int(record.years[-1])
    if not first <= cutoff < last:
        raise InputError(
            f"A cut-off needs record on both sides, and {cutoff} has not: the record covers "
            f"{first} to {last}."
        )
    if outside := sorted(set(omitted_years) - set(record.years.tolist())):
        raise InputError(f"{outside[0]} cannot be left out: the record covers {first} to {last}.")
    methods = methods_for(record) if methods is None else methods
    if unknown := [name for name in methods if name not in METHOD_LABELS]:
        raise InputError(f"There is no back-test method “{unknown[0]}”.")

    record = record.through(min(cutoff + horizon, last) if horizon else last)
    omitted = np.isin(record.years, list(omitted_years))
    record = _without(record, omitted)
    scored = ~omitted[record.years > cutoff]

    def by_curve(name: str, curve: Curve) -> Prediction:
        return Prediction(name, curve, predict_retirements(record, cutoff, curve, omitted)[scored])

    def by_method(name: str) -> Prediction:
        if name == _RECENT_RATIO:
            return Prediction(name, None, _recent_ratio(_totals(record), cutoff, omitted)[scored])
        try:
            return by_curve(name, _FITTERS[name].fit(record.through(cutoff), library))
        except InputError as error:
            return Prediction(name, failure=str(error))

    return Trial(
        cutoff,
        record.years[record.years > cutoff][scored].tolist(),
        np.atleast_2d(record.retirements).sum(axis=0)[record.years > cutoff][scored],
        (*map(by_method, methods), *(by_curve(curve.name, curve) for curve in curves)),
    )


def predict_retirements(
    record: Record, cutoff: int, curve: Curve, omitted: Bools | None = None
) -> Floats:
    """Each later year's retirements, from the plant at the cut-off and the additions since.

    A transfer out takes the same share of the predicted plant as it took of the actual plant.
    Nothing is predicted to retire in the years marked `omitted`.
    """
    later = record.years > cutoff
    if isinstance(record, AgedRecord):
        vintages, held = record.vintages, record.balances[:, ~later][:, -1]
        added, arriving = record.additions, np.maximum(record.other, 0.0) + record.opening
        kept = _share_kept(record.balances, np.minimum(record.other, 0.0))
    else:
        known = simulate_vintages(record.through(cutoff), curve)
        vintages = np.concatenate([known.vintages, record.years[later]])
        held = np.concatenate([known.surviving, np.zeros(later.sum())])
        own_year = vintages[:, None] == record.years
        added, arriving = own_year * record.additions, np.zeros(own_year.shape)
        kept = _share_kept(record.balances, record.other)[None, :]
    ratios = retirement_ratios(curve, record.years - vintages[:, None] + 0.5)
    ratios *= 1.0 if omitted is None else ~omitted
    return _roll(held, *(flow[:, later] for flow in (added, ratios, kept, arriving)))


def standings(trials: Sequence[Trial]) -> list[Standing]:
    """Best first, by the mean size of the error in total retirements.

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


def _without(record: Record, omitted: Bools) -> Record:
    moved = record.retirements * omitted
    record = replace(record, retirements=record.retirements - moved, other=record.other - moved)
    if isinstance(record, UnagedRecord):
        return record
    already = np.zeros(moved.shape) if record.unobserved is None else record.unobserved
    return replace(record, unobserved=np.maximum(already, omitted))


def _totals(record: Record) -> UnagedRecord:
    return record.unaged() if isinstance(record, AgedRecord) else record


def _share_kept(balances: Floats, changes: Floats) -> Floats:
    before = balances - changes
    return np.maximum(divide(balances, np.maximum(before, 0.0), otherwise=1.0), 0.0)


def _roll(held: Floats, added: Floats, ratios: Floats, kept: Floats, arriving: Floats) -> Floats:
    retirements = np.zeros(ratios.shape[1])
    for year in range(retirements.size):
        exposed = held + added[:, year]
        retirements[year] = exposed @ ratios[:, year]
        held = exposed * (1 - ratios[:, year]) * kept[:, year] + arriving[:, year]
    return retirements


def _recent_ratio(totals: UnagedRecord, cutoff: int, omitted: Bools) -> Floats:
    """The yardstick that a curve should beat: plant goes on retiring at its recent rate."""
    # Totals drop a first year that holds only opening balances.
    counted, later = ~omitted[-totals.years.size :], totals.years > cutoff
    recent = np.flatnonzero(counted & ~later)[-_RECENT_YEARS:]
    exposed = totals.balances + totals.retirements - totals.other
    ratio = divide(totals.retirements[recent].sum(), exposed[recent].sum())
    held = np.append(totals.opening_balance, totals.balances)[(~later).sum()]
    kept = _share_kept(totals.balances, totals.other)
    flows = (totals.additions, ratio * counted, kept, np.zeros(kept.size))
    return _roll(np.array([held]), *(flow[None, later] for flow in flows))
