"""What every page does, on a page that holds one of each part. No server is needed."""

import io
from urllib.parse import urlsplit

import pytest
from django.contrib.auth.models import AnonymousUser
from django.contrib.staticfiles import finders
from django.template import engines
from playwright.sync_api import expect
from pypdf import PdfReader

from exhibits import Chart, Column, Series, Table

SITE = "http://localhost/"
TEMPLATE = """{% extends "exhibits/page.html" %}
{% block frame %}<nav class="frame">Steps</nav>{% endblock %}
{% block after %}
  <form method="post"><textarea name="reason"></textarea><button>Save</button></form>
  <button hx-get="/news/" hx-swap="none">Ask</button> <a href="/">Leave</a>
{% endblock %}"""
COLUMNS = [Column("name", "Name"), Column("amount", "Amount", "dollars")]


@pytest.fixture
def show(page, rf):
    """Opens a page of the exhibits, and gives the list that what it posts is added to."""
    request = rf.get("/")
    request.user = AnonymousUser()

    def shown(*exhibits):
        html = engines["django"].from_string(TEMPLATE).render({"exhibits": exhibits}, request)
        posts = []

        def answer(route):
            path = urlsplit(route.request.url).path
            if path.startswith("/static/"):
                route.fulfill(path=finders.find(path.removeprefix("/static/")))
            elif route.request.method == "POST":
                posts.append(route.request.post_data)
                route.fulfill(status=204)
            else:
                route.fulfill(body=html, content_type="text/html")

        page.route("**/*", answer)
        page.goto(SITE)
        return posts

    return shown


def rows(*amounts):
    return [{"name": str(amount), "amount": amount} for amount in amounts]


def test_sorting_keeps_rows_between_their_own_heading_and_total(page, show):
    unit, total = {"name": "Unit", "_fixed": True}, {"name": "Total", "_style": "total"}
    show(Table("Plant", COLUMNS, [*rows(1000, 9, -20), unit, *rows(5, 2), total]))
    page.get_by_role("button", name="Amount").click()
    names = page.locator("tbody td:first-child")
    expect(names).to_have_text(["-20", "9", "1000", "Unit", "2", "5", "Total"])


def test_one_page_of_a_longer_list_is_not_sorted_alone(page, show):
    show(
        Table("Part", COLUMNS, rows(3, 1, 2), is_one_page=True),
        Table("All", COLUMNS, rows(3, 1, 2)),
    )
    expect(page.get_by_label("All").get_by_role("button", name="Amount")).to_be_visible()
    expect(page.get_by_label("Part").get_by_role("button")).to_have_count(0)


def test_the_steps_and_the_headings_stay_in_view_down_to_the_total(page, show):
    show(Table("Plant", COLUMNS, [*rows(*range(100)), {"name": "Total", "_style": "total"}]))
    expect(page.locator(".in-full")).to_be_attached()
    page.get_by_role("cell", name="Total").scroll_into_view_if_needed()
    steps, heading = page.locator(".frame").bounding_box(), page.locator("th").first.bounding_box()
    assert steps["y"] == 0
    assert heading["y"] == pytest.approx(steps["height"], abs=1)


def test_a_printed_chart_keeps_its_last_years(page, show):
    years = range(1990, 2026)
    show(Chart("Salvage", "Year", "Percent", [Series("Net", years, [1.0] * len(years))]))
    expect(page.locator("[data-drawn]")).to_be_attached()
    (sheet,) = PdfReader(io.BytesIO(page.pdf(format="A4"))).pages
    assert "2025" in sheet.extract_text()


def test_a_printed_table_has_its_headings_on_every_sheet(page, show):
    show(Table("Plant", COLUMNS, rows(*range(150))))
    sheets = [sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages]
    assert "Amount" in next(text for text in sheets[1:] if "149" in text)


def test_a_second_click_does_not_send_a_form_twice(page, show):
    posts = show()
    for reason in ("first", "second"):
        page.locator("textarea").fill(reason)
        page.get_by_role("button", name="Save").click()
    with page.expect_response("**/news/"):
        page.get_by_role("button", name="Ask").click()
    assert posts == ["reason=first"]


def test_leaving_asks_first_when_a_text_is_not_saved(page, show):
    show()
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    page.get_by_role("link", name="Leave").click()
    assert asked == []
    page.locator("textarea").press_sequentially("Because")
    page.get_by_role("link", name="Leave").click()
    assert asked == ["beforeunload"]


def test_a_page_says_when_the_server_stops_answering(page, show):
    show()
    ended = """(status) => document.dispatchEvent(
        new CustomEvent("htmx:afterRequest", { detail: { xhr: { status } } }))"""
    page.evaluate(ended, 0)
    expect(page.get_by_role("alert")).to_contain_text("not answering")
    with page.expect_response("**/news/"):
        page.get_by_role("button", name="Ask").click()
    expect(page.get_by_role("alert")).to_have_count(0)
