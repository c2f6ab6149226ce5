"""Predicting the retirements after a cut-off, by each method's curve."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from depmath.arrays import Bools, Floats, divide
from depmath.backtest.methods import (
    FITTERS,
    METHOD_LABELS,
    RECENT_RATIO,
    RECENT_YEARS,
    Record,
    methods_for,
    totals_of,
)
from depmath.backtest.scores import Prediction, Trial
from depmath.curves import BUILT_IN, Curve, CurveLibrary
from depmath.lifetables.reversals import record_without_reversals
from depmath.problems import InputError
from depmath.records import AgedRecord, UnagedRecord
from depmath.spr import simulate_vintages


def usual_cutoffs(record: Record) -> list[int]:
    """Up to four calendar years at which to cut the record, at most five years apart.

    Each has the first half of the record or more behind it.
    """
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
    """Fit up to the calendar year `cutoff`, and predict `horizon` years or all that remain.

    `methods` are keys of `METHOD_LABELS`, by default all that suit the record, and `curves` are
    tried as given. The retirements of `omitted_years` leave the plant, but are neither fitted nor
    scored.

    >>> from depmath.simulation import simulate
    >>> curve = BUILT_IN.curve("10-R2")
    >>> record = simulate(curve.type, 10, [100] * 30, first_year=1990).units
    >>> trial = back_test(record, 2014, methods=["spr_balances"])
    >>> trial.years, round(trial.predictions[0].curve.life, 1)
    ([2015, 2016, 2017, 2018, 2019], 10.0)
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

    if isinstance(record, AgedRecord):
        record = record_without_reversals(record)
    record = record.through(min(cutoff + horizon, last) if horizon else last)
    omitted = np.isin(record.years, list(omitted_years))
    record = _without(record, omitted)
    scored = ~omitted[record.years > cutoff]

    def by_curve(name: str, curve: Curve) -> Prediction:
        return Prediction(name, curve, predict_retirements(record, cutoff, curve, omitted)[scored])

    def by_method(name: str) -> Prediction:
        if name == RECENT_RATIO:
            return Prediction(name, None, _recent_ratio(record, cutoff, omitted)[scored])
        try:
            return by_curve(name, FITTERS[name].fit(record.through(cutoff), library))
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
    """The retirements of each calendar year after `cutoff`, in the record's units.

    They come from the plant at the cut-off and the additions since. Plant that comes in is exposed
    in that year, as it is in a life table. A transfer out takes the same share of the predicted
    plant as it took of the actual plant. Nothing is predicted to retire in the years marked
    `omitted`, which has a flag for every year of the record.
    """
    later = record.years > cutoff
    if isinstance(record, AgedRecord):
        vintages, held = record.vintages, record.balances[:, ~later][:, -1]
        added, at_year_end = record.additions + record.arrivals, record.other - record.arrivals
        arriving = np.maximum(at_year_end, 0.0) + record.opening
        kept = _share_kept(record.balances, np.minimum(at_year_end, 0.0))
    else:
        known = simulate_vintages(record.through(cutoff), curve)
        vintages = np.concatenate([known.vintages, record.years[later]])
        held = np.concatenate([known.surviving, np.zeros(later.sum())])
        own_year = vintages[:, None] == record.years
        added, arriving = own_year * record.additions, np.zeros(own_year.shape)
        kept = _share_kept(record.balances, record.other)[None, :]
    ratios = curve.retirement_ratios(record.years - vintages[:, None] + 0.5)
    ratios *= 1.0 if omitted is None else ~omitted
    return _roll(held, *(flow[:, later] for flow in (added, ratios, kept, arriving)))


def _without(record: Record, omitted: Bools) -> Record:
    moved = record.retirements * omitted
    retirements, other = record.retirements - moved, record.other - moved
    if isinstance(record, UnagedRecord):
        return replace(record, retirements=retirements, other=other)
    already = np.zeros(moved.shape) if record.unobserved is None else record.unobserved
    return replace(
        record,
        retirements=retirements,
        other=other,
        unobserved=np.maximum(already, omitted),
        incoming=record.arrivals,
    )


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


def _recent_ratio(record: Record, cutoff: int, omitted: Bools) -> Floats:
    """The yardstick that a curve should beat: plant goes on retiring at its recent rate."""
    totals = totals_of(record)
    if isinstance(record, AgedRecord):
        came = record.arrivals.sum(axis=0)[-totals.years.size :]
        totals = replace(totals, additions=totals.additions + came, other=totals.other - came)
    # Totals drop a first year that holds only opening balances.
    counted, later = ~omitted[-totals.years.size :], totals.years > cutoff
    recent = np.flatnonzero(counted & ~later)[-RECENT_YEARS:]
    exposed = totals.balances + totals.retirements - totals.other
    ratio = divide(totals.retirements[recent].sum(), exposed[recent].sum())
    held = np.append(totals.opening_balance, totals.balances)[(~later).sum()]
    kept = _share_kept(totals.balances, totals.other)
    flows = (totals.additions, ratio * counted, kept, np.zeros(kept.size))
    return _roll(np.array([held]), *(flow[None, later] for flow in flows))
