"""An archive becomes a study of another organization."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.models import Transaction, Utility
from analysis.curve_tables import curve_library, save_curves
from analysis.models import UploadedCurve
from filings.archive.verifying import verify
from filings.models import ArchiveImport
from filings.review.importing import import_study
from filings.versions.capture import capture
from studies.loading import load_inputs
from studies.schedules import study_schedules
from tests.cast import run_jobs
from tests.filings.filed import (
    bytes_of,
    editing,
    eventful_study,
    file_now,
    unzipped,
    upload,
    zipped,
)

pytestmark = pytest.mark.usefixtures("without_documents")


def keyless(schedules):
    return schedules | {"accounts": [a | {"key": None} for a in schedules["accounts"]]}


def undone(frozen):
    return [item for item in frozen.contents.open_items if item.code != "open_finding"]


def own_r2(organization, halfway):
    table = {"ages": [0, 10, 20], "percent_surviving": [100, halfway, 0], "source": "A book"}
    curve = UploadedCurve(organization=organization, name="R2", replaces_iowa=True, **table)
    save_curves(None, [curve])


def test_the_demo_imports_with_the_same_schedules(cast, demo_frozen):
    study = import_study(cast.outsider, demo_frozen, cast.other_organization).study
    assert keyless(study_schedules(load_inputs(study))) == keyless(demo_frozen.schedules)


@pytest.mark.parametrize("detail", [True, False])
def test_an_import_keeps_its_curves_and_evidence_and_can_be_filed_again(cast, detail):
    own_r2(cast.organization, 70)
    own_r2(cast.other_organization, 30)
    theirs = curve_library(cast.other_organization.pk)
    eventful_study(cast)
    frozen = file_now(cast.analyst, cast.study).frozen(detail=detail)

    study = import_study(cast.outsider, frozen, cast.other_organization).study
    again = capture(study, detail=True)

    assert keyless(again.schedules) == keyless(frozen.schedules)
    assert again.contents.accounts[0].life_run and not undone(again)
    assert not verify(again).differences
    assert curve_library(cast.other_organization.pk) == theirs
    texts = Transaction.objects.filter(account__utility=study.utility).exclude(code="")
    assert set(texts.values_list("code", "description")) == (
        {("=1+1", '\'Storm, "Zelda"')} if detail else set()
    )


def test_an_upload_that_verifies_brings_its_version(cast):
    eventful_study(cast)
    version = file_now(cast.analyst, cast.study)
    planted = unzipped(bytes_of(version)) | {"attachments/planted.html": b"<p>"}
    reply = upload(cast, zipped(planted))
    assert (reply["status"], reply["digest"]) == ("succeeded", version.digest)
    copy = ArchiveImport.objects.get().study.versions.get()
    assert (copy.owner_id, copy.digest) == (cast.other_organization.pk, version.digest)
    assert "planted.html" not in copy.frozen().attachment_names


def test_a_run_that_does_not_recompute_is_named_and_left_out(cast):
    eventful_study(cast)
    version = file_now(cast.analyst, cast.study)
    files = unzipped(bytes_of(version))
    with editing(files, f"runs/{version.frozen().contents.accounts[0].life_run}.json") as run:
        run["result"]["ranking"][0]["life"] += 1
    reply = upload(cast, zipped(files, with_new_digests=True))
    study = ArchiveImport.objects.get().study
    assert [d["place"].rpartition(", ")[2] for d in reply["differences"]] == ["life"]
    assert not study.versions.exists() and not study.selections.exclude(life_run=None).exists()


def test_an_altered_or_unreadable_archive_imports_nothing(cast):
    poles, _ = eventful_study(cast)
    files = unzipped(bytes_of(file_now(cast.analyst, cast.study), detail=False))
    with editing(files, f"cells/{poles.pk}.csv") as rows:
        rows[0]["cents"] = int(rows[0]["cents"]) + 1
    assert "Ledger of account 364" in upload(cast, zipped(files, with_new_digests=True))["error"]
    refusal = upload(cast, b"account,year\n")
    assert refusal.status_code == 400 and "not a zip file" in refusal.json()["detail"]
    assert not Utility.objects.filter(organization=cast.other_organization).exists()


def test_filing_and_importing_by_the_pages(cast):
    eventful_study(cast)
    client, step = cast.client(), f"/studies/{cast.study.pk}/file/"
    client.post(step, {"note": "Docket 7", "accept_open_items": "on"})
    run_jobs()
    archive = client.get(f"{cast.study.versions.get().get_absolute_url()}download/").getvalue()
    client, address = cast.client(cast.outsider), "/archives/import/"
    for organization, is_taken in ((cast.organization, False), (cast.other_organization, True)):
        body = {"organization": organization.pk, "file": SimpleUploadedFile("a.zip", archive)}
        response = client.post(address, body)
        assert (response.status_code == 302) == is_taken
    run_jobs()
    assert b"Imported and verified" in client.get(response["Location"]).content
