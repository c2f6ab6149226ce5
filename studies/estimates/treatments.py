"""Accounts whose rate is no estimate from the record: land, amortization and ordered rates."""

import re
from typing import Any

from analysis.depreciation import DepreciationParameters
from depmath.curves import parse_curve_name
from depmath.problems import ResultWarning
from studies.estimates.results import AutomaticEstimates, Doubt, Estimate, Source
from studies.schedules import AccountInputs
from studies.wording import percent_words

# "Land" and "Land and Land Rights", but not land rights or improvements alone, which depreciate.
_LAND = re.compile(r"\bland\b(?![\s-]*(rights?|improvements?|easements?|leases?)\b)", re.IGNORECASE)


def recognised(account: AccountInputs) -> AutomaticEstimates | None:
    """Estimates for land, amortization or an ordered rate; None for any other account."""
    present = account.present or DepreciationParameters()
    if present.treatment == "fixed_rate" and present.fixed_rate_percent is not None:
        basis = f"The present rate of {present.fixed_rate_percent:g}%, fixed by order, is kept."
        names = {"treatment", "fixed_rate_percent", "curve", "final_retirement"}
        values = present.model_dump(mode="json", include=names, exclude_none=True)
        return AutomaticEstimates(_kept(basis, values), _kept_salvage(present))
    if _is_amortized(present):
        basis = (
            f"The present {present.curve} is a square curve, so the account is taken to be "
            "amortized, and the period is kept. Its retirements follow from that period, and are "
            "no evidence of life."
        )
        values = {"treatment": "amortized", "curve": present.curve}
        return AutomaticEstimates(_kept(basis, values), _kept_salvage(present))
    return _non_depreciable(account, present)


def is_titled_land(title: str) -> bool:
    return bool(_LAND.search(title))


def _is_amortized(present: DepreciationParameters) -> bool:
    if present.curve is None or present.treatment == "non_depreciable":
        return False
    name = parse_curve_name(present.curve)
    by_shape = name.type_name == "SQ" and not present.final_retirement
    return name.life is not None and (present.treatment == "amortized" or by_shape)


def _non_depreciable(
    account: AccountInputs, present: DepreciationParameters
) -> AutomaticEstimates | None:
    values = {"treatment": "non_depreciable"}
    if present.treatment == "non_depreciable":
        return AutomaticEstimates(
            _kept("The account is non-depreciable at present, and stays so.", values)
        )
    # A fully accrued account may have a rate of zero too, but it has a reserve.
    if present.curve or account.present_rate_percent or account.book_reserve:
        return None
    has_zero_rate, is_land = account.present_rate_percent == 0, is_titled_land(account.title)
    if has_zero_rate and (is_land or account.book_reserve == 0):
        basis = "With a present rate of zero and no curve or reserve, it is non-depreciable."
        return AutomaticEstimates(_kept(basis, values))
    if not is_land:
        return None
    message = "Only its title marks this as land. Land rights with a limited term do depreciate."
    basis = "The account is land by its title, and is taken as non-depreciable."
    warnings = (ResultWarning("land_by_title", message),)
    return AutomaticEstimates(
        Estimate(Source.RECORD, Doubt.MEDIUM, basis, values, warnings=warnings)
    )


def _kept(basis: str, parameters: dict[str, Any]) -> Estimate:
    return Estimate(Source.PRESENT, Doubt.LOW, basis, parameters)


def _kept_salvage(present: DepreciationParameters) -> Estimate | None:
    if not (percent := present.net_salvage_percent):
        return None
    basis = f"The present net salvage of {percent_words(percent)} is kept with it."
    return _kept(basis, {"net_salvage_percent": percent})
