"""Importing a large utility's transactions, against `pandas.read_csv` on the same file.

The file is a seeded export of 40 accounts and 60 years in the plain aged layout, with almost every
amount different. An import is the whole of the work: keeping the file, reading it, totals and
findings, and storing every row in a new SQLite database. Each size runs in a process of its own,
whose resident memory is sampled. Times are CPU seconds; `read_csv` gets the best of three.
"""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from benchmarks.figures import Figure, best_time
from benchmarks.scratch import create_database, scratch_environment

SIZES = (100_000, 300_000, 1_000_000)


def write_export(path: Path, rows: int) -> None:
    rng = np.random.default_rng(rows)
    vintages = rng.integers(1960, 2020, rows)
    retired = rng.random(rows) < 0.5
    export = {
        "account": np.array([f"{350 + i}.10" for i in range(40)])[rng.integers(40, size=rows)],
        "vintage": vintages,
        "year": np.where(retired, rng.integers(vintages, 2020), vintages),
        "type": np.where(retired, "retirement", "addition"),
        "amount": rng.lognormal(np.where(retired, 7, 9), 1),
        "quantity": rng.integers(1, 20, rows),
    }
    pd.DataFrame(export).to_csv(path, index=False, float_format="%.2f")


def measure() -> list[Figure]:
    seconds, figures = {}, []
    for rows in SIZES:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "export.csv"
            write_export(path, rows)
            seconds[rows], peak = _import_in_own_process(path, rows)
            figures.append(Figure(f"Import of {rows:,} rows", seconds[rows], "s"))
            if rows == SIZES[-1]:
                ratio = seconds[rows] / best_time(lambda path=path: pd.read_csv(path))  # type: ignore[misc]
                figures.append(Figure("That, over pandas.read_csv", ratio, "×", at_most=40))
                figures.append(Figure("Its peak memory", peak / 1e6, "MB", at_most=1000))
    growth = (seconds[SIZES[-1]] / SIZES[-1]) / (seconds[SIZES[0]] / SIZES[0])
    return [
        *figures,
        Figure("Time per row, 1,000,000 over 100,000 rows", growth, "×", at_most=1.25),
    ]


def _import_in_own_process(path: Path, rows: int) -> tuple[float, int]:
    environment = scratch_environment(path.parent)
    command = [sys.executable, "-m", "benchmarks.importing", str(path), str(rows)]
    peak = 0
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as child:
        while child.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, psutil.Process(child.pid).memory_info().rss)
            time.sleep(0.01)
        return float(child.communicate()[0].split()[-1]), peak


def _timed_import(path: Path, rows: int) -> float:
    create_database()
    from django.core.files import File

    from access.models import User
    from access.organizations import create_organization
    from accounts.importing import flow
    from accounts.models import Transaction, Utility
    from jobs.work import execute

    user = User.objects.create_user("analyst@example.com")
    utility = Utility.objects.create(organization=create_organization(user, "Firm"), name="Power")
    start = time.process_time()
    with path.open("rb") as file:
        record = flow.upload(user, utility, File(file, path.name), commit=True)
    execute(record.job_id)
    seconds = time.process_time() - start
    if Transaction.objects.count() != rows:
        raise RuntimeError("The import did not store every row")
    return seconds


if __name__ == "__main__":
    print(_timed_import(Path(sys.argv[1]), int(sys.argv[2])))
