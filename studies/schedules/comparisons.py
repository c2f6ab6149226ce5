"""What one set of assumptions gives against another."""

from dataclasses import dataclass, replace

from analysis.depreciation import DepreciationParameters
from analysis.kind import Result
from depmath.depreciation import explain_change
from depmath.problems import InputError, Notice
from exhibits import Fact, Facts
from exhibits.plain import plain
from studies.schedules.cases import Proposal, proposal_of, proposals
from studies.schedules.figures import (
    account_schedule,
    change_figures,
    identity,
    in_schedule_order,
    with_totals,
)
from studies.schedules.inputs import StudyInputs


def compare_studies(before: StudyInputs, after: StudyInputs) -> Result:
    """The difference in proposed accrual by account and by cause, shaped like a study's schedules.

    `present_accrual` is that of `before`. Accounts are matched by number, site and unit, and one
    that only one side has accrues nothing on the other.
    """
    old, new = (
        {(p.account.number, p.account.site, p.account.unit): p for p in proposals(study)}
        for study in (before, after)
    )
    accounts = [
        identity(either) | _difference(old.get(name), new.get(name))
        for name, either in (old | new).items()
    ]
    return with_totals(in_schedule_order(plain(accounts)))


def _accrual(proposal: Proposal | None) -> float | None:
    if proposal is None:
        return 0.0
    return proposal.case.annual_accrual if proposal.case else None


def _difference(old: Proposal | None, new: Proposal | None) -> Result:
    before, after = _accrual(old), _accrual(new)
    parts = explain_change(old.case, new.case) if old and old.case and new and new.case else {}
    return change_figures(before, after, parts) | {
        "complete": None not in (before, after),
        "present_curve": old.parameters.curve if old else None,
        "curve": new.parameters.curve if new else None,
        "present_accrual": before,
        "annual_accrual": after,
    }


@dataclass(frozen=True)
class CandidateAccrual:
    """`notices` say what was assumed for want of a selection or a reserve."""

    curve: str
    annual_accrual: float
    rate_percent: float | None
    remaining_life: float | None
    present_accrual: float | None
    notices: tuple[Notice, ...]

    @property
    def change(self) -> float | None:
        return None if self.present_accrual is None else self.annual_accrual - self.present_accrual

    @property
    def facts(self) -> Facts:
        facts = [
            Fact("Annual accrual", self.annual_accrual, "dollars"),
            Fact("Rate", self.rate_percent, "percent"),
            Fact("Remaining life", self.remaining_life, "number", 1),
            Fact("At present rates", self.present_accrual, "dollars"),
            Fact("Change", self.change, "dollars"),
        ]
        note = " ".join(notice.message for notice in self.notices)
        return Facts(f"Accrual with {self.curve}", facts, note)


def candidate_accrual(
    study: StudyInputs, key: int | str, curve: str, net_salvage_percent: float | None = None
) -> CandidateAccrual:
    """The accrual that selecting `curve` would give, in place of any lives by vintage."""
    account, notices = study.account(key), []
    if account.ledger is None:
        raise InputError(f"Account {account.label} has no plant records up to {study.year}.")
    changes: dict[str, object] = {"curve": curve, "vintage_lives": {}}
    if net_salvage_percent is None and account.proposed.net_salvage_percent is None:
        present = account.present.net_salvage_percent if account.present else None
        net_salvage_percent = present or 0.0
        message = f"No net salvage is selected yet, so this assumes {net_salvage_percent:g}%."
        notices.append(Notice("assumed_net_salvage", message))
    if net_salvage_percent not in (None, account.proposed.net_salvage_percent):
        changes |= {"net_salvage_percent": net_salvage_percent, "gross_salvage_percent": None}
    if account.proposed.treatment != "depreciated":
        changes |= {"treatment": "depreciated", "fixed_rate_percent": None}
        notices.append(Notice("assumed_treatment", "This is as if the account were depreciated."))
    trial = replace(
        account, proposed=DepreciationParameters.parse(dict(account.proposed) | changes)
    )

    proposal = proposal_of(study.with_account(trial), key)
    case = proposal.case
    if case is None:
        case = proposal.parameters.case(account.ledger, study.curves, account.book_reserve)
        message = (
            "There is no book reserve yet, so this assumes the theoretical reserve."
            if account.book_reserve is None
            else "This is on the account's own reserve, since its function is incomplete."
        )
        notices.append(Notice("assumed_reserve", message))
    totals = case.accruals.totals
    return CandidateAccrual(
        curve=curve,
        annual_accrual=totals.annual_accrual,
        rate_percent=totals.rate_percent,
        remaining_life=totals.remaining_life,
        present_accrual=account_schedule(study, key, explain=False)["present_accrual"],
        notices=tuple(notices),
    )
