"""No page or endpoint asks the database more often as the records grow."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.caching import KEPT
from analysis.kinds import kind_named
from analysis.runs import new_run, run_now
from studies.selections import select
from tests.ledgers import curve_rows
from tests.routes import NOT_FOR_MEMBERS, all_routes
from tests.world import World


def add_accounts(cast, numbers):
    """Aged and unaged in turn, each with its own batch, run and selection."""
    for number in numbers:
        is_aged = number % 2 == 0
        account = cast.account(curve_rows("6-R2", 2010, aged=is_aged), number=str(number))
        kind = kind_named("curve-fit" if is_aged else "spr")
        run = run_now(new_run(cast.analyst, kind, kind.parameters(), account=account, year=2020))
        parameters = {"curve": "6-R2", "net_salvage_percent": -5}
        select(cast.analyst, cast.study, account, None, parameters=parameters, life_run=run)


def query_counts(world, pages, api):
    """Each route's count and status. A refusal asks little, so it must not pass for the page."""
    counts, statuses = {}, {}
    for route in all_routes(world):
        client = api if route.is_api else pages
        client.get(route.url)
        KEPT.clear()
        with CaptureQueriesContext(connection) as queries:
            response = client.get(route.url)
        counts[route.name], statuses[route.name] = len(queries), response.status_code
        if route.name not in NOT_FOR_MEMBERS:
            assert response.status_code in (200, 302, 405), route
            assert "sign-in" not in response.headers.get("Location", ""), route
    return counts, statuses


def test_queries_do_not_grow_with_accounts_or_transactions(cast):
    world, clients = World(cast), (cast.client(cast.admin), cast.api(cast.admin))
    add_accounts(cast, range(500, 502))
    few, statuses = query_counts(world, *clients)
    add_accounts(cast, range(502, 508))
    cast.enter(world.account, curve_rows("8-R2", 2005))
    many, later_statuses = query_counts(world, *clients)
    assert later_statuses == statuses
    assert list(statuses.values()).count(200) > 100
    assert {name: (few[name], many[name]) for name in few if many[name] > few[name]} == {}
