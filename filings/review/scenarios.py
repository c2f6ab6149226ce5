"""Copying a filed version into a study of one's own.

Nothing here writes to the filing organization or to its audit log, so it cannot tell that a
reviewer's scenario exists.
"""

from django.db import transaction

from access import audit
from access.errors import ConflictError
from access.models import Membership, Organization, User
from access.rules import Action, Role, require
from accounts.erasing import erase_utility
from accounts.models import Utility
from analysis.models import Run, UploadedCurve
from depmath.problems import InputError
from filings.models import ArchiveImport, Case, CaseKind, Scenario, Version
from filings.review.importing import import_study
from filings.review.viewing import Viewing
from jobs.models import Queue
from jobs.queueing import enqueue, new_job
from jobs.work import Work
from studies.models import Study
from studies.selections import lock

MAX_SCENARIOS = 25


def kind_for(viewing: Viewing) -> CaseKind:
    """Returns the kind of case that a viewer makes: only the filer's members make settled ones."""
    return CaseKind.SETTLED if viewing.is_member else CaseKind.COUNTER


def study_of(scenario: Scenario) -> Study:
    if scenario.study is None:
        raise ConflictError(f"“{scenario}” has not been copied yet.")
    return scenario.study


@transaction.atomic
def start_scenario(
    viewing: Viewing,
    title: str,
    *,
    organization: Organization | None = None,
    start_from: Case | None = None,
) -> Scenario:
    """Queues the copying of a version, or of one of its cases, into a new scenario.

    Without `organization`, one is made in which the user is the only member.
    """
    viewing.require_part()
    user, version, source = viewing.user, viewing.version, viewing.version.pk
    if Scenario.objects.filter(version=version, created_by=user).count() >= MAX_SCENARIOS:
        raise InputError(f"You have {MAX_SCENARIOS} scenarios of this version, the most allowed.")
    if start_from:
        if not viewing.visitor.cases().filter(pk=start_from.pk, version=version).exists():
            raise InputError("That is not one of this version's shared cases.")
        source = start_from.frozen_as_id
    if organization:
        require(user, Action.CHANGE, organization)
    scenario = Scenario(
        organization=organization or _private_organization(user, title),
        version=version,
        kind=kind_for(viewing),
        title=title,
        includes_detail=viewing.sees_detail,
        created_by=user,
    )
    audit.save(user, scenario)
    arguments = {"scenario_id": scenario.pk, "source_id": source}
    scenario.job = new_job(
        copy_version, f"Copying {version}", scenario.owner_id, user, arguments, Queue.BULK
    )
    enqueue(scenario.job)
    scenario.save(update_fields=["job"])
    return scenario


@transaction.atomic
def delete_scenario(user: User, scenario: Scenario) -> None:
    """Deletes a scenario that was never shared or filed, with its study, records and runs.

    Its private organization goes too, unless that holds other work.
    """
    require(user, Action.CHANGE, scenario)
    if scenario.study:
        lock(scenario.study)
    scenario.refresh_from_db()
    study = scenario.study
    if scenario.job and not scenario.job.is_finished:
        raise InputError("This scenario is being copied or shared. Wait for that to end.")
    if study and study.versions.exists():
        raise InputError("This scenario has been shared or filed, so it is kept as a record.")
    audit.delete(user, scenario)
    if study:
        utility = study.utility
        audit.delete(user, study)
        if not utility.studies.exists():
            erase_utility(user, utility)
    organization = scenario.organization
    if is_private(organization) and not _holds_work(organization):
        organization.delete()


def is_private(organization: Organization) -> bool:
    """Whether an organization was made for a scenario: only those have one member and no admin."""
    return list(organization.memberships.values_list("role", flat=True)) == [Role.ANALYST]


def _holds_work(organization: Organization) -> bool:
    kinds = (Utility, Scenario, Run, UploadedCurve, ArchiveImport)
    return any(kind.objects.filter(organization=organization).exists() for kind in kinds)


def _private_organization(user: User, title: str) -> Organization:
    organization = audit.save(user, Organization(name=f"{title[:150]} (private)"))
    # The user is not made its admin, or any guest could bring new members into the installation.
    audit.save(user, Membership(organization=organization, user=user, role=Role.ANALYST))
    return organization


def copy_version(work: Work, scenario_id: int, source_id: int) -> None:
    scenario, user = Scenario.objects.get(pk=scenario_id), work.job.created_by
    # Read the transactions even if they are not copied: only they give an earlier filing's classes.
    frozen = Version.objects.get(pk=source_id).frozen(detail=True)
    with work.finishing():
        scenario.study = import_study(
            user, frozen, scenario.organization, scenario.title, detail=scenario.includes_detail
        ).study
        # The narrative argues for the filed figures, and the new report would print it as its own.
        scenario.study.narratives.all().delete()
        scenario.save(update_fields=["study"])
