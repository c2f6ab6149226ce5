"""What a reviewer is offered, warned of and may delete."""

import re

import pytest
from django.urls import reverse

from access.models import Membership, Organization
from access.rules import Role
from accounts.models import Account, Transaction, Utility
from analysis.models import Run
from filings.documents.captions import version_status
from filings.documents.narrative import write_narrative
from filings.models import Scenario
from filings.review.scenarios import delete_scenario
from filings.versions.readiness import draft_readiness
from studies.models import Study
from studies.selections import select
from tests.filings.filed import eventful_study, file_now
from tests.filings.guests import copy_now, reviewer, share_now

pytestmark = pytest.mark.usefixtures("without_documents")


def test_a_scenario_goes_with_all_its_records_unless_it_has_been_shared(cast):
    def counts():
        models = (Organization, Scenario, Study, Utility, Account, Transaction, Run)
        return [model.objects.count() for model in models]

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
    (warning,) = staff.pages.get(scenario.get_absolute_url()).context["inherited"]
    assert warning.message.startswith("The curve of account 364 has changed")


def test_an_organization_outlives_a_scenario_unless_it_is_private_and_empty(cast):
    eventful_study(cast)
    version = file_now(cast.analyst, cast.study)
    staff = reviewer(cast, version).user
    first = copy_now(staff, version)
    second = copy_now(staff, version, organization=first.organization)
    private = Organization.objects.filter(pk=first.organization_id)
    delete_scenario(staff, first)
    assert private.exists()
    delete_scenario(staff, second)
    assert not private.exists()

    firm = Organization.objects.create(name="Consultants")
    Membership.objects.create(organization=firm, user=staff, role=Role.ADMIN)
    delete_scenario(staff, copy_now(staff, version, organization=firm))
    assert Organization.objects.filter(pk=firm.pk).exists()


def test_a_copy_keeps_what_was_left_open(cast):
    poles, meters = eventful_study(cast)
    cast.study.selections.filter(account=poles).update(
        salvage_digest="of an earlier ledger", outdated_reasons={"life": "9-R2"}
    )
    cast.study.selections.filter(account=meters).update(
        is_proposal=True, proposed_parts=["life", "salvage"]
    )
    version = file_now(cast.analyst, cast.study)
    filed = [(item.code, item.message) for item in version.frozen().contents.open_items]
    assert {"salvage_out_of_date", "life_reason_outdated", "proposal"} <= dict(filed).keys()
    copied = draft_readiness(copy_now(cast.analyst, version).study).open_items
    assert [(item.code, item.message) for item in copied] == filed


def test_a_case_lists_what_its_author_changed_and_nothing_else(cast):
    eventful_study(cast)
    write_narrative(cast.analyst, cast.study, "Ours alone.", None, "introduction")
    version = file_now(cast.analyst, cast.study)
    staff = reviewer(cast, version)
    scenario = copy_now(staff.user, version)
    assert "every accrual is the filed one" in staff.pages.get(scenario.get_absolute_url()).text
    _, meters = scenario.study.accounts()
    longer = {"curve": "12-S1", "net_salvage_percent": -10}
    select(staff.user, scenario.study, meters, None, parameters=longer, life_reason="They last")
    case = share_now(staff.user, scenario)
    assert version_status(case.frozen_as.frozen()).startswith("Counter-study 1, digest")
    page = cast.client(cast.analyst).get(case.get_absolute_url())
    _, changes, chart, _ = page.context["exhibits"]
    assert {(row["account"], row["before"], row["after"]) for row in changes.rows} == {
        ("370", "6-S1", "12-S1"),
        ("370", "It fits", "They last"),
    }
    assert list(chart.series[0].x) == ["Filed", "Life", "Counter"]


def test_a_question_about_a_comparison_does_not_name_the_asker_s_private_version(cast):
    eventful_study(cast)
    version = file_now(cast.analyst, cast.study)
    staff = reviewer(cast, version)
    private = file_now(staff.user, copy_now(staff.user, version).study)
    page = staff.pages.get(reverse("version-comparison", args=[version.pk]), {"with": private.pk})
    (asking,) = re.findall(r'href="([^"]*questions/new/[^"]*)"', page.text)
    assert asking.endswith("comparison%2F")
