"""Corrections do not make an honest filing look altered, and do not go unsaid."""

import json
from importlib import import_module
from io import BytesIO
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from openpyxl import load_workbook

from access.models import User
from analysis import outdating
from analysis.models import Run
from analysis.runs import out_of_date
from depmath.rules import CURRENT_RULES, Rule, applies, codes_of, rules_of
from depstudy.cli import main
from filings.archive.verifying import verify
from filings.documents.workbook import build_workbook
from filings.models import Version
from filings.review.comparison.statements import compare_versions
from filings.versions.filing import start_filing
from filings.versions.readiness import draft_readiness
from jobs.models import Job
from studies.next_study import start_next_study
from studies.selections import select
from tests.cast import run_jobs
from tests.filings.earlier.archives import archive_of, opened, with_runs_of
from tests.filings.filed import bytes_of, editing, file_now, run_of, unzipped, upload, zipped
from tests.filings.guests import copy_now, reviewer, share_now
from tests.ledgers import curve_rows
from tests.studies.selected import selected

CLEAN, OLD_VINTAGE, FILED_TOTAL = "320", "307", "48,944,012"
EARLIER = {"code_version": "0.2.0", "rules": codes_of(rules_of("0.2.0"))}
each_release = pytest.mark.parametrize("release", ["0.1.0", "0.2.0"])


@pytest.fixture
def command(tmp_path, capsys):
    def run(name, archive, *options):
        (path := tmp_path / "study.zip").write_bytes(archive)
        status = main([name, str(path), *options])
        return status, "".join(capsys.readouterr())

    return run


def listed(output):
    """The lines under each heading of what today's rules would change."""
    entries = {}
    for line in output.partition("would change the following")[2].splitlines()[1:]:
        if line.startswith(" "):
            entries[next(reversed(entries))] += line
        else:
            entries[line] = ""
    return entries


@each_release
def test_an_honest_archive_verifies_and_lists_what_today_would_change(command, release):
    status, output = command("verify", archive_of(release))
    entries = listed(output)
    assert status == 0
    assert next(iter(entries)) == "The study, total"
    assert f"Annual accrual: filed ${FILED_TOTAL}, today $" in entries["The study, total"]
    assert "reversals" not in entries["The study, total"]

    def entry(number, subject):
        return next(v for k, v in entries.items() if f"Account {number}," in k and subject in k)

    assert "filed $47,464,738, today $36,9" in entry(OLD_VINTAGE, "schedule")
    assert "filed ($54,476), today $23,810" in entry("309", "schedule")
    assert "Best fit: filed 28.9-O3, today" in entry("304", "curve-fit")
    assert "filed 150.0%, today -50.0%" in entry("310", "net-salvage")
    for number, subject, *rules in [
        (OLD_VINTAGE, "schedule", Rule.ONE_YEAR_RECOVERY),
        ("304", "schedule", Rule.FILING_ROUNDING),
        ("304", "curve-fit", Rule.REVERSALS, Rule.PAIRED_REVERSALS),
        ("310", "net-salvage", Rule.SALE_PROCEEDS),
        ("311", "net-salvage", Rule.RETIREMENT_CLASSES),
    ]:
        assert entry(number, subject).count("Correction") == len(rules)
        assert all(rule.summary in entry(number, subject) for rule in rules)
    assert not any(CLEAN in heading for heading in entries)
    assert (Rule.RECENT_LIFE.code in output) == (release == "0.1.0")


def test_the_second_release_s_archive_holds_runs_of_both():
    frozen = opened(archive_of("0.2.0"))
    runs = [frozen.run(key) for key in frozen.run_keys]
    assert {run.own_rules for run in runs} == {rules_of("0.1.0"), rules_of("0.2.0")}
    assert len({run.kind for run in runs}) > 15


@each_release
def test_an_altered_archive_fails_even_if_it_gives_today_s_figure(command, release):
    files = unzipped(with_runs_of(release))
    today = listed(command("verify", zipped(files))[1])["Account 309, schedule"]
    assert "today $23,810" in today
    with editing(files, "schedules.json") as schedules:
        next(a for a in schedules["accounts"] if a["number"] == "309")["annual_accrual"] = 23_809.52
    status, output = command("verify", zipped(files, with_new_digests=True))
    assert (status, listed(output)) == (1, {})


