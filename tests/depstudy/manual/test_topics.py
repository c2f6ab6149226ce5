"""Every page's Help link leads to a heading that exists."""

import re
from collections import Counter

import pytest

from analysis.kinds import kind_names
from depstudy.manual.loading import bundled_manual
from depstudy.manual.topics import TOPICS, help_url
from tests.routes import MANUAL, all_routes, route_names
from tests.world import World

TABLE = "depstudy/manual/topics.toml"
WITHOUT_THE_HEADER = {"healthz", "schema", "api-docs", "api-other"}


def page_routes():
    names = route_names() - MANUAL - WITHOUT_THE_HEADER
    return [name for name in names if not name.startswith("api:")]


def help_link(response):
    return re.search(r'<a href="([^"]+)"[^>]*>Help</a>', response.text)[1]


@pytest.mark.parametrize(("table", "names"), [("routes", page_routes), ("kinds", kind_names)])
def test_every_route_and_kind_has_one_topic(table, names):
    listed = Counter(name for of_topic in TOPICS[table].values() for name in of_topic)
    wanted = Counter(names())
    assert not wanted - listed, f"Add {sorted(wanted - listed)} to [{table}] in {TABLE}"
    assert not listed - wanted, f"{sorted(listed - wanted)} in {TABLE}: unknown, or listed twice"


def test_every_topics_page_and_heading_exist():
    pages, broken = {page.name: page for page in bundled_manual().pages.values()}, []
    for topic in sorted({*TOPICS["routes"], *TOPICS["kinds"]}):
        file, _, anchor = topic.partition("#")
        if (page := pages.get(f"docs/{file}")) is None:
            broken.append(f'"{topic}": there is no docs/{file}')
        elif anchor and anchor not in (anchors := [section.anchor for section in page.sections]):
            broken.append(f'"{topic}": docs/{file} has only #{", #".join(anchors)}')
    if broken:
        pytest.fail("\n".join([f"Correct these in {TABLE}:", *broken]), pytrace=False)


def test_every_page_links_to_its_topic(cast):
    world, client, links = World(cast), cast.client(cast.admin), {}
    for route in all_routes(world):
        if route.name in page_routes():
            response = client.get(route.url)
            if response.status_code == 200 and response.getvalue().startswith(b"<!doctype"):
                links[route.name] = help_link(response)
    assert len(links) > 60 and "/manual/" not in links.values()
    assert links["study-workbench"] == "/manual/workbench/"
    assert links["run"] == help_url(kind=world.run.kind) != help_url("run")
    assert links["version-run"] in {help_url(kind=kind) for kind in kind_names()}
    form = client.get(f"/accounts/{world.account.pk}/methods/turnover/")
    assert help_link(form) == "/manual/methods/unaged/#turnover"


def test_help_is_offered_before_signing_in_and_on_an_error_page(db, client):
    assert help_link(client.get("/sign-in/")).startswith("/manual/people/")
    assert help_link(client.get("/nowhere/")) == "/manual/"
