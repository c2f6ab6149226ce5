"""A large study through Celery: 100 accounts × 100 vintages, 21 bands each of curve fits and SPR.

The yardstick is one process that reads the same ledgers from the same database and makes the bare
`depmath` calls. Times are wall-clock, from the request until the last run is stored, so the machine
must be otherwise idle. Memory is the worker's resident size after each study.
"""

import subprocess
import sys
import time
from typing import Any

from benchmarks.figures import Figure
from benchmarks.study_site import BAND_WIDTH, LAST_YEAR, SPAN, add_study, analyse, running

ACCOUNTS = 100


def measure() -> list[Figure]:
    with running(workers=2) as site:
        analyse(site, add_study(site, 4))
        two_workers = analyse(site, add_study(site, ACCOUNTS))

    with running(workers=1) as site:
        study, tenfold = add_study(site, ACCOUNTS), add_study(site, 10 * ACCOUNTS)
        warm_up = add_study(site, 4)
        # A new worker, so that its memory owes nothing to the imports.
        site.stop()
        site.start()
        analyse(site, warm_up)
        command = [sys.executable, "-m", "benchmarks.large_study", str(study["utility"])]
        bare = float(subprocess.check_output(command, env=site.environment))
        one_worker, memory = analyse(site, study), _largest_worker(site)
        tenfold_time, tenfold_memory = analyse(site, tenfold), _largest_worker(site)

    return [
        Figure("Bare depmath calls and reading the ledgers", bare, "s"),
        Figure("One worker, over that", one_worker / bare, "×", at_most=2),
        Figure("Two workers' speed, over one's", one_worker / two_workers, "×", at_least=1.6),
        Figure("Time for ten times the accounts", tenfold_time / one_worker, "×", at_most=12),
        Figure("Worker's memory", memory / 1e6, "MB"),
        Figure("The same, at ten times the accounts", tenfold_memory / memory, "×", at_most=1.1),
    ]


def _largest_worker(site: Any) -> int:
    return max(worker.memory_info().rss for worker in site.workers())


def _bare_seconds(utility_id: int) -> float:
    from depstudy.commands import set_up_django

    set_up_django(None)

    from accounts.loading import load_ledger
    from accounts.models import Account
    from depmath.bands import band_series
    from depmath.curves import BUILT_IN
    from depmath.lifetables import life_table
    from depmath.matching import match_tables
    from depmath.spr import rank_bands

    bands, types = band_series("rolling", SPAN, BAND_WIDTH), BUILT_IN.curve_types()
    started = time.monotonic()
    for account in Account.objects.filter(utility=utility_id):
        ledger = load_ledger(account, LAST_YEAR)
        record = ledger.aged()
        match_tables([life_table(record, band) for band in bands], types)
        rank_bands(ledger.unaged(), bands, types=types)
    return time.monotonic() - started


if __name__ == "__main__":
    print(_bare_seconds(int(sys.argv[1])))
