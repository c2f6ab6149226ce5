"""A study's figures as JSON data. Every table, chart and export is drawn from this alone."""

from collections.abc import Mapping
from itertools import groupby

from accounts.records.functions import FUNCTIONS
from analysis.depreciation.results import accrual_result
from depmath.depreciation import AccrualCase, Cause, explain_change
from depmath.problems import InputError, ResultWarning
from depmath.rounding import round_half_up
from exhibits.declarations import stored_warnings
from exhibits.plain import plain
from studies.schedules.cases import (
    Calculation,
    calculation_of,
    calculations,
    present_case,
    present_parameters,
)
from studies.schedules.declarations import (
    CauseField,
    ChangeByCause,
    FiledAccountSchedule,
    FiledSchedules,
    GroupTotals,
    KeyedIdentity,
    Line,
    Present,
    Proposed,
    Totalled,
)
from studies.schedules.inputs import AccountInputs, StudyInputs
from studies.schedules.totals import (
    NON_DEPRECIABLE,
    amounts_by,
    change_by_cause,
    totals_of,
)

GROUPS = FUNCTIONS | {NON_DEPRECIABLE: "Non-depreciable plant"}

_NAMED_CAUSES: dict[Cause, CauseField] = {
    Cause.LIFE: "due_to_life",
    Cause.CURVE_SHAPE: "due_to_curve_shape",
    Cause.NET_SALVAGE: "due_to_net_salvage",
    Cause.RETIREMENT_DATE: "due_to_retirement_date",
    Cause.PROCEDURE: "due_to_procedure",
}


def study_schedules(study: StudyInputs, *, explain: bool = True) -> FiledSchedules:
    """`accounts` in schedule order, their `groups` and `totals`.

    A figure that is unknown is None, and so is every total that would include it. Without
    `explain`, which saves most of the work, the causes of change are left unknown.
    """
    accounts = in_schedule_order([_account(study, c, explain) for c in calculations(study)])
    return {
        "year": study.year,
        "conventions": plain(study.conventions),
        "warnings": stored_warnings(_warnings(study)),
        **with_totals(accounts),
    }


def account_schedule(
    study: StudyInputs, key: int | str, *, explain: bool = True
) -> FiledAccountSchedule:
    """One account's schedule, as `study_schedules` gives it."""
    return _account(study, calculation_of(study, key), explain)


def in_schedule_order(accounts: list[Line]) -> list[Line]:
    order = {group: position for position, group in enumerate(GROUPS)}
    return sorted(accounts, key=lambda a: (order[a["group"]], a["site"], a["unit"], a["number"]))


def with_totals(accounts: list[Line]) -> Totalled[Line]:
    groups: list[GroupTotals] = [
        {"group": group, "title": GROUPS[group], **totals_of(list(members))}
        for group, members in groupby(accounts, lambda account: account["group"])
    ]
    complete = [account for account in accounts if account["complete"]]
    return {
        "accounts": accounts,
        "groups": groups,
        "totals": totals_of(accounts),
        "complete_totals": totals_of(complete),
    }


def identity(calculation: Calculation) -> KeyedIdentity:
    account = calculation.account
    depreciable = calculation.parameters.treatment != "non_depreciable"
    return {
        "key": plain(account.key),
        "label": account.label,
        "number": account.number,
        "title": account.title,
        "function": plain(account.function),
        "site": account.site,
        "unit": account.unit,
        "group": plain(account.function) if depreciable else NON_DEPRECIABLE,
    }


def cost_of(account: AccountInputs) -> float | None:
    return plain(account.ledger.balance_cents / 100) if account.ledger else None


def change_figures(
    before: float | None, after: float | None, parts: Mapping[Cause, float] | None = None
) -> ChangeByCause:
    """The change in accrual. Whatever `parts`, by cause, leave unexplained goes to the rest."""
    change = None if before is None or after is None else after - before
    due_to: dict[CauseField, float] = {}
    if change is not None and parts is not None:
        due_to = {key: parts.get(cause, 0.0) for cause, key in _NAMED_CAUSES.items()}
        due_to["due_to_other"] = change - sum(due_to.values())
    return plain(change_by_cause(change, due_to.get))


