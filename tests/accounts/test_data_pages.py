"""The Data pages and their endpoints, as an analyst and a program use them."""

import html
import re

import pytest

from accounts import decisions
from accounts.batches import withdraw
from accounts.findings import open_findings
from accounts.loading import load_ledger
from accounts.models import Account, Exclusion, Transaction
from studies.models import Selection
from tests.ledgers import curve_rows

ROWS = [
    (2000, 2000, "addition", 1000, 10),
    (2001, 2001, "addition", 500, 5),
    (2000, 2001, "retirement", 100, 1),
    (2001, 2000, "retirement", 12.34, 1),
    (0, 2001, "cost_of_removal", 30),
    (0, 2001, "balance", 1387.66),
]


@pytest.fixture
def account(cast):
    return cast.account(ROWS)


def fresh_ledger(account):
    return load_ledger(Account.objects.get(pk=account.pk))


def results(api, path, **query):
    response = api.get(f"/api/v1/{path}", query)
    assert response.status_code == 200, response.content
    return response.json()["results"]


def test_a_finding_leads_to_its_row_which_a_correction_puts_right(cast, account):
    client, (standing,) = cast.client(), open_findings(cast.utility)
    page = client.get(f"/accounts/{account.pk}/transactions/", {"finding": standing.id})
    (entry,) = page.context["page"]
    assert entry.cents == 1234

    typed = {
        "type": "retirement",
        "year": 2000,
        "vintage": 2001,
        "amount": "12.35",
        "reason": "Typo",
    }
    refused = client.post(f"/transactions/{entry.pk}/", typed)
    assert "cannot have an entry in 2000" in refused.text
    assert "Typo" in refused.text
    done = client.post(f"/transactions/{entry.pk}/", typed | {"year": 2001}, follow=True)
    assert "Retirement of $12.35 in 2001, vintage 2001" in done.text
    assert open_findings(cast.utility) == []

    client.post(f"/corrections/{entry.corrections.get().pk}/undo/")
    assert [s.id for s in open_findings(cast.utility)] == [standing.id]
    listed = f"/utilities/{cast.utility.pk}/findings/"
    explain = html.unescape(re.search(r'href="([^"]+)">Explain', client.get(listed).text)[1])
    assert client.post(explain, {"reason": "<b>"}).url == listed
    assert "<td>&lt;b&gt;</td>" in client.get(f"/accounts/{account.pk}/findings/").text


def test_what_the_filter_shows_is_what_is_excluded(cast, account):
    client, url = cast.client(), f"/accounts/{account.pk}/exclude/"
    asked = {"from_salvage": "on", "reason": "Storm"}
    for broken in ("year_from=soon", "finding=gone"):
        assert client.post(f"{url}?{broken}", asked).status_code == 200
    assert not Exclusion.objects.exists()
    client.post(f"{url}?year_from=2001", asked)
    assert fresh_ledger(account).salvage().sum().tolist() == [12.34, 0, 0]


def test_pages_exclude_vintages_add_entries_and_combine(cast, account):
    client, other = cast.client(), cast.account(ROWS[:1], "365")
    why = {"reason": "Why"}
    client.post(
        f"/accounts/{account.pk}/exclude/vintages/", why | {"first": 2001, "from_life": "on"}
    )
    client.post(
        f"/accounts/{other.pk}/transactions/new/",
        why | {"type": "sale", "year": 2001, "vintage": 2000, "amount": 1},
    )
    client.post(
        f"/utilities/{cast.utility.pk}/combine/", why | {"accounts": [account.pk, other.pk]}
    )
    assert fresh_ledger(other).aged().balances.tolist() == [[2000, 1899]]


