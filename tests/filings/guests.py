"""People outside the cast's organization, with whom a version has been shared."""

from dataclasses import dataclass

from django.test import Client
from django.utils import timezone
from rest_framework.test import APIClient

from access.invitations import accept_invitation
from access.models import User
from filings.models import Case, Share
from filings.review.cases import share_scenario
from filings.review.scenarios import start_scenario
from filings.review.sharing import invite_reviewer, issue_link, revoke
from filings.review.viewing import Visitor
from jobs.work import execute


@dataclass
class Guest:
    share: Share
    pages: Client
    api: APIClient
    user: User | None = None
    link: str = ""


def reviewer(cast, version, name="reviewer", **terms):
    user = User.objects.create_user(f"{name}@commission.example")
    share, _ = invite_reviewer(cast.analyst, version, user.email, site="", **terms)
    accept_invitation(share.invitation, user)
    return Guest(share, cast.client(user), cast.api(user), user)


def link_holder(cast, version, name="The press", **terms):
    share, link = issue_link(cast.analyst, version, name, site="", **terms)
    pages = Client()
    pages.get(link)
    api = APIClient(headers={"Authorization": f"Link {link.split('/')[-2]}"})
    return Guest(share, pages, api, link=link)


END_ACCESS = {
    "revoked": lambda cast, share: revoke(cast.analyst, share),
    "expired": lambda cast, share: Share.objects.filter(pk=share.pk).update(
        expires_at=timezone.now()
    ),
}


def _finish(job):
    execute(job.pk)
    job.refresh_from_db()
    assert job.succeeded, job.error
    return job.output


def copy_now(user, version, title="Staff case", **options):
    scenario = start_scenario(Visitor(user).viewing(version.pk), title, **options)
    _finish(scenario.job)
    scenario.refresh_from_db()
    return scenario


def share_now(user, scenario, **options):
    return Case.objects.get(pk=_finish(share_scenario(user, scenario, site="", **options))["case"])