def _account(study: StudyInputs, calculation: Calculation, explain: bool) -> FiledAccountSchedule:
    account, case = calculation.account, calculation.case
    proposed, warnings = _proposed(study, calculation), []
    try:
        before = present_case(study, account)
    except InputError as error:
        before = None
        message = f"The present parameters cannot be calculated. {error}"
        warnings.append(ResultWarning("present_refused", message))
    if account.present_rate_percent is not None and case and _lacks_estimates(account):
        message = (
            "The present rate has no curve and net salvage with it, so the whole change in accrual "
            "is put down to the rest. Enter them to see its causes."
        )
        warnings.append(ResultWarning("present_rate_alone", message))
    cost = cost_of(account)
    present, present_accrual = _present(study, calculation, before, cost)
    parts = None
    if explain and case:
        parts = explain_change(before, case) if before else {}
    return {
        **proposed,
        **identity(calculation),
        **present,
        **change_figures(present_accrual, proposed["annual_accrual"], parts),
        "cost": cost,
        "present_accrual": present_accrual,
        "warnings": [*proposed["warnings"], *stored_warnings(warnings)],
    }


def _proposed(study: StudyInputs, calculation: Calculation) -> Proposed:
    account, parameters, case = calculation.account, calculation.parameters, calculation.case
    unpriced: Proposed = {
        **amounts_by(lambda key: None),
        "book_reserve": plain(account.book_reserve),
        "rate_percent": None,
        "remaining_life": None,
        "terminal_percent": None,
        "gross_salvage_percent": None,
        "cost_of_removal_percent": None,
        "year": study.year,
        "complete": case is not None,
        "missing": stored_warnings(calculation.missing),
        "parameters": plain(parameters),
        "curve": parameters.curve,
        # A life span's net salvage is known only once it has been weighted.
        "net_salvage_percent": None
        if parameters.final_retirement
        else plain(parameters.net_salvage_percent),
        "final_retirement": plain(parameters.final_retirement),
        "method": None,
        "simulated": False,
        "vintages": [],
        "warnings": [],
    }
    if case is None:
        return unpriced
    result = accrual_result(case, parameters)
    return {
        **unpriced,
        **result["totals"],
        "book_reserve": plain(account.book_reserve or 0.0),
        "year": result["year"],
        "curve": result["curve"],
        "method": result["method"],
        "simulated": result["simulated"],
        "simulated_cost": result["simulated_cost"],
        "unaged_entries": result["unaged_entries"],
        "vintages": result["vintages"],
        "warnings": result["warnings"],
    }


def _lacks_estimates(account: AccountInputs) -> bool:
    by_life = account.proposed.treatment == "depreciated"
    return by_life and (account.present is None or bool(account.present.missing))


def _present(
    study: StudyInputs, calculation: Calculation, case: AccrualCase | None, cost: float | None
) -> tuple[Present, float | None]:
    """The account's present parameters and rate, and its present accrual."""
    account = calculation.account
    parameters, rate, accrual = (
        present_parameters(study, account),
        account.present_rate_percent,
        None,
    )
    if rate is not None and cost is not None:
        accrual = cost * rate / 100
        if calculation.parameters.rounding == "filing":
            accrual = float(round_half_up(accrual))
    elif case:
        rate, accrual = case.accruals.totals.rate_percent, case.annual_accrual
    elif parameters is None and calculation.parameters.treatment == "non_depreciable":
        accrual = 0.0
    salvage = parameters.net_salvage_percent if parameters else None
    if case and case.basis.final_retirement:
        salvage = 100 * case.accruals.salvage.net
    present: Present = {
        "present_parameters": plain(parameters),
        "present_curve": parameters.curve if parameters else None,
        "present_net_salvage_percent": plain(salvage),
        "present_final_retirement": plain(parameters.final_retirement) if parameters else None,
        "present_rate_is_given": account.present_rate_percent is not None,
        "present_rate_percent": plain(rate),
    }
    return present, plain(accrual)


def _warnings(study: StudyInputs) -> list[ResultWarning]:
    last = max((a.ledger.last_entry_year for a in study.accounts if a.ledger), default=0)
    if not 0 < last < study.year:
        return []
    message = (
        f"No account has an entry after {last}, so plant is taken to be unchanged up to the end of "
        f"{study.year}. Import the later years, or change the study year."
    )
    return [ResultWarning("records_end_early", message)]
