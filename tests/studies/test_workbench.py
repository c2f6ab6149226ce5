import pytest
from django.urls import reverse

from analysis.kinds import kind_named
from analysis.models import Run
from analysis.runs import new_run, run_now
from studies.loading import load_inputs
from studies.schedules import account_schedule
from studies.selections import select, selection_of
from tests.cast import run_jobs
from tests.ledgers import curve_rows

VIEW = "curve=13-R3&experience_0=2010&experience_1=2020&t_cut=15.5&criterion=likelihood"


class Workbench:
    def __init__(self, cast, rows):
        self.study, self.account, self.client = cast.study, cast.account(rows), cast.client()
        self.url = reverse("study-workbench", args=[cast.study.pk, self.account.pk])

    def update(self, query="", scope="all"):
        return self.client.get(f"{self.url}?{query}", headers={"Bench-Update": scope}).json()

    def traces(self, query):
        return {trace["name"]: trace for trace in self.update(query)["charts"]["survivors"]["data"]}

    def post(self, query, **body):
        return self.client.post(f"{self.url}?{query}", body)


@pytest.fixture
def bench(cast):
    return Workbench(cast, curve_rows("12-R2"))


def test_it_opens_on_the_best_fit_and_afterwards_on_the_selection_and_its_view(bench):
    assert bench.update()["candidate"] == {"type": "R2", "life": 12}
    bench.post(VIEW, revision=0)
    drawn = bench.update()
    assert drawn["candidate"] == {"type": "R3", "life": 13}
    assert drawn["charts"]["survivors"]["layout"]["meta"]["cut"] == 15.5
    downloads = (bench.client.get(f"{bench.url}?{view}csv=ranking") for view in ("", f"{VIEW}&"))
    assert len({download.text for download in downloads}) == 1


def test_selecting_keeps_the_view_as_a_run_and_gives_the_accrual_that_was_shown(bench):
    reserve = {"book_reserve": 900_000, "present_rate_percent": 8}
    select(None, bench.study, bench.account, 0, parameters={"net_salvage_percent": -10}, **reserve)
    shown = bench.update(VIEW, "candidate")["panels"]["candidate"]
    assert bench.post(VIEW, revision=1, reason="Newer poles last.").status_code == 302

    selection = selection_of(bench.study, bench.account)
    run = selection.life_run
    assert selection.parameters == {"curve": "13-R3", "net_salvage_percent": -10}
    assert selection.life_reason == "Newer poles last."
    assert (run.result["experience"], run.result["last_fitted_age"]) == ([2010, 2020], 15.5)
    assert run.result["criterion"] == "likelihood"
    schedule = account_schedule(load_inputs(bench.study), bench.account.pk)
    assert f">{run.result['candidate']['residual']:.2f}<" in shown
    assert f">{schedule['annual_accrual']:,.0f}<" in shown
    change = round(schedule["annual_accrual"]) - round(schedule["present_accrual"])
    assert f"{abs(change):,}" in shown


def test_a_reason_left_over_from_another_curve_is_pointed_out(bench):
    bench.post("curve=12-R2", revision=0, reason="Best fit")
    assert "life_reason_outdated" not in bench.client.get(bench.url).text
    bench.post("curve=15-R2", revision=1, reason="Best fit")
    assert "written for 12-R2, and the selection is now 15-R2" in bench.client.get(bench.url).text


@pytest.mark.parametrize(
    "before",
    [
        {"treatment": "non_depreciable"},
        {"treatment": "fixed_rate", "fixed_rate_percent": 1, "curve": "30-R1"},
        {"treatment": "amortized", "curve": "30-SQ"},
        {"curve": "30-R1", "procedure": "vg", "vintage_lives": {"1990": 20, "2020": 24}},
    ],
)
def test_the_selection_and_the_candidate_are_each_priced_as_the_schedule_prices_them(bench, before):
    def scheduled():
        figures = account_schedule(load_inputs(bench.study), bench.account.pk)
        return f">{figures['annual_accrual']:,.0f}<"

    parameters = before | {"net_salvage_percent": -10}
    select(None, bench.study, bench.account, 0, parameters=parameters, book_reserve=900_000)
    panels = bench.update("curve=13-R3", "candidate")["panels"]
    if "curve" in before:
        assert scheduled() in panels["compared"].partition("Selected")[2]
    bench.post("curve=13-R3", revision=1)
    assert scheduled() in panels["candidate"]