def test_accounts_are_added_edited_and_deleted_while_empty(cast, account):
    client, url = cast.client(), f"/utilities/{cast.utility.pk}/accounts/new/"
    assert "this number, site and unit" in client.post(url, {"number": "364"}).text
    page = client.post(url, {"number": "312", "site": "Clark", "unit": "1"}, follow=True)
    added = page.context["account"]
    assert (added.function, "has no entries" in page.text) == ("steam", True)
    client.post(f"/accounts/{added.pk}/edit/", {"number": "312.10", "function": "general"})
    assert Account.objects.get(number="312.10").function == "general"
    for each in (account, added):
        client.post(f"/accounts/{each.pk}/delete/")
    assert list(Account.objects.all()) == [account]


def test_the_download_has_every_matching_row_and_not_one_page(cast):
    account = cast.account([(2000, 2000, "addition", n) for n in range(1, 151)])
    url = f"/accounts/{account.pk}/transactions/"
    download = cast.client().get(url, {"at_least": 21, "csv": "transactions"})
    assert len(download.text.splitlines()) == 1 + 130


def test_the_api_rolls_forward_and_lists_vintages(cast, account):
    api = cast.api()
    first, second = results(api, f"accounts/{account.pk}/roll-forward/")
    assert (first["balance"], first["book_balance"]) == (987.66, None)
    assert (second["beginning"], second["book_balance"], second["difference"]) == (
        987.66,
        1387.66,
        0,
    )
    vintages = results(api, f"accounts/{account.pk}/vintages/")
    assert [(v["surviving"], v["surviving_units"]) for v in vintages] == [(900, 9), (487.66, 4)]
    assert results(api, f"accounts/{account.pk}/vintages/", year=1999) == []


def test_the_api_filters_and_pages_transactions(cast, account):
    api = cast.api()

    def amounts(**query):
        return [row["amount"] for row in results(api, "transactions/", **query)]

    assert amounts(type="retirement", vintage=2001) == [12.34]
    assert amounts(year_from=2001, at_least=100, page_size=2, page=2) == [1387.66]
    (finding,) = results(api, f"utilities/{cast.utility.pk}/findings/", state="open")
    assert amounts(utility=cast.utility.pk, finding=finding["id"]) == [12.34]
    assert api.get("/api/v1/transactions/", {"year": "soon"}).status_code == 400
    assert api.get("/api/v1/transactions/", {"account": 10**30}).status_code == 400
    withdraw(cast.analyst, cast.utility.batches.get(), "Wrong file")
    assert (amounts(), len(amounts(state="withdrawn"))) == ([], len(ROWS))


def test_the_api_decides_and_undoes(cast, account):
    api, other = cast.api(), cast.account(ROWS[:1], "365")
    before, utility = fresh_ledger(account).digest, cast.utility.pk
    early, retired = (Transaction.objects.get(cents=cents).pk for cents in (1234, 10000))
    (finding,) = results(api, f"utilities/{utility}/findings/")
    made = []
    for path, body in (
        ("explanations", {"utility": utility, "finding": finding["id"]}),
        ("corrections", {"transaction": early, "vintage": 2000, "amount": 12.5}),
        (
            "corrections",
            {"account": account.pk, "year": 2001, "type": "gross_salvage", "amount": 3},
        ),
        (
            "exclusions",
            {
                "account": account.pk,
                "scope": "transactions",
                "transactions": [retired],
                "from_life": True,
            },
        ),
        ("combinations", {"utility": utility, "accounts": [account.pk, other.pk]}),
    ):
        assert api.post(f"/api/v1/{path}/", body).status_code == 400
        response = api.post(f"/api/v1/{path}/", body | {"reason": "Why"})
        assert response.status_code == 201, response.content
        made.append(f"/api/v1/{path}/{response.json()['id']}/undo/")
    record = fresh_ledger(account).aged()
    assert (record.additions.sum(), record.retirements.sum()) == (2500, 12.5)
    assert [row["id"] for row in results(api, "transactions/", state="excluded")] == [retired]
    again = {"transaction": early, "remove": True, "reason": "Why"}
    assert api.post("/api/v1/corrections/", again).status_code == 409

    assert {api.post(url).status_code for url in made} == {200}
    assert fresh_ledger(account).digest == before
    assert results(api, "corrections/", in_force=True) == []
    assert results(api, f"utilities/{utility}/findings/") == [finding]