@pytest.mark.parametrize(
    ("claim", "status", "words"),
    [
        ({"code_version": "9.0.0"}, 2, "Upgrade depstudy"),
        ({"rules": ["from_the_future"]}, 2, "Upgrade depstudy"),
        ({"rules": [*EARLIER["rules"], "stragglers"]}, 1, "names other rules"),
        ({"code_version": "0.3.0"}, 1, "NOT VERIFIED"),
    ],
)
@pytest.mark.parametrize("name", ["study.json", "runs/life-1.json"])
def test_an_archive_cannot_choose_its_rules(command, name, claim, status, words):
    files = unzipped(with_runs_of("0.2.0", "301"))
    with editing(files, name) as document:
        document |= claim
    found, output = command("verify", zipped(files, with_new_digests=True))
    assert found == status and words in output


def test_ranges_follow_the_archive_s_rules_unless_asked(command):
    def proposed(*options):
        found = json.loads(command("ranges", archive_of("0.2.0"), *options)[1])
        assert found["warnings"][-1]["code"] == "earlier_rules"
        return f"{found['totals']['proposed']['annual_accrual']:,.0f}"

    assert proposed() == FILED_TOTAL != proposed("--todays-rules")


def test_the_workbook_is_drawn_under_the_version_s_rules():
    book = load_workbook(BytesIO(build_workbook(opened(archive_of("0.2.0")))), data_only=True)
    rows = list(book["Summary"].values)
    column = next(r.index(title) for r in rows if (title := "Difference from the study") in r)
    gaps = [row[column] for row in rows if isinstance(row[column], int | float)]
    assert len(gaps) > 14 and max(map(abs, gaps)) < 0.01
    assert applies(Rule.RESERVE_CAP)


@pytest.fixture
def imported(cast, without_documents):
    """Release 0.2.0's filing, in the outsider's organization."""
    record = upload(cast, with_runs_of("0.2.0", "301", "311", CLEAN))
    assert (record["status"], record["difference_count"]) == ("succeeded", 0)
    version = Version.objects.get()
    version.record = record
    return version


def items_of(study):
    draft_readiness(study)
    run_jobs()
    numbers = dict(study.accounts().values_list("pk", "number"))
    return {(numbers.get(i.account), i.code): i.message for i in draft_readiness(study).open_items}


def test_an_import_is_verified_keeps_its_figures_and_marks_its_draft(cast, imported):
    pages, study = cast.client(cast.outsider), imported.study
    record = pages.get(reverse("archive-import", args=[imported.record["id"]])).text
    assert "Imported and verified" in record
    for page in (record, pages.get(reverse("version-archive", args=[imported.pk])).text):
        assert "$47,464,738" in page and Rule.ONE_YEAR_RECOVERY.summary in page
    summary = pages.get(imported.get_absolute_url()).text
    assert f"The total annual accrual of ${FILED_TOTAL} would be" in summary
    assert "47,464,738" in summary and "not verified" not in summary

    items = items_of(study)
    assert Rule.INCOMING_PLANT.summary in items["301", "life_out_of_date"]
    assert Rule.RETIREMENT_CLASSES.summary in items["311", "salvage_out_of_date"]
    assert [code for number, code in items if number == CLEAN and code != "open_finding"] == []

    account = study.accounts().get(number=OLD_VINTAGE)
    address = reverse("study-account-accrual", args=[study.pk, account.pk])
    assert "was $47,464,738 and is now $36,9" in pages.get(address).text
    select(None, study, account, None, is_proposal=False, notes="To look at")
    assert (OLD_VINTAGE, "schedule_out_of_date") in items_of(study)
    select(None, study, account, None, parameters={"curve": "30-R2"})
    assert (OLD_VINTAGE, "schedule_out_of_date") not in items_of(study)

    # The next study starts from the filed rates, and not from today's.
    with pytest.raises(ValueError, match=r"Account 306 has a rate of 120\.06%"):
        start_next_study(None, study, "Next", 2025)


