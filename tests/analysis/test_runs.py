import pytest

from analysis import kinds
from analysis.kind import Chunked, Inputs, Kind
from analysis.models import Run
from analysis.models import runs as run_models
from analysis.parameters import Parameters
from analysis.runs import new_run, out_of_date, start_run
from depmath.problems import InputError
from jobs.models import Job
from jobs.work import execute
from tests.cast import run_jobs

ROWS = [(2018, 2018, "addition", 100), (2018, 2019, "retirement", 30)]


class Parts(Parameters):
    failing: int | None = None


def square(inputs, parameters, index):
    if index == parameters.failing:
        raise InputError("This part cannot be done.")
    return index**2


SQUARES = Kind(
    name="squares",
    title="Squares",
    summary="",
    topic="research",
    needs="ledger",
    parameters=Parts,
    compute=Chunked(lambda *_: 4, square, lambda _i, _p, parts: {"squares": list(parts)}),
    exhibits=lambda result: [],
)


@pytest.fixture
def squares(cast, monkeypatch):
    monkeypatch.setattr(run_models, "kind_named", lambda name: SQUARES)
    account = cast.account(ROWS)
    return lambda **given: start_run(
        new_run(cast.analyst, SQUARES, Parts(**given), account=account)
    )


def test_the_api_answers_202_and_the_result_follows(cast):
    api = cast.api()
    started = api.post("/api/v1/runs/", {"account": cast.account(ROWS).pk, "kind": "ledger"})
    assert (started.status_code, started.data["status"]) == (202, "queued")
    run_jobs()
    run = api.get(started["Location"]).data
    assert run["status"] == "succeeded"
    assert [year["balance"] for year in run["result"]["years"]] == [100, 70]


def test_an_unknown_parameter_is_refused_by_name(cast):
    body = {"account": cast.account(ROWS).pk, "kind": "ledger", "parameters": {"bnad": 1}}
    response = cast.api().post("/api/v1/runs/", body)
    assert response.status_code == 400
    assert "bnad" in response.data["detail"]
    assert not Run.objects.exists()


def test_a_run_of_an_empty_account_fails_readably(cast):
    client = cast.client()
    url = client.post(f"/accounts/{cast.account().pk}/methods/ledger/").url
    run_jobs()
    assert "has no entries" in client.get(url).text


def test_a_run_is_out_of_date_only_when_its_own_years_change(cast):
    account, kind = cast.account(ROWS), kinds.kind_named("ledger")
    run = start_run(new_run(cast.analyst, kind, kind.parameters(), account=account, year=2019))
    run_jobs()
    cast.enter(account, [(2020, 2020, "addition", 5)])
    assert out_of_date(Run.objects.all()) == set()
    cast.enter(account, [(2018, 2019, "retirement", 0.01)])
    assert out_of_date(Run.objects.all()) == {run.pk}


def test_any_table_of_a_run_downloads_as_csv(cast):
    client = cast.client()
    url = client.post(f"/accounts/{cast.account(ROWS).pk}/methods/ledger/").url
    run_jobs()
    download = client.get(url, {"csv": "plant-by-year"})
    assert download.content.decode("utf-8-sig").splitlines()[2] == "2019,0.0,30.0,70.0"


def test_chunks_done_in_any_order_give_the_result_of_one_process(squares):
    run = squares()
    execute(run.job_id)
    for part in Job.objects.filter(parent=run.job_id).order_by("-pk"):
        execute(part.pk)
    run_jobs()
    run.refresh_from_db()
    assert run.result == SQUARES.run(Inputs(), Parts()) == {"squares": [0, 1, 4, 9], "warnings": []}


def test_a_failed_chunk_fails_the_run_with_its_cause(squares):
    run = squares(failing=2)
    run_jobs()
    assert Job.objects.get(pk=run.job_id).error == "This part cannot be done."


def test_a_ledger_that_changes_between_chunks_fails_the_run(cast, squares):
    run = squares()
    execute(run.job_id)
    cast.enter(run.account, [(2019, 2019, "addition", 1)])
    run_jobs()
    assert "changed during the run" in Job.objects.get(pk=run.job_id).error


@pytest.mark.parametrize(
    ("kind", "field", "typed", "cause"),
    [
        ("accrual", "curve", "", "Give a life and survivor curve"),
        ("accrual", "curve", "47-Q9", "not a survivor curve"),
        ("life-comparison", "curve", "R2", "no average life"),
        ("curve-fit", "curves", "R2, R9", "no Iowa curve named “R9”"),
        ("back-test", "curves", "9-Table(Poles)", "no uploaded curve table"),
    ],
)
def test_a_curve_that_would_fail_the_run_is_refused_at_its_field(cast, kind, field, typed, cause):
    url = f"/accounts/{cast.account(ROWS).pk}/methods/{kind}/"
    form = cast.client().post(url, {field: typed}).context["form"]
    assert cause in form.errors[field][0]
    assert form[field].value() == typed
    assert not Run.objects.exists()
