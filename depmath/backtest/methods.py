"""The methods that a back-test can try, each giving a curve for a record."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from depmath.curves import Curve, CurveLibrary
from depmath.graduation import METHODS
from depmath.lifetables import life_table
from depmath.problems import InputError, ResultWarning
from depmath.records import AgedRecord, UnagedRecord
from depmath.spr import rank_curves
from depmath.spr.indices import Method
from depmath.uncertainty import weigh_aged, weigh_unaged

Record = AgedRecord | UnagedRecord
"""An account's history, aged or unaged."""
RECENT_YEARS = 5
RECENT_RATIO = "recent_ratio"
_ACTUARIAL = (
    *("iowa_least_squares", "iowa_weighted_least_squares", "iowa_zero_sum", "iowa_likelihood"),
    *("h_least_squares", "weibull_likelihood", "gompertz_makeham", "polynomial", "krane"),
)


def _graduated(method: str, record: Record, library: CurveLibrary) -> Curve:
    if not isinstance(record, AgedRecord):
        raise InputError("This method needs the vintage of every retirement.")
    outcome = METHODS[method].fit([life_table(record)], library)[0]
    if isinstance(outcome, ResultWarning):
        raise InputError(outcome.message)
    if outcome.curve is None:
        raise InputError("The fitted curve never reaches zero.")
    return outcome.curve


def _spr(method: Method, record: Record, library: CurveLibrary) -> Curve:
    best = rank_curves(totals_of(record), method=method, types=library.curve_types()).best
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


FITTERS = {
    **{name: _Fitter(METHODS[name].label, partial(_graduated, name), True) for name in _ACTUARIAL},
    "lump_likelihood": _Fitter("Iowa, likelihood with lumps", _weighed),
    "spr_balances": _Fitter("SPR balances", partial(_spr, "balances")),
    "spr_annual": _Fitter("SPR annual retirements", partial(_spr, "annual_retirements")),
    "spr_period": _Fitter("SPR period retirements", partial(_spr, "period_retirements")),
}
METHOD_LABELS = {name: fitter.label for name, fitter in FITTERS.items()} | {
    RECENT_RATIO: f"No curve: the last {RECENT_YEARS} years' retirement ratio"
}
"""The name to show for each method of a back-test, by its key."""


def methods_for(record: Record) -> list[str]:
    aged = isinstance(record, AgedRecord)
    return [name for name, f in FITTERS.items() if aged or not f.needs_ages] + [RECENT_RATIO]


def totals_of(record: Record) -> UnagedRecord:
    return record.unaged() if isinstance(record, AgedRecord) else record
