"""An upgraded data folder marks what a correction affects, with the reason, and nothing else."""

import json

import pytest

from depmath.rules import Rule, codes_of, rules_of
from tests.filings.earlier.archives import unpack
from tests.live import depstudy
from tests.processes import run_module

CLEAN = "320"


@pytest.fixture(scope="module")
def visits(tmp_path_factory):
    folder = tmp_path_factory.mktemp("earlier")
    unpack(folder / "data")
    laptop = {"DATABASE_URL": "", "REDIS_URL": "", "DEPSTUDY_DATA_DIR": str(folder / "data")}
    assert depstudy("migrate", environment=laptop).returncode == 0
    command = ["tests.filings.earlier.visit", folder / "data", folder / "out"]
    visited = run_module(*command, environment=laptop)
    assert visited.returncode == 0, visited.stderr
    return json.loads((folder / "out").read_text())


@pytest.fixture(scope="module")
def after(visits):
    return visits["after"]


@pytest.fixture(scope="module")
def ids(after):
    return {account["number"]: account["id"] for account in after["accounts"]["results"]}


def test_the_upgrade_records_the_rules_of_each_release(after):
    runs, last = after["runs"]["results"], codes_of(rules_of("0.2.0"))
    recorded = {(run["code_version"], tuple(run["rules"])) for run in runs}
    assert recorded == {("0.1.0", ()), ("0.2.0", tuple(last))}
    assert all(selection["rules"] == last for selection in after["selections"]["results"])
    assert all(row["draft"]["rules"] == last for row in after["draft"]["accounts"])
    assert (after["ranges"]["rules"], after["version"]["contents"]["rules"]) == (last, [])


def test_long_work_waits_for_a_worker_and_says_so(visits):
    before = visits["before"]
    assert before["ranges"]["out_of_date_reason"]["code"] == "may_be_corrected"
    assert before["version"]["corrected_figures"] is None
    (forecast,) = (r for r in before["runs"]["results"] if r["kind"] == "retirement-forecast")
    assert forecast["out_of_date_reason"]["code"] == "may_be_corrected"


def test_a_run_is_out_of_date_only_if_a_correction_affects_it(after, ids):
    def reasons(number, kind):
        own = (r for r in after["runs"]["results"] if (r["account"], r["kind"]) == (number, kind))
        return [run["out_of_date_reason"] and run["out_of_date_reason"]["message"] for run in own]

    assert (
        set(reasons(ids[CLEAN], "curve-fit")) == set(reasons(ids[CLEAN], "net-salvage")) == {None}
    )
    assert Rule.INCOMING_PLANT.summary in reasons(ids["301"], "life-table")[0]
    assert "was 10.0% and is now 99.1%" in reasons(ids["301"], "life-table")[0]
    # The upgrade gave this ledger its classes, which is no change to the records.
    for message in reasons(ids["311"], "net-salvage"):
        assert Rule.RETIREMENT_CLASSES.summary in message and "is now −50.0%" in message
    codes = {r["out_of_date_reason"]["code"] for r in after["runs"]["results"] if r["out_of_date"]}
    assert codes == {"corrected"}


def test_schedules_estimates_and_ranges_are_open_items_with_their_reasons(after, ids):
    items = {(i["account"], i["code"]): i["message"] for i in after["filing"]["open_items"]}
    schedule = items[ids["307"], "schedule_out_of_date"]
    assert Rule.ONE_YEAR_RECOVERY.summary in schedule and "was $47,464,738" in schedule
    assert Rule.SALE_PROCEEDS.summary in items[ids["310"], "salvage_out_of_date"]
    assert Rule.RETIREMENT_CLASSES.summary in items[ids["311"], "draft_out_of_date"]
    assert Rule.REVERSALS.summary in items[None, "ranges_out_of_date"]
    assert CLEAN not in items[None, "ranges_out_of_date"]
    assert (ids["310"], "schedule_out_of_date") not in items
    assert [code for key, code in items if key == ids[CLEAN] and code != "open_finding"] == []
    assert not any("ledger has changed" in message for message in items.values())

    estimates = {row["label"]: row["draft"] for row in after["draft"]["accounts"]}
    assert estimates["311"]["out_of_date_reason"]["code"] == "corrected"
    assert not estimates[CLEAN]["out_of_date"]


def test_a_version_lists_what_would_change_and_loses_an_undeserved_warning(visits):
    total = visits["after"]["version"]["corrected_figures"][0]
    assert total["figures"][0]["before"] == visits["after"]["version"]["annual_accrual"]
    assert [visits[when]["import"]["difference_count"] for when in ("before", "after")] == [3, 0]
