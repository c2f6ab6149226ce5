"""The manual in Chromium: on a laptop, on a phone and on paper."""

import io

from playwright.sync_api import expect
from pypdf import PdfReader

from depstudy.manual.loading import bundled_manual
from tests.browser.steps import look

PHONE = {"width": 375, "height": 740}
WIDTH = "document.documentElement.scrollWidth"


def test_a_stranger_searches_reads_and_prints(live, page):
    page.goto(f"{live.url}/manual/")
    look(page, "manual-contents")
    page.get_by_role("searchbox").fill("equal life group")
    page.keyboard.press("Enter")
    expect(page.locator("mark").first).to_be_visible()
    look(page, "manual-search")
    page.get_by_role("link", name="Net salvage and depreciation › Procedures").click()
    expect(page.get_by_role("heading", name="Procedures")).to_be_in_viewport()
    look(page, "manual-page")

    paper = " ".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages)
    assert "Equal life group" in paper and "On this page" not in paper

    page.set_viewport_size(PHONE)
    look(page, "manual-phone")


def test_every_page_fits_a_phone_and_shows_its_pictures(live, page):
    page.set_viewport_size(PHONE)
    for shown in bundled_manual().pages.values():
        page.goto(live.url + shown.url)
        assert page.evaluate(WIDTH) <= PHONE["width"], shown.name
        assert page.evaluate("[...document.images].every((i) => i.naturalWidth)"), shown.name
        # axe is slow, and the layout is the same: what differs is the Markdown's own structure.
        assert page.locator("th:empty, img[alt='']").count() == 0, shown.name
        assert page.locator("h1").count() == 1, shown.name


def test_help_opens_the_topic_beside_the_page(live, workspace, page):
    live.sign_in(page)
    page.goto(f"{live.url}/studies/{workspace.study}/file/")
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Help", exact=True).click()
    expect(opened.value.locator("h2:target")).to_be_in_viewport()
    assert "/manual/filing/#" in opened.value.url
    opened.value.set_viewport_size(PHONE)
    assert opened.value.evaluate(WIDTH) <= PHONE["width"]
    look(opened.value, "manual-phone-signed-in")
