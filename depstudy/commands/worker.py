"""Run one Celery worker."""

import argparse
import os
import sys
import threading
import warnings

from depmath.problems import InputError
from depstudy.commands import add_data_dir, set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_dir(parser)
    parser.add_argument("--queues", default="quick,bulk,long", help="default: %(default)s")
    parser.add_argument("--supervised", action="store_true", help="stop when standard input closes")


def run(options: argparse.Namespace) -> None:
    if options.supervised:
        threading.Thread(target=_exit_with_launcher, daemon=True).start()
        # The launcher says so once, for all of its workers.
        warnings.filterwarnings("ignore", ".*with superuser privileges")
    # The workers are the parallelism; threads inside each would only fight over the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Enough for a study of 120 accounts, whose ledgers each analysis reads again.
    os.environ["DEPSTUDY_CACHED_LEDGERS"] = "240"
    set_up_django(options.data_dir)

    from depstudy.celery import app
    from jobs.heartbeats import beating
    from jobs.models import Queue

    if unknown := [name for name in options.queues.split(",") if name not in Queue.values]:
        raise InputError(f"There is no queue “{unknown[0]}”. They are: {', '.join(Queue.values)}.")
    quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    with beating(f"worker ({options.queues})"):
        app.start(["--quiet", "worker", "--pool=solo", f"--queues={options.queues}", *quiet])


def _exit_with_launcher() -> None:
    # The pipe closes however the launcher ends, on any operating system.
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)
