import datetime
import re

import pytest
from django.test import Client
from django.utils import timezone
from rest_framework.test import APIClient

from access.models import AuditEvent, User
from filings.models import Share
from tests.filings.filed import file_now
from tests.filings.guests import END_ACCESS, link_holder, reviewer
from tests.studies.selected import selected

pytestmark = pytest.mark.usefixtures("without_documents")


@pytest.fixture
def version(cast):
    selected(cast)
    return file_now(cast.analyst, cast.study)


def share_by_api(cast, version, kind="reviewer", name="staff@commission.example", **terms):
    body = {"version": version.pk, "kind": kind, "name": name, **terms}
    return cast.api().post("/api/v1/shares/", body)


def test_a_mailed_invitation_makes_a_reviewer_who_finds_the_version_at_home(
    cast, version, settings, mailoutbox
):
    settings.EMAIL_URL = "smtp://mail.example"
    created = share_by_api(cast, version).json()
    assert (created["link"], created["state"]) == (None, "invited")
    client, link = Client(), re.search(r"http://testserver(\S+)", mailoutbox[0].body)[1]
    landed = client.post(link, {"name": "Staff", "password": "a long password"}, follow=True)
    assert landed.request["PATH_INFO"] == version.get_absolute_url()
    assert f'href="{version.get_absolute_url()}">{version}' in client.get("/").text
    assert not User.objects.get(name="Staff").memberships.exists()


def test_having_the_invited_address_is_not_enough(cast, version):
    share_by_api(cast, version, name=cast.outsider.email)
    assert cast.client(cast.outsider).get(version.get_absolute_url()).status_code == 404


def test_revoking_kills_an_invitation_that_was_not_used(cast, version):
    created = share_by_api(cast, version).json()
    assert Client().get(created["link"]).status_code == 200
    assert cast.api().post(f"/api/v1/shares/{created['id']}/revoke/").json()["state"] == "revoked"
    assert Client().get(created["link"]).status_code == 404
    assert share_by_api(cast, version).status_code == 201


@pytest.mark.parametrize("invite", [reviewer, link_holder])
def test_a_guest_does_not_see_an_amendment(cast, version, invite):
    guest, amendment = invite(cast, version), file_now(cast.analyst, cast.study)
    assert guest.pages.get(amendment.get_absolute_url()).status_code in (302, 404)
    assert amendment.get_absolute_url() not in guest.pages.get(version.get_absolute_url()).text
    assert guest.api.get(f"/api/v1/versions/{amendment.pk}/side-by-side/").status_code == 404


def test_a_links_secret_is_not_stored_and_leaves_the_address_at_once(cast, version):
    link = share_by_api(cast, version, "link", "The press").json()["link"]
    secret, client = link.split("/")[-2], Client()
    response = client.get(link)
    assert response["Location"] == version.get_absolute_url()
    assert response["Referrer-Policy"] == "no-referrer"
    page = client.get(response["Location"])
    assert "no-store" in page["Cache-Control"]
    stored = [*Share.objects.values(), *AuditEvent.objects.values(), dict(client.session)]
    assert secret not in f"{stored}{page.text}{cast.api().get('/api/v1/shares/').text}"


@pytest.mark.parametrize("ending", END_ACCESS)
def test_a_link_that_has_ended_says_so(cast, version, ending):
    guest = link_holder(cast, version)
    END_ACCESS[ending](cast, guest.share)
    for response in (Client().get(guest.link), guest.pages.get(version.get_absolute_url())):
        assert response.status_code == 404
        assert "expired or" in response.text
    assert cast.api().get(f"/api/v1/shares/{guest.share.pk}/").json()["state"] == ending


def test_links_and_guesses_at_them_are_throttled_but_members_are_not(cast, version, settings):
    guest, url = link_holder(cast, version), version.get_absolute_url()
    settings.THROTTLE_RATES = settings.THROTTLE_RATES | {"share": "2/day", "link": "2/day"}
    api_url, guesser = "/api/v1/cases/", APIClient(headers={"Authorization": "Link wrong"})
    assert [guest.pages.get(url).status_code for _ in range(3)] == [200, 200, 429]
    assert guest.api.get(api_url).status_code == 429
    assert [Client().get("/shared/wrong/").status_code for _ in range(3)] == [404, 404, 429]
    assert guesser.get(api_url).status_code == 429
    assert cast.client().get(url).status_code == 200


def test_the_audit_log_names_who_opened_and_downloaded(cast, version):
    url, holder = version.get_absolute_url(), link_holder(cast, version)
    reviewer(cast, version).pages.get(url)
    holder.pages.get(f"{url}?csv=summary-of-annual-accruals")
    events = AuditEvent.objects.filter(record_type="version", record_id=version.pk)[:2]
    assert [(event.actor_name, event.verb) for event in events] == [
        (f"Link {holder.share.pk} for The press", "downloaded"),
        ("reviewer@commission.example", "opened"),
    ]


def test_access_lasts_through_the_last_day(cast, version):
    today = timezone.now().date()
    form = {"form": "link", "link-name": "<b>Press</b>", "link-last_day": today}
    page = cast.client().post(f"/versions/{version.pk}/sharing/", form).text
    assert "<b>Press" not in page
    assert Client().get(re.search(r'id="secret">([^<]+)', page)[1]).status_code == 302
    form["link-last_day"] = today - datetime.timedelta(days=1)
    assert "in the past" in cast.client().post(f"/versions/{version.pk}/sharing/", form).text
    assert Share.objects.count() == 1


def test_invitations_that_make_no_sense_are_refused(cast, version):
    share_by_api(cast, version)
    for name, cause in [
        ("Staff@commission.example", "invited already"),
        (cast.viewer.email, "is a member"),
        ("a@b.example\nBcc: c@d.example", "not a plain email"),
    ]:
        assert cause in share_by_api(cast, version, name=name).json()["detail"]
    assert Share.objects.count() == 1


def test_an_impossible_id_is_not_found(cast, version):
    guest, huge = reviewer(cast, version), 10**30
    for url in (f"/versions/{huge}/", f"/versions/{version.pk}/questions/{huge}/"):
        assert guest.pages.get(url).status_code == 404
    assert Client().get(f"/versions/{huge}/").status_code == 302
    assert guest.api.get(f"/api/v1/questions/?version={huge}").json()["count"] == 0
    body = {"version": version.pk, "title": "x", "start_from": huge}
    assert guest.api.post("/api/v1/scenarios/", body).status_code == 400
