"""What a reviewer is offered, warned of and may delete."""

import pytest
from django.urls import reverse

from accounts.models import Account, Transaction, Utility
from analysis.models import Run
from filings.models import Scenario
from studies.models import Study
from studies.selections import select
from tests.filings.filed import eventful_study, file_now
from tests.filings.guests import copy_now, reviewer, share_now

pytestmark = pytest.mark.usefixtures("without_documents")


def test_a_scenario_goes_with_all_its_records_unless_it_has_been_shared(cast):
    def counts():
        return [m.objects.count() for m in (Scenario, Study, Utility, Account, Transaction, Run)]

    eventful_study(cast)
    version = file_now(cast.analyst, cast.study)
    staff = reviewer(cast, version, includes_detail=True)
    shared = copy_now(staff.user, version)
    share_now(staff.user, shared)
    before = counts()
    address = reverse("scenario-delete", args=[copy_now(staff.user, version).pk])

    assert cast.client(cast.admin).post(address).status_code == 404
    assert "has been deleted" in staff.pages.post(address, follow=True).text
    refused = staff.pages.post(reverse("scenario-delete", args=[shared.pk]), follow=True)
    assert "kept as a record" in refused.text
    assert counts() == before


def test_a_reviewer_is_offered_nothing_that_would_be_refused(cast):
    eventful_study(cast)
    staff = reviewer(cast, file_now(cast.analyst, cast.study))
    theirs, admins = staff.pages.get("/").text, cast.client(cast.admin).get("/").text
    for offer in ("New study", "Import an archive", "Workers"):
        assert offer in admins and offer not in theirs


def test_a_changed_curve_that_keeps_the_filed_reason_is_pointed_out(cast):
    eventful_study(cast)
    version = file_now(cast.analyst, cast.study)
    staff = reviewer(cast, version)
    scenario = copy_now(staff.user, version)
    poles, meters = scenario.study.accounts()
    longer = {"curve": "12-R2", "net_salvage_percent": -10}
    select(staff.user, scenario.study, poles, None, parameters=longer)
    select(staff.user, scenario.study, meters, None, parameters=longer, life_reason="Ours")
    (notice,) = staff.pages.get(scenario.get_absolute_url()).context["inherited"]
    assert notice.message.startswith("The curve of account 364 has changed")
