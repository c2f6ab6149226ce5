"""Filing a study in this process, and tampering with its archive."""

import csv
import hashlib
import io
import json
import zipfile
from contextlib import contextmanager
from unittest import mock

from django.core.files.uploadedfile import SimpleUploadedFile

from accounts import decisions
from analysis.kinds import kind_named
from analysis.runs import new_run, run_now
from filings.models import Version
from filings.versions.filing import start_filing
from jobs.work import execute
from studies.selections import select
from tests.cast import run_jobs
from tests.ledgers import curve_rows


def file_now(user, study, note="Amended", **options):
    job = start_filing(user, study, note, accept_open_items=True, **options)
    execute(job.pk)
    job.refresh_from_db()
    assert job.succeeded, job.error
    return Version.objects.get(pk=job.output["version"])


def no_documents():
    """Drawing the report is most of a filing's time, and has tests of its own."""
    return mock.patch("filings.versions.storing.attachments_of", return_value={})


def eventful_study(cast):
    """Two complete accounts with repeated entries, a correction, exclusions and a cited run."""
    user, storm = cast.analyst, (2012, 2016, "retirement", 700)
    salvage = [(0, year, "cost_of_removal", 300) for year in (2018, 2019, 2019)]
    poles = cast.account([*curve_rows("8-R2", 2005), storm, storm, *salvage])
    meters = cast.account(curve_rows("6-S1", 2008, aged=False), "370", title="Meters")
    entries = poles.transaction_set
    entries.filter(cents=70_000).update(code="=1+1", description='\'Storm, "Zelda"')
    decisions.correct(
        user, entries.filter(year=2018, cents=30_000).get(), "Keyed wrongly", cents=35_000
    )
    one_storm = entries.filter(pk=entries.filter(cents=70_000).last().pk)
    decisions.exclude(
        user, poles, "transactions", "An ice storm", transactions=one_storm, from_life=True
    )
    decisions.exclude(user, meters, "years", "A recall", first=2015, from_life=True)
    poles, meters = cast.study.accounts()
    for account, curve in ((poles, "8-R2"), (meters, "6-S1")):
        select(
            user,
            cast.study,
            account,
            0,
            parameters={"curve": curve, "net_salvage_percent": -10},
            life_reason="It fits",
            life_run=run_of(cast, poles, "curve-fit", t_cut=9.5) if account == poles else None,
            salvage_reason="As recorded",
            notes="Kept to ourselves",
            book_reserve=123_456.78,
            present={"curve": "10-R3", "net_salvage_percent": 0},
        )
    return poles, meters


def run_of(cast, account, kind_name, year=2020, **values):
    kind = kind_named(kind_name)
    parameters = kind.parameters.parse(values)
    return run_now(new_run(cast.analyst, kind, parameters, account=account, year=year))


def bytes_of(version, detail=True):
    with version.stored_file(detail=detail).open("rb") as file:
        return file.read()


def upload(cast, archive):
    body = {
        "organization": cast.other_organization.pk,
        "file": SimpleUploadedFile("a.zip", archive),
    }
    api = cast.api(cast.outsider)
    response = api.post("/api/v1/archive-imports/", body, format="multipart")
    run_jobs()
    return api.get(response["Location"]).json() if response.status_code == 202 else response


def unzipped(archive):
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def zipped(files, *, with_new_digests=False):
    """By the documented format alone, as a forger would."""
    if with_new_digests:
        manifest = json.loads(files["manifest.json"])
        for name in manifest["files"].keys() & files.keys():
            manifest["files"][name] = hashlib.sha256(files[name]).hexdigest()
        files = files | {"manifest.json": json.dumps(manifest).encode()}
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return file.getvalue()


@contextmanager
def editing(files, name):
    """A JSON file as data, or a CSV file as a list of rows, written back at the end."""
    if name.endswith(".json"):
        yield (document := json.loads(files[name]))
        files[name] = json.dumps(document).encode()
        return
    reader = csv.DictReader(io.StringIO(files[name].decode()))
    yield (rows := list(reader))
    writer = csv.DictWriter(text := io.StringIO(), reader.fieldnames)
    writer.writeheader()
    writer.writerows(rows)
    files[name] = text.getvalue().encode()
