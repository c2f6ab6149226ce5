"""Sharing a scenario back as a frozen case, and withdrawing it."""

from django.db import transaction
from django.http import Http404
from django.utils import timezone

from access import audit
from access.errors import ConflictError
from access.models import User
from access.rules import Action, require
from depmath.problems import InputError
from filings.models import Case, CaseKind, Scenario
from filings.review.comparison.differences import explain_filed
from filings.review.notifications import analysts_of, notify, reviewers_of
from filings.review.scenarios import kind_for, study_of
from filings.review.viewing import Viewing, Visitor
from filings.versions.capture import capture
from filings.versions.filing import MAX_NOTE_LENGTH, next_number
from filings.versions.storing import stored_version
from jobs.models import Job, Queue
from jobs.queueing import enqueue, new_job
from jobs.work import Work
from studies.loading import load_inputs
from studies.schedules import study_schedules
from studies.schedules.declarations import FiledSchedules
from studies.selections import lock

NO_ACCESS = (
    "You have no access to the filed version now. This scenario is still yours to work on, but it "
    "cannot be compared with that version or shared back."
)


def filed_viewing(user: User, scenario: Scenario) -> Viewing | None:
    try:
        return Visitor(user).viewing(scenario.version_id)
    except Http404:
        return None


def _require_right_to_share(user: User, scenario: Scenario) -> Viewing:
    viewing = filed_viewing(user, scenario)
    if viewing is None:
        raise ConflictError(NO_ACCESS)
    if not may_share(viewing, scenario):
        who = "an analyst of its filer" if scenario.kind == CaseKind.SETTLED else "its reviewer"
        raise ConflictError(f"Only {who} can share this beside {viewing.version}.")
    return viewing


def may_share(viewing: Viewing, scenario: Scenario) -> bool:
    return viewing.takes_part and kind_for(viewing) == scenario.kind


def share_scenario(
    user: User, scenario: Scenario, note: str = "", *, for_everyone: bool = False, site: str
) -> Job:
    """Queues a job that freezes the scenario and shares it. Its output names the new `case`."""
    require(user, Action.CHANGE, scenario)
    _require_right_to_share(user, scenario)
    study = study_of(scenario)
    if len(note) > MAX_NOTE_LENGTH:
        raise InputError(f"A note has at most {MAX_NOTE_LENGTH:,} characters.")
    _require_total(study_schedules(load_inputs(study), explain=False))
    with transaction.atomic():
        lock(study)
        scenario.refresh_from_db()
        if scenario.job and not scenario.job.is_finished:
            raise ConflictError("This scenario is being shared already. Wait for that to end.")
        title = f"Sharing {scenario}"
        arguments = {
            "scenario_id": scenario.pk,
            "note": note,
            "for_everyone": for_everyone,
            "site": site,
        }
        job = scenario.job = new_job(publish, title, study.owner_id, user, arguments, Queue.BULK)
        enqueue(job)
        scenario.save(update_fields=["job"])
    return job


def _require_total(schedules: FiledSchedules) -> None:
    if not schedules["accounts"]:
        raise InputError("The scenario has no accounts.")
    for account in schedules["accounts"]:
        if account["missing"]:
            cause = account["missing"][0]["message"]
            raise InputError(f"The scenario has no total yet. Account {account['label']}: {cause}")


def publish(work: Work, scenario_id: int, note: str, for_everyone: bool, site: str) -> None:
    scenario, user = Scenario.objects.get(pk=scenario_id), work.job.created_by
    if user is None:
        raise InputError("The user who asked for this no longer exists.")
    study, version = study_of(scenario), scenario.version
    frozen = capture(
        study,
        number=next_number(study),
        note=note,
        filed_by=user,
        shared_as="settled case" if scenario.kind == CaseKind.SETTLED else "counter-study",
        detail=True,
        progress=lambda fraction: work.progress(0.4 * fraction),
    )
    _require_total(frozen.schedules)
    difference = explain_filed(version.frozen(detail=scenario.includes_detail), frozen)
    output: dict[str, int] = {}
    storing = stored_version(study.owner_id, frozen, lambda done: work.progress(0.4 + 0.6 * done))
    with storing as frozen_as, work.finishing(output):
        # Asked again, as access may have been revoked while the job waited.
        _require_right_to_share(user, scenario)
        frozen_as.study, frozen_as.filed_by = study, user
        case = Case(
            scenario=scenario,
            version=version,
            frozen_as=audit.save(user, frozen_as, "froze"),
            kind=scenario.kind,
            for_everyone=for_everyone,
            difference=difference,
            shared_by=user,
        )
        output["case"] = audit.save(user, case, "shared").pk
        audit.log(user, "shared a case beside", version, after={"case": str(case)})
        people = [*analysts_of(version), *(reviewers_of(version) if for_everyone else ())]
        deed = f"shared the {case.get_kind_display().lower()} “{case}”"
        notify(user, people, version, deed, case.get_absolute_url(), site=site)


@transaction.atomic
def withdraw(user: User, case: Case) -> None:
    """Hides a case from all but its own organization. It needs no access to the filed version."""
    require(user, Action.CHANGE, case)
    if Case.objects.filter(pk=case.pk, withdrawn_at=None).update(withdrawn_at=timezone.now()):
        audit.log(user, "withdrew", case)
        audit.log(user, "withdrew a case from", case.version, before={"case": str(case)})
    case.refresh_from_db()
