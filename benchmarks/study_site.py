"""A running installation that holds a large study, for the benchmarks of scale and load."""

import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from accounts.records.simulated import simulated_entries
from depmath.curves import BUILT_IN
from depmath.simulation import UnitCosts, chunk_rng, simulate, trend, uneven
from tests.live import Launcher

LAST_YEAR, VINTAGES, BAND_WIDTH = 2020, 100, 5
SPAN = (1996, LAST_YEAR)
"""The years analysed, which hold 21 rolling bands of five years."""

ANALYSES = {
    "life-trend": {"series": ["rolling"], "width": BAND_WIDTH, "experience": SPAN},
    "spr": {"bands": "rolling", "band_width": BAND_WIDTH, "band_step": 1, "test_band": SPAN},
}
SETTINGS = {"DEPSTUDY_API_RATE": "1000000/minute", "OPENBLAS_NUM_THREADS": "1"}


@contextmanager
def running(workers: int, **environment: str) -> Iterator[Any]:
    with (
        tempfile.TemporaryDirectory() as folder,
        Launcher(Path(folder), f"--workers={workers}", environment=SETTINGS | environment) as site,
    ):
        site.create_first_user()
        yield site


def add_study(site: Any, account_count: int) -> dict[str, Any]:
    """Imports aged accounts of mixed curves and lives, with lumpy retirements."""
    utility = site.api("POST", "utilities/", {"organization": site.organization, "name": "Large"})
    for first in range(0, account_count, 100):
        accounts = pd.concat(map(_entries, range(first, min(first + 100, account_count))))
        files = {"file": ("ledger.csv", accounts.to_csv(index=False))}
        fields = {"utility": utility["id"], "commit": True}
        finish(site, site.api("POST", "imports/", data=fields, files=files)["job"])
    body = {"utility": utility["id"], "title": "Large study", "year": LAST_YEAR}
    study: dict[str, Any] = site.api("POST", "studies/", body)
    return study


def analyse(site: Any, study: dict[str, Any]) -> float:
    """Seconds from asking for every account's analyses until the last has ended."""
    started = time.monotonic()
    asked = [{"kind": kind, "parameters": parameters} for kind, parameters in ANALYSES.items()]
    for group in [site.api("POST", f"studies/{study['id']}/runs/", body) for body in asked]:
        finish(site, group["id"])
    seconds = time.monotonic() - started
    if failed := site.api("GET", "jobs/?status=failed")["results"]:
        raise RuntimeError(failed[0]["error"])
    return seconds


def finish(site: Any, job: int) -> None:
    while (state := site.api("GET", f"jobs/{job}/"))["finished_at"] is None:
        time.sleep(0.25)
    if state["status"] != "succeeded":
        raise RuntimeError(state["error"])


def _entries(index: int) -> pd.DataFrame:
    rng = chunk_rng(9, index)
    curve_type = BUILT_IN.curve_type(str(rng.choice(["L1", "S0", "S2", "R1", "R2", "R3"])))
    additions = np.round(uneven(trend(60, VINTAGES, percent=1.5), 0.3, rng))
    history = simulate(
        curve_type,
        rng.uniform(20, 60),
        additions,
        first_year=LAST_YEAR - VINTAGES + 1,
        rng=rng,
        costs=UnitCosts(200, 0.5, 3),
    )
    entries = simulated_entries(history, aged=True, quantities=False)
    columns = entries[["vintage", "year", "type"]]
    return columns.assign(account=1000 + index, amount=entries["cents"] / 100)