def test_an_amendment_leaves_out_what_is_corrected_and_names_the_cause(
    cast, imported, command, monkeypatch
):
    # Accepted while it only may be out of date, and frozen once that is known.
    monkeypatch.setattr(outdating, "SECONDS_IN_A_REQUEST", -1)
    amended = file_now(cast.outsider, imported.study)
    frozen = amended.frozen(detail=True)
    accounts = {account.number: account for account in frozen.contents.accounts}
    assert frozen.contents.own_rules == CURRENT_RULES
    assert accounts["301"].life_run is None
    assert frozen.run(accounts[CLEAN].life_run).own_rules == rules_of("0.1.0")
    assert not any("being checked" in item.message for item in frozen.contents.open_items)
    status, output = command("verify", bytes_of(amended))
    assert status == 0 and "would change none of its figures" in output

    old = imported.frozen(detail=True)
    for sides in ((old, frozen), (frozen, old)):
        found = compare_versions(*sides)
        assert abs(found["totals"]["change"]) > 48_000_000
        assert found["totals"]["due_to_corrections"] == pytest.approx(found["totals"]["change"])
        assert [warning["code"] for warning in found["warnings"]] == ["rules_differ"]
        assert "Ledger digest" not in [change["subject"] for change in found["changes"]]

    study = Version.objects.get(study=upload(cast, bytes_of(amended))["study"]).study
    assert (OLD_VINTAGE, "schedule_out_of_date") in items_of(study)


def test_a_copy_without_transactions_keeps_the_classes_or_says_that_it_cannot(cast, imported):
    guest = reviewer(
        SimpleNamespace(analyst=cast.outsider, client=cast.client, api=cast.api), imported
    )
    scenario = copy_now(guest.user, imported)
    entries = scenario.study.accounts().get(number="311").transaction_set
    assert not scenario.includes_detail and not entries.exclude(code="").exists()
    assert entries.get(retirement_class="outlier").cents == 200_000_00

    files = unzipped(with_runs_of("0.2.0"))
    summed = zipped({n: data for n, data in files.items() if not n.startswith("transactions/")})
    pages, said = cast.client(cast.outsider), "count any such retirements as ordinary"
    for record, is_said in ((imported.record, False), (upload(cast, summed), True)):
        assert (said in pages.get(reverse("archive-import", args=[record["id"]])).text) == is_said


def test_only_an_earlier_copy_without_transactions_may_hide_reversals(cast, without_documents):
    def warnings_on(archive):
        address = reverse("archive-import", args=[upload(cast, archive)["id"]])
        page = cast.client(cast.outsider).get(address).text
        assert "Imported and verified" in page
        return [words for words in ("may hide reversals", "as ordinary") if words in page]

    files = unzipped((Path(__file__).parents[1] / "released/0.3.0/archive.zip").read_bytes())
    assert warnings_on(zipped(files)) == []
    summed = {name: data for name, data in files.items() if not name.startswith("transactions/")}
    assert warnings_on(zipped(summed)) == ["may hide reversals"]

    selected(cast)
    assert warnings_on(bytes_of(file_now(cast.analyst, cast.study), detail=False)) == []


def test_an_earlier_archive_that_lacks_a_figure_does_not_verify(command):
    files = unzipped(with_runs_of("0.2.0"))
    with editing(files, "schedules.json") as schedules:
        del schedules["totals"]["annual_accrual"]
    status, output = command("verify", zipped(files, with_new_digests=True))
    assert status == 1 and "totals, annual accrual: filed “nothing”" in output


