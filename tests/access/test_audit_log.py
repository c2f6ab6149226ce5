import csv
import io
from datetime import UTC, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from access import audit
from access.history import Change, changes_of
from access.models import AuditEvent


@pytest.fixture
def log_url(cast):
    return f"/organizations/{cast.organization.pk}/audit-log/"


def test_an_edit_shows_who_changed_what_from_what_to_what(cast, log_url):
    account = cast.account()
    cast.api().patch(f"/api/v1/accounts/{account.pk}/", {"title": "<b>Towers"})
    event = cast.api(cast.viewer).get("/api/v1/audit-events/").json()["results"][0]
    assert (event["actor_name"], event["verb"]) == (cast.analyst.email, "changed")
    assert event["changes"] == [{"field": "Title", "before": "Private poles", "after": "<b>Towers"}]
    page = cast.client(cast.viewer).get(log_url).text
    assert "<del>Private poles</del> → <ins>&lt;b&gt;Towers</ins>" in page


def test_a_deleted_record_is_told_in_names_and_not_ids_or_codes(cast):
    audit.delete(cast.admin, cast.viewer.memberships.get())
    assert changes_of(AuditEvent.objects.first()) == [
        Change("User", "viewer@example.com", ""),
        Change("Role", "Viewer", ""),
    ]


def test_nested_values_are_words_and_only_what_differs_is_shown():
    before = {"basis": {"curve": "55-R2", "test_band": [1990, 2020]}, "reserve_cents": -123456}
    after = {
        "basis": {"curve": "55-R2", "test_band": [2000, 2020], "lives": [{"year": 1990}]},
        "reserve_cents": 5,
        "rules": {"technique": "whole_life"},
        "final": False,
        "until": "2030-01-02T03:04:05.678+00:00",
        "unset": None,
    }
    assert changes_of(AuditEvent(before=before, after=after)) == [
        Change("Basis › Test band", "1990, 2020", "2000, 2020"),
        Change("Reserve", "(1,234.56)", "0.05"),
        Change("Basis › Lives", "", "(Year: 1990)"),
        Change("Final", "", "No"),
        Change("Rules › Technique", "", "Whole life"),
        Change("Until", "", "2030-01-02 03:04 UTC"),
    ]


def test_the_page_and_the_api_filter_alike(cast, log_url):
    audit.log("Link “Commission”", "downloaded", cast.study)
    AuditEvent.objects.filter(verb="downloaded").update(at=datetime(2021, 3, 4, 23, tzinfo=UTC))
    for query, count in {
        "actor_name=commission": 1,
        "verb=created": 2,
        "record_name=private+study": 1,
        f"record_type=study&record_id={cast.study.pk}": 1,
        "since=2021-03-04&until=2021-03-04": 1,
        "since=2021-03-05": 2,
        "until=2021-03-03": 0,
        f"record_id={10**30}": 0,
    }.items():
        assert cast.api().get(f"/api/v1/audit-events/?{query}").json()["count"] == count, query
        assert f"<h2>{count} event" in cast.client().get(f"{log_url}?{query}").text, query
    assert "Enter a valid date" in cast.client().get(f"{log_url}?since=soon").text


def test_the_download_has_every_page_and_no_formulas(cast, log_url):
    for number in range(60):
        audit.log("=1+1", "opened", cast.study, after={"exhibit": f"Table {number}"})
    text = cast.client().get(f"{log_url}?verb=opened&csv=audit-log").content.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(text)))
    assert [row["To"] for row in rows] == [f"Table {number}" for number in range(59, -1, -1)]
    assert not rows[0]["Who"].startswith("=")


def test_queries_do_not_grow_with_events(cast, log_url):
    def count():
        with CaptureQueriesContext(connection) as queries:
            page.get(log_url), api.get("/api/v1/audit-events/")
        return len(queries)

    page, api = cast.client(), cast.api()
    few = count()
    for number in range(10):
        cast.account(number=str(number))
    assert count() == few


def test_codes_in_parameters_are_shown_as_users_know_them():
    before, after = ({"conventions": {"procedure": code}} for code in ("alg", "elg"))
    assert changes_of(AuditEvent(record_type="study", before=before, after=after)) == [
        Change("Conventions › Procedure", "Average life", "Equal life group")
    ]
