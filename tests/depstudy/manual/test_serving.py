"""The real manual, read as someone who has not signed in."""

from html.parser import HTMLParser
from urllib.parse import unquote, urljoin, urlsplit

import pytest

from depstudy.manual.loading import bundled_manual
from tests.live import ROOT


class Links(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.links, self.ids = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.links += [value for name, value in attributes if name in ("href", "src")]
        self.ids += [value for name, value in attributes if name == "id"]


def test_every_file_is_reached_from_the_contents_and_every_link_works(client):
    """Without the `db` fixture, any query would fail: the manual reads no record."""
    waiting, ids, anchors = {"/manual/": "the start"}, {}, set()
    while waiting:
        path, linked_from = waiting.popitem()
        response = client.get(path)
        assert response.status_code == 200, f"{path}, linked from {linked_from}"
        assert client.post(path).status_code == 405
        is_page = response["Content-Type"].startswith("text/html")
        found = Links(response.text if is_page else "")
        ids[path] = found.ids
        assert len(found.ids) == len(set(found.ids)), f"A heading of {path} takes the layout's id"
        for link in (urlsplit(urljoin(path, link)) for link in found.links):
            if not link.netloc and link.path.startswith("/manual/"):
                anchors.add((path, link.path, unquote(link.fragment)))
                if link.path not in ids:
                    waiting[link.path] = path
    assert [(at, to, name) for at, to, name in anchors if name and name not in ids[to]] == []
    assert {page.url for page in bundled_manual().pages.values()} - set(ids) == set()
    assert {"/manual/workbench.png", "/manual/study_by_api.py"} <= set(ids)


def test_the_readme_lists_every_page_for_the_table_of_contents():
    manual = bundled_manual()
    entries = [entry for group in manual.contents for entry in group.entries]
    listed = {page.name for entry in entries for page in (entry.page, *entry.subpages)}
    on_disk = [*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")]
    missing = {path.relative_to(ROOT).as_posix() for path in on_disk} - listed - {"README.md"}
    assert not missing, f"Add {sorted(missing)} to the table under “Manual” in README.md"


@pytest.mark.parametrize(
    ("name", "content_type"),
    [
        ("workbench.png", "image/png"),
        *((name, "text/plain; charset=utf-8") for name in ("study_by_api.py", "openapi.yaml")),
    ],
)
def test_a_linked_file_is_sent_as_it_is(client, name, content_type):
    response = client.get(f"/manual/{name}")
    assert response["Content-Type"] == content_type
    assert response.getvalue() == (ROOT / "docs" / name).read_bytes()


@pytest.mark.parametrize("typed", ["methods/curves", "methods/curves.md"])
def test_a_page_is_found_by_its_files_name_too(client, typed):
    assert client.get(f"/manual/{typed}").url == "/manual/methods/curves/"


@pytest.mark.parametrize(
    "address",
    [
        "../manage.py",
        "%2e%2e/manage.py",
        "methods/../../depstudy/settings.py",
        "..%5cmanage.py",
        f"{ROOT}/manage.py",
        "manage.py",
        "docs/workbench.png",
        "workbench.png%00",
        "nothing/",
    ],
)
def test_nothing_outside_the_manual_is_served(client, address):
    assert client.get(f"/manual/{address}").status_code == 404


@pytest.mark.parametrize(
    ("query", "best"),
    [
        ("second factor", "/manual/people/#second-factor"),
        ("How do I restore a backup?", "/manual/deployment/#backups"),
        ("hazard regression", "/manual/methods/graduation/"),
        ("OIDC_ISSUER", "/manual/people/#settings"),
    ],
)
def test_a_search_puts_the_section_on_that_subject_first(client, query, best):
    results = client.get("/manual/search/", {"q": query}).context["results"]
    assert results.matches[0].url.startswith(best)


@pytest.mark.parametrize(
    "query", ["", '"', "NEAR(a b) OR *", "title:x -y ^z", "\0", "é ½ 中", "a " * 900]
)
def test_any_text_can_be_searched_for(client, query):
    assert client.get("/manual/search/", {"q": query}).status_code == 200


def test_the_query_is_shown_as_text(client):
    text = client.get("/manual/search/", {"q": '"><i>salvage'}).text
    assert "<i>" not in text and "&quot;&gt;&lt;i&gt;salvage" in text
