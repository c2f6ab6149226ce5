"""Helpers for jobs that work through a study, with one part for each account."""

from accounts.models import Account
from depmath.problems import InputError
from studies.models import Study
from studies.wording import NO_ACCOUNTS


def account_ids(study: Study) -> list[int]:
    if not (ids := list(study.accounts().values_list("pk", flat=True))):
        raise InputError(NO_ACCOUNTS)
    return ids


def study_and_account(study_id: int, account_id: int) -> tuple[Study, Account] | None:
    """Fetches both, or returns None if either was deleted while the job waited."""
    study = Study.objects.select_related("utility").filter(pk=study_id).first()
    account = study.accounts().filter(pk=account_id).first() if study else None
    return (study, account) if study and account else None
