"""The limits that docs/people.md lists, at their edges. test_signing_in.py has the lockout."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from types import SimpleNamespace

import pytest
from django.core.exceptions import ValidationError

from access.sign_in_limits import code_attempt
from tests.access.helpers import (
    NEW_PASSWORD,
    add_second_factor,
    authenticator_code,
    can_sign_in,
    dead_port,
    is_signed_in,
    settings_under,
    sign_in,
)
from tests.cast import PASSWORD

EMAIL = "analyst@example.com"


def at(number):
    return {"REMOTE_ADDR": f"192.0.2.{number}"}


def guess_from_many_addresses(times, email=EMAIL):
    for number in range(times):
        assert "Too many" not in sign_in(email, "wrong", **at(number))[1].text


def test_guesses_count_for_ten_minutes_wherever_the_clock_stands(cast, clock):
    clock.now += 9 * 60 + 44
    guess_from_many_addresses(5)
    clock.now += 2
    guess_from_many_addresses(5, EMAIL.upper())
    clock.now += 597
    # Refusals do not count, or a guesser could keep the user out for ever at no cost.
    assert not any(can_sign_in(EMAIL, **at(number)) for number in range(100, 112))
    clock.now += 62
    assert can_sign_in(EMAIL)


def test_signing_in_neither_counts_nor_clears_a_guessers_count(cast):
    guess_from_many_addresses(9)
    assert all(can_sign_in(EMAIL) for _ in range(3))
    guess_from_many_addresses(1)
    assert not can_sign_in(EMAIL)


def test_an_address_with_no_user_is_limited_alike_so_as_not_to_show_who_has_one(db):
    guess_from_many_addresses(10, "nobody@example.com")
    assert "Too many failed" in sign_in("nobody@example.com")[1].text


def test_one_address_cannot_try_many_users(cast, clock):
    for number in range(59):
        sign_in(f"user{number}@example.com", "wrong")
    assert can_sign_in(EMAIL)
    sign_in("another@example.com", "wrong")
    assert not can_sign_in(EMAIL)
    assert can_sign_in(EMAIL, **at(1))
    clock.now += 6 * 60
    assert can_sign_in(EMAIL)


@pytest.mark.parametrize("path", ["/profile/confirm/", "/profile/password/"])
def test_an_open_session_cannot_guess_the_password_from_many_addresses(cast, path):
    client, form = cast.client(), {"password": "wrong", "new_password": NEW_PASSWORD}
    for number in range(10):
        assert "Too many" not in client.post(path, form, **at(number)).text
    assert "Too many failed" in client.post(path, form | {"password": PASSWORD}).text


def test_an_open_session_cannot_guess_the_second_factor(cast):
    key, client = add_second_factor(cast.analyst), cast.client()
    for _ in range(10):
        assert "Incorrect code" in client.post("/profile/confirm/code/", {"code": "wrong"}).text
    right = {"code": authenticator_code(key)}
    assert "Too many" in client.post("/profile/confirm/code/", right).text


def test_codes_are_limited_while_a_second_factor_is_turned_on(cast):
    client, path = cast.client(), "/profile/second-factor/on/"
    client.post(client.get(path).url, {"password": PASSWORD}, follow=True)
    for _ in range(10):
        assert "Incorrect code" in client.post(path, {"code": "wrong"}).text
    assert "Too many" in client.post(path, {"code": "wrong"}).text


def test_giving_the_password_again_earns_no_more_guesses_at_the_code(cast, clock):
    key = add_second_factor(cast.analyst)
    for number in range(10):
        sign_in(EMAIL)[0].post("/sign-in/code/", {"code": "wrong"}, **at(number))
    for is_let_in in (False, True):
        client, _ = sign_in(EMAIL)
        client.post("/sign-in/code/", {"code": authenticator_code(key)})
        assert is_signed_in(client) == is_let_in
        clock.now += 11 * 60


def test_simultaneous_guesses_share_the_limit(rf):
    all_inside = Barrier(25, timeout=30)

    def is_checked(_):
        try:
            with code_attempt(rf.post("/"), SimpleNamespace(pk=1)):
                all_inside.wait()
        except ValidationError:
            all_inside.wait()
            return False
        return True

    with ThreadPoolExecutor(25) as pool:
        assert sum(pool.map(is_checked, range(25))) == 10


def test_the_limits_hold_while_redis_is_down(cast, settings, monkeypatch):
    with dead_port() as port:
        url = f"redis://127.0.0.1:{port}/0"
        settings.CACHES = settings_under(monkeypatch, REDIS_URL=url)["CACHES"]
        guess_from_many_addresses(10, cast.viewer.email)
        assert not can_sign_in(cast.viewer.email)
