"""The access rule, tried on every page and endpoint. A new route is covered by being added."""

import io
import re
import zipfile

import pytest
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from rest_framework.test import APIClient

from accounts.models import Account
from studies.models import Selection, Study
from tests.cast import Cast
from tests.filings.guests import END_ACCESS, link_holder, reviewer
from tests.routes import NOT_FOR_MEMBERS, SECRET_LINKS, SINGLE_SIGN_ON, all_routes
from tests.world import World

SIGNING_IN = {"account_login", "account_logout", "mfa_authenticate", "password-forgotten"}
PUBLIC = {"healthz", "schema", "api-docs"} | SECRET_LINKS | SINGLE_SIGN_ON | SIGNING_IN
PUBLIC |= {"api-other"}
OWN_AFFAIRS = {"tokens", "profile", "api:me", "api:apitoken-list"}
"""Where any user may write, since what changes is theirs alone."""
OWN_AFFAIRS |= {"api:organization-list"}  # Only for the operator: see tests/access.
OWN_AFFAIRS |= {"notifications-read", "api:notification-read"}

_WRITE = re.compile(r'(?:INSERT INTO|UPDATE|DELETE FROM) "(\w+)"')
_BOOKKEEPING = {"django_session"}


@pytest.fixture(scope="module")
def built_world(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        yield World(Cast())
        transaction.set_rollback(True)


@pytest.fixture
def world(built_world, db):
    """One serves the whole module, since what each test writes is rolled back."""
    return built_world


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
            elif method == "get" or response.status_code != 405:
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


# Guests of one version.

FOR_MEMBERS = {"version-sharing"}
FOR_REVIEWERS = {"version-questions", "questions-export", "api:questions-export"}
FOR_REVIEWERS |= {"question-new", "scenario-new"}
ANOTHER_REVIEWERS = {"question"}
LISTS_OF_SHARED = {"home", "api:version-list", "api:case-list"}
NEVER_SHARED = [b"Private note", b"Private draft", b"Private question", b"Private link"]
DETAIL = b"Private work order"


@pytest.fixture
def amended(world):
    """The world, with a draft that has moved on since it was filed."""
    Study.objects.update(title="Private draft")
    Account.objects.update(title="Private draft")
    Selection.objects.update(life_reason="Private draft")
    return world


def unpacked(content):
    """Archives and workbooks are zips."""
    if not content.startswith(b"PK"):
        return content
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return b"".join(unpacked(archive.read(name)) for name in archive.namelist())


def walk(guest, world):
    """Each route and method, with its status, its content and the tables that it wrote."""
    for route in private_routes(world):
        for method in ("get", *(() if route.name in OWN_AFFAIRS else route.writes)):
            client = guest.api if route.is_api else guest.pages
            response, written = attempt(client, method, route, world)
            is_turned_away = "sign-in" in response.headers.get("Location", "")
            status = 401 if is_turned_away else response.status_code
            yield route, method, status, unpacked(response.getvalue()), written


def is_shared(route, world):
    of_version = f"/versions/{world.version.pk}/" in route.url or route.name == "api:case-detail"
    return of_version and route.name not in FOR_MEMBERS | ANOTHER_REVIEWERS


@pytest.mark.parametrize("invite", [reviewer, link_holder])
def test_a_guest_sees_the_version_and_nothing_else(amended, invite):
    guest, opened = invite(amended.cast, amended.version), 0
    closed = FOR_REVIEWERS if invite is link_holder else set()
    for route, method, status, content, written in walk(guest, amended):
        assert written <= ({"access_auditevent"} if method == "get" else set()), (method, route)
        assert [text for text in (*NEVER_SHARED, DETAIL) if text in content] == [], (method, route)
        if is_shared(route, amended) and route.name not in closed:
            assert method != "get" or status in (200, 302, 405), route
            opened += status == 200
        elif route.name not in LISTS_OF_SHARED:
            assert b"Private" not in content, (method, route)
            assert not route.names_a_record or status in (401, 403, 404, 405), (method, route)
    assert opened > 10


@pytest.mark.parametrize("invite", [reviewer, link_holder])
def test_transactions_are_shown_to_a_guest_who_was_given_them(amended, invite):
    guest = invite(amended.cast, amended.version, includes_detail=True)
    routes = [route for route in private_routes(amended) if is_shared(route, amended)]
    shown = {
        route.is_api
        for route in routes
        if DETAIL
        in unpacked((guest.api if route.is_api else guest.pages).get(route.url).getvalue())
    }
    assert shown == {False, True}


@pytest.mark.parametrize("invite", [reviewer, link_holder])
def test_an_expired_or_revoked_share_opens_nothing_even_in_an_open_session(world, invite):
    for ending, end_access in END_ACCESS.items():
        guest = invite(world.cast, world.version, ending, includes_detail=True)
        assert guest.pages.get(world.version.get_absolute_url()).status_code == 200
        end_access(world.cast, guest.share)
        for route, method, status, content, written in walk(guest, world):
            assert not written, (ending, method, route)
            assert b"Private" not in content, (ending, method, route)
            assert not route.names_a_record or status in (401, 404, 405), (ending, method, route)


def test_a_page_that_could_post_is_marked_read_only_for_a_viewer_alone(world):
    viewer, analyst = world.cast.client(world.cast.viewer), world.cast.client()
    for route in private_routes(world):
        page = b"" if route.is_api else viewer.get(route.url).getvalue()
        posts = re.search(rb'method="post"|hx-post', page.partition(b"<main")[2])
        if posts and route.names_a_record:
            assert b'<body class="read-only"' in page, route
    assert 'class="read-only"' not in analyst.get(world.study.get_absolute_url()).text
