import time

import pytest
from django.core import signing
from django.test import Client

from access.errors import ConflictError
from access.first_user import create_first_user, setup_path
from access.models import Organization, User
from tests.access.helpers import can_sign_in, is_signed_in
from tests.cast import PASSWORD

pytestmark = pytest.mark.django_db
FORM = {"name": "F", "organization_name": "Ours", "email": "F@Example.com", "password": PASSWORD}


def test_the_link_makes_an_operator_who_administers_the_demo_too(client):
    Organization.objects.create(name="Demo")
    client.post(setup_path(), FORM)
    user = User.objects.get()
    assert user.is_operator and is_signed_in(client) and can_sign_in("f@EXAMPLE.com")
    roles = user.memberships.values_list("organization__name", "role")
    assert sorted(roles) == [("Demo", "admin"), ("Ours", "admin")]


def test_the_link_works_once(client):
    path = setup_path()
    client.post(path, FORM)
    assert Client().post(path, FORM | {"email": "second@example.com"}).status_code == 404
    assert setup_path() is None
    with pytest.raises(ConflictError):
        create_first_user("third@example.com", "T", PASSWORD, "Theirs")
    assert User.objects.count() == 1


def test_an_altered_or_old_link_is_refused(client, monkeypatch):
    path = setup_path()
    for key in ("setup", signing.dumps("setup"), path.split("/")[2][:-1]):
        assert client.post(f"/setup/{key}/", FORM).status_code == 404
    tomorrow = time.time() + 24 * 3600 + 5
    monkeypatch.setattr(time, "time", lambda: tomorrow)
    assert client.post(path, FORM).status_code == 404


@pytest.mark.parametrize("password", ["too short", "password123"])
def test_a_weak_password_is_refused_and_the_link_is_kept(client, password):
    assert "This password is too" in client.post(setup_path(), FORM | {"password": password}).text
    assert setup_path()
