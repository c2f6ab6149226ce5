"""What the lists of accounts under Life and under Salvage share."""

from collections.abc import Iterator
from typing import Any

from django.urls import reverse

from exhibits import Column
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules import AccountInputs
from studies.status.progress import progress_of

STATE = Column("state", "State")


def step_rows(study: Study, step: str) -> Iterator[tuple[AccountInputs, dict[str, Any]]]:
    """Each account, and its row so far: its name, its link, and what remains at this step."""
    inputs = load_inputs(study)
    progress = progress_of(study, list(study.accounts()))
    for account in inputs.accounts:
        state = progress.state(int(account.key), step)
        row = {
            "label": account.label,
            "title": account.title,
            "state": state or "Done",
            "_style": "flagged" if state in ("Out of date", "Needs a reason") else "",
            "_links": {"label": reverse(f"study-account-{step}", args=[study.pk, account.key])},
        }
        yield account, row
