"""`depstudy verify`, on the demo's archive as it is and as a forger would alter it."""

import hashlib
import io
import json
import os
import subprocess
import sys
import warnings
import zipfile

import pytest

from depstudy.cli import main
from filings.archive import read_archive, write_archive
from filings.archive import zipped as zip_module
from filings.archive.figures import FigureComparison
from filings.archive.verifying import verify
from tests.filings.filed import bytes_of, editing, eventful_study, file_now, unzipped, zipped
from tests.released.samples import FIRST_ARCHIVE

pytestmark = pytest.mark.django_db


@pytest.fixture
def check(tmp_path, capsys):
    def run(archive):
        (path := tmp_path / "study.zip").write_bytes(archive)
        status = main(["verify", str(path)])
        return status, "".join(capsys.readouterr())

    return run


@pytest.fixture
def small(cast, without_documents):
    """The files of a small archive, and the key of its account 364."""
    poles, _ = eventful_study(cast)
    return unzipped(bytes_of(file_now(cast.analyst, cast.study))), poles.pk


def add_a_cent(files, name, **place):
    with editing(files, name) as rows:
        row = next(row for row in rows if place.items() <= row.items())
        row["cents"] = int(row["cents"]) + 1
    return row


def test_the_demo_verifies_with_no_django_and_without_its_transactions(demo_frozen, tmp_path):
    with (path := tmp_path / "demo.zip").open("wb") as file:
        write_archive(demo_frozen, file, detail=False)
    code = (
        "import sys; sys.modules['django'] = None; from depstudy.cli import main; sys.exit(main())"
    )
    # With the BLAS routines of an old processor, as another computer might have.
    old_processor = os.environ | {"OPENBLAS_CORETYPE": "Nehalem"}
    done = subprocess.run(
        [sys.executable, "-c", code, "verify", path],
        capture_output=True,
        text=True,
        env=old_processor,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert f"Digest: {demo_frozen.digest}" in done.stdout
    assert f"30 accounts and {len(demo_frozen.run_keys)} runs" in done.stdout


def test_in_the_demo_one_cent_and_one_result_are_named_and_nothing_else(demo_archive, demo_frozen):
    files = unzipped(demo_archive)
    by_number = {account.number: account for account in demo_frozen.contents.accounts}
    poles, conductors = by_number["364"], by_number["365"]
    for folder in ("cells", "transactions"):
        row = add_a_cent(files, f"{folder}/{poles.key}.csv", type="retirement")
    with editing(files, f"runs/{conductors.salvage_run}.json") as run:
        run["result"]["overall"]["retirements"] += 0.01
    forged = zipped(files, with_new_digests=True)

    places = [found.place for found in verify(read_archive(lambda: io.BytesIO(forged))).differences]

    assert f"Ledger of account 364, year {row['year']}, retirement" in places
    assert f"Ledger of account 364, vintage {row['vintage']}, retirement" in places
    assert [p for p in places if "364" not in p and not p.startswith("Schedules")] == [
        f"Account 365, run {conductors.salvage_run} (net-salvage), overall, retirements"
    ]


def test_every_depreciated_account_of_the_demo_has_its_tables(demo_frozen):
    accounts = [
        a for a in demo_frozen.contents.accounts if a.proposed["treatment"] == "depreciated"
    ]
    assert len(accounts) > 20 and all(a.life_exhibit and a.salvage_exhibit for a in accounts)


@pytest.mark.parametrize("folder", ["cells", "transactions"])
def test_a_cent_is_found_even_in_an_entry_that_no_figure_uses(small, check, folder):
    files, key = small
    add_a_cent(files, f"{folder}/{key}.csv", type="cost_of_removal", year="2018")
    status, output = check(zipped(files, with_new_digests=True))
    assert status == 1 and "Ledger of account 364, year 2018, cost_of_removal" in output
    assert "$300.01" in output and "Schedules" not in output


def test_a_cent_in_a_correction_a_reserve_or_a_schedule_is_found(small, check):
    files, _ = small
    with editing(files, "decisions.json") as decisions:
        decisions["corrections"][0]["replacement"]["cents"] += 1
    with editing(files, "study.json") as study:
        study["accounts"][0]["book_reserve"] += 0.01
    with editing(files, "schedules.json") as schedules:
        vintage = schedules["accounts"][1]["vintages"][-1]
        vintage["annual_accrual"] += 0.01
    status, output = check(zipped(files, with_new_digests=True))
    assert status == 1
    assert "as corrected is $350.00, the entries make $350.01" in output
    assert "(account 364), book reserve: filed 123,456.78, recomputed 123,456.79" in output
    assert f"(account 370), vintages (vintage {vintage['vintage']}), annual accrual" in output


def test_a_file_that_was_changed_removed_or_added_is_named(small, check):
    files, key = small
    assert check(zipped(files))[0] == 0
    without = {name: data for name, data in files.items() if name != f"transactions/{key}.csv"}
    for archive, words in (
        (files | {"study.json": files["study.json"].replace(b"It fits", b"It fit")}, "study.json"),
        (without, f"transactions/{key}.csv: manifest.json lists it, but it is missing"),
        (files | {"rates.csv": b"1"}, "rates.csv: manifest.json does not list it"),
    ):
        status, output = check(zipped(archive))
        assert status == 1 and f"The first: {words}" in output


def test_what_cannot_be_read_is_refused_with_the_cause(small, check, monkeypatch):
    files, key = small
    cells, newer = f"cells/{key}.csv", {"format": "depstudy-archive", "format_version": 2}
    twice = io.BytesIO(zipped(files))
    with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(twice, "a") as archive:
        archive.writestr("schedules.json", b"{}")
    archives = {
        "not a zip file": zipped(files)[:5000],
        "has no manifest.json": zipped({"a.txt": b""}),
        "in format 2": zipped(files | {"manifest.json": json.dumps(newer).encode()}),
        "two files of the same name": twice.getvalue(),
    }
    for words, changed in {
        "study.json is not valid JSON": {"study.json": b"{"},
        "study.json, code_version": {"study.json": b"{}"},
        f"{cells} cannot be read": {cells: b"a,b\n1,2\n"},
        "not a type of entry": {cells: files[cells].replace(b"addition", b"gift")},
    }.items():
        archives[words] = zipped(files | changed, with_new_digests=True)
    for words, archive in archives.items():
        status, output = check(archive)
        assert status == 2 and words in output
    monkeypatch.setattr(zip_module, "MAX_BYTES", 1000)
    assert "The archive unpacks to" in check(zipped(files))[1]
    assert main(["verify", "no-such-file.zip"]) == 2


@pytest.mark.parametrize(
    ("filed", "again", "differs"),
    [
        (0.1 + 0.2, 0.3, False),
        (5e10 * (1 + 4e-16), 5e10, False),
        (5e10 + 0.01, 5e10, True),
        (55.001, 55.0, True),
        (1e-12, 0.0, False),
        (None, 0.0, True),
        (float("inf"), 1.0, True),
        (10**400, 1.0, True),
        ([1.0], [1.0, 2.0], True),
        ({}, {"life": 1.0}, True),
    ],
    ids=lambda value: str(value)[:20],
)
def test_rounding_is_no_difference_and_a_cent_is(filed, again, differs):
    assert any(FigureComparison(1e-9, True).differences(filed, again, "")) == differs


def test_only_a_run_with_other_rounding_gets_the_search_s_tolerance_and_never_for_cents():
    again = {"life": 66.8123, "exposures": 5e7, "surviving": [99.12345, 7.107825]}
    moved = again | {"surviving": [99.12345, 7.107845]}
    strict, searched = FigureComparison(1e-9, True), FigureComparison(1e-9, True, is_searched=True)
    assert any(strict.differences(moved, again, ""))
    assert not strict.shows_other_arithmetic(moved, again)
    assert strict.shows_other_arithmetic(moved | {"life": 66.8123001}, again)
    assert not any(searched.differences(moved, again, ""))
    for altered in ({"life": 66.8223}, {"exposures": 5e7 + 0.01}):
        assert any(searched.differences(again | altered, again, ""))
    for name, differs in (("Weibull(3.4660001)", False), ("Weibull(3.467)", True)):
        assert any(searched.differences(name, "Weibull(3.466)", "")) == differs


def test_a_later_release_may_add_figures_and_reword_warnings_but_change_no_figure():
    filed, again = {"life": 5.0, "message": "Old"}, {"life": 6.0, "message": "New", "more": 1.0}
    assert [d.place for d in FigureComparison(0, False).differences(filed, again, "Run")] == [
        "Run, life"
    ]


def test_documents_are_checked_by_their_sums_and_said_not_to_be_recomputed(check):
    frozen = read_archive(lambda: io.BytesIO(FIRST_ARCHIVE.read_bytes()), attachments=False)
    documents = {"report.pdf": b"A report", "workpapers.xlsx": b"A workbook"}
    write_archive(frozen, file := io.BytesIO(), attachments=documents)
    status, output = check(file.getvalue())
    assert status == 0 and "Not covered: the text and figures" in output
    assert f"{hashlib.sha256(b'A report').hexdigest()}  report.pdf" in output

    files = unzipped(file.getvalue()) | {"attachments/report.pdf": b"Another"}
    status, output = check(zipped(files))
    assert status == 1 and "1 difference. The first: report.pdf: it does not have" in output
    del files["attachments/SHA256SUMS"]
    status, output = check(zipped(files))
    assert status == 0 and "lists no SHA-256 sums" in output
