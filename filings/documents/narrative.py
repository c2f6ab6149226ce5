"""The analyst's own words in the report."""

from collections.abc import Mapping

from django.db import transaction

from access import audit
from access.errors import ConflictError
from access.models import User
from accounts.models import Account
from depmath.problems import InputError
from filings.documents.captions import NARRATIVE_SECTIONS
from filings.models.reports import MAX_NARRATIVE_LENGTH, Narrative
from studies.models import Study
from studies.selections import lock


def narrative_on(study: Study, section: str = "", account: Account | None = None) -> Narrative:
    """Returns a section's or an account's narrative: an unsaved one at revision 0, if none."""
    if bool(section) == bool(account) or (section and section not in NARRATIVE_SECTIONS):
        sections = ", ".join(NARRATIVE_SECTIONS)
        raise InputError(f"Name either an account or one of the sections: {sections}.")
    if account and account.utility_id != study.utility_id:
        raise InputError(f"Account {account.label} is not of this study's utility.")
    place = {"study": study, "section": section, "account": account}
    return Narrative.objects.filter(**place).first() or Narrative(**place)


@transaction.atomic
def write_narrative(
    user: User | None,
    study: Study,
    text: str,
    revision: int | None,
    section: str = "",
    account: Account | None = None,
) -> Narrative:
    """Saves a text, unless the stored one is no longer at `revision`. None skips that check."""
    text = text.replace("\r\n", "\n").strip()
    if len(text) > MAX_NARRATIVE_LENGTH or "\x00" in text:
        raise InputError(f"A text has at most {MAX_NARRATIVE_LENGTH:,} characters, and no NUL.")
    lock(study)
    narrative = narrative_on(study, section, account)
    if revision not in (None, narrative.revision):
        raise ConflictError("Someone changed this text meanwhile. Read theirs, then save again.")
    narrative.text, narrative.revision = text, narrative.revision + 1
    return audit.save(user, narrative)


def narrative_of(study: Study) -> dict[str, str]:
    """Returns a study's texts as a version holds them: by section name or account id."""
    return {
        one.section or str(one.account_id): one.text for one in study.narratives.exclude(text="")
    }


def restore_narrative(
    user: User | None, study: Study, narrative: Mapping[str, str], accounts: Mapping[int, Account]
) -> None:
    """Copies an archive's texts into an imported study. `accounts` is by the archive's keys."""
    by_name = {str(key): account for key, account in accounts.items()}
    for name, text in narrative.items():
        account = by_name.get(name)
        write_narrative(user, study, text, None, "" if account else name, account)
