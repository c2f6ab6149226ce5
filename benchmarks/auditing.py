"""The audit of a million rows, against `pandas.read_csv` on the same file.

The file is the import benchmark's. Findings are timed on its rows in memory, as an import shows
them, and from a new SQLite database in a process of its own: first with nothing cached, then after
one correction, then with nothing changed. Times are CPU seconds.
"""

import json
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import pandas as pd

from accounts.checks import find
from accounts.reading import read
from benchmarks.figures import Figure, best_time
from benchmarks.importing import write_export
from benchmarks.scratch import create_database, scratch_environment

ROWS = 1_000_000


def measure() -> list[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "export.csv"
        write_export(path, ROWS)
        reference = best_time(lambda: pd.read_csv(path))
        reading = read(path, path.name)
        seconds = {"Findings in memory": best_time(lambda: find(reading.entries), 1)}
        environment = scratch_environment(path.parent)
        command = [sys.executable, "-m", "benchmarks.auditing", str(path)]
        seconds |= json.loads(subprocess.check_output(command, env=environment).splitlines()[-1])
    ledger = next(iter(reading.ledgers().values()))
    digest = best_time(lambda: replace(ledger).digest)
    return [
        *(Figure(f"{name}, over read_csv", s / reference, "×") for name, s in seconds.items()),
        Figure("read_csv", reference, "s"),
        Figure(f"Digest of a ledger of {ledger.sums.size:,} cells", digest * 1000, "ms"),
    ]


def _stored_times(path: Path) -> dict[str, float]:
    create_database()

    from access.models import Organization
    from accounts import decisions
    from accounts.batches import store_entries
    from accounts.findings import utility_findings
    from accounts.loading import load_ledgers
    from accounts.models import Account, Transaction, Utility

    utility = Utility.objects.create(organization=Organization.objects.create(name="Firm"))
    entries = read(path, path.name).entries
    numbers = entries["account"].unique()
    ids = {n: Account.objects.create(utility=utility, number=n).pk for n in numbers}
    store_entries(None, utility, path.name, entries.assign(account_id=entries["account"].map(ids)))

    def ledgers() -> None:
        load_ledgers(list(utility.accounts.all()))

    def both() -> None:
        ledgers()
        utility_findings(utility)

    seconds = {"Ledgers from the database": best_time(ledgers, 1)}
    seconds["Findings from the database"] = best_time(lambda: utility_findings(utility), 1)
    decisions.correct(None, Transaction.objects.earliest("pk"), "Benchmark", cents=1)
    seconds["Both after a correction"] = best_time(both, 1)
    return seconds | {"Both with nothing changed": best_time(both)}


if __name__ == "__main__":
    print(json.dumps(_stored_times(Path(sys.argv[1]))))
