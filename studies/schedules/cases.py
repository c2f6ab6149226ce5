"""From an account's inputs to the cases that can be calculated, or to what stands in the way."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from analysis.depreciation import Conventions, DepreciationParameters
from depmath.depreciation import AccrualCase, redistribute
from depmath.problems import InputError, ResultWarning
from depmath.rounding import apportion
from studies.schedules.inputs import AccountInputs, StudyInputs


@dataclass(frozen=True)
class Calculation:
    """An account with its proposed parameters. `case` is None exactly when anything is missing."""

    account: AccountInputs
    parameters: DepreciationParameters
    case: AccrualCase | None
    missing: tuple[ResultWarning, ...] = ()

    @property
    def book_reserve(self) -> float | None:
        """The book reserve, after redistribution if that can be calculated."""
        return (self.case or self.account).book_reserve


def calculations(study: StudyInputs) -> list[Calculation]:
    """Each account's calculation, in order, with any reserves redistributed."""
    found = {account.key: _own_calculation(study, account) for account in study.accounts}
    pools = defaultdict(list)
    for calculation in found.values():
        if _is_pooled(calculation.parameters):
            pools[calculation.account.function].append(calculation)
    for pool in pools.values():
        found |= {calculation.account.key: calculation for calculation in _redistributed(pool)}
    return list(found.values())


def calculation_of(study: StudyInputs, key: int | str) -> Calculation:
    """One account's calculation. Others are calculated only if they share its reserve."""
    account = study.account(key)
    if not _is_pooled(account.proposed.under(study.conventions)):
        return _own_calculation(study, account)
    peers = tuple(other for other in study.accounts if other.function == account.function)
    return next(c for c in calculations(replace(study, accounts=peers)) if c.account.key == key)


def present_conventions(study: StudyInputs) -> Conventions:
    """The default conventions of present parameters: average life group, and remaining life.

    Were they to follow the study's, a change of procedure would never show as one.
    """
    shared = study.conventions.model_dump(include={"rounding", "minimum_remaining_life"})
    return Conventions(**shared)


def present_parameters(study: StudyInputs, account: AccountInputs) -> DepreciationParameters | None:
    return account.present.under(present_conventions(study)) if account.present else None


def present_case(study: StudyInputs, account: AccountInputs) -> AccrualCase | None:
    """The present parameters on today's plant and reserve, or None if anything is missing.

    Raises `InputError` if they cannot be calculated.
    """
    parameters = present_parameters(study, account)
    if parameters is None or parameters.missing or account.ledger is None:
        return None
    if account.book_reserve is None and parameters.treatment != "non_depreciable":
        return None
    case = parameters.case(account.ledger, study.curves, account.book_reserve or 0.0)
    return _calculated(case)


def _own_calculation(study: StudyInputs, account: AccountInputs) -> Calculation:
    parameters = account.proposed.under(study.conventions)
    missing = parameters.missing
    if account.book_reserve is None and parameters.treatment != "non_depreciable":
        remedy = "Import it under Data, or enter it on the account's Accrual page."
        missing.append(
            ResultWarning("no_reserve", f"There is no book reserve at {study.year}. {remedy}")
        )
    if account.ledger is None:
        missing.insert(
            0, ResultWarning("no_records", f"There are no plant records up to {study.year}.")
        )
    elif not missing:
        try:
            case = parameters.case(account.ledger, study.curves, account.book_reserve or 0.0)
            return Calculation(account, parameters, _calculated(case))
        except InputError as error:
            missing.append(ResultWarning("refused", str(error)))
    return Calculation(account, parameters, None, tuple(missing))


def _calculated(case: AccrualCase) -> AccrualCase:
    """Calculates the case now, so that any refusal is raised here and not at its first use."""
    _ = case.accruals
    return case


def _is_pooled(parameters: DepreciationParameters) -> bool:
    by_life = parameters.treatment in ("depreciated", "amortized")
    return by_life and parameters.reserve_treatment == "redistribute"


def _redistributed(pool: Sequence[Calculation]) -> list[Calculation]:
    cases = [calculation.case for calculation in pool if calculation.case]
    if len(cases) < len(pool):
        first = next(calculation.account.label for calculation in pool if calculation.missing)
        waiting = ResultWarning(
            "pool_incomplete",
            f"Its reserve is redistributed within the function, and account {first} is incomplete.",
        )
        return [replace(c, case=None, missing=c.missing or (waiting,)) for c in pool]
    shares = redistribute(
        sum(case.accruals.book_reserve for case in cases),
        [case.accruals.theoretical_reserve or 0.0 for case in cases],
        [case.accruals.plant.cost for case in cases],
        [case.accruals.recoverable.sum() for case in cases],
    )
    in_dollars = any(calculation.parameters.rounding == "filing" for calculation in pool)
    reserves = apportion(shares, digits=0 if in_dollars else 2).tolist()
    return [
        replace(calculation, case=replace(case, book_reserve=reserve))
        for calculation, case, reserve in zip(pool, cases, reserves, strict=True)
    ]
