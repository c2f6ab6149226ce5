"""Reading a life from the record: which analyses to run, and how far to trust them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from accounts.ledger import Ledger
from analysis.aging import AgingParameters
from analysis.kinds.actuarial.curve_fit_result import CurveFitResult
from analysis.kinds.forecasts.uncertainty_result import UncertaintyResult
from analysis.kinds.shared.curve_search import candidate_name
from analysis.kinds.unaged.spr_result import SprResult
from analysis.kinds.unaged.spr_trend_result import SprTrendResult
from depmath.bands import band_label
from depmath.curves import STANDARD_NAMES, Curve
from depmath.lifetables import life_table
from depmath.matching import find_stragglers
from depmath.problems import InputError, ResultWarning
from depmath.spr import simulate_vintages
from depmath.spr.diagnostics import MATURE_REI
from exhibits.declarations import HasWarnings
from studies.estimates.results import LEVEL, Casebook, UnsavedRun

_ORIGIN_MODAL = ("O1", "O2", "O3", "O4")
# Odds of under three to one are no reason to prefer one curve type to another.
_AS_PLAUSIBLE = 1 / 3
_T_CUT_PERCENT = 1
_MIN_YEARS = 5
_WIDEST = 2.0
_RECENT_YEARS = 15
_YEARS_AROUND, _STANDS_OUT = 3, 1.5
_NOTABLE_DRIFT, _MIN_DRIFT = 0.1, 0.03
_SIGNS_OF_DRIFT = ("origin_modal", "life_drift", "falling_balances", "poor_fit")
_THIN = {
    "short_stub": "the life table is a short stub",
    "few_retirements": "there are too few retirements",
    "life_not_bounded": "it sets no upper limit on the life",
    "wide_range": "the longest plausible life is more than twice the shortest",
}
# Warnings that are not passed on: they are about choosing from a ranking, or the basis covers them.
_ANSWERED = {*_THIN, "one_type", "lives_disagree", "thin_tail", "simulated_ledger", "immature"}
_ANSWERED |= {"origin_modal", "life_drift", "life_at_edge", "life_undetermined", "tie"}
_OF_AGES = {"exposure_gap", "early_zero"}
_TRIFLING = 1e-4


@dataclass(frozen=True)
class Indication:
    """The life that the record indicates. With any `weaknesses`, the record is too thin."""

    type_name: str
    life: float
    range: tuple[float, float]
    account: str
    """How it was found, in sentences."""
    evidence: UnsavedRun
    warnings: tuple[ResultWarning, ...] = ()
    weaknesses: tuple[str, ...] = ()
    admits_present: bool = False
    rejects_present: bool = False


def indication(book: Casebook, present: Curve | None, terms: Mapping[str, Any]) -> Indication:
    """Finds the life that the record indicates. Raises `InputError` if it gives no range.

    `terms` are further parameters of the uncertainty run.
    """
    asked = {**terms, "level": LEVEL, "measure": "dollars"}
    asked["compare"] = [present.name] if present else []
    ledger = book.inputs.ledger
    found = (_aged if ledger.is_aged else _unaged)(book, present, asked)
    found = replace(found, warnings=tuple(_dated(w, ledger, found) for w in found.warnings))
    # A curve can pass through a few points exactly, and so seem certain.
    retired = ledger.unaged().retirements
    if (count := np.count_nonzero(retired > _TRIFLING * abs(retired.max()))) < _MIN_YEARS:
        few = f"plant retired in only {count} of the years"
        return replace(found, weaknesses=(few, *found.weaknesses))
    return found


def _dated(warning: ResultWarning, ledger: Ledger, found: Indication) -> ResultWarning:
    """Adds to a warning of bunched retirements the year that stands out most, in dollars."""
    if warning.code != "retirements_bunched":
        return warning
    record = ledger.unaged()
    weighed: UncertaintyResult = found.evidence.result
    first, last = weighed["experience"]
    retired = record.retirements
    around = np.lib.stride_tricks.sliding_window_view(
        np.pad(retired.astype(float), _YEARS_AROUND, constant_values=np.nan), 2 * _YEARS_AROUND + 1
    )
    usual = np.nanmedian(around, axis=1)
    stands_out = (record.years >= first) & (record.years <= last) & (usual > 0)
    stands_out &= retired >= _STANDS_OUT * usual
    if not stands_out.any():
        return warning
    at = np.argmax(np.where(stands_out, retired - usual, 0))
    return ResultWarning(
        warning.code,
        f"{warning.message} Start with {record.years[at]}, which retired "
        f"{retired[at] / usual[at]:.1f} times as much as is usual in the years around it.",
    )


def _aged(book: Casebook, present: Curve | None, asked: Mapping[str, Any]) -> Indication:
    (stragglers,) = find_stragglers([life_table(book.inputs.ledger.aged())])
    t_cut = stragglers.cut_age if stragglers else None
    fit = book.run("curve-fit", t_cut=t_cut, t_cut_percent=_T_CUT_PERCENT)
    found = _weighed(book.run("uncertainty", **asked), present)
    # A dollar that retires far out takes the whole table to zero, and tells nothing.
    if fit.warnings("short_stub") and _THIN["short_stub"] not in found.weaknesses:
        found = replace(found, weaknesses=(_THIN["short_stub"], *found.weaknesses))
    if fit.warnings("silent_years"):
        found = _with_silent_years(found)
    elif not found.weaknesses:
        found = _on_recent_years(book, found, present, asked) or found
    # Gaps and early zeros matter only before the T-cut, and the fit reports those.
    found = replace(found, warnings=tuple(w for w in found.warnings if w.code not in _OF_AGES))
    if fit.warnings("thin_ages"):
        return found
    matched: CurveFitResult = fit.result
    best = matched["ranking"][0]
    closest = candidate_name(best["curve"], best["life"]) if matched["determined"] else None
    return _beside(found, matched, closest, "by least squares")


def _on_recent_years(
    book: Casebook, whole: Indication, present: Curve | None, asked: Mapping[str, Any]
) -> Indication | None:
    """The indication allowing for drift, or None if recent and earlier ranges of life overlap."""
    weighed: UncertaintyResult = whole.evidence.result
    first, last = weighed["experience"]
    earlier, recent = (first, last - _RECENT_YEARS), (last - _RECENT_YEARS + 1, last)
    if earlier[1] <= first:
        return None
    try:
        # A quick look, on one type, spares most accounts the two weighings.
        glance = Casebook(book.inputs)
        quick = {"criterion": "likelihood", "curves": [whole.type_name]}
        fits: list[CurveFitResult] = [
            glance.run("curve-fit", experience=band, **quick).result for band in (earlier, recent)
        ]
        old, new = (fit["ranking"][0]["life"] for fit in fits)
        if abs(np.log(new / old)) < _NOTABLE_DRIFT:
            return None
        before, now = (
            _weighed(book.run("uncertainty", experience=band, **asked), present)
            for band in (earlier, recent)
        )
    except InputError:
        return None
    overlap = before.range[0] <= now.range[1] and now.range[0] <= before.range[1]
    # A very full record has ranges so narrow that a trifling change parts them.
    if overlap or abs(np.log(now.life / before.life)) < _MIN_DRIFT:
        return None
    change = (
        f"Lives have {'lengthened' if now.life > before.life else 'shortened'}: "
        f"{band_label(earlier)} gives {years(before.range)}, and {band_label(recent)} gives "
        f"{years(now.range)}."
    )
    used = whole if now.weaknesses else now
    advice = "Find the cause, and judge whether it will last; “Life over time” shows the course."
    which = f"The recent years are {'too thin to use alone' if now.weaknesses else 'used'}."
    return replace(
        used,
        account=f"{change} {which} {used.account}",
        warnings=(ResultWarning("drift", f"{change} {advice}"), *used.warnings),
    )


def _unaged(book: Casebook, present: Curve | None, asked: Mapping[str, Any]) -> Indication:
    aging = {name: value for name, value in asked.items() if name in AgingParameters.model_fields}
    fit = book.run("spr", bands="single", **aging)
    # Balances turn to origin-modal curves, with long lives, whenever lives are lengthening.
    own = present.type.name if present else None
    types = [name for name in STANDARD_NAMES if name not in _ORIGIN_MODAL or name == own]
    found = _weighed(book.run("uncertainty", curves=types, **asked), present)
    ranked: SprResult = fit.result
    row = next(row for row in ranked["ranking"] if row["curve"] == found.type_name)
    best = ranked["ranking"][0]
    winner = best["curve"]
    if fit.warnings("silent_years"):
        found = _with_silent_years(found)
    elif row["significant_rei"] < MATURE_REI:
        immature = (
            f"the account is immature, its oldest large vintage only {row['significant_rei']:.0f}% "
            "retired"
        )
        found = replace(found, weaknesses=(immature, *found.weaknesses))
    elif winner in _ORIGIN_MODAL or fit.warnings(*_SIGNS_OF_DRIFT):
        trend = book.run("spr-trend", curves=types, **aging)
        found = _drifting(book, trend) or found
    closest = candidate_name(winner, best["life"]) if best["determined"] else None
    found = _beside(found, ranked, closest, "by conformance index")
    if winner in types or found.weaknesses:
        return found
    set_aside = (
        f"The origin-modal {winner} ranks first and was set aside: yearly totals favour such "
        "curves, and their long lives, whatever the true shape. The range leaves them out too."
    )
    return replace(found, warnings=(ResultWarning("origin_modal", set_aside), *found.warnings))


def _with_silent_years(found: Indication) -> Indication:
    """Marks a record that lacks some years' retirements as too thin.

    It overstates the life, and so is no test of the present curve either.
    """
    gap = "some years seem to lack their retirements"
    return replace(found, weaknesses=(gap, *found.weaknesses), rejects_present=False)


def _drifting(book: Casebook, trend: UnsavedRun) -> Indication | None:
    """The indication from lives that drift by vintage, or None if they do not.

    Its life is their harmonic mean by surviving cost, which accrues as their own lives would.
    """
    result: SprTrendResult = trend.result
    if not result["drift_detected"]:
        return None
    best, rows = result["ranking"][0], result["vintage_lives"]
    vintages = np.array([row["vintage"] for row in rows])
    lives = np.array([row["life"] for row in rows])
    curve = Curve(book.inputs.curves.curve_type(best["curve"]), best["last_life"])
    parameters: Any = trend.parameters
    record = book.inputs.ledger.unaged()
    held = simulate_vintages(record, curve, parameters.aging(), (vintages, lives))
    weights = np.maximum(held.surviving, 0.0) + np.finfo(float).tiny

    def mean(name: Literal["low", "life", "high"]) -> float:
        own = np.interp(held.vintages, vintages, np.array([row[name] for row in rows]))
        return float(1 / np.average(1 / own, weights=weights))

    change = (
        f"Lives drift by more than chance, from {best['first_life']:.0f} years for vintage "
        f"{vintages[0]} to {best['last_life']:.0f} for {vintages[-1]}."
    )
    advice = (
        "The newest vintages' lives are extrapolated, and the range takes the curve type as known. "
        "To accrue on each vintage's own life, select them from the run."
    )
    span = (mean("low"), mean("high"))
    account = (
        f"{change} On {best['curve']}, the plant now in service averages {mean('life'):.1f} "
        f"years, with a {LEVEL:.0%} range of {years(span)}."
    )
    warnings = (ResultWarning("drift", f"{change} {advice}"),)
    weaknesses = (_THIN["wide_range"],) if span[1] > _WIDEST * span[0] else ()
    return Indication(best["curve"], mean("life"), span, account, trend, warnings, weaknesses)


def _weighed(run: UnsavedRun, present: Curve | None) -> Indication:
    """The indication from an uncertainty run.

    Of the curve types about as plausible as the best, it takes the present one, or else the one
    whose life is nearest the overall estimate.
    """
    result: UncertaintyResult = run.result
    life = result["life"]
    least = _AS_PLAUSIBLE * result["types"][0]["probability"]
    plausible = {row["curve"]: row for row in result["types"] if row["probability"] >= least}
    chosen = plausible.get(present.type.name if present else "") or min(
        plausible.values(), key=lambda row: abs(row["life"]["estimate"] - life["estimate"])
    )
    span = (life["low"], life["high"])
    account = (
        f"Weighing each curve by how well it explains the retirements of "
        f"{band_label(result['experience'])} gives a {LEVEL:.0%} range of {years(span)}."
    )
    weaknesses = tuple(_THIN[warning.code] for warning in run.warnings(*_THIN))
    if not weaknesses:
        why = "carries the most weight"
        if chosen is not result["types"][0]:
            why = "is about as plausible as any type"
        account += (
            f" {chosen['curve']} {why} ({chosen['probability']:.0%}), at "
            f"{chosen['life']['estimate']:.1f} years."
        )
        if run.warnings("one_type"):
            account += " The range rests on that one type, and is too narrow if the shape differs."
    return Indication(
        chosen["curve"],
        chosen["life"]["estimate"],
        span,
        account,
        run,
        _unanswered(result),
        weaknesses,
        any(test["consistent"] and test["life_in_interval"] for test in result["compared"]),
        not all(test["consistent"] for test in result["compared"]),
    )


def _beside(found: Indication, fit: HasWarnings, closest: str | None, measure: str) -> Indication:
    """Adds the usual ranking's closest fit and warnings, since a reviewer will look at it."""
    account = found.account
    if closest:
        account += f" The closest fit {measure} is {closest}."
    warnings = {warning.code: warning for warning in (*found.warnings, *_unanswered(fit))}
    return replace(found, account=account, warnings=tuple(warnings.values()))


def _unanswered(result: HasWarnings) -> tuple[ResultWarning, ...]:
    return tuple(ResultWarning(**w) for w in result["warnings"] if w["code"] not in _ANSWERED)


def years(span: tuple[float, float]) -> str:
    digits = 1 if span[0] < 20 or span[1] - span[0] < 3 else 0
    return f"{span[0]:.{digits}f} to {span[1]:.{digits}f} years"
