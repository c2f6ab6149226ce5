"""The access rule, tried on every page and endpoint. A new route is covered by being added."""

import re

import pytest
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from rest_framework.test import APIClient

from tests.routes import all_routes
from tests.world import World

ONE_TIME_LINKS = {"setup", "invitation", "password-reset"}
SINGLE_SIGN_ON = {"openid_connect_login", "openid_connect_callback"}
SIGNING_IN = {"account_login", "account_logout", "mfa_authenticate", "password-forgotten"}
PUBLIC = {"healthz", "schema", "api-docs"} | ONE_TIME_LINKS | SINGLE_SIGN_ON | SIGNING_IN
OWN_AFFAIRS = {"tokens", "profile", "api:me", "api:apitoken-list"}
"""Where any user may write, since what changes is theirs alone."""
OWN_AFFAIRS |= {"api:organization-list"}  # Only for the operator: see tests/access.
NOT_FOR_MEMBERS = {"organization-new"} | ONE_TIME_LINKS | SINGLE_SIGN_ON
NOT_FOR_MEMBERS |= {"mfa_deactivate_totp", "mfa_view_recovery_codes"}  # Need a second factor.

_WRITE = re.compile(r'(?:INSERT INTO|UPDATE|DELETE FROM) "(\w+)"')
_BOOKKEEPING = {"django_session"}


@pytest.fixture
def world(cast):
    return World(cast)


def attempt(client, method, route, world):
    """The response, and the tables written. The body names every record, and is rolled back."""
    body = {name: record.pk for name, record in world.records.items()}
    body |= {"name": "x", "title": "x", "number": "9", "year": 2020, "kind": "ledger"}
    with transaction.atomic(), CaptureQueriesContext(connection) as queries:
        response = getattr(client, method)(route.url, None if method == "get" else body)
        written = {found[1] for query in queries if (found := _WRITE.match(query["sql"]))}
        transaction.set_rollback(True)
    return response, written - _BOOKKEEPING


def clients_of(cast, user):
    page_client, api_client = cast.client(user), cast.api(user)
    return lambda route: api_client if route.is_api else page_client


def private_routes(world):
    return [route for route in all_routes(world) if route.name not in PUBLIC]


def test_an_admin_can_open_every_route_and_reading_writes_nothing(world):
    client_for = clients_of(world.cast, world.cast.admin)
    for route in all_routes(world):
        if route.name not in NOT_FOR_MEMBERS:
            response, written = attempt(client_for(route), "get", route, world)
            assert response.status_code in (200, 302, 405), route
            assert written <= {"access_auditevent"}, route


def test_nothing_private_is_open_without_signing_in(world):
    for route in private_routes(world):
        for method in ("get", *route.writes):
            response, written = attempt(
                APIClient() if route.is_api else Client(), method, route, world
            )
            assert not written, route
            if route.is_api:
                assert response.status_code == 401, route
            else:
                assert "sign-in" in response.headers.get("Location", ""), route


def test_another_organization_gets_404_and_sees_nothing(world):
    client_for = clients_of(world.cast, world.cast.outsider)
    for route in private_routes(world):
        for method in ("get", *route.writes):
            if method != "get" and route.name in OWN_AFFAIRS:
                continue
            response, written = attempt(client_for(route), method, route, world)
            assert not written, (method, route)
            assert b"Private" not in response.getvalue(), (method, route)
            if route.names_a_record or (route.is_api and method != "get"):
                assert response.status_code in (404, 405), (method, route)


def test_a_viewer_cannot_write(world):
    client_for = clients_of(world.cast, world.cast.viewer)
    for route in private_routes(world):
        for method in route.writes if route.name not in OWN_AFFAIRS else ():
            response, written = attempt(client_for(route), method, route, world)
            assert not written, (method, route)
            if route.names_a_record or route.is_api:
                assert response.status_code in (403, 404, 405), (method, route)


def test_a_read_only_token_cannot_write(world):
    client = world.cast.api(world.cast.admin, can_write=False)
    for route in private_routes(world):
        for method in route.writes if route.is_api else ():
            response, written = attempt(client, method, route, world)
            assert (response.status_code, written) == (403, set()), (method, route)
