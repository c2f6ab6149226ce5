"""What a person does at the sign-in pages."""

import base64
import hmac
import re
import runpy
import socket
import time
from contextlib import contextmanager

from allauth.mfa.totp.internal.auth import TOTP
from django.test import Client
from rest_framework.test import APIClient

from tests.cast import PASSWORD
from tests.live import ROOT

NEW_PASSWORD = "another long passphrase"


def sign_in(email, password=PASSWORD, client=None, **options):
    client = client or Client()
    return client, client.post("/sign-in/", {"login": email, "password": password}, **options)


def is_signed_in(client):
    return client.get("/profile/").status_code == 200


def can_sign_in(email, password=PASSWORD, **options):
    return is_signed_in(sign_in(email, password, **options)[0])


def bearer(secret):
    return APIClient(headers={"Authorization": f"Bearer {secret}"})


def link_in(message):
    return re.search(r"http\S+", message.body)[0]


def shown_secret(response):
    return re.search(r'id="secret">([^<]+)', response.text)[1]


def invitation_link(cast, email, role="analyst", admin=None):
    admin = admin or cast.admin
    organization = admin.memberships.first().organization_id
    body = {"organization": organization, "email": email, "role": role}
    response = cast.api(admin).post("/api/v1/invitations/", body)
    assert response.status_code == 201, response.text
    return response.json()["link"]


def join(link, password=PASSWORD):
    client = Client()
    assert client.post(link, {"name": "New", "password": password}).status_code == 302
    return client


def authenticator_code(key):
    """RFC 6238, as an authenticator app computes it."""
    digest = hmac.digest(base64.b32decode(key), (int(time.time()) // 30).to_bytes(8), "sha1")
    start = digest[-1] & 15
    return f"{(int.from_bytes(digest[start : start + 4]) & 0x7FFFFFFF) % 10**6:06}"


def add_second_factor(user):
    key = base64.b32encode(b"twenty bytes of key.").decode()
    TOTP.activate(user, key)
    return key


def settings_under(monkeypatch, **environment):
    """The product's settings, as it would start with these variables."""
    with monkeypatch.context() as patch:
        for name, value in environment.items():
            patch.setenv(name, value)
        return runpy.run_path(str(ROOT / "depstudy" / "settings.py"))


@contextmanager
def dead_port():
    """A port of our own on which nothing answers."""
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield reserved.getsockname()[1]
