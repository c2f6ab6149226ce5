"""A study from a real ledger to its accrual schedule, through the API of the real launcher."""

import pandas as pd
import pytest

from depmath.curves import BUILT_IN
from tests.shared_data import shared_file

RESERVE = 2_000_000


def test_the_danish_wind_ledger_goes_from_upload_to_schedule(live, workspace):
    source = shared_file("ledgers/danish_wind_aged.csv")
    form = {"utility": workspace.utility, "commit": True}
    upload = live.api(
        "POST", "imports/", data=form, files={"file": (source.name, source.read_bytes())}
    )
    assert live.wait(f"imports/{upload['id']}/")["batches"]
    (account,) = live.api("GET", f"accounts/?utility={workspace.utility}")["results"]
    schedules = f"studies/{workspace.study}/schedules/"
    assert live.api("GET", schedules)["totals"]["annual_accrual"] is None

    group = live.api("POST", f"studies/{workspace.study}/runs/", {})
    assert live.wait(f"jobs/{group['id']}/")["status"] == "succeeded"
    (run,) = live.api("GET", f"runs/?group={group['id']}")["results"]
    best = live.api("GET", f"runs/{run['id']}/")["result"]["ranking"][0]
    assert (best["curve"], round(best["life"], 1)) == ("L2", 32.2)

    selection = {
        "study": workspace.study,
        "account": account["id"],
        "from_run": run["id"],
        "parameters": {"net_salvage_percent": -10},
        "book_reserve": RESERVE,
        "life_reason": "The best fit over all ages.",
        "salvage_reason": "By judgment.",
    }
    live.api("POST", "selections/", selection)
    data = live.api("GET", schedules)
    (row,) = data["accounts"]
    assert (row["curve"], row["state"]) == ("32.2-L2", "Complete")

    entries = pd.read_csv(source)
    signs = entries["type"].map({"addition": 1, "retirement": -1})
    costs = (entries["amount"] * signs).groupby(entries["vintage"]).sum()
    remaining = BUILT_IN.curve("32.2-L2").remaining_life(2019.5 - costs.index)
    accrued = 1.1 * costs * (1 - remaining / 32.2)
    expected = ((1.1 * costs - RESERVE * accrued / accrued.sum()) / remaining).sum()
    assert data["totals"]["cost"] == pytest.approx(costs.sum())
    assert data["totals"]["annual_accrual"] == pytest.approx(expected)
