"""The import flow, through the API and the pages, on the real database."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts import batches
from accounts.erasing import erase_utility
from accounts.loading import book_reserves, load_ledger, load_ledgers, present_parameters
from accounts.models import Account, Batch, Import, SavedMapping, Transaction, Utility
from accounts.reading import SPECS
from jobs.work import execute
from tests.accounts.reading.writing import workbook
from tests.cast import run_jobs
from tests.shared_data import shared_file

AGED = """account,vintage,year,type,amount,quantity
364.10,2018,2018,addition,1000.10,10
364.10,2018,2019,retirement,100.01,1
365,2019,2019,addition,50,
"""
NEXT_YEAR = "account,vintage,year,type,amount\n364.10,2018,2020,retirement,200\n"
CODED = "Acct,Code,Vint,Posted,Amt\n364,X1,2018,{year},500\n364,X2,2018,{year},-20\n"
ANSWERS = {"columns": {"Posted": "year"}, "codes": {"X1": "addition", "X2": "retirement"}}


@pytest.fixture
def api(cast):
    return cast.api()


def file_of(content, name="export.csv"):
    return SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)


def settled(api, response):
    assert response.status_code == 202, response.content
    run_jobs()
    return api.get(response["Location"]).json()


@pytest.fixture
def upload(cast, api):
    def send(content, options=None, **fields):
        body = {"utility": cast.utility.pk, "file": file_of(content), **fields}
        body |= {"options": json.dumps(options)} if options else {}
        return settled(api, api.post("/api/v1/imports/", body, format="multipart"))

    return send


@pytest.fixture
def act(api):
    def post(record, action, **body):
        return settled(api, api.post(f"/api/v1/imports/{record['id']}/{action}/", body))

    return post


def ledger(number):
    return load_ledger(Account.objects.get(number=number))


def codes(warnings):
    return [warning["code"] for warning in warnings]


def test_one_request_uploads_and_commits_and_the_source_is_kept(upload, api):
    record = upload(AGED, commit=True)
    assert (record["status"], record["stage"]) == ("succeeded", "committed")
    stored = Transaction.objects.values_list("account__number", "row", "type", "cents", "quantity")
    assert list(stored) == [
        ("364.10", 2, "addition", 100010, 10),
        ("364.10", 3, "retirement", 10001, 1),
        ("365", 4, "addition", 5000, None),
    ]
    assert Account.objects.get(number="365").function == "distribution"
    assert api.get(f"/api/v1/batches/{record['batches'][0]}/source/").getvalue() == AGED.encode()


def test_nothing_is_stored_until_the_review_is_committed(upload, act):
    record = upload(AGED)
    first = record["review"]["totals"][0]
    assert (first["addition"], first["retirement"], first["balance"]) == (1000.10, 100.01, 900.09)
    assert record["stage"] == "ready"
    assert not Account.objects.exists()
    assert act(record, "commit")["stage"] == "committed"
    assert ledger("364.10").balance_cents == 90009


def test_findings_name_their_rows_and_take_the_ledger_into_account(upload):
    upload(AGED, commit=True)
    assert upload(NEXT_YEAR)["review"]["findings"] == []
    [finding] = upload(NEXT_YEAR.replace("200", "200\n365,2019,2020,sale,51"))["review"]["findings"]
    assert (finding["code"], finding["account"], finding["rows"]) == ("below_zero", "365", "3")


def test_next_years_opening_balance_is_not_added_to_this_years_closing_balance(upload):
    header = "account,year,opening balance,additions,closing balance\n"
    upload(header + "364,2019,100,10,110\n", commit=True)
    record = upload(header + "364,2020,110,5,115\n", commit=True)
    assert (record["review"]["totals"][0]["balance"], record["review"]["findings"]) == (115, [])
    assert ledger("364").balance_cents == 11500


def test_a_bad_file_gets_the_row_and_the_cause_and_nothing_is_stored(upload, api):
    record = upload(AGED + "365,2019,2019,addition,5O,\n", commit=True)
    assert (record["status"], record["stage"]) == ("failed", "refused")
    assert record["error"] == "Row 5, column “amount”: “5O” is not a number."
    assert not Account.objects.exists() and not Batch.objects.exists()
    assert api.post(f"/api/v1/imports/{record['id']}/commit/").status_code == 409


def test_a_failure_while_storing_leaves_nothing_behind(upload, act, monkeypatch):
    record = upload("utility,account,year,additions\nA,364,2019,5\nB,364,2019,6\n")
    insert = batches._insert

    def fail_on_the_second(model, batch, rows):
        insert(model, batch, rows)
        assert batch.utility.name == "A"

    monkeypatch.setattr(batches, "_insert", fail_on_the_second)
    assert act(record, "commit")["status"] == "failed"
    assert (Transaction.objects.count(), Account.objects.count(), Utility.objects.count()) == (
        0,
        0,
        1,
    )
    monkeypatch.undo()
    assert len(act(record, "commit")["batches"]) == 2


def test_a_job_delivered_twice_or_cancelled_stores_once_or_never(upload, api, act):
    record = upload(AGED)
    job = api.post(f"/api/v1/imports/{record['id']}/commit/").json()["job"]
    api.post(f"/api/v1/jobs/{job}/cancel/")
    execute(job)
    assert not Transaction.objects.exists()
    execute(act(record, "commit")["job"])
    assert Transaction.objects.count() == 3
    assert api.post(f"/api/v1/imports/{record['id']}/commit/").status_code == 409


def test_answers_are_saved_and_applied_to_next_years_file(upload, act):
    record = upload(CODED.format(year=2018))
    assert record["stage"] == "question"
    assert record["review"]["preview"]["roles"] == [
        "account",
        "code",
        "vintage",
        "ignore",
        "amount",
    ]
    record = act(record, "reread", options={"columns": ANSWERS["columns"], "first_year": 2018})
    assert record["review"]["codes"] == {"X1": None, "X2": None}
    act(act(record, "reread", options={"codes": ANSWERS["codes"]}), "commit")
    assert SavedMapping.objects.get().options == ANSWERS

    record = upload(CODED.format(year=2019), commit=True)
    assert record["mapping"] == SavedMapping.objects.get().pk
    assert ledger("364").balance_cents == 96000
    assert upload(AGED)["mapping"] is None


def test_the_same_file_twice_is_noticed_until_its_batch_is_withdrawn(upload, act, api):
    first = upload(AGED, commit=True)
    second = upload(AGED, commit=True)
    assert "This same file was imported" in second["error"]
    assert Transaction.objects.count() == 3
    url = f"/api/v1/batches/{first['batches'][0]}/withdraw/"
    assert api.post(url, {"reason": " "}).status_code == 400
    assert api.post(url, {"reason": "Wrong export"}).json()["withdrawn_at"]
    assert api.post(url, {"reason": "Again"}).status_code == 409
    assert load_ledgers(Account.objects.all()) == {}
    assert act(second, "commit")["stage"] == "committed"
    assert ledger("364.10").balance_cents == 90009


def test_years_already_held_are_noticed_in_another_file(upload, act):
    upload(AGED, commit=True)
    record = upload(AGED + "364.10,2018,2020,retirement,200,2\n")
    assert codes(record["review"]["duplicates"]) == ["overlap"]
    assert "first year to import to 2020" in act(record, "commit")["error"]
    record = act(record, "reread", options={"first_year": 2020})
    [totals] = record["review"]["totals"]
    assert (totals["opening"], totals["retirement"], totals["balance"]) == (900.09, 200, 700.09)
    act(record, "commit")
    assert ledger("364.10").balance_cents == 70009
    assert upload(NEXT_YEAR, commit=True, allow_duplicates=True)["stage"] == "committed"


def test_two_reviews_of_one_file_cannot_both_be_committed(upload, act):
    first, second = upload(AGED), upload(AGED)
    act(first, "commit")
    assert act(second, "commit")["status"] == "failed"


def test_each_sheet_of_a_workbook_can_be_imported(upload):
    header = ["year", "additions"]
    book = workbook({"364": [header, [2019, 5]], "365": [header, [2019, 7]]})
    assert upload(book)["review"]["question"]["option"] == "sheet"
    for sheet in ("364", "365"):
        assert upload(book, {"sheet": sheet}, commit=True)["stage"] == "committed"
    assert (ledger("364").balance_cents, ledger("365").balance_cents) == (500, 700)


def test_a_committed_workbook_offers_its_other_sheets(cast, upload):
    header = ["year", "additions"]
    book = workbook({"364": [header, [2019, 5]], "365": [header, [2019, 7]]})
    first, client = upload(book, {"sheet": "364"}, commit=True)["id"], cast.client()
    page = client.get(f"/imports/{first}/").text
    assert ("Import “364”" in page, "Import “365”" in page) == (False, True)
    second = client.post(f"/imports/{first}/next-sheet/", {"sheet": "365"}).url
    run_jobs()
    client.post(f"{second}commit/")
    run_jobs()
    assert ledger("365").balance_cents == 700
    latest = Batch.objects.first()
    assert "Yearly totals" in client.get(cast.utility.get_absolute_url()).text
    assert latest.name == "export.csv (365)"
    assert client.get(f"/batches/{latest.pk}/source/").filename == "export.csv"
    assert "other sheets" not in client.get(second).text
    assert client.post(f"/imports/{first}/next-sheet/", {"sheet": "365"}).status_code == 400


def test_a_salvage_table_does_not_retire_plant_a_second_time(upload):
    upload(AGED, commit=True)
    salvage = "account,year,retirements,salvage,cost of removal\n364.10,2019,150,5,30\n"
    record = upload(salvage, commit=True)
    assert "differ from the ledger for 364.10 in 2019" in record["review"]["notices"][-1]["message"]
    assert ledger("364.10").is_aged
    assert ledger("364.10").salvage().loc[2019].tolist() == [100.01, 5, 30]


def test_reserves_and_parameters_are_stored_and_the_latest_holds(upload):
    for layout in ("reserves", "parameters"):
        upload(SPECS[layout].template, commit=True)
    upload("account,curve,probable retirement\n364.10,R2-60,12/31/2040\n", commit=True)
    upload("account,year,reserve\n364.10,2022,77\n", commit=True)
    account = Account.objects.get()
    assert book_reserves([account], 2022) == {account.pk: 7700}
    present = present_parameters([account])[account.pk]
    assert (present.curve, str(present.final_retirement)) == ("60-R2", "2040-12-31")
    assert present.rate_percent is None
    batches.withdraw(None, present.batch, "Not approved")
    assert present_parameters([account])[account.pk].rate_percent == 2.55


@pytest.mark.parametrize(("answer", "cents"), [("same", 70009), ("separate", 90009)])
def test_an_account_that_lost_its_zero_is_asked_about(upload, act, answer, cents):
    upload(AGED, commit=True)
    record = upload(NEXT_YEAR.replace("364.10", "364.1"), commit=True)
    assert "364.1 where the ledger has 364.10" in record["review"]["question"]["text"]
    record = act(record, "reread", options={"similar_accounts": answer})
    assert record["review"]["totals"][0]["account"] == ("364.10" if answer == "same" else "364.1")
    act(record, "commit")
    assert ledger("364.10").balance_cents == cents
    assert Account.objects.filter(number="364.1").exists() == (answer == "separate")


def test_salvage_from_before_the_plant_records_is_pointed_out(upload):
    upload(AGED, commit=True)
    record = upload("account,year,retirements,cost of removal\n364.10,2010,150,30\n")
    assert "no retirements for 364.10 in 2010" in record["review"]["notices"][-1]["message"]


def test_a_table_of_plant_can_be_read_again_for_its_reserves(cast, upload):
    rows = "account,year,additions,book reserve\n364,2019,50,7\n"
    upload(rows, commit=True)
    assert upload(rows, {"layout": "reserves"}, commit=True)["stage"] == "committed"
    page = cast.client().get(f"/accounts/{Account.objects.get().pk}/").text
    assert "The reserve is from row 2 of export.csv." in page
    cast.study.delete()
    erase_utility(None, Utility.objects.get(pk=cast.utility.pk))
    assert not Account.objects.exists()


def test_gas_accounts_get_gas_functions(upload):
    upload("account,year,additions\n367,2019,5\n376,2019,5\n380,2019,5\n", commit=True)
    functions = Account.objects.values_list("function", flat=True)
    assert list(functions) == ["transmission", "distribution", "distribution"]


def test_a_file_of_several_utilities_gives_each_its_batch(upload, cast):
    rows = "utility,account,year,additions\nprivate power,364,2019,5\nSouth,364,2019,7\n"
    Utility.objects.create(organization=cast.other_organization, name="South")
    upload(rows, commit=True)
    stored = Transaction.objects.values_list(
        "batch__utility__name", "account__utility__name", "cents"
    )
    assert set(stored) == {("Private Power", "Private Power", 500), ("South", "South", 700)}
    assert cast.organization.utilities.count() == 2


def test_ferc_form_1_imports_whole_and_rolls_forward(upload):
    content = shared_file("ledgers/ferc_form1_plant_in_service.csv").read_bytes()
    record = upload(content, commit=True)
    assert (len(record["batches"]), Account.objects.count()) == (37, 1073)
    assert "roll_forward" not in codes(record["review"]["findings"])


def test_one_utility_can_be_taken_from_a_file_of_many(upload, cast):
    content = shared_file("ledgers/ferc_form1_plant_in_service.csv").read_bytes()
    upload(content, {"utility": "Idaho Power Company"}, commit=True)
    assert Account.objects.count() == cast.utility.accounts.count() == 53


def test_a_discarded_import_takes_its_file_with_it(upload, api, django_capture_on_commit_callbacks):
    record = Import.objects.get(pk=upload(AGED)["id"])
    with django_capture_on_commit_callbacks(execute=True):
        assert api.delete(f"/api/v1/imports/{record.pk}/").status_code == 204
    assert not record.source.storage.exists(record.source.name)
    assert api.delete(f"/api/v1/imports/{upload(AGED, commit=True)['id']}/").status_code == 409


@pytest.mark.parametrize("options", ["[1]", "{", '{"layout": "x"}', '{"sheet": "\\u0000"}'])
def test_bad_options_are_refused_at_once(cast, api, options):
    body = {"utility": cast.utility.pk, "file": file_of(AGED), "options": options}
    assert api.post("/api/v1/imports/", body, format="multipart").status_code == 400


def test_the_pages_lead_from_a_question_to_a_commit(cast):
    client = cast.client()
    content = "account;year;additions\n364;2019;1.234\n"
    url = client.post(f"/utilities/{cast.utility.pk}/import/", {"file": file_of(content)}).url
    run_jobs()
    assert "A comma, as in 1.234,50" in client.get(url).text
    client.post(f"{url}answer/", {"choice": "1"})
    stale = Import.objects.get().job_id - 1
    run_jobs()
    assert "1,234.00" in client.get(url).text
    assert client.post(f"{url}commit/", {"job": stale}).status_code == 409
    client.post(f"{url}commit/", {"job": Import.objects.get().job_id})
    run_jobs()
    assert "Committed to the ledger" in client.get(url).text
    assert ledger("364").balance_cents == 123400


@pytest.mark.parametrize("layout", SPECS)
def test_each_template_downloads_and_imports_as_its_own_layout(cast, upload, layout):
    client = cast.client()
    record = upload(client.get(f"/import-templates/{layout}.csv").content, commit=True)
    assert (record["stage"], record["review"]["options"]["layout"]) == ("committed", layout)
    assert SPECS[layout].title in client.get(f"/imports/{record['id']}/").text
