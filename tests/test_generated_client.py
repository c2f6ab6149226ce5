"""A client that openapi-python-client generates from the server's schema does a whole study."""

import importlib
import io
import json
import subprocess
import sys
from operator import attrgetter

import pytest
import requests

from depmath.curves import BUILT_IN
from filings.archive import read_archive
from filings.archive.verifying import verify
from tests.live import wait_until

YEAR, RESERVE, CURVE = 2020, 2_000_000, BUILT_IN.curve("30-R2")
VINTAGES = range(1961, YEAR + 1)


def surviving(vintage, year):
    return round(200_000 * float(CURVE.surviving(year - vintage + 0.5)), 2)


def plant_records():
    """Plant that retires exactly by `CURVE`."""
    lines = ["account,vintage,year,type,amount"]
    for vintage in VINTAGES:
        lines.append(f"364,{vintage},{vintage},addition,200000")
        for year in range(vintage, YEAR + 1):
            before = surviving(vintage, year - 1) if year > vintage else 200_000
            lines.append(f"364,{vintage},{year},retirement,{before - surviving(vintage, year):.2f}")
    return "\n".join(lines).encode()


@pytest.fixture(scope="module")
def generated(live, tmp_path_factory):
    """The schema, the client's folder, and what the generator printed."""
    folder = tmp_path_factory.mktemp("client")
    schema = requests.get(f"{live.url}/api/v1/schema/?format=json").json()
    (folder / "schema.json").write_text(json.dumps(schema), encoding="utf-8")
    (folder / "config.yaml").write_text("post_hooks: []")  # They only lay the code out.
    command = [sys.executable, "-m", "openapi_python_client", "generate", "--fail-on-warning"]
    command += ["--path=schema.json", "--config=config.yaml", "--meta=none"]
    done = subprocess.run(
        [*command, "--output-path=depstudy_client"], cwd=folder, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(folder)
        yield schema, folder / "depstudy_client"


def test_no_endpoint_is_dropped(generated):
    schema, folder = generated
    operations = {one["operationId"] for path in schema["paths"].values() for one in path.values()}
    assert {file.stem for file in folder.glob("api/*/[a-z]*.py")} == operations


def test_it_does_a_study_from_upload_to_a_filing_that_verifies(generated, live):
    package = importlib.import_module("depstudy_client")
    models = importlib.import_module("depstudy_client.models")
    client = package.AuthenticatedClient(live.url, live.token, raise_on_unexpected_status=True)

    def call(endpoint, *path, **arguments):
        module = importlib.import_module(f"depstudy_client.api.{endpoint}")
        reply = module.sync_detailed(*path, client=client, **arguments)
        assert reply.status_code < 300, reply.content
        return reply.parsed

    def finished(endpoint, key):
        def ended():
            state = call(endpoint, key)
            return state if state.status in ("succeeded", "failed") else None

        state = wait_until(ended, endpoint)
        assert state.status == "succeeded", state.error
        return state

    body = models.UtilityRequest(live.organization, "By a generated client")
    utility = call("plant_records.utilities_create", body=body).id
    file = package.types.File(io.BytesIO(plant_records()), "plant.csv")
    upload = call("importing.imports_create", body=models.UploadRequest(utility, file, commit=True))
    assert finished("importing.imports_retrieve", upload.id).batches
    [account] = call("plant_records.accounts_list", utility=utility).results

    conventions = models.ConventionsRequest(imbalance_years=5)
    body = models.StudyRequest(utility, "Study", YEAR, conventions)
    study = call("studies.studies_create", body=body)
    # Had the client sent the schema's defaults, this would be zero.
    assert study.conventions.minimum_remaining_life == 1

    body = models.RunRequestRequest(models.RunRequestRequestKind.CURVE_FIT, account=account.id)
    run = finished("analyses.runs_retrieve", call("analyses.runs_create", body=body).id)
    assert isinstance(run.result, models.CurveFitResult)
    assert attrgetter("curve", "life")(run.result.ranking[0]) == ("R2", pytest.approx(30, abs=0.01))

    body = models.SelectionRequest(study.id, account.id, from_run=run.id, book_reserve=RESERVE)
    selection = call("selections.selections_create", body=body)
    change = models.PatchedSelectionRequest(
        parameters=models.DepreciationParametersRequest(net_salvage_percent=-25),
        life_reason="The best fit.",
        salvage_reason="Assumed.",
        revision=selection.revision,
    )
    changed = call("selections.selections_partial_update", selection.id, body=change)
    assert changed.parameters.curve == "30-R2"

    costs = {vintage: surviving(vintage, YEAR) for vintage in VINTAGES if surviving(vintage, YEAR)}
    lives = {vintage: max(CURVE.remaining_life(YEAR - vintage + 0.5), 1) for vintage in costs}
    accrued = {vintage: cost * (1 - lives[vintage] / 30) for vintage, cost in costs.items()}
    share = RESERVE / sum(accrued.values())
    expected = sum((1.25 * costs[v] - share * accrued[v]) / lives[v] for v in costs)
    totals = call("studies.studies_schedules_retrieve", study.id).totals
    assert totals.annual_accrual == pytest.approx(expected)

    body = models.FilingRequestRequest(accept_open_items=True)
    finished("jobs.jobs_retrieve", call("filing.studies_filing_create", study.id, body=body).id)
    version = call("filing.studies_filing_retrieve", study.id).version
    filed = call("filing.versions_schedules_retrieve", version)
    assert filed.totals.annual_accrual == pytest.approx(expected)
    archive = call("filing.versions_download_retrieve", version).payload.read()
    assert verify(read_archive(lambda: io.BytesIO(archive))).differences == []
