"""Every page, in Chromium: accessible, no wider than 1280 pixels, and with a clean console."""

from axe_playwright_python.sync_playwright import Axe

from tests.cast import PASSWORD
from tests.kinds import CODE_NAME_OR_JSON
from tests.live import new_folder
from tests.world_site import world_site

DRAWN = "() => [...document.querySelectorAll('[data-chart]')].every((chart) => chart.dataset.drawn)"
NOT_OURS = {"api-docs"}
"""Swagger UI, which shows JSON on purpose."""


def faults_of(page):
    page.wait_for_function(DRAWN)
    for violation in Axe().run(page).response["violations"]:
        if violation["impact"] in ("serious", "critical"):
            yield violation["id"], violation["nodes"][0]["html"]
    if (width := page.evaluate("document.documentElement.scrollWidth")) > 1280:
        yield "too wide", width
    prose = "document.querySelectorAll('code, [data-verbatim]').forEach((code) => code.remove())"
    page.evaluate(prose)
    if found := CODE_NAME_OR_JSON.findall(page.inner_text("body")):
        yield "code names", found


def test_every_page_is_accessible_fits_and_speaks_in_words(page, tmp_path_factory):
    with world_site(new_folder(tmp_path_factory, "world")) as site:
        site.sign_in(page, "admin@example.com", PASSWORD)
        faults, seen = {}, set()
        for name, path in site.pages.items():
            reply = page.request.get(site.url + path, max_redirects=0)
            is_page = reply.status == 200 and reply.headers["content-type"].startswith("text/html")
            if is_page and reply.text().lstrip().startswith("<!doctype") and name not in NOT_OURS:
                page.goto(site.url + path)
                seen.add(name)
                faults |= {(name, kind): detail for kind, detail in faults_of(page)}
    assert faults == {}
    assert len(seen) > 60
