"""An archive opens whole in every later release.

`FIRST_ARCHIVE` is `eventful_study` as the first release filed it. Never make it anew: when a
test here fails, it is the new code that must learn to read it.
"""

import io
from dataclasses import replace

import pytest
from django.urls import reverse

from accounts.models import Account
from analysis.kinds.actuarial import curve_fit
from analysis.kinds.salvage import net_salvage
from depstudy.cli import main
from filings.archive import read_archive
from filings.archive.showing import shown_run
from filings.archive.verifying import verify
from filings.documents import TITLES, attachments_of
from filings.models import Version
from filings.views.schedules import SCHEDULES
from tests.filings.filed import (
    bytes_of,
    editing,
    eventful_study,
    file_now,
    run_of,
    unzipped,
    upload,
    zipped,
)
from tests.released.samples import FIRST_ARCHIVE


def opened(archive):
    return read_archive(lambda: io.BytesIO(archive))


FILED = opened(FIRST_ARCHIVE.read_bytes())


@pytest.fixture
def later_release(monkeypatch):
    for module in ("archive.verifying", "archive.showing", "storing", "importing", "uploads"):
        monkeypatch.setattr(f"filings.{module}.__version__", "99.0")


def change_kind(monkeypatch, module, changed, **fields):
    old = module.KIND
    new = replace(old, compute=lambda *given: changed(old.compute(*given)), **fields)
    monkeypatch.setattr(module, "KIND", new)


def every_page(cast):
    version, client = Version.objects.get(), cast.client(cast.outsider)
    assert version.digest == FILED.digest
    routes = [("version",), ("version-decisions",), ("version-archive",)]
    routes += [("version-schedule", name) for name in SCHEDULES]
    routes += [(f"version-{page}", key) for key in FILED.accounts for page in ("account", "rows")]
    routes += [("version-run", key) for key in FILED.run_keys]
    pages = {key: client.get(reverse(key[0], args=[version.pk, *key[1:]])) for key in routes}
    assert {page.status_code for page in pages.values()} == {200}
    return {key: page.text for key, page in pages.items()}


def test_this_release_verifies_and_draws_the_first_one_s_archive(later_release):
    assert verify(FILED).differences == []
    assert all(shown_run(FILED.run(key)).topic for key in FILED.run_keys)
    assert attachments_of(FILED).keys() == TITLES.keys()


def test_new_keys_warnings_and_exhibits_are_no_difference(cast, later_release, monkeypatch):
    added = {"novelty": 1.0, "warnings": [{"code": "new", "message": "Mind the novelty."}]}
    change_kind(monkeypatch, curve_fit, lambda r: r | added, exhibits=lambda r: r["novelty"])
    found = verify(FILED)
    assert found.differences == []
    assert any("this release says “Mind the novelty.”" in str(one) for one in found.rewordings)

    assert upload(cast, FIRST_ARCHIVE.read_bytes())["differences"] == []
    run = FILED.run(FILED.contents.accounts[0].life_run)
    page = every_page(cast)["version-run", run.key]
    assert "listed as it was filed" in page and str(run.result["ranking"][0]["life"]) in page


def test_a_changed_figure_is_named_with_both_releases_and_still_shown_as_filed(
    cast, later_release, monkeypatch, without_documents
):
    change_kind(monkeypatch, net_salvage, lambda r: r | {"overall": None})
    first, *_ = upload(cast, FIRST_ARCHIVE.read_bytes())["differences"]
    assert first["place"].endswith("(net-salvage), overall")
    assert f"depstudy {FILED.contents.code_version}, recomputed with 99.0" in first["detail"]
    pages = every_page(cast)
    assert all("but not verified" in page for page in pages.values())
    assert f"{FILED.schedules['totals']['annual_accrual']:,.0f}" in pages["version",]


def test_a_loose_fit_is_inconclusive_and_an_altered_best_fit_is_not(
    cast, without_documents, tmp_path, capsys
):
    eventful_study(cast)
    meters = Account.objects.get(number="370")
    run = run_of(cast, meters, "spr-trend", curves=["S1", "R2", "O4"])
    files = unzipped(bytes_of(file_now(cast.analyst, cast.study, further_runs=[run.pk])))

    def status(rank, rounding):
        with editing(copy := dict(files), f"runs/{run.pk}.json") as filed:
            filed["result"]["ranking"][rank]["last_life"] *= 1.2
            filed["result"]["one_life"]["life"] *= 1 + rounding
        (path := tmp_path / "study.zip").write_bytes(zipped(copy, with_new_digests=True))
        return main(["verify", str(path)])

    assert status(2, 1e-12) == 3
    output = capsys.readouterr().out
    assert "INCONCLUSIVE" in output and "last life: filed" in output
    assert (status(2, 0), status(0, 1e-12)) == (1, 1)


def test_schedules_that_a_later_release_cannot_draw_are_listed_as_filed(
    cast, later_release, monkeypatch, without_documents
):
    def newer(figures, *rest):
        return figures["novelty"]

    upload(cast, FIRST_ARCHIVE.read_bytes())
    monkeypatch.setattr("studies.schedules.summary_table", newer)
    monkeypatch.setitem(SCHEDULES, "reserves", ("Reserves", newer))
    monkeypatch.setattr("filings.views.accounts.account_exhibits", newer)
    pages, account = every_page(cast), FILED.schedules["accounts"][0]
    for route in [
        ("version",),
        ("version-schedule", "reserves"),
        ("version-account", account["key"]),
    ]:
        assert "as it was filed" in pages[route] and str(account["annual_accrual"]) in pages[route]
    assert "It fits" in pages["version-account", account["key"]]
    assert "as it was filed" not in pages["version-schedule", "present"]
