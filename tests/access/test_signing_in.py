import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.test import Client
from django.utils import timezone

from access.models import User
from access.passwords import reset_path
from tests.access.helpers import (
    NEW_PASSWORD,
    add_second_factor,
    authenticator_code,
    can_sign_in,
    is_signed_in,
    shown_secret,
    sign_in,
)
from tests.cast import PASSWORD

EMAIL = "analyst@example.com"


def via_proxy(*addresses):
    return {"headers": {"X-Forwarded-For": ", ".join(addresses)}}


def guess(times, email=EMAIL, **options):
    return [sign_in(email, "a wrong guess", **options)[1].status_code for _ in range(times)]


def test_five_wrong_passwords_lock_the_user_out_for_a_quarter_of_an_hour(cast):
    assert guess(2) + guess(3, EMAIL.upper()) == [200, 200, 200, 200, 429]
    client, response = sign_in(EMAIL)
    assert "Try again in 15 minutes" in response.text and not is_signed_in(client)
    assert "wrong guess" not in str(AccessAttempt.objects.values())
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert can_sign_in(EMAIL)


def test_signing_in_forgives_earlier_mistakes(cast):
    guess(4)
    assert can_sign_in(EMAIL)
    assert guess(4) == [200] * 4


def test_behind_a_proxy_a_lockout_holds_one_user_at_one_address(cast):
    for forged in range(5):
        guess(1, **via_proxy(f"198.51.100.{forged}", "192.0.2.1"))
    assert not can_sign_in(EMAIL, **via_proxy("192.0.2.1"))
    assert can_sign_in(EMAIL, **via_proxy("192.0.2.2"))
    assert can_sign_in(cast.admin.email, **via_proxy("192.0.2.1"))


def test_guesses_from_many_addresses_are_stopped_too(cast):
    for address in range(10):
        guess(1, **via_proxy(f"192.0.2.{address}"))
    assert "Too many failed" in sign_in(EMAIL, **via_proxy("192.0.2.99"))[1].text


def test_a_strangers_guesses_do_not_shut_out_the_users_own_browser(cast):
    own, colleagues = sign_in(EMAIL)[0], sign_in(cast.viewer.email)[0]
    for client in (own, colleagues):
        client.post("/sign-out/")
    for n in range(10):
        guess(1, headers={"X-Forwarded-For": f"192.0.2.{n}", "Host": f"localhost:{8000 + n}"})
    assert not can_sign_in(EMAIL, client=colleagues)
    assert can_sign_in(EMAIL, client=own)

    own.post("/sign-out/")
    cast.analyst.refresh_from_db()
    (new := Client()).post(reset_path(cast.analyst), {"new_password": NEW_PASSWORD})
    assert not can_sign_in(EMAIL, NEW_PASSWORD, client=own)
    assert can_sign_in(EMAIL, NEW_PASSWORD, client=new)


def test_guesses_from_a_known_browser_are_stopped_too(cast):
    client, _ = sign_in(EMAIL)
    client.post("/sign-out/")
    for address in range(10):
        guess(1, client=client, **via_proxy(f"192.0.2.{address}"))
    assert not can_sign_in(EMAIL, client=client)


def test_before_there_is_a_user_the_sign_in_page_says_where_the_link_is(db, client):
    assert "no user yet" in client.get("/sign-in/").text
    User.objects.create_user(EMAIL)
    assert "no user yet" not in client.get("/sign-in/").text


def test_guesses_at_the_current_password_count_and_are_not_stored(cast):
    client, form = cast.client(), {"password": "wrong", "new_password": NEW_PASSWORD}
    assert [client.post("/profile/password/", form).status_code for _ in range(5)][-1] == 429
    assert NEW_PASSWORD not in str(AccessAttempt.objects.values())


def test_a_reset_lifts_the_lockout(cast, client):
    guess(5)
    client.post(reset_path(cast.analyst), {"new_password": NEW_PASSWORD})
    assert can_sign_in(EMAIL, NEW_PASSWORD)


@pytest.mark.parametrize(("wanted", "given"), [("/tokens/", "/tokens/"), ("//example.com/", "/")])
def test_signing_in_leads_only_to_our_own_pages(cast, client, wanted, given):
    form = {"login": EMAIL, "password": PASSWORD, "next": wanted}
    assert client.post("/sign-in/", form).url == given
    client.post("/sign-out/")
    assert not is_signed_in(client)


def test_a_form_left_open_across_a_sign_in_says_what_to_do(db):
    response = sign_in(EMAIL, client=Client(enforce_csrf_checks=True))[1]
    assert response.status_code == 403 and "reload it" in response.text


def test_a_second_factor_is_turned_on_used_recovered_and_turned_off(cast):
    client, _ = sign_in(EMAIL)
    confirm = client.get("/profile/second-factor/on/").url
    assert "Confirm that it is you" in client.get(confirm).text
    key = shown_secret(client.post(confirm, {"password": PASSWORD}, follow=True))
    codes = client.post(
        "/profile/second-factor/on/", {"code": authenticator_code(key)}, follow=True
    )
    recovery = re.findall(r"<li><code>([^<]+)", codes.text)
    assert len(recovery) == 10

    for code in (authenticator_code(key), recovery[0]):
        for is_first_use in (True, False):
            other, response = sign_in(EMAIL)
            assert response.url == "/sign-in/code/" and not is_signed_in(other)
            other.post("/sign-in/code/", {"code": code})
            assert is_signed_in(other) == is_first_use

    assert "Make new codes" in client.get("/profile/recovery-codes/new/").text
    assert recovery[1] not in client.post("/profile/recovery-codes/new/", follow=True).text
    assert "Turn off" in client.get("/profile/second-factor/off/").text
    assert "Add a second" in client.post("/profile/second-factor/off/", follow=True).text
    assert can_sign_in(EMAIL)


def test_a_second_factor_cannot_be_guessed_at_length(cast):
    key = add_second_factor(cast.analyst)
    client, _ = sign_in(EMAIL)
    assert client.post("/sign-in/code/", {}).status_code < 500
    for _ in range(10):
        assert "Incorrect code" in client.post("/sign-in/code/", {"code": "wrong"}).text
    assert "Too many" in client.post("/sign-in/code/", {"code": authenticator_code(key)}).text


def test_a_password_without_the_second_factor_does_not_open_the_api(cast):
    add_second_factor(cast.analyst)
    assert sign_in(EMAIL)[0].get("/api/v1/me/").status_code == 401


@pytest.mark.parametrize("path", ["/sign-in/", "/api/v1/docs/", "/api/v1/me/", "/nowhere/"])
def test_every_response_has_the_strict_content_security_policy(db, path):
    header = Client().get(path).headers["Content-Security-Policy"]
    assert dict(directive.split(" ", 1) for directive in header.split("; ")) == {
        "default-src": "'self'",
        "script-src": "'self'",
        "style-src": "'self' 'unsafe-inline'",
        "img-src": "'self' data: blob:",
        "object-src": "'none'",
        "base-uri": "'none'",
        "form-action": "'self'",
        "frame-ancestors": "'none'",
    }
