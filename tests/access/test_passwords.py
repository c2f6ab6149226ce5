from datetime import datetime, timedelta

import pytest
from django.contrib.auth.tokens import default_token_generator
from django.test import Client

from access.invitations import accept_invitation, invite
from access.models import AuditEvent, Membership, User
from access.passwords import reset_path
from depstudy.cli import main
from tests.access.helpers import (
    NEW_PASSWORD,
    add_second_factor,
    can_sign_in,
    is_signed_in,
    link_in,
    shown_secret,
)
from tests.cast import PASSWORD

CHOICE = {"new_password": NEW_PASSWORD}


def admins_reset(cast):
    membership = cast.analyst.memberships.get(organization=cast.organization)
    return cast.api(cast.admin).post(f"/api/v1/members/{membership.pk}/reset-password/")


@pytest.mark.parametrize(("revoke", "status"), [({"revoke_tokens": "on"}, 401), ({}, 200)])
def test_changing_a_password_needs_the_old_one_and_ends_other_sessions(cast, revoke, status):
    here, elsewhere, api = cast.client(), cast.client(), cast.api()
    assert "not your current" in here.post("/profile/password/", CHOICE | {"password": "x"}).text
    here.post("/profile/password/", CHOICE | {"password": PASSWORD} | revoke)
    assert is_signed_in(here) and not is_signed_in(elsewhere)
    assert can_sign_in(cast.analyst.email, NEW_PASSWORD) and not can_sign_in(cast.analyst.email)
    assert api.get("/api/v1/me/").status_code == status


def test_a_mailed_link_works_once_and_shuts_out_the_old_password(cast, client, mail):
    session, api = cast.client(), cast.api()
    answers = [
        Client().post("/sign-in/forgotten/", {"email": address}, follow=True)
        for address in ("Analyst@example.com", "nobody@example.com")
    ]
    assert all("a link is on its way" in answer.text for answer in answers)
    (link,) = map(link_in, mail)
    assert "too short" in client.post(link, {"new_password": "short"}).text
    client.post(link, CHOICE)
    assert client.get(link).status_code == 404
    assert not is_signed_in(session) and api.get("/api/v1/me/").status_code == 401
    assert can_sign_in(cast.analyst.email, NEW_PASSWORD)


def test_a_mailbox_cannot_be_flooded_with_links(cast, client, mail, clock):
    for _ in range(7):
        client.post("/sign-in/forgotten/", {"email": cast.analyst.email})
    assert len(mail) == 5


def test_a_user_of_single_sign_on_cannot_be_given_a_password_by_mail(cast, client, mail):
    cast.analyst.set_unusable_password()
    cast.analyst.save()
    client.post("/sign-in/forgotten/", {"email": cast.analyst.email})
    assert admins_reset(cast).status_code == 400 and not mail


def test_a_link_lasts_a_day(cast, client, monkeypatch):
    path = reset_path(cast.analyst)
    for hours, status in ((23, 200), (25, 404)):
        later = datetime.now() + timedelta(hours=hours)
        monkeypatch.setattr(default_token_generator, "_now", lambda later=later: later)
        assert client.get(path).status_code == status


def test_a_reset_keeps_the_second_factor(cast, client, mail):
    User.objects.update(email_verified=True)
    add_second_factor(cast.analyst)
    client.post("/sign-in/forgotten/", {"email": cast.analyst.email})
    assert client.post(link_in(mail[0]), CHOICE).url == "/sign-in/"
    assert not is_signed_in(client) and not can_sign_in(cast.analyst.email, NEW_PASSWORD)


def test_without_mail_an_admin_hands_a_link_to_their_own_member(cast, client):
    membership = cast.analyst.memberships.get()
    page = cast.client(cast.admin).post(f"/members/{membership.pk}/reset-password/")
    client.post(shown_secret(page), CHOICE)
    assert can_sign_in(cast.analyst.email, NEW_PASSWORD)
    assert not User.objects.get(pk=cast.analyst.pk).email_verified
    assert AuditEvent.objects.get(verb="issued a password link for").actor == cast.admin


def joins_another_organization(cast):
    Membership.objects.create(
        organization=cast.other_organization, user=cast.analyst, role="viewer"
    )


def becomes_a_reviewer(cast):
    invitation, _ = invite(
        cast.outsider, cast.other_organization, cast.analyst.email, site="", purpose="review"
    )
    accept_invitation(invitation, cast.analyst)


def becomes_the_operator(cast):
    User.objects.filter(pk=cast.analyst.pk).update(is_operator=True)


@pytest.mark.parametrize(
    "gain", [joins_another_organization, becomes_a_reviewer, becomes_the_operator]
)
def test_an_admin_cannot_take_over_a_user_who_has_access_elsewhere(cast, client, gain):
    earlier = admins_reset(cast).json()["link"]
    gain(cast)
    assert admins_reset(cast).status_code == 403
    assert client.post(earlier, CHOICE).status_code == 404


def test_a_link_dies_with_its_admins_role(cast, client):
    link = admins_reset(cast).json()["link"]
    cast.admin.memberships.update(role="viewer")
    assert client.get(link).status_code == 404


def test_with_mail_an_admin_never_sees_the_link(cast, mail):
    joins_another_organization(cast)
    assert admins_reset(cast).json() == {"link": None}
    assert mail[0].to == [cast.analyst.email]


def test_the_command_prints_a_link_and_can_remove_a_lost_second_factor(
    cast, client, capsys, monkeypatch
):
    monkeypatch.setattr("depstudy.commands.reset_password.set_up_django", lambda *_, **__: None)
    assert "depstudy reset-password" in client.get("/sign-in/forgotten/").text
    assert main(["reset-password", "nobody@example.com"]) == 2
    add_second_factor(cast.admin)
    assert main(["reset-password", "Admin@example.com", "--remove-second-factor"]) == 0
    link = capsys.readouterr().out.strip()
    assert link.startswith("http://127.0.0.1:8000/")
    client.post(link, CHOICE)
    assert can_sign_in(cast.admin.email, NEW_PASSWORD)
