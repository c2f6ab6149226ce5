import pytest
from django.urls import reverse

from jobs.models import Job
from studies.loading import load_inputs
from studies.schedules import study_schedules
from studies.selections import select
from tests.cast import run_jobs
from tests.simulated_ledgers import lumpy_account


def selected(cast, account, **parameters):
    parameters = {"curve": "20-R2", "net_salvage_percent": -10} | parameters
    select(None, cast.study, account, None, parameters=parameters, book_reserve=1e6)
    return account


def find_ranges(cast, **parameters):
    api, url = cast.api(), reverse("api:study-ranges", args=[cast.study.pk])
    started = api.post(url, {"parameters": parameters}, format="json")
    assert started.status_code == 202
    run_jobs()
    return api.get(url).json()


def width(interval):
    return interval["high"] - interval["low"]


def test_the_total_combines_estimated_accounts_and_holds_the_rest(cast):
    selected(cast, lumpy_account(cast, "364", seed=1))
    selected(cast, lumpy_account(cast, "365", seed=2))
    selected(cast, lumpy_account(cast, "391", curve="10-SQ"), treatment="amortized", curve="10-SQ")
    selected(cast, cast.account([(2010, 2010, "addition", 5e6)], "392"))
    result = find_ranges(cast, level=0.95)["result"]

    first, second, amortized, thin = (row["annual_accrual"] for row in result["accounts"])
    total = result["totals"]["annual_accrual"]
    schedule = study_schedules(load_inputs(cast.study))["totals"]["annual_accrual"]
    assert result["totals"]["proposed"]["annual_accrual"] == pytest.approx(schedule)
    assert total["low"] < schedule < total["high"]
    assert width(amortized) == width(thin) == 0
    assert width(total) == pytest.approx((width(first) ** 2 + width(second) ** 2) ** 0.5, rel=0.1)
    assert [warning["code"] for warning in result["warnings"]] == ["held_at_proposed"]
    assert Job.objects.count() == 1


def test_an_incomplete_account_leaves_no_total_but_has_its_range_of_life(cast):
    lumpy_account(cast)
    result = find_ranges(cast)["result"]
    assert result["totals"] is None
    assert 18 < result["accounts"][0]["life"]["estimate"] < 22
    page = cast.client().get(reverse("study-ranges", args=[cast.study.pk]))
    assert "There is no total while accounts are incomplete: 364" in page.text
    for name in ("warnings-by-account", "cautions-by-account"):
        download = cast.client().get(page.request["PATH_INFO"], {"csv": name})
        assert "Account,Warning" in download.text


def test_present_and_proposed_curves_are_each_tested(cast):
    account = selected(cast, lumpy_account(cast))
    select(None, cast.study, account, None, present={"curve": "14-R2"})
    tests = find_ranges(cast)["result"]["accounts"][0]["tests"]
    assert {test["label"]: test["consistent"] for test in tests} == {
        "present": False,
        "proposed": True,
    }


def test_a_changed_selection_puts_the_ranges_out_of_date(cast):
    account = selected(cast, lumpy_account(cast))
    url, client = reverse("study-ranges", args=[cast.study.pk]), cast.client()
    client.post(url, {"level": 0.9, "selected_bands": "on"})
    run_jobs()
    assert "Out of date" not in client.get(url).text
    assert "They leave out change in the future" in client.get(url).text
    selected(cast, account, net_salvage_percent=-50)
    assert "Out of date" in client.get(url).text


def test_a_study_without_accounts_is_refused(cast):
    response = cast.api().post(reverse("api:study-ranges", args=[cast.study.pk]))
    assert (response.status_code, Job.objects.count()) == (400, 0)


def test_a_proposal_far_from_the_record_is_flagged(cast):
    selected(cast, lumpy_account(cast), curve="12-R2")
    assert "lies above the range" in find_ranges(cast)["result"]["warnings"][0]["message"]


def test_the_uncertainty_form_is_filled_in_from_the_study_and_the_workbench(cast):
    account = selected(cast, lumpy_account(cast))
    url = reverse("study-account-uncertainty", args=[cast.study.pk, account.pk])
    view = {"pins": "25-S1", "test_band_0": 2000, "test_band_1": 2020}
    form = cast.client().get(url, view, follow=True).context["form"]
    assert form.initial["compare"] == "25-S1, 20-R2"
    assert form.initial["experience"] == ["2000", "2020"]
    assert [float(form.initial[n]) for n in ("net_salvage_percent", "book_reserve")] == [-10, 1e6]
