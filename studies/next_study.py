"""Starting a study from the last one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.dispatch import Signal

from access.models import User
from analysis.depreciation import DepreciationParameters
from depmath.problems import InputError
from depmath.rounding import round_half_up
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules import StudyInputs, study_schedules
from studies.schedules.declarations import FiledAccountSchedule, FiledSchedules
from studies.selections import select
from studies.setting_up import create_study

filing_wanted = Signal()
"""Sent with `study`. The layer that files studies answers with its latest `Filed`, or None."""


@dataclass(frozen=True)
class Filed:
    number: int
    load: Callable[[], tuple[StudyInputs, FiledSchedules]]
    """Returns the version's inputs, and its schedules as they were filed."""


def last_filed(study: Study) -> Filed | None:
    answers: list[tuple[Any, Any]] = filing_wanted.send(Study, study=study)
    return next((filed for _, filed in answers if filed), None)


@transaction.atomic
def start_next_study(
    user: User | None, last: Study, title: str, year: int, from_draft: bool = False
) -> Study:
    """Creates a study whose present is the latest version of `last`, or else its draft.

    Its parameters are also carried over as proposals. Reserves are not: they are of another year.
    An account that was incomplete had no rate to approve, and keeps the present that it had.
    """
    approved, approved_schedules = _approved(last, from_draft)
    if year <= approved.year:
        raise InputError(f"The next study's year must be after {approved.year}.")
    conventions = approved.conventions.model_dump(mode="json")
    study = create_study(user, last.utility, title, year, conventions, previous=last)
    accounts = {(a.number, a.site, a.unit): a for a in study.accounts()}
    schedules: dict[int | str, FiledAccountSchedule]
    schedules = {row["key"]: row for row in approved_schedules["accounts"]}
    for old in approved.accounts:
        figures, changes = schedules[old.key], dict[str, Any]()
        if figures["complete"]:
            rate = figures["rate_percent"]
            if old.proposed.fixed_rate_percent is not None:
                rate = old.proposed.fixed_rate_percent
            elif rate is not None:
                rate = float(round_half_up(rate, 2))
            if rate is not None and abs(rate) > 100:
                raise InputError(
                    f"Account {old.label} has a rate of {rate:,.2f}%, which cannot become a "
                    "present rate. Correct it in the draft, and file an amendment or start from "
                    "the draft."
                )
            present = _carried(old.proposed.under(approved.conventions), approved.year)
            changes = {"present": present, "present_rate_percent": rate}
        elif old.present or old.present_rate_percent is not None:
            present = _carried(old.present, approved.year) if old.present else {}
            changes = {"present": present, "present_rate_percent": old.present_rate_percent}
        if proposed := _carried(old.proposed, approved.year):
            changes |= {"parameters": proposed, "is_proposal": True}
        if changes and (account := accounts.get((old.number, old.site, old.unit))):
            select(user, study, account, None, **changes)
    return study


def _approved(last: Study, from_draft: bool) -> tuple[StudyInputs, FiledSchedules]:
    if not from_draft and (filed := last_filed(last)):
        return filed.load()
    inputs = load_inputs(last)
    return inputs, study_schedules(inputs, explain=False)


def _carried(parameters: DepreciationParameters, year: int) -> dict[str, Any]:
    values = parameters.model_dump(mode="json", exclude_defaults=True)
    if parameters.dismantlement_cost:
        # Left empty, it would come to mean the new study's year.
        values.setdefault("dismantlement_year", year)
    return values
