"""Proposing net salvage from the years in which it was recorded."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import special

from accounts.ledger import EntryType
from analysis.kinds.salvage.net_salvage_result import NetSalvageResult, NetSalvageYear
from depmath.bands import band_label
from depmath.problems import ResultWarning
from depmath.uncertainty import Interval
from studies.estimates.results import LEVEL, Casebook, Doubt, Estimate, Source, UnsavedRun
from studies.wording import percent_words

_MIN_YEARS = 5
_RECENT_YEARS = 10
# Earlier years are left out only if ranges of this level lie apart.
_SURE = 0.98
_STEP = 5
_CREDIBLE = (-1000, 100)
# Widths of the range, in points. A wide one must also exceed the estimate's own size.
_NARROW, _WIDE = 15, 30
_LARGE_CHANGE = 25
_STALE_YEARS = 3
# Warnings that are passed on even where no percent can be proposed, since they may be the cause.
_OF_THE_RECORD = ("salvage_base", "salvage_left_out", "sale_proceeds", "classes_brought_in")
_DOUBTS = (
    "salvage_beside_sale",
    "sale_proceeds_counted",
    "salvage_of_special_retirements",
    "class_without_retirements",
    "reversal_of_special_retirement",
    "left_out_without_salvage",
    "salvage_of_reversed_retirements",
    "reclassification_cancels",
    "outsized_salvage",
)


def estimate_salvage(book: Casebook, present: float | None) -> Estimate:
    warnings = book.inputs.ledger.warnings("salvage")
    codes = {warning.code for warning in warnings}
    estimate = _estimate(book, present, is_partial="salvage_left_out" in codes)
    if estimate.doubt == Doubt.LOW and codes.intersection(_DOUBTS):
        estimate = replace(estimate, doubt=Doubt.MEDIUM)
    said = (
        warning for warning in warnings if warning.code in ("exclusions", *_OF_THE_RECORD, *_DOUBTS)
    )
    return replace(estimate, warnings=tuple(dict.fromkeys([*estimate.warnings, *said])))


def _estimate(book: Casebook, present: float | None, *, is_partial: bool) -> Estimate:
    amounts = book.inputs.ledger.salvage()[[EntryType.GROSS_SALVAGE, EntryType.COST_OF_REMOVAL]]
    recorded = amounts.index[amounts.to_numpy().any(axis=1)].tolist()
    if not recorded:
        when = " in years whose retirements are known" if is_partial else ""
        if book.inputs.ledger.salvage(with_exclusions=False)[amounts.columns].to_numpy().any():
            when = ", other than what is excluded"
        return _too_thin(f"The ledger has no cost of removal or gross salvage{when}.", present)
    # Retirements in years without these records would pull the percent toward zero.
    band = (recorded[0], recorded[-1])
    run = book.run("net-salvage", experience=band)
    result: NetSalvageResult = run.result
    rows = result["years"]
    found, warnings, trend = _ratio(rows), [], ""
    if found is None:
        why = f"Fewer than {_MIN_YEARS} years have both retirements and salvage or removal cost."
        return _too_thin(why, present, run)
    earlier, recent = (
        _ratio(part, _SURE) for part in (rows[:-_RECENT_YEARS], rows[-_RECENT_YEARS:])
    )
    if earlier and recent and (recent.low > earlier.high or recent.high < earlier.low):
        found = _ratio(rows[-_RECENT_YEARS:]) or recent
        band = (band[1] - _RECENT_YEARS + 1, band[1])
        run = book.run("net-salvage", experience=band)
        trend = f" The years before gave {percent_words(earlier.estimate)}, and are left out."
        message = (
            f"Net salvage has moved from {percent_words(earlier.estimate)} to "
            f"{percent_words(recent.estimate)} in the last {_RECENT_YEARS} years. Judge whether "
            "that will last."
        )
        warnings.append(ResultWarning("salvage_trend", message))
    if book.inputs.ledger.last_year - band[1] >= _STALE_YEARS:
        message = f"No salvage or removal cost is recorded after {band[1]}. Import later years."
        warnings.append(ResultWarning("salvage_ends_early", message))

    span, width = (found.low, found.high), found.high - found.low
    account = (
        f"Net salvage was {percent_words(found.estimate)} of retirements in {band_label(band)}, "
        f"with a {LEVEL:.0%} range of {percent_words(found.low)} to {percent_words(found.high)} "
        f"from the scatter of the years.{trend}"
    )
    if width > max(_WIDE, abs(found.estimate)) or not _CREDIBLE[0] < found.estimate < _CREDIBLE[1]:
        why = f"The record is too erratic to set net salvage. {account}"
        return _too_thin(why, present, run, span)

    percent = _rounded(found, present)
    proposed = percent_words(percent)
    verdict = f"{proposed} is proposed."
    if percent == present:
        verdict = f"The present {proposed} agrees with the record, and is kept."
    elif present is not None:
        verdict = f"{proposed} is proposed in place of the present {percent_words(present)}."
        if abs(percent - present) > _LARGE_CHANGE:
            message = (
                f"Net salvage moves by {abs(percent - present):.0f} points. Look for unusual "
                "entries to exclude, and consider moving part of the way."
            )
            warnings.append(ResultWarning("large_salvage_change", message))
    doubt = Doubt.MEDIUM if warnings or is_partial or width > _NARROW else Doubt.LOW
    warnings += run.warnings("combined_accounts", "exclusions", "salvage_without_retirements")
    parameters = {"net_salvage_percent": percent}
    basis = f"{verdict} {account}"
    return Estimate(Source.RECORD, doubt, basis, parameters, span, tuple(warnings), run)


def _ratio(rows: Sequence[NetSalvageYear], level: float = LEVEL) -> Interval | None:
    """Net salvage over retirements, with a jackknife range that leaves out a year at a time."""
    net = np.array([row["net_salvage"] for row in rows])
    retired = np.array([row["retirements"] for row in rows])
    booked = np.array([bool(row["gross_salvage"] or row["cost_of_removal"]) for row in rows], bool)
    count, others = np.count_nonzero(booked & (retired > 0)), retired.sum() - retired
    if count < _MIN_YEARS or min(others.min(), retired.sum()) <= 0:
        return None
    percent = 100 * net.sum() / retired.sum()
    error = np.sqrt(len(rows) - 1) * np.std(100 * (net.sum() - net) / others)
    margin = -special.stdtrit(count - 1, (1 - level) / 2) * error
    return Interval(float(percent - margin), float(percent), float(percent + margin))


def _rounded(found: Interval, present: float | None) -> float:
    """The percent to propose: the present one or a multiple of five if in range, else whole."""
    for percent in (present, _STEP * round(found.estimate / _STEP)):
        if percent is not None and percent in found:
            return percent
    return round(found.estimate)


def _too_thin(
    why: str,
    present: float | None,
    evidence: UnsavedRun | None = None,
    span: tuple[float, float] | None = None,
) -> Estimate:
    if present is None:
        basis = (
            f"No net salvage is proposed. {why} Import those entries or the present estimate, or "
            "select it by judgment."
        )
        return Estimate(Source.NOTHING, Doubt.OPEN, basis, range=span, evidence=evidence)
    message = "The present net salvage is kept for want of evidence. Support it from similar plant."
    return Estimate(
        Source.PRESENT,
        Doubt.MEDIUM,
        f"The present {percent_words(present)} is kept. {why}",
        {"net_salvage_percent": present},
        span,
        (ResultWarning("thin_salvage", message),),
        evidence,
    )
