"""Twenty clients read for a minute, without pausing, while the large study runs again and again.

Each asks in turn for the summary, an account's accruals, the run list, a page of transactions and
the utility's accounts. Every account has a selection. The web server, two workers and the clients
share the machine. PostgreSQL is measured too if `DATABASE_URL` and `REDIS_URL` are set.
"""

import itertools
import os
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import requests

from benchmarks.figures import Figure
from benchmarks.study_site import add_study, analyse, running

CLIENTS, SECONDS, ACCOUNTS = 20, 60, 100


def measure() -> list[Figure]:
    figures = _measure("SQLite", DATABASE_URL="", REDIS_URL="")
    return figures + (_measure("PostgreSQL") if os.environ.get("DATABASE_URL") else [])


def _measure(database: str, **environment: str) -> list[Figure]:
    with running(workers=2, **environment) as site:
        study = add_study(site, ACCOUNTS)
        accounts = [row["id"] for row in site.api("GET", "accounts/")["results"]]
        for account in accounts:
            parameters = {"curve": "40-R2", "net_salvage_percent": -10}
            body = {"study": study["id"], "account": account, "parameters": parameters}
            site.api("POST", "selections/", body | {"book_reserve": 1e6})

        deadline = time.monotonic() + SECONDS
        with ThreadPoolExecutor(CLIENTS) as pool:
            clients = [
                pool.submit(_read, site, study["id"], accounts[client::CLIENTS], deadline)
                for client in range(CLIENTS)
            ]
            while time.monotonic() < deadline:
                analyse(site, study)
        seconds, succeeded = np.array([row for c in clients for row in c.result()]).T

    return [
        Figure(f"{database}: requests", seconds.size),
        Figure(f"{database}: errors", int((succeeded == 0).sum()), at_most=0),
        Figure(f"{database}: median latency", float(np.median(seconds)), "s"),
        Figure(f"{database}: 95th percentile", float(np.percentile(seconds, 95)), "s"),
    ]


def _read(site: Any, study: int, accounts: list[int], deadline: float) -> list[tuple[float, bool]]:
    session, timings = requests.Session(), []
    session.cookies.update(site.cookies)
    paths = [
        path
        for account in accounts
        for path in (
            f"/studies/{study}/",
            f"/studies/{study}/accounts/{account}/accrual/",
            f"/api/v1/runs/?account={account}",
            f"/api/v1/transactions/?account={account}",
            "/api/v1/accounts/",
        )
    ]
    # Each starts at a different place in the round, as real readers would.
    for path in itertools.islice(itertools.cycle(paths), accounts[0] % 5, None):
        if (started := time.monotonic()) >= deadline:
            break
        try:
            status = session.get(site.url + path, allow_redirects=False, timeout=120).status_code
        except requests.RequestException:
            status = 0
        timings.append((time.monotonic() - started, status == 200))
    return timings
