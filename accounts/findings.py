"""The findings in a utility's stored records, open or explained."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import pandas as pd
from django.db.models import Count, F, Max, Q

from accounts.caching import per_account
from accounts.checks import Finding
from accounts.checks.duplicates import SAME
from accounts.checks.review import Review, findings_of, review_accounts
from accounts.exporting import read_records, uncorrected_rows
from accounts.models import Account, Explanation, Transaction, Utility
from accounts.records.entries import EntryType


@dataclass(frozen=True)
class AccountFinding:
    """A finding with its explanation, if any. `account` is None if it is about all accounts."""

    finding: Finding
    account: Account | None
    explanation: Explanation | None

    @property
    def id(self) -> str:
        """The finding's id in URLs and the API, which is unique within the utility."""
        return f"{self.account.pk if self.account else 0}-{self.finding.key}"

    @property
    def is_open(self) -> bool:
        return self.explanation is None

    @property
    def filter(self) -> Q:
        """A filter for the utility's transactions or corrections that show the finding."""
        rows = self.finding.rows
        chosen = Q(**{f"{name}__in": values for name, values in rows.fields().items()})
        if rows.before_vintage:
            chosen &= Q(year__lt=F("vintage"))
        return chosen & Q(account=self.account) if self.account else chosen


def utility_findings(utility: Utility) -> list[AccountFinding]:
    """Returns all findings, most serious first. Only accounts that changed are checked again."""
    accounts = {account.pk: account for account in utility.accounts.all()}
    in_force = utility.explanations.filter(undone_at=None).select_related("created_by")
    explanations = {(e.account_id, e.key): e for e in in_force}
    findings = []
    for finding in findings_of(per_account("review", accounts.values(), _reviews)):
        account = accounts.get(finding.account)  # type: ignore[call-overload]
        explanation = explanations.get((account and account.pk, finding.key))
        findings.append(AccountFinding(finding, account, explanation))
    return findings


def open_findings(utility: Utility, year: int | None = None) -> list[AccountFinding]:
    """Returns the findings that have no explanation, up to `year` if it is given."""
    unexplained = (found for found in utility_findings(utility) if found.is_open)
    return [found for found in unexplained if year is None or found.finding.year <= year]


def finding_with_id(utility: Utility, finding_id: str) -> AccountFinding | None:
    return next((found for found in utility_findings(utility) if found.id == finding_id), None)


def _reviews(ids: Sequence[int]) -> dict[Hashable, Review]:
    return review_accounts(read_records(ids).audited_entries().fillna({"rows": 1}), _repeats(ids))


def _repeats(ids: Sequence[int]) -> pd.DataFrame:
    """Finds repeated rows as `accounts.checks.duplicates.repeats_in` does, but in the database."""
    rows = uncorrected_rows(ids).exclude(cents=0).exclude(type=EntryType.BALANCE)
    # Sorting by three numbers first leaves few rows to sort by all their columns.
    amounts = (
        Transaction.objects.filter(account__in=ids).order_by().values("account", "year", "cents")
    )
    repeated = (
        amounts.annotate(copies=Count("pk")).filter(copies__gt=1).annotate(amount=Max("cents"))
    )
    groups = rows.filter(cents__in=repeated.values("amount")).order_by().values_list(*SAME)
    groups = groups.annotate(copies=Count("pk"), batches=Count("batch", distinct=True))
    return pd.DataFrame(list(groups.filter(copies__gt=1)), columns=[*SAME, "copies", "batches"])
