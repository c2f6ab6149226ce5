import html
import re
from urllib.parse import urlsplit

import pytest
import requests
from allauth.socialaccount.models import SocialAccount
from django.test import Client

from access.models import User
from tests.access.helpers import (
    add_second_factor,
    can_sign_in,
    dead_port,
    invitation_link,
    is_signed_in,
    join,
    settings_under,
)
from tests.access.provider import running_provider

NEW = "new@example.com"


@pytest.fixture
def provider(cast, settings, monkeypatch):
    def configure(**changes):
        started = settings_under(monkeypatch, **running.environment | changes)
        settings.SOCIALACCOUNT_PROVIDERS = started["SOCIALACCOUNT_PROVIDERS"]

    User.objects.update(email_verified=True)
    with running_provider() as running:
        running.claims = {"sub": "1", "email": "Analyst@example.com", "email_verified": True}
        running.configure = configure
        configure()
        yield running


def callback_for(client, start="/sign-in/sso/"):
    return requests.get(client.get(start).url, allow_redirects=False).headers["Location"]


def single_sign_on(client, start="/sign-in/sso/"):
    return client.get(callback_for(client, start), follow=True)


def email_of(client):
    return client.get("/api/v1/me/").json().get("email")


def test_it_is_absent_unless_configured(db, client):
    assert "Sign in with" not in client.get("/sign-in/").text
    assert client.get("/sign-in/sso/").status_code == 404


def test_a_member_is_found_by_address_once_and_by_identity_after_that(provider, client):
    assert "Sign in with Example ID" in client.get("/sign-in/").text
    single_sign_on(client)
    provider.claims["email"] = "admin@example.com"
    single_sign_on(later := Client())
    assert email_of(client) == email_of(later) == "analyst@example.com"
    assert can_sign_in("analyst@example.com")


def test_the_same_subject_at_a_new_provider_is_another_person(provider, client):
    single_sign_on(Client())
    with running_provider() as successor:
        successor.claims = provider.claims | {"email": "viewer@example.com"}
        provider.configure(OIDC_ISSUER=successor.url)
        single_sign_on(client)
    assert email_of(client) == "viewer@example.com"


def test_there_is_no_open_sign_up(provider, client):
    provider.claims["email"] = NEW
    assert "has not been invited" in single_sign_on(client).text
    assert not User.objects.filter(email=NEW).exists()


def test_an_invited_person_joins_without_a_password(cast, provider, client):
    provider.claims |= {"email": NEW, "name": "New Person"}
    link = invitation_link(cast, NEW)
    start = html.unescape(re.search(r'href="(/sign-in/sso/[^"]+)', client.get(link).text)[1])
    assert single_sign_on(client, start).request["PATH_INFO"] == urlsplit(link).path
    user = User.objects.get(email=NEW)
    assert not user.memberships.exists()
    client.post(link)
    assert (user.name, user.memberships.get().role) == ("New Person", "analyst")
    assert "You use single sign-on" in client.get("/profile/").text
    assert not user.has_usable_password()


def test_an_unconfirmed_address_counts_only_if_the_provider_is_trusted(provider, client):
    del provider.claims["email_verified"]
    assert "did not confirm" in single_sign_on(client).text and not is_signed_in(client)
    provider.configure(OIDC_TRUST_EMAIL="true")
    single_sign_on(client)
    assert is_signed_in(client)


def test_an_address_that_only_resembles_a_members_is_refused(provider, client):
    User.objects.create_user("kay@example.com", email_verified=True)
    provider.claims["email"] = "\N{KELVIN SIGN}ay@example.com"
    single_sign_on(client)
    assert not is_signed_in(client)


@pytest.mark.parametrize("claim", [{"aud": "another client"}, {"iss": "another"}, {"exp": 1}])
def test_a_token_not_meant_for_us_is_refused(provider, client, claim):
    provider.claims |= claim
    assert "did not succeed" in single_sign_on(client).text and not is_signed_in(client)


def test_a_callback_works_only_in_the_browser_that_began(provider, client):
    assert "did not succeed" in client.get(callback_for(Client()), follow=True).text
    assert not is_signed_in(client)


def test_the_second_factor_is_still_asked_for(cast, provider, client):
    add_second_factor(cast.analyst)
    assert "authenticator app" in single_sign_on(client).text and not is_signed_in(client)


def test_a_deactivated_user_is_refused(provider, client):
    User.objects.update(is_active=False)
    assert "deactivated" in single_sign_on(client).text


def test_the_owner_of_an_address_evicts_whoever_made_its_user(cast, provider, client):
    squatter = join(invitation_link(cast, NEW, admin=cast.outsider))
    provider.claims |= {"sub": "squatter", "email": "elsewhere@example.com"}
    single_sign_on(squatter, "/sign-in/sso/?process=connect")
    assert not SocialAccount.objects.exists()
    provider.claims |= {"sub": "owner", "email": NEW}
    single_sign_on(client)
    assert email_of(client) == NEW
    assert not is_signed_in(squatter) and not can_sign_in(NEW)


def test_a_provider_that_is_down_gives_a_message(provider, client):
    with dead_port() as port:
        provider.configure(OIDC_ISSUER=f"http://127.0.0.1:{port}")
        assert "does not answer" in client.get("/sign-in/sso/", follow=True).text
