"""A study's figures as JSON data. Every table, chart and export is drawn from this alone."""

from itertools import groupby
from typing import Any

from accounts.records.functions import FUNCTIONS
from analysis.depreciation.results import accrual_result
from analysis.kind import Result
from depmath.depreciation import Case, Cause, explain_change
from depmath.problems import InputError, Notice
from depmath.rounding import round_half_up
from exhibits.plain import plain
from studies.schedules.cases import (
    Proposal,
    present_case,
    present_parameters,
    proposal_of,
    proposals,
)
from studies.schedules.inputs import AccountInputs, StudyInputs
from studies.schedules.totals import ACCOUNT_FIGURES, CAUSES, NON_DEPRECIABLE, totals_of

GROUPS = FUNCTIONS | {NON_DEPRECIABLE: "Non-depreciable plant"}


def study_schedules(study: StudyInputs, *, explain: bool = True) -> Result:
    """`accounts` in schedule order, their `groups` and `totals`.

    A figure that is unknown is None, and so is every total that would include it. Without
    `explain`, which saves most of the work, the causes of change are left unknown.
    """
    accounts = in_schedule_order([_account(study, p, explain) for p in proposals(study)])
    heading = {"year": study.year, "conventions": study.conventions, "warnings": _warnings(study)}
    return plain(heading) | with_totals(accounts)


def account_schedule(study: StudyInputs, key: int | str, *, explain: bool = True) -> Result:
    """One of `study_schedules`' accounts."""
    return _account(study, proposal_of(study, key), explain)


def in_schedule_order(accounts: list[Result]) -> list[Result]:
    order = {group: position for position, group in enumerate(GROUPS)}
    return sorted(accounts, key=lambda a: (order[a["group"]], a["site"], a["unit"], a["number"]))


def with_totals(accounts: list[Result]) -> Result:
    groups = [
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


def identity(proposal: Proposal) -> Result:
    account = proposal.account
    names = ("key", "label", "number", "title", "function", "site", "unit")
    depreciable = proposal.parameters.treatment != "non_depreciable"
    return {name: getattr(account, name) for name in names} | {
        "group": account.function if depreciable else NON_DEPRECIABLE,
        "cost": account.ledger.balance_cents / 100 if account.ledger else None,
    }


def change_figures(before: float | None, after: float | None, parts: Any = None) -> Result:
    """The change in accrual. Whatever `parts`, by cause, leave unexplained goes to the rest."""
    figures: dict[str, Any] = dict.fromkeys(("change", *CAUSES))
    if before is None or after is None:
        return figures
    figures["change"] = after - before
    if parts is not None:
        named = {f"due_to_{c}": parts.get(c, 0.0) for c in Cause if c != Cause.OTHER}
        figures |= named | {"due_to_other": after - before - sum(named.values())}
    return figures


def _account(study: StudyInputs, proposal: Proposal, explain: bool) -> Result:
    account, parameters, case = proposal.account, proposal.parameters, proposal.case
    figures: dict[str, Any] = dict.fromkeys(ACCOUNT_FIGURES) | {
        "year": study.year,
        "complete": case is not None,
        "missing": proposal.missing,
        "parameters": parameters,
        "curve": parameters.curve,
        # A life span's is known only once it has been weighted.
        "net_salvage_percent": None
        if parameters.final_retirement
        else parameters.net_salvage_percent,
        "final_retirement": parameters.final_retirement,
        "method": None,
        "simulated": False,
        "book_reserve": account.book_reserve,
        "vintages": [],
        "warnings": [],
    }
    if case:
        result = accrual_result(case, parameters)
        figures |= result.pop("totals") | result | {"book_reserve": account.book_reserve or 0.0}
    figures |= identity(proposal)

    try:
        before = present_case(study, account)
    except InputError as error:
        before = None
        message = f"The present parameters cannot be calculated. {error}"
        figures["warnings"].append(Notice("present_refused", message))
    if account.present_rate_percent is not None and case and _lacks_estimates(account):
        message = (
            "The present rate has no curve and net salvage with it, so the whole change in accrual "
            "is put down to the rest. Enter them to see its causes."
        )
        figures["warnings"].append(Notice("present_rate_alone", message))
    figures |= _present(study, proposal, before, figures["cost"])
    parts = None
    if explain and case:
        parts = explain_change(before, case) if before else {}
    change = change_figures(figures["present_accrual"], figures["annual_accrual"], parts)
    stored: Result = plain(figures | change)
    return stored


def _lacks_estimates(account: AccountInputs) -> bool:
    by_life = account.proposed.treatment == "depreciated"
    return by_life and (account.present is None or bool(account.present.missing))


def _present(
    study: StudyInputs, proposal: Proposal, case: Case | None, cost: float | None
) -> Result:
    account = proposal.account
    parameters, rate, accrual = (
        present_parameters(study, account),
        account.present_rate_percent,
        None,
    )
    if rate is not None and cost is not None:
        accrual = cost * rate / 100
        if proposal.parameters.rounding == "filing":
            accrual = float(round_half_up(accrual))
    elif case:
        rate, accrual = case.accruals.totals.rate_percent, case.annual_accrual
    elif parameters is None and proposal.parameters.treatment == "non_depreciable":
        accrual = 0.0
    salvage = parameters.net_salvage_percent if parameters else None
    if case and case.basis.final_retirement:
        salvage = 100 * case.accruals.salvage.net
    return {
        "present_parameters": parameters,
        "present_curve": parameters.curve if parameters else None,
        "present_net_salvage_percent": salvage,
        "present_final_retirement": parameters.final_retirement if parameters else None,
        "present_rate_is_given": account.present_rate_percent is not None,
        "present_rate_percent": rate,
        "present_accrual": accrual,
    }


def _warnings(study: StudyInputs) -> list[Notice]:
    last = max((a.ledger.last_entry_year for a in study.accounts if a.ledger), default=0)
    if not 0 < last < study.year:
        return []
    message = (
        f"No account has an entry after {last}, so plant is taken to be unchanged up to the end of "
        f"{study.year}. Import the later years, or change the study year."
    )
    return [Notice("records_end_early", message)]
