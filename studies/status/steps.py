"""The everyday path through a study, which stays in view on every page."""

from dataclasses import dataclass

from django.urls import reverse

from accounts.models import Account
from studies.models import Study


@dataclass(frozen=True)
class Step:
    """A page that sets `step` to the key shows this tab as current."""

    key: str
    title: str
    study_route: str
    account_route: str | None

    @property
    def is_everyday(self) -> bool:
        return self.key != "methods"

    def url(self, study: Study, account: Account | None) -> str:
        if account and self.account_route:
            return reverse(self.account_route, args=[study.pk, account.pk])
        return reverse(self.study_route, args=[study.pk])


STEPS = [
    Step("data", "Data", "study-data", "study-account-data"),
    Step("life", "Life", "study-life", "study-account-life"),
    Step("salvage", "Salvage", "study-salvage", "study-account-salvage"),
    Step("accrual", "Accrual", "study", "study-account-accrual"),
    Step("file", "File", "study-file", None),
    Step("methods", "All methods", "study-methods", "study-account-methods"),
]
