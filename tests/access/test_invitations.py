import pytest
from django.test import Client
from django.utils import timezone

from access.errors import ConflictError
from access.invitations import accept_invitation, invite
from access.models import AuditEvent, Invitation, User
from tests.access.helpers import (
    NEW_PASSWORD,
    add_second_factor,
    can_sign_in,
    invitation_link,
    is_signed_in,
    join,
    link_in,
    shown_secret,
    sign_in,
)
from tests.cast import PASSWORD

NEW = "new@example.com"


def test_without_mail_the_admin_gets_a_link_that_works_once(cast, client):
    form = {"email": "New@Example.com", "role": "viewer"}
    page = cast.client(cast.admin).post(f"/organizations/{cast.organization.pk}/", form)
    link = shown_secret(page)
    assert "join Private Consultants" in client.get(link).text
    assert join(link).get(f"/studies/{cast.study.pk}/").status_code == 200
    user = User.objects.get(email=NEW)
    assert (user.memberships.get().role, user.email_verified) == ("viewer", False)
    assert client.get(link).status_code == 404
    stored = [*Invitation.objects.values(), *AuditEvent.objects.values()]
    assert link.split("/")[-2] not in str(stored)


def test_a_mailed_link_is_hidden_from_its_sender_and_so_proves_the_address(cast, mail):
    assert invitation_link(cast, NEW) is None
    assert mail[0].to == [NEW]
    join(link_in(mail[0]))
    assert User.objects.get(email=NEW).email_verified


def test_links_use_the_public_address_whatever_host_was_asked_for(cast, settings):
    settings.SITE_URL = "https://studies.example.com"
    assert invitation_link(cast, NEW).startswith("https://studies.example.com/join/")


def test_a_link_neither_signs_in_an_existing_user_nor_sets_their_password(cast, client):
    link = invitation_link(cast, cast.outsider.email)
    assert "Sign in to accept" in client.post(link, {"name": "X", "password": NEW_PASSWORD}).text
    assert not is_signed_in(client) and not can_sign_in(cast.outsider.email, NEW_PASSWORD)
    assert cast.client(cast.viewer).post(link).status_code == 400
    sign_in(cast.outsider.email, client=client)
    client.post(link)
    assert cast.outsider.memberships.get(organization=cast.organization).role == "analyst"


def test_revoked_expired_and_replaced_links_are_dead(cast, client):
    revoked, expired, replaced = (invitation_link(cast, f"{n}@example.com") for n in "abc")
    first = Invitation.objects.get(email="a@example.com")
    assert cast.api(cast.admin).post(f"/api/v1/invitations/{first.pk}/revoke/").status_code == 200
    Invitation.objects.filter(email="b@example.com").update(expires_at=timezone.now())
    newest = invitation_link(cast, "c@example.com")
    codes = [client.get(link).status_code for link in (revoked, expired, replaced, newest)]
    assert codes == [404, 404, 404, 200]
    with pytest.raises(ConflictError):
        accept_invitation(first, User.objects.create_user(first.email))


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({"email": "ANALYST@example.com"}, 409),
        ({"email": "a@example.com, b@example.com"}, 400),
        ({"email": "=?utf-8?q?other?=@example.com"}, 400),
        ({"role": ""}, 400),
    ],
)
def test_a_bad_invitation_is_refused(cast, change, status):
    body = {"organization": cast.organization.pk, "email": NEW, "role": "viewer"} | change
    assert cast.api(cast.admin).post("/api/v1/invitations/", body).status_code == status
    assert not Invitation.objects.exists()


def test_one_person_sends_only_so_many_invitations(cast, settings, clock):
    settings.THROTTLE_RATES = settings.THROTTLE_RATES | {"invitation": "1/day"}
    invitation_link(cast, NEW)
    with pytest.raises(AssertionError, match="Try tomorrow"):
        invitation_link(cast, "another@example.com")


def test_a_guest_reaches_the_destination_without_becoming_a_member(cast, client):
    invitation, link = invite(
        cast.analyst, cast.organization, NEW, site="", purpose="review", destination="/profile/"
    )
    assert client.post(link, {"name": "New", "password": PASSWORD}).url == "/profile/"
    invitation.refresh_from_db()
    assert invitation.accepted_by.email == NEW and not invitation.accepted_by.memberships.exists()


def test_making_a_user_under_anothers_address_captures_nothing(cast, settings, mailoutbox):
    squatter = join(invitation_link(cast, NEW, admin=cast.outsider))
    user = User.objects.get(email=NEW)
    squatters_token = cast.api(user)
    add_second_factor(user)

    settings.EMAIL_URL = "memorymail://"
    invitation_link(cast, NEW)
    assert squatter.get(f"/studies/{cast.study.pk}/").status_code == 404

    owner = Client()
    owner.post("/sign-in/forgotten/", {"email": NEW})
    owner.post(link_in(mailoutbox[1]), {"new_password": NEW_PASSWORD})
    sign_in(NEW, NEW_PASSWORD, owner)
    owner.post(link_in(mailoutbox[0]))
    assert owner.get(f"/studies/{cast.study.pk}/").status_code == 200
    assert not is_signed_in(squatter) and not can_sign_in(NEW)
    assert squatters_token.get("/api/v1/me/").status_code == 401


def test_a_laptops_link_says_that_it_opens_nowhere_else(cast, settings):
    admin, url = cast.client(cast.admin), f"/organizations/{cast.organization.pk}/"
    form, laptop = {"email": NEW, "role": "viewer"}, {"Host": "127.0.0.1:8000"}
    assert "only on this computer" in admin.post(url, form, headers=laptop).text
    settings.SITE_URL = "https://studies.example.com"
    assert "only on this computer" not in admin.post(url, form, headers=laptop).text
