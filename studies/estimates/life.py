"""Choosing the curve to propose from the life that the record indicates."""

from collections.abc import Mapping
from typing import Any

from analysis.depreciation import DepreciationParameters
from depmath.curves import Curve, CurveName
from depmath.depreciation import NO_INTERIM_RETIREMENTS
from depmath.problems import InputError, ResultWarning
from studies.estimates.indications import Indication, indication, years
from studies.estimates.results import Casebook, Doubt, Estimate, Source

_WHOLE_YEARS_FROM = 10
_NARROW, _WIDE = 1.2, 1.5
_LARGE_CHANGE = 0.25
_GRAVE = {"drift", "poor_fit", "stable_account", "falling_balances", "large_change"}
_ALLOWED_FOR = {"retirements_bunched", "stragglers"}
_NEEDED = (
    "Enter or import the present curve, combine the account with similar plant, or select a curve "
    "by judgment."
)


def estimate_life(
    book: Casebook, present: DepreciationParameters, terms: Mapping[str, Any]
) -> Estimate:
    try:
        curve = present.survivor_curve(book.inputs.curves)
    except InputError:
        # An imported curve may have no life, or be of a table that was never uploaded.
        curve = None
    kept = {}
    if curve:
        kept = {"curve": present.curve}
        if present.vintage_lives:
            kept |= present.model_dump(mode="json", include={"vintage_lives", "procedure"})
    testable = None if curve is NO_INTERIM_RETIREMENTS else curve
    try:
        found = indication(book, testable, terms)
    except InputError as error:
        # The rest of a refusal advises on a run's options, which has no place in a reason.
        return _too_thin(f"{str(error).partition('. ')[0].rstrip('.')}.", kept, present)
    if found.weaknesses:
        why = f"The record is too thin to set the life: {'; '.join(found.weaknesses)}."
        return _too_thin(f"{why} {found.account}", kept, present, found)
    return _from_record(found, testable, bool(present.vintage_lives))


def _from_record(found: Indication, present: Curve | None, by_vintage: bool) -> Estimate:
    life = round(found.life) if found.life >= _WHOLE_YEARS_FROM else round(2 * found.life) / 2
    if not found.range[0] <= life <= found.range[1]:
        life = round(found.life, 1)
    name, warnings = str(CurveName(found.type_name, life)), list(found.warnings)
    if present is None:
        verdict = f"{name} is proposed."
    elif not by_vintage and (found.admits_present or name == present.name):
        name = present.name
        verdict = f"The present {name} agrees with the record, and is kept."
    else:
        verdict = f"{name} is proposed in place of the present {present.name}."
        if found.rejects_present and found.range[0] <= present.life <= found.range[1]:
            verdict += (
                f" A life of {present.life:g} years is plausible on other curve types, but the "
                f"record disagrees with it on {present.type.name}."
            )
        if abs(life / present.life - 1) > _LARGE_CHANGE:
            message = (
                f"The life moves from {present.life:g} to {life:g} years. Check the records for "
                "the cause, and consider moving part of the way."
            )
            warnings.append(ResultWarning("large_change", message))
    codes, width = {w.code for w in warnings} - _ALLOWED_FOR, found.range[1] / found.range[0]
    doubt = Doubt.MEDIUM if codes or width > _NARROW else Doubt.LOW
    return Estimate(
        Source.RECORD,
        Doubt.HIGH if codes & _GRAVE or width > _WIDE else doubt,
        f"{verdict} {found.account}",
        {"curve": name},
        found.range,
        tuple(warnings),
        found.evidence,
    )


def _too_thin(
    why: str, kept: dict[str, Any], present: DepreciationParameters, found: Indication | None = None
) -> Estimate:
    span, evidence = (found.range, found.evidence) if found else (None, None)
    warnings = list(found.warnings) if found else []
    if not kept:
        unusable = f" The present curve “{present.curve}” cannot be used." if present.curve else ""
        basis = f"No curve is proposed. {why}{unusable} {_NEEDED}"
        return Estimate(Source.NOTHING, Doubt.OPEN, basis, {}, span, tuple(warnings), evidence)
    message = "The present curve is kept for want of evidence. Support it from similar plant."
    if found and found.rejects_present:
        message = (
            f"Thin as it is, the record disagrees with the present {present.curve}, and points to "
            f"{years(found.range)}. Consider a step in that direction."
        )
    warnings.insert(0, ResultWarning("thin_record", message))
    basis = f"The present {present.curve} is kept. {why}"
    return Estimate(Source.PRESENT, Doubt.HIGH, basis, kept, span, tuple(warnings), evidence)
