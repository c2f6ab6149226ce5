"""Everything on one machine: migrate, serve on loopback, and keep the workers alive."""

import logging
import subprocess
import sys
import threading
import time
import webbrowser
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.db import DatabaseError, connection
from waitress import create_server

from access.first_user import setup_path
from depmath.problems import InputError
from depstudy.celery import app
from depstudy.demo import load_demo_once
from jobs.sweep import sweep

logger = logging.getLogger(__name__)


def launch(port: int, worker_count: int, *, demo: bool, open_browser: bool) -> None:
    server = _listen(port)
    call_command("migrate", verbosity=0, interactive=False)
    if not settings.REDIS_URL:
        # Workers that started together would race to create the broker's tables.
        with app.connection() as broker:
            broker.default_channel.queue_declare("quick")
    queues = ["quick,long", *["quick"] * (worker_count > 1), *["quick,long"] * (worker_count - 2)]
    workers = [_start_worker(names) for names in queues]
    try:
        if demo:
            load_demo_once()
        threading.Thread(target=server.run, daemon=True).start()
        _announce(f"http://127.0.0.1:{server.effective_port}", open_browser)
        while True:
            time.sleep(settings.JOB_SILENCE_SECONDS / 10)
            for index, worker in enumerate(workers):
                if worker.poll() is not None:
                    workers[index] = _start_worker(queues[index])
            with suppress(DatabaseError):
                sweep()
            connection.close()
    except KeyboardInterrupt:
        print("Stopping.", flush=True)
    finally:
        for worker in workers:
            worker.kill()
            worker.wait()


def _listen(port: int) -> Any:
    try:
        return create_server(get_wsgi_application(), host="127.0.0.1", port=port, threads=8)
    except OSError as error:
        raise InputError(f"Port {port} cannot be used ({error.strerror}). Try --port.") from error


def _start_worker(queues: str) -> subprocess.Popen[bytes]:
    command = [sys.executable, "-m", "depstudy", "worker", "--supervised", "--queues", queues]
    return subprocess.Popen(command, stdin=subprocess.PIPE)


def _announce(address: str, open_browser: bool) -> None:
    path = setup_path()
    if path:
        print(f"Create the first user with this one-time link: {address}{path}")
    print(f"depstudy is running at {address}/ and Ctrl-C stops it.", flush=True)
    if open_browser:
        webbrowser.open(f"{address}{path or '/'}")
