import html
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from accounts.caching import KEPT
from analysis.kinds import kind_named
from analysis.runs import new_run, run_now
from studies.selections import select, selection_of
from tests.cast import run_jobs
from tests.ledgers import curve_rows
from tests.studies.selected import figures, selected

STUDY_PAGES = ("", "-present", "-change", "-components", "-reserves", "-life-spans")
STUDY_PAGES += ("-forecast", "-salvage")
ACCOUNT_PAGES = ("accrual", "present", "salvage", "forecast", "sensitivity")


def account_url(cast, account, page="accrual"):
    return reverse(f"study-account-{page}", args=[cast.study.pk, account.pk])


def all_urls(cast, account):
    urls = [reverse(f"study{page}", args=[cast.study.pk]) for page in STUDY_PAGES]
    return urls + [account_url(cast, account, page) for page in ACCOUNT_PAGES]


def as_shown(response):
    """What a browser would send back from the page's form, untouched."""
    return {f.name: "" if f.value() is None else f.value() for f in response.context["form"]}


def test_pages_make_no_more_queries_as_accounts_grow(cast):
    client = cast.client()

    def counts():
        found = {}
        for url in all_urls(cast, first):
            KEPT.clear()
            with CaptureQueriesContext(connection) as queries:
                assert client.get(url).status_code == 200
            found[url] = len(queries)
        return found

    first = selected(cast, site="Clark")
    client.get(cast.study.get_absolute_url())
    few = counts()
    for number in range(365, 369):
        selected(cast, str(number), site="Clark", unit=str(number))
    assert counts() == few


def test_every_page_stands_with_accounts_that_cannot_be_calculated(cast):
    empty = cast.account(number="300", title="<script>alert(1)</script>", site="<b>")
    early = selected(cast, "301")
    cast.enter(early, [(2030, 2019, "transfer", 5)])
    land = selected(cast, "302", reserve=None, parameters={"treatment": "non_depreciable"})
    fixed = {"treatment": "fixed_rate", "fixed_rate_percent": 2, "curve": None}
    gone = selected(cast, "304")
    cast.enter(gone, [(2018, 2019, "retirement", 1000)])
    client = cast.client()
    accounts = (empty, early, land, selected(cast, "303", parameters=fixed), gone)
    for url in {url for account in accounts for url in all_urls(cast, account)}:
        response = client.get(url)
        assert response.status_code == 200, url
        assert "<script>alert" not in response.text
    summary = client.get(cast.study.get_absolute_url()).text
    assert "Vintage 2030 is in service at the end of 2020" in summary
    assert "Only the 3 of 5 complete" in summary


def test_a_stale_form_keeps_what_was_typed_and_saves_only_when_sent_again(cast):
    account, client = selected(cast), cast.client()
    url = account_url(cast, account)
    mine = as_shown(client.get(url)) | {"curve": "40-R2", "life_reason": "My long reason"}
    select(cast.admin, cast.study, account, 1, parameters={"curve": "25-L1"})

    refused = client.post(url, mine)

    assert "curve is now 25-L1" in refused.text
    assert "My long reason" in refused.text
    assert selection_of(cast.study, account).parameters["curve"] == "25-L1"
    assert client.post(url, as_shown(refused)).status_code == 302
    assert selection_of(cast.study, account).parameters["curve"] == "40-R2"


def test_saving_the_form_untouched_changes_no_parameter(cast):
    everything = {
        "procedure": "vg",
        "vintage_lives": {"2018": 12.3456},
        "final_retirement": "2040-06-30",
        "dismantlement_cost": 1234567.89,
        "minimum_remaining_life": 0,
        "rounding": "filing",
    }
    account, client = selected(cast, parameters=everything), cast.client()
    before = selection_of(cast.study, account)
    for page in ("accrual", "salvage", "present", "forecast"):
        url = account_url(cast, account, page)
        assert client.post(url, as_shown(client.get(url))).status_code == 302, page
    after = selection_of(cast.study, account)
    assert (after.parameters, after.book_reserve, after.present) == (before.parameters, 250, None)


def test_the_salvage_selection_keeps_the_analysis_shown_as_its_evidence(cast):
    account, client = selected(cast), cast.client()
    cast.enter(account, [(2018, 2019, "retirement", 100), (2018, 2019, "cost_of_removal", 35)])
    url = account_url(cast, account, "salvage") + "?show=1&experience_0=2019&experience_1=2020"
    page = client.get(url)
    assert "−35.0%" in page.text
    client.post(
        url, as_shown(page) | {"net_salvage_percent": -30, "salvage_reason": "Recent years"}
    )
    selection = selection_of(cast.study, account)
    assert selection.parameters == {"curve": "10-SQ", "net_salvage_percent": -30}
    assert selection.salvage_run.parameters == {"experience": [2019, 2020], "exclusions": False}


def test_a_units_form_leaves_alone_what_differs_by_account(cast):
    accounts = [
        selected(cast, number, parameters={"terminal_net_salvage_percent": percent}, site="Clark")
        for number, percent in (("311", -5), ("312", -8))
    ]
    client, url = cast.client(), reverse("study-life-span", args=[cast.study.pk]) + "?site=Clark"
    client.post(url, as_shown(client.get(url)) | {"final_retirement": "2024-06-30"})
    assert [figures(cast.study, a)["net_salvage_percent"] for a in accounts] == pytest.approx(
        [-5, -8]
    )


