"""Special retirements from the import to the filed version, and the decision to bring them in."""

import importlib

import pytest
from django.apps import apps

from access.errors import ConflictError
from access.models import AuditEvent
from accounts import decisions
from accounts.findings import open_findings
from accounts.loading import load_ledger
from accounts.models import Account, Correction, SavedMapping, Transaction
from depmath.problems import InputError
from depmath.rules import rules_of
from filings.archive.source_rows import RowFilter, net_plant, source_rows
from filings.archive.verifying import verify
from filings.documents.report.accounts import _decisions
from filings.review.importing import import_study
from studies.estimates.jobs import estimate_now
from studies.selections import select, selection_of
from tests.accounts.test_imports import file_of, settled
from tests.accounts.test_retirement_classes import SALE, SPECIAL, salvage
from tests.filings.filed import file_now, no_documents


def imported(cast, content):
    api = cast.api()
    body = {"utility": cast.utility.pk, "file": file_of(content), "commit": True}
    record = settled(api, api.post("/api/v1/imports/", body, format="multipart"))
    assert record["stage"] == "committed", record
    return Account.objects.get()


def fresh(account):
    return load_ledger(Account.objects.get(pk=account.pk))


def filed(cast, account):
    chosen = {"curve": "40-R2", "net_salvage_percent": -50}
    select(None, cast.study, account, None, parameters=chosen, book_reserve=100)
    with no_documents():
        return file_now(cast.analyst, cast.study)


def test_a_class_is_brought_in_logged_and_undone_in_the_api(cast):
    account, api = imported(cast, SPECIAL), cast.api()
    before = fresh(account).digest
    assert salvage(fresh(account))[0] == -50
    assert not [s for s in open_findings(cast.utility) if "outsized" in s.finding.code]
    body = {"account": account.pk, "retirement_class": "reimbursed", "in_salvage": True}
    assert api.post("/api/v1/inclusions/", body).status_code == 400
    made = api.post("/api/v1/inclusions/", body | {"reason": "They recur"}).json()
    assert (salvage(fresh(account))[0], fresh(account).aged().retirements.sum()) == (-30, 60_000)
    assert api.post("/api/v1/inclusions/", body | {"reason": "Again"}).status_code == 409
    assert any("They recur" in str(event.after) for event in AuditEvent.objects.all())
    api.post(f"/api/v1/inclusions/{made['id']}/undo/")
    assert fresh(account).digest == before
    listed = api.get("/api/v1/transactions/?retirement_class=final").json()["results"]
    assert [row["amount"] for row in listed] == [300_000]


def test_only_what_the_account_has_can_be_brought_in(cast):
    account = imported(cast, SALE)
    for name, analysis in (("final", "in_life"), ("sale", "in_life"), ("storm", "in_salvage")):
        with pytest.raises(InputError):
            decisions.include(None, account, name, "Why", **{analysis: True})
    decisions.include(None, account, "sale", "It was scrap", in_salvage=True)
    assert salvage(fresh(account))[0] == 150
    with pytest.raises(ConflictError):
        decisions.include(None, account, "sale", "Twice", in_salvage=True)


@pytest.mark.parametrize(
    ("changes", "name"),
    [({"cents": 5}, "final"), ({"retirement_class": ""}, ""), ({"type": "transfer"}, "")],
)
def test_a_correction_keeps_the_class_unless_it_is_changed(cast, changes, name):
    account = imported(cast, SPECIAL)
    entry = account.transaction_set.get(retirement_class="final")
    assert decisions.correct(None, entry, "Keyed wrongly", **changes).retirement_class == name
    ordinary = 360_000 if "retirement_class" in changes else 60_000
    assert fresh(account).aged().retirements.sum() == ordinary
    with pytest.raises(InputError, match="cannot have the class"):
        decisions.correct(None, account.transaction_set.first(), "No", retirement_class="final")


@pytest.mark.parametrize(
    ("content", "said"), [(SPECIAL, "outlier retirement in 2018"), (SALE, "the sale of $200,000")]
)
def test_the_estimates_and_the_salvage_page_leave_them_out_and_say_so(cast, content, said):
    account = imported(cast, content)
    select(None, cast.study, account, None, present={"curve": "40-R2"}, book_reserve=100)
    estimate_now(cast.study)
    assert selection_of(cast.study, account).parameters["net_salvage_percent"] == -50
    for page in ("estimates/", f"accounts/{account.pk}/salvage/"):
        assert said in cast.client().get(f"/studies/{cast.study.pk}/{page}").text


