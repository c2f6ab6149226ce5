"""Running commands, each in a process of its own, without importing the libraries every time.

Django reads its settings once, so a command on another data folder cannot run in the tests'
process. It is forked from one that has imported everything that does not depend on the settings.
"""

import multiprocessing
import os
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
MAX_SECONDS = 600

if "forkserver" in multiprocessing.get_all_start_methods() and sys.platform != "darwin":
    _context = multiprocessing.get_context("forkserver")
    _context.set_forkserver_preload(["tests.preloaded"])
else:
    _context = multiprocessing.get_context("spawn")


def run_module(module, *arguments, environment=None, cwd=None, timeout=MAX_SECONDS):
    """As `subprocess.run` would run `python -m module`, with its output captured."""
    command = [module, *map(str, arguments)]
    environment = os.environ | {"PYTHONPATH": str(ROOT)} | (environment or {})
    with tempfile.TemporaryDirectory() as folder:
        outputs = [Path(folder, name) for name in ("stdout", "stderr")]
        process = _context.Process(target=_run, args=(command, environment, cwd, outputs))
        process.start()
        try:
            process.join(timeout)
            if process.is_alive():
                raise subprocess.TimeoutExpired(command, timeout)
        finally:
            process.kill()
            process.join()
        texts = (path.read_text(encoding="utf-8") for path in outputs)
        return subprocess.CompletedProcess(command, process.exitcode, *texts)


def _run(command, environment, cwd, outputs):
    for stream, path in zip((sys.stdout, sys.stderr), outputs, strict=True):
        with path.open("w") as file:
            os.dup2(file.fileno(), stream.fileno())
        stream.reconfigure(encoding="utf-8")
    from django.conf import settings

    assert not settings.configured, "Something in tests/preloaded.py reads Django's settings."
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(cwd or ".")
    sys.argv = command
    runpy.run_module(command[0], run_name="__main__", alter_sys=True)
