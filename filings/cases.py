"""Sharing a scenario back as a frozen case, and setting cases beside the filed version."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404
from django.utils import timezone

from access import audit
from access.errors import ConflictError
from access.models import User
from access.rules import Action, require
from analysis.kind import Result
from depmath.problems import InputError, Notice
from filings.capture import capture
from filings.differences import explain_difference, labels_named
from filings.filing import LONGEST_NOTE, next_number, stored_version
from filings.models import Case, CaseKind, Scenario
from filings.notifications import analysts_of, notify, reviewers_of
from filings.scenarios import kind_for
from filings.viewing import Viewing, Visitor
from jobs.models import Job, Queue
from jobs.queueing import enqueue, new_job
from jobs.work import Work
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules import study_schedules
from studies.selections import lock

MOST_COMPARED = 5

NO_ACCESS = (
    "You have no access to the filed version now. This scenario is still yours to work on, but it "
    "cannot be compared with that version or shared back."
)


def filed_viewing(user: User, scenario: Scenario) -> Viewing | None:
    try:
        return Visitor(user).viewing(scenario.version_id)
    except Http404:
        return None


def _require_standing(user: User, scenario: Scenario) -> Viewing:
    viewing = filed_viewing(user, scenario)
    if viewing is None:
        raise ConflictError(NO_ACCESS)
    if not may_share(viewing, scenario):
        who = "an analyst of its filer" if scenario.kind == CaseKind.SETTLED else "its reviewer"
        raise ConflictError(f"Only {who} can share this beside {viewing.version}.")
    return viewing


def may_share(viewing: Viewing, scenario: Scenario) -> bool:
    return viewing.takes_part and kind_for(viewing) == scenario.kind


def _study_of(scenario: Scenario) -> Study:
    if scenario.study is None:
        raise ConflictError(f"“{scenario}” has not been copied yet.")
    return scenario.study


def share_scenario(
    user: User, scenario: Scenario, note: str = "", *, for_everyone: bool = False, site: str
) -> Job:
    """The job's output names the new `case`."""
    require(user, Action.CHANGE, scenario)
    _require_standing(user, scenario)
    study = _study_of(scenario)
    if len(note) > LONGEST_NOTE:
        raise InputError(f"A note has at most {LONGEST_NOTE:,} characters.")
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


def _require_total(schedules: Result) -> None:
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
    study, version = _study_of(scenario), scenario.version
    frozen = capture(
        study,
        number=next_number(study),
        note=note,
        filed_by=user,
        detail=True,
        progress=lambda fraction: work.progress(0.4 * fraction),
    )
    _require_total(frozen.schedules)
    filed = version.frozen()
    difference = explain_difference(filed.inputs, filed.schedules, frozen.inputs, frozen.schedules)
    output: dict[str, int] = {}
    storing = stored_version(study.owner_id, frozen, lambda done: work.progress(0.4 + 0.6 * done))
    with storing as frozen_as, work.finishing(output):
        # Asked again, as access may have been revoked while the job waited.
        _require_standing(user, scenario)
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


def cases_beside(viewing: Viewing) -> QuerySet[Case]:
    cases = viewing.visitor.cases().filter(version=viewing.version)
    return cases.select_related("frozen_as", "shared_by")


def scenarios_beside(viewing: Viewing) -> QuerySet[Scenario]:
    return Scenario.objects.restrict(viewing.user).filter(version=viewing.version)


def scenario_difference(viewing: Viewing, scenario: Scenario) -> Result:
    """As the scenario stands now."""
    filed = viewing.frozen
    inputs = load_inputs(_study_of(scenario))
    schedules = study_schedules(inputs, explain=False)
    return explain_difference(filed.inputs, filed.schedules, inputs, schedules)


def inherited_reasons(viewing: Viewing, scenario: Scenario, difference: Result) -> Iterator[Notice]:
    """A changed estimate would be shared with the filer's reason for the old one."""
    filed = viewing.frozen.accounts
    selections = {own.account_id: own for own in _study_of(scenario).selections.all()}
    for estimate, field, name in (
        ("curve", "life_reason", "curve"),
        ("net_salvage_percent", "salvage_reason", "net salvage"),
    ):
        labels = [
            row["label"]
            for row in difference["accounts"]
            if row[estimate] != row[f"present_{estimate}"]
            and (reason := getattr(selections.get(row["key"]), field, ""))
            and reason == getattr(filed.get(row["present_key"]), field, "")
        ]
        if labels:
            yield Notice(
                f"inherited_{field}",
                f"The {name} of {labels_named(labels)} has changed, but its reason is still the "
                "filed one. Give your own before you share.",
            )


@dataclass(frozen=True)
class Compared:
    """A shared case or a private scenario, and its difference from the filed version."""

    title: str
    source: Case | Scenario
    difference: Result


def compare(
    viewing: Viewing, case_ids: Collection[int] = (), scenario_ids: Collection[int] = ()
) -> list[Compared]:
    """Counter-studies, then settled cases.

    If none is named: each scenario's latest shared case, and the viewer's newest unshared one.
    """
    cases, scenarios = cases_beside(viewing), scenarios_beside(viewing)
    chosen: list[Case | Scenario] = []
    if case_ids or scenario_ids:
        wanted = len(set(case_ids)) + len(set(scenario_ids))
        if wanted > MOST_COMPARED:
            raise InputError(f"Choose at most {MOST_COMPARED} cases to set beside the filed one.")
        chosen.extend(cases.filter(pk__in=case_ids))
        chosen.extend(scenarios.filter(pk__in=scenario_ids))
        if len(chosen) < wanted:
            raise Http404("This version has no such case or scenario.")
    else:
        latest = dict(cases.values_list("scenario", "pk"))
        unshared = scenarios.exclude(study=None).exclude(pk__in=list(latest))[:1]
        chosen.extend(cases.filter(pk__in=list(latest.values())))
        chosen.extend(unshared)
        chosen = chosen[-MOST_COMPARED:]
    chosen.sort(key=lambda source: source.kind == CaseKind.SETTLED)
    counts, seen, compared = Counter(map(side_name, chosen)), Counter[str](), []
    for source in chosen:
        seen[name := side_name(source)] += 1
        if isinstance(source, Case):
            difference = source.difference
        else:
            difference = scenario_difference(viewing, source)
        title = f"{name} {seen[name]}" if counts[name] > 1 else name
        compared.append(Compared(title, source, difference))
    return compared


def side_name(source: Case | Scenario) -> str:
    """A column's heading. It is ours, so that no title can pass a counter-study off as settled."""
    return source.kind.capitalize() if isinstance(source, Case) else "Scenario"