def test_corrections_are_not_the_reviewer_s_adjustment(cast, imported):
    user = User.objects.get(pk=cast.outsider.pk)
    scenario = copy_now(user, imported)
    page = cast.client(user).get(scenario.get_absolute_url()).text
    assert "Of which from corrections" in page
    assert "is nobody&#x27;s adjustment" in page and Rule.RESERVE_CAP.summary in page

    clean = scenario.study.accounts().get(number=CLEAN)
    select(user, scenario.study, clean, None, parameters={"curve": "14-R2"})
    case = share_now(user, scenario)
    for row in case.difference["accounts"]:
        cause = "due_to_life" if row["number"] == CLEAN else "due_to_corrections"
        moved = {k for k, v in row.items() if k.startswith("due_to_") and abs(v) > 0.005}
        assert moved == ({cause} if abs(row["change"]) > 0.005 else set())
    assert verify(case.frozen_as.frozen()).differences == []

    # A case that an earlier release shared has no such cause until it is migrated.
    case.difference = json.loads(json.dumps(case.difference).replace("due_to_corrections", "x"))
    case.save()
    import_module("filings.migrations.0002_rules").add_the_cause(apps, None)
    for address in (case.get_absolute_url(), reverse("version-cases", args=[imported.pk])):
        assert cast.client(user).get(address).status_code == 200


def earlier_runs(cast, count, kind="life-table"):
    account = cast.account(curve_rows("6-R2", 2012), number=f"{Run.objects.count()}")
    for _ in range(count):
        run_of(cast, account, kind)
    account.runs.update(**EARLIER)
    return Run.objects.select_related("account")


def test_a_run_is_recomputed_once_and_a_busy_worker_is_not_asked_twice(cast, monkeypatch):
    runs = earlier_runs(cast, 3)
    monkeypatch.setattr(outdating, "SECONDS_IN_A_REQUEST", -1)
    assert len(out_of_date(runs.all())) == len(out_of_date(runs.all())) == 3
    assert Job.objects.filter(handler__endswith="judge_runs").count() == 1
    run_jobs()
    monkeypatch.setattr(outdating, "run_effect", None)
    assert out_of_date(runs.all()) == set()


def test_schedules_that_a_request_has_no_time_for_go_to_a_worker(cast, monkeypatch):
    selected(cast)
    cast.study.selections.update(rules=EARLIER["rules"])
    monkeypatch.setattr(outdating, "SECONDS_IN_A_REQUEST", -1)

    def messages():
        items = draft_readiness(cast.study).open_items
        return [item.message for item in items if item.code == "schedule_out_of_date"]

    assert "being checked" in messages()[0] and messages()
    assert Job.objects.filter(handler__endswith="judge_study").count() == 1
    run_jobs()
    assert messages() == []


def test_a_long_kind_or_one_that_cannot_be_recomputed_may_be_out_of_date(cast):
    runs = earlier_runs(cast, 2)
    runs.filter(pk=runs.first().pk).update(parameters={"forgotten": 1})
    runs.filter(pk=runs.last().pk).update(kind="method-lab", account=None, parameters={})
    runs.update(curves_digest=outdating.curve_library(cast.organization.pk).digest)
    assert list(outdating.why_out_of_date(runs.all()).values()) == [outdating.CANNOT_CHECK] * 2
    assert not Job.objects.filter(handler__endswith="judge_runs").exists()


def test_queries_do_not_grow_with_earlier_work(cast):
    def counts(accounts):
        for _ in range(accounts):
            run = earlier_runs(cast, 1).first()
            changes = {"parameters": {"curve": "6-R2", "net_salvage_percent": 0}, "life_run": run}
            select(None, cast.study, run.account, None, book_reserve=1, **changes)
        cast.study.selections.update(rules=EARLIER["rules"])
        found = []
        for route in ("study-file", "study-methods", "study-estimates"):
            client.get(address := reverse(route, args=[cast.study.pk]))
            run_jobs()
            client.get(address)
            with CaptureQueriesContext(connection) as queries:
                client.get(address)
            found.append(len(queries))
        return found

    client = cast.client()
    assert counts(2) == counts(4)


def test_a_rate_out_of_line_is_an_open_item(cast):
    account = selected(cast)
    assert "rate_out_of_line" not in [i.code for i in draft_readiness(cast.study).open_items]
    select(None, cast.study, account, None, book_reserve=-20_000)
    (item,) = (i for i in draft_readiness(cast.study).open_items if i.code == "rate_out_of_line")
    assert item.account == account.pk
    with pytest.raises(ValueError, match="Settle the open items"):
        start_filing(None, cast.study)