def test_the_studys_settings_reach_its_accounts(cast):
    account, client = selected(cast, reserve=100), cast.client()
    url = reverse("study-settings", args=[cast.study.pk])
    shown = as_shown(client.get(url))
    client.post(url, shown | {"technique": "whole_life"})
    assert "changed after you opened" in client.post(url, shown).text
    cast.study.refresh_from_db()
    assert figures(cast.study, account)["annual_accrual"] == 100


def test_a_runs_select_button_fills_in_the_form_with_the_run_as_evidence(cast):
    account, client = cast.account(curve_rows("12-R2")), cast.client()
    kind = kind_named("curve-fit")
    run = run_now(new_run(None, kind, kind.parameters(), account=account, year=2020))
    button = re.search(r'href="([^"]+)">Select ', client.get(run.get_absolute_url()).text)
    url = html.unescape(button[1])
    client.post(url, as_shown(client.get(url)))
    selection = selection_of(cast.study, account)
    assert (selection.parameters, selection.life_run) == ({"curve": "12-R2"}, run)


def test_an_accounts_overall_salvage_is_that_of_the_list_and_its_worth_is_shown(cast):
    account, client = selected(cast), cast.client()
    cast.enter(account, [(2018, year, "retirement", 100) for year in (2019, 2020)])
    cast.enter(account, [(2018, 2020, "cost_of_removal", 35)])
    page = client.get(account_url(cast, account, "salvage")).context
    [row] = client.get(reverse("study-salvage", args=[cast.study.pk])).context["exhibits"][0].rows
    assert page["lead"][0].facts[0].value == row["net_salvage_percent"] == pytest.approx(-35)
    # Five points on the $800 that is left, over 7.5 years.
    assert page["effect"].facts[-1].value == pytest.approx(40 / 7.5)


def test_an_analysis_started_from_a_study_has_the_accounts_terms(cast):
    terms = {"procedure": "vg", "vintage_lives": {"2018": 12.5}, "net_salvage_percent": -20}
    account, client = selected(cast, parameters=terms), cast.client()
    listed = client.get(account_url(cast, account, "methods"), follow=True).text
    address = re.search(r'href="([^"]+/methods/accrual/)"', listed)[1]
    form = client.get(address, follow=True)
    client.post(form.redirect_chain[-1][0], as_shown(form))
    run_jobs()
    accrual = account.runs.get().result["totals"]["annual_accrual"]
    assert accrual == figures(cast.study, account)["annual_accrual"] == pytest.approx(95)


def test_a_run_for_all_accounts_has_each_accounts_own_terms(cast):
    accounts = [selected(cast, parameters={"net_salvage_percent": -20}), selected(cast, "365")]
    land = selected(cast, "360", parameters={"treatment": "non_depreciable"})
    client, url = cast.client(), reverse("study-run-start", args=[cast.study.pk, "accrual"])
    assert "book_reserve" not in client.get(url).context["form"].fields
    assert client.post(url, {"csrfmiddlewaretoken": "x"}).status_code == 302
    run_jobs()
    accruals = [account.runs.get().result["totals"]["annual_accrual"] for account in accounts]
    assert accruals == pytest.approx([(1200 - 250) / 7.5, (1000 - 250) / 7.5])
    assert not land.runs.exists()


def test_a_run_for_all_accounts_refuses_a_bad_curve_at_its_field(cast):
    account, client = selected(cast), cast.client()
    url = reverse("study-run-start", args=[cast.study.pk, "uncertainty"])
    page = client.post(url, as_shown(client.get(url)) | {"compare": "55-Q9"})
    assert list(page.context["form"].errors) == ["compare"]
    assert not account.runs.exists()


def test_the_next_account_opens_on_the_same_page(cast):
    first, second = selected(cast), selected(cast, "365")
    page = cast.client().get(account_url(cast, first, "present")).text
    assert f'rel="next" href="{account_url(cast, second, "present")}"' in page


def test_a_study_is_deleted_only_when_that_is_confirmed(cast):
    selected(cast)
    client, url = cast.client(), reverse("study-delete", args=[cast.study.pk])
    assert client.post(url).status_code == 200
    assert "is deleted" in client.post(url, {"is_sure": "on"}, follow=True).text
    assert (cast.utility.studies.count(), cast.utility.accounts.count()) == (0, 1)


def test_the_list_of_studies_counts_what_is_selected_and_what_is_proposed(cast):
    select(None, cast.study, selected(cast), None, is_proposal=True)
    selected(cast, "365")
    cast.account(number="366")
    [row] = cast.client().get("/").context["exhibits"][0].rows
    assert (row["accounts"], row["begun"], row["proposals"]) == (3, 2, 1)


def test_salvage_has_a_headline_only_once_some_is_recorded(cast):
    account, client = selected(cast), cast.client()
    url = account_url(cast, account, "salvage")
    cast.enter(account, [(2018, 2019, "retirement", 100)])
    assert client.get(url).context["lead"][0].facts[0].text == "None recorded"
    cast.enter(account, [(2018, 2019, "cost_of_removal", 35)])
    assert client.get(url).context["lead"][0].facts[0].text == "−35.0%"
    assert "−35.0%" in client.get(reverse("study-salvage", args=[cast.study.pk])).text
