import json

import pytest

from analysis.kinds import kind_named
from depmath.problems import InputError
from depstudy.cli import main
from tests.cast import run_jobs
from tests.curve_samples import SAMPLE_LIBRARY
from tests.kinds import run

SMALL = {
    "populations": ["10-R3", "10-Weibull(2)"],
    "sizes": [40, 400],
    "censoring": [30],
    "methods": ["weibull_likelihood", "polynomial_a"],
    "replications": 40,
}


def test_the_lab_shows_bias_from_the_wrong_family_and_error_falling_with_size():
    result = run("method-lab", None, **SMALL | {"censoring": [70]})

    weibull = {
        (row["population"], row["units"]): row
        for row in result["cells"]
        if row["method"] == "weibull_likelihood"
    }
    assert abs(weibull["10-Weibull(2)", 400]["bias"]) < 2 < weibull["10-R3", 400]["bias"]
    assert weibull["10-Weibull(2)", 400]["sd"] < weibull["10-Weibull(2)", 40]["sd"] / 2
    assert [test["source"] for test in result["tests"][0]["anova"]] == ["method", "interaction"]
    assert result["overall"][0]["samples"] == 160


def test_workers_the_api_and_the_command_line_give_one_result(cast, capsys):
    body = {"kind": "method-lab", "organization": cast.organization.pk, "parameters": SMALL}
    api = cast.api()

    run_id = api.post("/api/v1/runs/", body, format="json").data["id"]
    run_jobs()
    main(["analyze", "method-lab", "--params", json.dumps(SMALL)])

    printed = json.loads(capsys.readouterr().out)["simulated"]
    assert api.get(f"/api/v1/runs/{run_id}/").json()["result"] == printed
    assert run("method-lab", None, **SMALL, seed=1)["overall"] != printed["overall"]
    assert "Friedman" in cast.client().get(f"/runs/{run_id}/").text


def test_an_uploaded_table_can_be_the_population_of_a_single_method():
    given = SMALL | {"populations": ["30-Table(Poles)"], "methods": ["krane"], "replications": 3}

    result = run("method-lab", None, SAMPLE_LIBRARY, **given)

    assert result["tests"] == []
    assert result["overall"][0]["rmse"] < 15


def test_a_method_that_often_fails_is_named():
    given = SMALL | {"sizes": [5], "censoring": [90], "replications": 5}

    assert (
        "Weibull, likelihood gave no life"
        in run("method-lab", None, **given)["warnings"][0]["message"]
    )


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"replications": 10_000, "sizes": [10, 20, 30, 40, 50, 60]}, "from 1 to 200,000"),
        ({"methods": ["guess"]}, "methods"),
        ({"populations": ["R3"]}, "no average life"),
        ({"populations": ["900-R3"]}, "from 2 to 150"),
    ],
)
def test_an_experiment_out_of_bounds_is_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        run("method-lab", None, **SMALL | change)


@pytest.mark.parametrize(
    ("author", "printed"),
    [("lamp", "0.0095348"), ("henderson", "20.85"), ("white", "0.1819"), ("jensen", "27.9-O4")],
)
def test_each_preset_shows_its_findings_and_the_printed_figures(cast, author, printed):
    name, client = f"rerun-{author}", cast.client()
    form = {"repeats": 1, "seed": 0} if kind_named(name).parameters.model_fields else {}

    url = client.post(f"/lab/{name}/", form | {"organization": cast.organization.pk}).url
    run_jobs()

    page = client.get(url).text
    assert "Published finding" in page
    assert printed in page
