"""Estimating one account's treatment, net salvage, life and life span, and what is at stake."""

import hashlib
from dataclasses import replace
from typing import Any

from accounts.ledger import Ledger
from analysis.aging import AgingParameters
from analysis.depreciation import DepreciationParameters, LifeSpan
from analysis.kind import Inputs
from analysis.kinds.forecasts.uncertainty import UncertaintyParameters
from depmath.problems import InputError, ResultWarning
from studies.estimates.life import estimate_life
from studies.estimates.results import AutomaticEstimates, Casebook, Doubt, Estimate, Source
from studies.estimates.salvage import estimate_salvage
from studies.estimates.treatments import recognised
from studies.schedules import AccountInputs, StudyInputs

_TERMINAL = "terminal_net_salvage_percent"
_CARRIED = {*LifeSpan.model_fields, *AgingParameters.model_fields, "simulated_vintages"}


def estimate_account(study: StudyInputs, key: int | str) -> AutomaticEstimates:
    """Estimates one account, keeping any life span, aging and conventions already selected."""
    account = study.account(key)
    if account.ledger is None:
        needed = f"There are no plant records up to {study.year}. Import them under Data."
        return AutomaticEstimates(Estimate(Source.NOTHING, Doubt.OPEN, needed))
    estimates = recognised(account) or _estimated(study, account)
    return replace(estimates, at_stake=_at_stake(study, account, account.ledger, estimates))


def estimates_digest(study: StudyInputs, account: AccountInputs) -> str:
    """A digest of all that the account's automatic estimates rest on, except its selection."""
    parts = (
        account.ledger and account.ledger.digest,
        account.book_reserve,
        account.present and account.present.model_dump_json(exclude_defaults=True),
        account.present_rate_percent,
        study.conventions.model_dump_json(exclude_defaults=True),
        study.curves.digest,
    )
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def _estimated(study: StudyInputs, account: AccountInputs) -> AutomaticEstimates:
    present = account.present or DepreciationParameters()
    own = _values(account.proposed)
    carried = {k: v for k, v in _values(present).items() if k in _CARRIED and k not in own}
    retires = account.proposed.final_retirement or present.final_retirement
    if retires and _TERMINAL not in own | carried and present.net_salvage_percent is not None:
        # Otherwise the salvage of interim retirements would be applied to the whole unit.
        carried[_TERMINAL] = present.net_salvage_percent

    book = Casebook(Inputs(account.ledger, study.curves))
    salvage = estimate_salvage(book, present.net_salvage_percent)
    terms = _values(account.proposed.under(study.conventions)) | carried | salvage.parameters
    terms = {k: v for k, v in terms.items() if k in UncertaintyParameters.model_fields}
    life = estimate_life(book, present, terms | {"book_reserve": account.book_reserve})

    terminal = carried.pop(_TERMINAL, None)
    life = _with(life, carried)
    if retires:
        whose = "present " if "final_retirement" in carried else ""
        said = (
            f"This is the curve of interim retirements; the rest goes on the {whose}probable "
            f"retirement date, {retires}."
        )
        life = _with(life, {}, said, _on_the_date(study, retires.year, bool(whose)))
        salvage = _interim(account, salvage, terminal, (own | carried).get("dismantlement_cost"))
    elif account.site or account.unit:
        message = (
            "The account has a site or unit but no retirement date. If it is life-span property, "
            "enter the date under Life spans."
        )
        life = _with(life, {}, "", ResultWarning("no_life_span", message))
    return AutomaticEstimates(life, salvage, analyses=tuple(book.analyses))


def _on_the_date(study: StudyInputs, year: int, is_carried: bool) -> ResultWarning | None:
    if year <= study.year:
        return ResultWarning("date_passed", "The retirement date has passed. Enter a new one.")
    message = "The retirement date is the present one. Check it against the resource plan."
    return ResultWarning("date_carried", message) if is_carried else None


def _interim(
    account: AccountInputs, salvage: Estimate, terminal: float | None, dismantlement: float | None
) -> Estimate:
    said, kept = "It applies to interim retirements.", {}
    if terminal is not None:
        said = "It applies to interim retirements; terminal net salvage stays as at present."
        kept = {_TERMINAL: terminal}
    # Life spans has a form only for a site or unit.
    where = "Life spans" if account.site or account.unit else "More options on its Accrual page"
    message = (
        "Interim retirements say nothing of what closing the unit will cost. Enter terminal net "
        f"salvage or a dismantlement estimate under {where}."
    )
    warning = None if dismantlement else ResultWarning("no_dismantlement", message)
    return _with(salvage, kept, said, warning)


def _with(
    estimate: Estimate,
    parameters: dict[str, Any],
    said: str = "",
    warning: ResultWarning | None = None,
) -> Estimate:
    if warning:
        doubt = max(estimate.doubt, Doubt.MEDIUM, key=lambda doubt: doubt.rank)
        estimate = replace(estimate, doubt=doubt, warnings=(*estimate.warnings, warning))
    # A life span is carried over even without a curve, so that a curve selected later has it.
    basis = f"{estimate.basis} {said * (estimate.source != Source.NOTHING)}".strip()
    return replace(estimate, parameters=parameters | estimate.parameters, basis=basis)


def _at_stake(
    study: StudyInputs, account: AccountInputs, ledger: Ledger, estimates: AutomaticEstimates
) -> float | None:
    """The spread of the accrual over the estimates, their ranges' ends, and the present rate.

    Where the record gives the life no range, the whole accrual is in doubt.
    """
    rate = account.present_rate_percent
    present = [] if rate is None else [ledger.balance_cents / 100 * rate / 100]
    if estimates.life.source == Source.NOTHING:
        return abs(present[0]) if present else None
    try:
        accruals = [*present, *_accruals(study, account, ledger, estimates)]
    except InputError:
        return None
    if estimates.life.range is None and estimates.life.doubt == Doubt.HIGH:
        accruals.append(0.0)
    return max(accruals) - min(accruals)


def _accruals(
    study: StudyInputs, account: AccountInputs, ledger: Ledger, estimates: AutomaticEstimates
) -> list[float]:
    values = account.proposed.model_dump(mode="json", include=_CARRIED, exclude_defaults=True)
    parameters = DepreciationParameters.parse(values | estimates.parameters).under(
        study.conventions
    )
    case = parameters.case(ledger, study.curves, account.book_reserve)
    accruals = [case.annual_accrual]
    for end in (0, 1):
        basis = (
            case.basis.with_life(estimates.life.range[end]) if estimates.life.range else case.basis
        )
        if estimates.salvage and estimates.salvage.range:
            percent = min(estimates.salvage.range[end], 100.0)
            basis = replace(basis, salvage=replace(basis.salvage, net_percent=percent))
        accruals.append(replace(case, basis=basis).annual_accrual)
    return accruals


def _values(parameters: DepreciationParameters) -> dict[str, Any]:
    return parameters.model_dump(mode="json", exclude_defaults=True)
