import pytest
from django.urls import reverse

from analysis.models import Run
from studies.loading import load_inputs
from studies.schedules import account_schedule
from studies.selections import parameters_from, select, selection_of
from tests.cast import run_jobs
from tests.ledgers import curve_rows

VIEW = "curve=13-R3&test_band_0=2000&test_band_1=2015&method=annual_retirements&opening_age=4"


class Pages:
    def __init__(self, cast, rows):
        self.study, self.account, self.client = cast.study, cast.account(rows), cast.client()
        self.bench, self.comparison = (
            reverse(route, args=[cast.study.pk, self.account.pk])
            for route in ("study-spr", "study-comparison")
        )

    def update(self, query="", scope="all"):
        return self.client.get(f"{self.bench}?{query}", headers={"Bench-Update": scope}).json()

    def schedule(self):
        return account_schedule(load_inputs(self.study), self.account.pk)

    def price(self, **parameters):
        parameters |= {"net_salvage_percent": -10}
        select(None, self.study, self.account, None, parameters=parameters, book_reserve=900_000)


@pytest.fixture
def unaged(cast):
    return Pages(cast, curve_rows("12-R2", aged=False))


@pytest.fixture
def aged(cast):
    return Pages(cast, curve_rows("12-R2"))


def test_an_unaged_accounts_life_page_is_the_workbench_on_its_best_fit(unaged):
    life = reverse("study-account-life", args=[unaged.study.pk, unaged.account.pk])
    assert unaged.client.get(life).url == unaged.bench
    drawn = unaged.update()
    assert drawn["candidate"] == {"type": "R2", "life": 12}
    assert "Indicated life by band" in drawn["panels"]["details"]
    assert len(drawn["charts"]["conformance"]["data"][0]["z"]) == 32


@pytest.mark.parametrize("plot", ["balances", "retirements"])
def test_a_step_redraws_simulated_actual_and_residuals_with_no_run(unaged, plot):
    drawn = unaged.update(f"curve=15-R2&plot={plot}", "candidate")
    residuals, simulated, actual = (trace["y"] for trace in drawn["charts"]["record"]["data"])
    assert residuals[-1] == pytest.approx(simulated[-1] - actual[-1])
    assert (residuals[-1] > 0) == (plot == "balances")
    assert set(drawn["charts"]) == {"record"}
    assert not Run.objects.exists()


def test_selecting_keeps_the_view_as_evidence_and_gives_the_accrual_that_was_shown(unaged):
    unaged.price()
    shown = unaged.update(VIEW, "candidate")["panels"]["candidate"]
    unaged.client.post(f"{unaged.bench}?{VIEW}", {"revision": 1, "reason": "Fits the years."})
    selection = selection_of(unaged.study, unaged.account)
    result = selection.life_run.result
    assert (selection.parameters["curve"], selection.parameters["opening_age"]) == ("13-R3", 4)
    assert (result["test_band"], result["method"]) == ([2000, 2015], "annual_retirements")
    assert f">{result['candidate']['ci']:,.0f}<" in shown
    assert f">{unaged.schedule()['annual_accrual']:,.0f}<" in shown
    assert unaged.schedule()["simulated"]


def test_the_accrual_shown_follows_the_views_age_for_an_opening_balance(cast):
    later = [row for row in curve_rows("12-R2", aged=False) if row[1] > 2012]
    pages = Pages(cast, [(0, 2012, "balance", 2_500_000), *later])
    pages.price()
    shown = pages.update("curve=12-R2&opening_age=2", "candidate")["panels"]["candidate"]
    pages.client.post(f"{pages.bench}?curve=12-R2&opening_age=2", {"revision": 1})
    assert f">{pages.schedule()['annual_accrual']:,.0f}<" in shown


def test_it_opens_on_the_selections_own_ageing(unaged):
    unaged.price(curve="12-R2", opening_age=3)
    assert unaged.client.get(unaged.bench).context["form"].parameters.opening_age == 3


def test_in_units_the_candidate_and_the_ranking_get_the_chi_square_test(cast):
    counted = [(*row, row[3] / 100) for row in curve_rows("12-R2", aged=False)]
    drawn = Pages(cast, counted).update("measure=units&curve=15-R2")
    assert "χ² p <b>0.000</b>" in drawn["charts"]["record"]["layout"]["annotations"][0]["text"]
    assert "χ² p" in drawn["panels"]["details"]


def test_diagnostics_stand_beside_the_ranking(unaged):
    panels = unaged.update("test_band_0=2020&test_band_1=2020")["panels"]
    assert "one test year" in panels["ranking"]
    assert "Widen the band" in panels["warnings"]


def test_an_account_without_retirements_offers_no_curve(cast):
    drawn = Pages(cast, [(0, year, "addition", 100) for year in range(2010, 2021)]).update()
    assert drawn["candidate"] is None
    assert "data-curve" not in drawn["panels"]["ranking"]


@pytest.mark.parametrize(
    ("query", "cause"),
    [("test_band_0=1900&test_band_1=1910", "outside the record"), ("measure=units", "quantity")],
)
def test_an_impossible_view_names_its_cause(unaged, query, cause):
    assert cause in unaged.update(query)["error"]


def test_an_aged_account_reaches_the_workbench_and_the_comparison(aged):
    assert aged.comparison in aged.client.get(aged.bench).text


def test_the_comparison_prices_as_the_study_does_and_can_be_recorded(aged):
    aged.price(curve="15-R3", procedure="elg")
    address = f"{aged.comparison}?experience_0=1990&experience_1=2020"
    rows = aged.client.get(address).context["exhibits"][0].rows
    assert [row["curve"] for row in rows] == ["12-R2"] * 4 + ["15-R3"]
    assert rows[-1]["annual_accrual"] == pytest.approx(aged.schedule()["annual_accrual"])

    aged.client.post(address)
    run_jobs()
    aged.price(curve="12-R2")
    recorded = Run.objects.get().result
    assert recorded["experience"] == [1990, 2020]
    assert recorded["methods"][0]["annual_accrual"] == pytest.approx(
        aged.schedule()["annual_accrual"]
    )


def test_the_comparison_tells_an_unaged_account_why_it_cannot_be_made(unaged):
    assert "the account is unaged" in unaged.client.get(unaged.comparison).text


def test_without_drift_the_run_offers_one_life_and_no_lives_by_vintage(unaged):
    started = unaged.client.post(reverse("run-start", args=[unaged.account.pk, "spr-trend"]))
    run_jobs()
    page = unaged.client.get(started.url)
    assert "vintage_lives" in page.context["run"].result
    assert parameters_from(page.context["run"])["vintage_lives"] == {}
    assert "Select these lives" not in page.text


@pytest.mark.parametrize("kind", ["spr", "spr-trend", "computed-mortality", "turnover"])
def test_each_method_runs_from_its_form_to_its_page(unaged, kind):
    started = unaged.client.post(reverse("run-start", args=[unaged.account.pk, kind]))
    run_jobs()
    page = unaged.client.get(started.url)
    assert page.context["exhibits"]
    assert "R2" in page.text