def test_a_proposal_is_named_as_one_and_opens_on_the_band_of_its_evidence(bench):
    kind = kind_named("life-table")
    asked = kind.parameters(experience=(2006, 2020))
    run = run_now(new_run(None, kind, asked, account=bench.account, year=2020))
    proposal = {"parameters": {"curve": "12-R2"}, "life_run": run, "is_proposal": True}
    select(None, bench.study, bench.account, 0, **proposal)
    assert {"Proposal 12-R2", "Observed 2006–2020"} <= set(bench.traces(""))


def test_a_present_life_span_that_is_not_selected_is_pointed_out(bench):
    select(None, bench.study, bench.account, 0, present={"final_retirement": "2030-06-30"})
    assert "these accruals have no life span" in bench.client.get(bench.url).text


def test_a_colleagues_change_is_not_overwritten_and_the_reason_is_not_lost(bench):
    select(None, bench.study, bench.account, 0, parameters={"curve": "11-L1"})
    response = bench.post(VIEW, revision=0, reason="Hours of thought")
    assert "your change was not saved" in response.text
    assert "Hours of thought" in response.text
    assert selection_of(bench.study, bench.account).parameters["curve"] == "11-L1"
    assert not Run.objects.exists()


def test_the_fit_runs_on_a_worker_and_reopens_as_the_same_view(bench):
    bench.post(VIEW, record="")
    assert Run.objects.get().result is None
    run_jobs()
    assert bench.update(f"like={Run.objects.get().pk}")["charts"] == bench.update(VIEW)["charts"]


def test_the_chart_has_every_band_and_curve_and_greys_the_tail(bench):
    select(None, bench.study, bench.account, 0, present={"curve": "10-S1"})
    traces = bench.traces(f"{VIEW}&pins=11-h2.00;14-Weibull(3)&other_bands=1990-1999")
    assert set(traces) == {
        *("13-R3", "Present 10-S1", "11-h2.00", "14-Weibull(3)", "Exposures"),
        *("Observed 2010–2020", "Observed 1990–1999", "Beyond the T-cut"),
    }
    assert (traces["Observed 2010–2020"]["x"][-1], traces["Beyond the T-cut"]["x"][0]) == (
        15.5,
        16.5,
    )


def test_the_true_curve_passes_through_the_observed_ratios(bench):
    traces = bench.traces("curve=12-R2&plot=ratios")
    observed, curve = traces["Observed 1985–2020"], traces["12-R2"]
    assert curve["x"] == observed["x"]
    assert curve["y"] == pytest.approx(observed["y"], abs=1e-4)


def test_a_step_of_the_candidate_leaves_the_ranking_alone(bench):
    assert set(bench.update(VIEW, "candidate")["panels"]) == {"candidate", "compared"}


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("curve=55-R9", "no Iowa curve"),
        ("curve=R2", "no average life"),
        ("experience_0=1900&experience_1=1910", "outside the record"),
        ("experience_0=2000", "Experience band: "),
        ("t_cut=0.1", "leaves nothing to fit"),
        ("measure=units", "only be done in dollars"),
        ("pins=1-O1;2-O1;3-O1;4-O1;5-O1", "at most 4"),
    ],
)
def test_a_view_that_cannot_be_drawn_says_why_on_the_page(bench, query, cause):
    assert cause in bench.update(query)["error"]
    assert cause in bench.client.get(f"{bench.url}?{query}").context["drawn"]["error"]


def test_an_account_without_retirements_is_offered_no_curve_but_can_be_given_one(cast):
    bench = Workbench(cast, [(year, year, "addition", 100) for year in range(2010, 2020)])
    drawn = bench.update()
    assert drawn["candidate"] is None
    assert "does not determine a life" in drawn["panels"]["ranking"]
    assert "data-curve" not in drawn["panels"]["ranking"]
    bench.post("curve=40-R3", revision=0)
    assert selection_of(bench.study, bench.account).parameters == {"curve": "40-R3"}


def test_the_ranking_and_the_life_table_download(bench):
    ranking = bench.client.get(f"{bench.url}?{VIEW}&csv=ranking").text.splitlines()
    assert ranking[1].startswith("1,12-R2,")
    assert "Exposures" in bench.client.get(f"{bench.url}?{VIEW}&csv=life-table").text