def test_a_storm_year_is_excluded_from_every_account_and_undone_together(cast):
    storm = [*curve_rows("40-R2", 2005), (2010, 2016, "retirement", 60000)]
    struck = [cast.account(storm, number) for number in ("364", "365")]
    cast.account([(2019, 2019, "addition", 5)], "370")
    assert [s.finding.code for s in open_findings(cast.utility)] == ["outsized_retirement"] * 2
    client, url = cast.client(), f"/utilities/{cast.utility.pk}/exclude/years/"
    asked = {"first": 2016, "from_life": "on", "reason": "Ice storm"}

    assert "None of those accounts" in client.post(url, asked | {"first": 1990}).text
    client.post(url, asked)
    assert [fresh_ledger(account).excluded_years for account in struck] == [[2016], [2016]]
    assert open_findings(cast.utility) == []
    first, _ = Exclusion.objects.all()
    client.post(f"/exclusions/{first.pk}/undo/", {"everywhere": "on"})
    assert len(open_findings(cast.utility)) == 2

    client.post(url, asked | {"accounts": [struck[1].pk]})
    assert [fresh_ledger(account).excluded_years for account in struck] == [[], [2016]]


def test_an_account_that_a_withdrawal_empties_leaves_the_study_until_it_has_records(cast):
    emptied, selected, added, kept = (cast.account(ROWS, str(n)) for n in range(364, 368))
    Selection.objects.create(study=cast.study, account=selected)
    decisions.add_entry(cast.analyst, added, "Found", year=2001, type="addition", cents=5)
    wrong = list(cast.utility.batches.all())
    cast.enter(kept, ROWS)
    for batch in wrong:
        withdraw(cast.analyst, batch, "The wrong export")
    assert list(cast.study.accounts()) == [selected, added, kept]
    assert "Withdrawn" in cast.client().get(cast.utility.get_absolute_url()).text
    assert cast.client().get(emptied.get_absolute_url()).status_code == 200

    cast.enter(emptied, ROWS)
    assert emptied in cast.study.accounts()


def test_a_viewers_tables_have_no_links_that_change(cast, account):
    decisions.exclude(None, account, "years", "Storm", from_life=True, first=2001)
    for tab, link in (
        ("findings", "Explain"),
        ("decisions", "Undo"),
        ("transactions", "Correct or exclude"),
    ):
        url = f"/accounts/{account.pk}/{tab}/"
        assert f">{link}</a>" in cast.client().get(url).text
        assert f">{link}</a>" not in cast.client(cast.viewer).get(url).text


def test_filtered_transactions_are_totalled(cast, account):
    page = cast.client().get(f"/accounts/{account.pk}/transactions/", {"vintage_from": 2000}).text
    assert "$1,500.00 of addition in 2 rows;" in page
    assert "$112.34 of retirement in 2 rows." in page


def test_a_retirement_excluded_without_its_removal_cost_is_pointed_out(account):
    def exclude(kind):
        rows = Transaction.objects.filter(type=kind, year=2001)
        decisions.exclude(
            None, account, "transactions", "Storm", from_salvage=True, transactions=rows
        )
        return [warning.code for warning in fresh_ledger(account).warnings("salvage")]

    assert "salvage_of_excluded_retirements" in exclude("retirement")
    assert "salvage_of_excluded_retirements" not in exclude("cost_of_removal")


def test_transactions_are_put_in_order_across_pages(cast, account):
    largest = results(cast.api(), "transactions/", order="largest", type="retirement")
    assert [row["amount"] for row in largest] == [100, 12.34]
    page = cast.client().get(f"/accounts/{account.pk}/transactions/", {"order": "largest"}).text
    assert page.index("1,387.66") < page.index("1,000.00") < page.index("500.00")
    assert "Exclude these" not in page
