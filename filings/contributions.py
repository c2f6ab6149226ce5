"""What the report adds to a version."""

from collections.abc import Mapping

from access.models import User
from accounts.models import Account
from filings.archive import FrozenStudy
from studies.models import Study


def narrative_of(study: Study) -> dict[str, str]:
    """By section name, or by account id as text. Called while the draft is being read."""
    return {}


def restore_narrative(
    user: User | None, study: Study, narrative: Mapping[str, str], accounts: Mapping[int, Account]
) -> None:
    """Into an imported study, whose `accounts` are by the keys that they have in the archive."""


def attachments_of(frozen: FrozenStudy) -> dict[str, bytes]:
    """By file name. They go into both of a version's archives, so they may hold no transactions."""
    return {}
