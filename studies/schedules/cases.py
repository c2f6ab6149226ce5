"""From an account's inputs to the cases that can be calculated, or to what stands in the way."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from analysis.depreciation import Conventions, DepreciationParameters
from depmath.depreciation import Case, redistribute
from depmath.problems import InputError, Notice
from depmath.rounding import apportion
from studies.schedules.inputs import AccountInputs, StudyInputs


@dataclass(frozen=True)
class Proposal:
    """`case` is None exactly when something is `missing`."""

    account: AccountInputs
    parameters: DepreciationParameters
    case: Case | None
    missing: tuple[Notice, ...] = ()

    @property
    def book_reserve(self) -> float | None:
        """After any redistribution, where that can be calculated."""
        return (self.case or self.account).book_reserve


def proposals(study: StudyInputs) -> list[Proposal]:
    """One for each account, in order."""
    found = {account.key: _own_proposal(study, account) for account in study.accounts}
    pools = defaultdict(list)
    for proposal in found.values():
        if _is_pooled(proposal.parameters):
            pools[proposal.account.function].append(proposal)
    for pool in pools.values():
        found |= {proposal.account.key: proposal for proposal in _redistributed(pool)}
    return list(found.values())


def proposal_of(study: StudyInputs, key: int | str) -> Proposal:
    """One account's, calculating no other unless they share their reserves."""
    account = study.account(key)
    if not _is_pooled(account.proposed.under(study.conventions)):
        return _own_proposal(study, account)
    peers = tuple(other for other in study.accounts if other.function == account.function)
    return next(p for p in proposals(replace(study, accounts=peers)) if p.account.key == key)


def present_conventions(study: StudyInputs) -> Conventions:
    """Unless they say otherwise, present parameters are by average life and remaining life.

    Were they to follow the study's, a change of procedure would never show as one.
    """
    shared = study.conventions.model_dump(include={"rounding", "minimum_remaining_life"})
    return Conventions(**shared)


def present_parameters(study: StudyInputs, account: AccountInputs) -> DepreciationParameters | None:
    return account.present.under(present_conventions(study)) if account.present else None


def present_case(study: StudyInputs, account: AccountInputs) -> Case | None:
    """The present parameters on today's plant and reserve, if they are whole. May be refused."""
    parameters = present_parameters(study, account)
    if parameters is None or parameters.missing or account.ledger is None:
        return None
    if account.book_reserve is None and parameters.treatment != "non_depreciable":
        return None
    case = parameters.case(account.ledger, study.curves, account.book_reserve or 0.0)
    return _calculated(case)


def _own_proposal(study: StudyInputs, account: AccountInputs) -> Proposal:
    parameters = account.proposed.under(study.conventions)
    missing = parameters.missing
    if account.book_reserve is None and parameters.treatment != "non_depreciable":
        remedy = "Import it under Data, or enter it on the account's Accrual page."
        missing.append(Notice("no_reserve", f"There is no book reserve at {study.year}. {remedy}"))
    if account.ledger is None:
        missing.insert(0, Notice("no_records", f"There are no plant records up to {study.year}."))
    elif not missing:
        try:
            case = parameters.case(account.ledger, study.curves, account.book_reserve or 0.0)
            return Proposal(account, parameters, _calculated(case))
        except InputError as error:
            missing.append(Notice("refused", str(error)))
    return Proposal(account, parameters, None, tuple(missing))


def _calculated(case: Case) -> Case:
    """Brings any refusal forward, since a case calculates only when first asked."""
    _ = case.accruals
    return case


def _is_pooled(parameters: DepreciationParameters) -> bool:
    by_life = parameters.treatment in ("depreciated", "amortized")
    return by_life and parameters.reserve_treatment == "redistribute"


def _redistributed(pool: Sequence[Proposal]) -> list[Proposal]:
    cases = [proposal.case for proposal in pool if proposal.case]
    if len(cases) < len(pool):
        first = next(proposal.account.label for proposal in pool if proposal.missing)
        waiting = Notice(
            "pool_incomplete",
            f"Its reserve is redistributed within the function, and account {first} is incomplete.",
        )
        return [replace(p, case=None, missing=p.missing or (waiting,)) for p in pool]
    shares = redistribute(
        sum(case.accruals.book_reserve for case in cases),
        [case.accruals.theoretical_reserve or 0.0 for case in cases],
        [case.accruals.plant.cost for case in cases],
        [case.accruals.recoverable.sum() for case in cases],
    )
    in_dollars = any(proposal.parameters.rounding == "filing" for proposal in pool)
    reserves = apportion(shares, digits=0 if in_dollars else 2).tolist()
    return [
        replace(proposal, case=replace(case, book_reserve=reserve))
        for proposal, case, reserve in zip(pool, cases, reserves, strict=True)
    ]