@pytest.mark.parametrize("detail", [True, False])
def test_the_archive_holds_classes_and_inclusions_and_gives_them_back(cast, detail):
    account = imported(cast, SPECIAL + "".join(SALE.splitlines(keepends=True)[-2:]))
    decisions.include(None, account, "reimbursed", "They recur", in_life=True, in_salvage=True)
    decisions.correct(None, account.transaction_set.get(retirement_class="final"), "Typo", cents=7)
    version = filed(cast, account)
    frozen = version.frozen(detail=detail)
    assert not verify(frozen).differences
    said = "Reimbursed retirements, brought into life and salvage analysis. Reason: They recur"
    assert said in _decisions(frozen, account.pk)
    rows = source_rows(frozen, account.pk, RowFilter())
    sums = rows[rows["is_counted"] & ~rows["salvage_excluded"]].groupby("type")["cents"].sum()
    assert (sums["retirement"], sums.get("gross_salvage", 0)) == (100_000_00, 0)
    page = cast.client().get(f"/versions/{version.pk}/accounts/{account.pk}/rows/").text
    assert "Sale proceeds" in page and "They recur" in page
    copy = import_study(None, frozen, cast.other_organization).accounts[account.pk]
    assert fresh(copy).digest == fresh(account).digest


def test_source_rows_net_to_exposures_with_arrivals_and_a_later_reversal(cast):
    more = ("2016,acquisition,700", "2014,retirement,90", "2020,retirement,-10090")
    account = imported(cast, SPECIAL + "".join(f"364,1990,{row}\n" for row in more))
    rows = source_rows(filed(cast, account).frozen(), account.pk, RowFilter())
    assert net_plant(rows, 26) == 1_000_000 - 10_000 + 700
    assert net_plant(rows, 26, rules_of("0.2.0")) == 1_000_000 - 10_000 - 90


def test_like_rows_excluded_together_still_verify(cast):
    account = imported(cast, SPECIAL + "364,1990,2014,retirement,90\n364,1990,2014,retirement,80\n")
    rows = account.transaction_set.filter(year=2014)
    decisions.exclude(None, account, "transactions", "A fire", transactions=rows, from_life=True)
    assert not verify(filed(cast, account).frozen(detail=True)).differences


def test_the_migration_finds_the_classes_of_stored_codes(cast):
    account = imported(cast, SPECIAL)
    decisions.correct(None, account.transaction_set.get(retirement_class="final"), "Typo", cents=7)
    Transaction.objects.filter(retirement_class="outlier").update(
        code="7", description="Outlier retirement"
    )
    before = fresh(account).digest
    codes = {"Final Retirement": "retirement", "R": "retirement"}
    mapping = SavedMapping.objects.create(utility=cast.utility, options={"codes": codes})
    for model in (Transaction, Correction):
        model.objects.update(retirement_class="")
    importlib.import_module("accounts.migrations.0003_retirement_classes").find_classes(apps, None)
    decisions.mark_changed([account.pk])
    mapping.refresh_from_db()
    assert fresh(account).digest == before
    assert mapping.options["codes"] == codes | {"Final Retirement": "final_retirement"}


@pytest.mark.parametrize("detail", [True, False])
def test_source_rows_leave_out_the_cost_of_a_retirement_rebooked_as_an_outlier(cast, detail):
    content = """account,vintage,year,type,amount
364,1990,1990,addition,500000
364,1990,2016,retirement,20000
364,1990,2016,cost of removal,8000
364,1985,1985,addition,300000
364,1985,2016,retirement,300000
364,1985,2016,cost of removal,200000
364,1985,2017,retirement,-300000
364,1985,2017,outlier retirement,300000
"""
    account = imported(cast, content)
    assert salvage(fresh(account))[0] == -40
    rows = source_rows(filed(cast, account).frozen(detail=detail), account.pk, RowFilter())
    sums = rows[rows["is_counted"] & ~rows["salvage_excluded"]].groupby("type")["cents"].sum()
    assert (sums["retirement"], sums["cost_of_removal"]) == (20_000_00, 8_000_00)
