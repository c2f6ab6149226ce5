"""Everything on one machine: migrate, serve on loopback, and keep the workers alive."""

import os
import signal
import subprocess
import sys
import threading
import webbrowser
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from filelock import FileLock, Timeout

from access.first_user import setup_path
from depmath.problems import InputError
from depstudy.backups.upgrade import upgrade_database
from depstudy.demo import load_demo_once
from depstudy.web_server import listen
from jobs.models import Queue
from jobs.queueing import broker
from jobs.sweep import sweep_forever

_WORKER = [sys.executable, "-m", "depstudy", "worker", "--supervised"]


class Worker:
    def __init__(self, queues: str) -> None:
        self.command = [*_WORKER, "--queues", queues]
        self.process = self._start()

    def revive(self) -> None:
        if self.process.poll() is not None:
            self.process = self._start()

    def stop(self) -> None:
        # Safe at any moment: a job's result is stored whole or not at all, and it will be redone.
        self.process.kill()
        self.process.wait()

    def _start(self) -> subprocess.Popen[bytes]:
        # In a session of its own, a worker is spared the terminal's Ctrl-C and its traceback.
        return subprocess.Popen(self.command, stdin=subprocess.PIPE, start_new_session=True)


def launch(port: int, worker_count: int, *, demo: bool, open_browser: bool) -> None:
    workers: list[Worker] = []

    def revive_workers() -> None:
        for worker in workers:
            worker.revive()

    # Python leaves an interrupt ignored when a script has started us in the background.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with _sole_launcher():
            server = listen("127.0.0.1", port)
            upgrade_database()
            _prepare_broker()
            for queues in [Queue.QUICK.value, *[",".join(Queue.values)] * worker_count]:
                workers.append(Worker(queues))
            if demo:
                load_demo_once()
            threading.Thread(target=server.run, daemon=True).start()
            _announce(f"http://127.0.0.1:{server.effective_port}", open_browser)
            sweep_forever(revive_workers)
    except KeyboardInterrupt:
        print("Stopping.", flush=True)
    finally:
        for worker in workers:
            worker.stop()


@contextmanager
def _sole_launcher() -> Iterator[None]:
    try:
        held = FileLock(settings.DATA_DIR / "launcher.lock", timeout=0).acquire()
    except Timeout as error:
        raise InputError(f"depstudy is already running on {settings.DATA_DIR}.") from error
    with held:
        yield


def _prepare_broker() -> None:
    if settings.REDIS_URL:
        return
    # The SQLite broker never deletes a message, and the sweep can resend any that it held.
    for path in settings.DATA_DIR.glob("broker.sqlite3*"):
        path.unlink()
    # Workers that start together would race to create its tables.
    with broker() as connection:
        for queue in Queue.values:
            connection.default_channel.queue_declare(queue)


def _announce(address: str, open_browser: bool) -> None:
    if os.name != "nt" and os.geteuid() == 0:
        print("Note: depstudy needs no superuser privileges, and is safer without them.")
    print(f"Your data is kept in {settings.DATA_DIR}")
    path = setup_path()
    if path:
        print(f"Create the first user with this one-time link: {address}{path}")
    print(f"depstudy is running at {address}/ and Ctrl-C stops it.", flush=True)
    if open_browser:
        # In a thread, since the call does not return while a text-mode browser is open.
        threading.Thread(
            target=webbrowser.open, args=[address + (path or "/")], daemon=True
        ).start()
