"""Creating and deleting a study, and changing what is set for the whole of it."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from access import audit
from access.errors import ConflictError
from access.models import User
from accounts.models import Utility
from analysis.depreciation import Conventions
from depmath.problems import InputError
from studies.models import Study
from studies.selections import lock, overlaid

# Filed studies usually have a one-year floor. The parameter's default stays zero for older studies.
_NEW_STUDY = {"minimum_remaining_life": 1.0}


@transaction.atomic
def create_study(
    user: User | None,
    utility: Utility,
    title: str,
    year: int,
    conventions: Any = None,
    previous: Study | None = None,
) -> Study:
    """Creates a study, and saves its utility too if that is new."""
    if utility.pk is None:
        audit.save(user, utility)
    study = Study(utility=utility, title=title, year=year, previous=previous)
    study.conventions = _merged(_NEW_STUDY, {} if conventions is None else conventions)
    return audit.save(user, study)


@transaction.atomic
def change_study(user: User | None, study: Study, revision: int | None, **changes: Any) -> Study:
    """Changes whichever of `title`, `year` and `conventions` are given."""
    study = lock(study)
    if revision not in (None, study.revision):
        raise ConflictError(
            "The study's settings were changed after you opened them, so yours were not saved."
        )
    reserves = study.selections.exclude(book_reserve_cents=None)
    if changes.get("year", study.year) != study.year and reserves.exists():
        raise InputError(
            f"Book reserves were entered for {study.year}. Clear them before changing the year, or "
            "start the next study from this one."
        )
    if "conventions" in changes:
        changes["conventions"] = _merged(study.conventions, changes["conventions"])
    for name, value in changes.items():
        setattr(study, name, value)
    study.revision += 1
    return audit.save(user, study)


@transaction.atomic
def delete_study(user: User | None, study: Study) -> None:
    """Deletes the study. One that has been filed is refused."""
    audit.delete(user, lock(study))


def _merged(stored: Mapping[str, Any], changes: Any) -> dict[str, Any]:
    return Conventions.parse(overlaid(stored, changes, Conventions)).model_dump(mode="json")
