"""The people and records that most tests need."""

from django.test import Client
from rest_framework.test import APIClient

from access import audit
from access.models import Membership, User
from access.organizations import create_organization
from access.tokens import issue_token
from accounts.batches import store_entries
from accounts.models import Account, Utility
from jobs.models import Job, Status
from jobs.work import execute
from studies.models import Study
from tests.ledgers import entries_of

PASSWORD = "correct horse battery"


class Cast:
    """One organization's admin, analyst and viewer, its utility and 2020 study; and an outsider."""

    def __init__(self):
        self.admin, self.analyst, self.viewer, self.outsider = (
            User.objects.create_user(f"{name}@example.com", PASSWORD)
            for name in ("admin", "analyst", "viewer", "outsider")
        )
        self.organization = create_organization(self.admin, "Private Consultants")
        self.other_organization = create_organization(self.outsider, "Elsewhere")
        for user, role in ((self.analyst, "analyst"), (self.viewer, "viewer")):
            Membership.objects.create(organization=self.organization, user=user, role=role)
        self.utility = Utility.objects.create(organization=self.organization, name="Private Power")
        self.study = Study.objects.create(utility=self.utility, title="Private study", year=2020)

    def account(self, rows=(), number="364", **fields):
        """A new account of the utility, holding `rows` as `tests.ledgers.entries_of` takes them."""
        fields = {"title": "Private poles", "function": "distribution"} | fields
        account = audit.save(self.analyst, Account(utility=self.utility, number=number, **fields))
        return self.enter(account, rows) if rows else account

    def enter(self, account, rows):
        entries = entries_of(*rows).assign(account_id=account.pk)
        store_entries(self.analyst, self.utility, "Private batch", entries)
        account.refresh_from_db()
        return account

    def client(self, user=None):
        client = Client()
        client.force_login(user or self.analyst)
        return client

    def api(self, user=None, can_write=True):
        _, secret = issue_token(user or self.analyst, "test", can_write=can_write)
        return APIClient(headers={"Authorization": f"Bearer {secret}"})


def run_jobs():
    """Does in this process what the workers would, until nothing is queued."""
    while job := Job.objects.filter(status=Status.QUEUED).order_by("pk").first():
        execute(job.pk)
