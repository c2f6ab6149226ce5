"""Narrative, previews, and a version's report and workpapers, through pages and the API."""

import io

import pytest
from django.urls import reverse
from pypdf import PdfReader

from access.models import AuditEvent
from accounts.models import Account, Utility
from filings.documents.narrative import narrative_of, write_narrative
from filings.review.importing import import_study
from tests.cast import run_jobs
from tests.filings.filed import eventful_study, file_now
from tests.filings.spreadsheets import cached, summary_cells
from tests.studies.selected import selected


def text_of(response):
    pages = PdfReader(io.BytesIO(response.getvalue())).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def test_a_version_keeps_the_documents_it_was_filed_with(cast, monkeypatch):
    poles, _ = eventful_study(cast)
    write_narrative(cast.analyst, cast.study, "Poles rot.", 0, account=poles)
    version = file_now(cast.analyst, cast.study)
    write_narrative(cast.analyst, cast.study, "Second thoughts.", 1, account=poles)
    monkeypatch.setattr("filings.documents.report.pdf.build_report", None)

    address = reverse("version-download", args=[version.pk])
    report = text_of(cast.client(cast.viewer).get(address, {"file": "report.pdf"}))
    for filed in ("Poles rot.", "An ice storm", "Keyed wrongly", "$700 of retirement", "age 9.5"):
        assert filed in report
    for withheld in ("Second thoughts", "Kept to ourselves", "Zelda"):
        assert withheld not in report
    address = reverse("api:version-download", args=[version.pk])
    book = cached(cast.api().get(address, {"file": "workpapers.xlsx"}).getvalue())
    total = summary_cells(book)["Total plant"]["Annual accrual"].value
    assert total == pytest.approx(version.annual_accrual)
    logged = AuditEvent.objects.filter(verb="downloaded").values_list("after__exhibit", flat=True)
    assert set(logged) == {"report.pdf", "workpapers.xlsx"}

    imported = import_study(cast.outsider, version.frozen(), cast.other_organization)
    assert narrative_of(imported.study) == {str(imported.accounts[poles.pk].pk): "Poles rot."}


def test_an_incomplete_draft_can_be_previewed(cast):
    selected(cast)
    cast.account(number="365")
    api, address = cast.api(), reverse("api:study-preview", args=[cast.study.pk])
    download = reverse("api:study-preview-download", args=[cast.study.pk])
    assert api.get(download).status_code == 404
    first, second = api.post(address), api.post(address)
    assert (first.status_code, first.data["id"]) == (202, second.data["id"])
    run_jobs()
    assert api.get(first.headers["Location"]).data["status"] == "succeeded"
    state = api.get(address).data
    assert [file["name"] for file in state["files"]] == ["report.pdf", "workpapers.xlsx"]
    response = api.get(download)
    assert "DRAFT" in response.headers["Content-Disposition"]
    assert "It has not been filed" in text_of(response)


def test_a_stale_narrative_is_refused_and_both_texts_are_shown(cast):
    write_narrative(cast.admin, cast.study, "<i>Theirs</i>", 0, "findings")
    client, address = cast.client(), reverse("study-narrative", args=[cast.study.pk, "findings"])
    refused = client.post(address, {"text": "Mine", "revision": 0})
    assert "&lt;i&gt;Theirs" in refused.text and "Mine</textarea>" in refused.text
    assert narrative_of(cast.study) == {"findings": "<i>Theirs</i>"}
    client.post(address, refused.context["form"].data)
    assert narrative_of(cast.study) == {"findings": "Mine"}


def test_the_api_sets_narrative_and_names_what_it_refuses(cast):
    api, address = cast.api(), reverse("api:study-narrative", args=[cast.study.pk])
    other = Utility.objects.create(organization=cast.organization, name="Other")
    foreign, own = Account.objects.create(utility=other, number="1"), cast.account()

    def post(**body):
        return api.post(address, {"text": "Words", "revision": 0} | body, format="json")

    assert post(account=own.pk).data["revision"] == 1
    assert post(account=own.pk).status_code == 409
    for body, cause in (
        ({}, "Name either"),
        ({"account": own.pk, "section": "methods"}, "Name either"),
        ({"account": foreign.pk}, "not of this study"),
        ({"section": "methods", "text": "x" * 50_001}, "50,000"),
    ):
        response = post(**body)
        assert response.status_code == 400 and cause in response.text
    assert [(one["account"], one["text"]) for one in api.get(address).data] == [(own.pk, "Words")]
