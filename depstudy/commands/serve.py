"""Start the web server and its workers on this machine."""

import argparse
import os

from depmath.problems import InputError
from depstudy.commands import add_data_dir, set_up_django

_MAX_WORKERS = 32


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help="load a simulated utility, once")
    parser.add_argument(
        "--port", metavar="N", type=int, default=8000, help="default: 8000; 0 takes any free one"
    )
    add_data_dir(parser)
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument(
        "--workers",
        type=int,
        metavar="N",
        default=2,
        help="default: 2; one more takes only quick jobs",
    )


def run(options: argparse.Namespace) -> None:
    if not 1 <= options.workers <= _MAX_WORKERS:
        raise InputError(f"--workers must be from 1 to {_MAX_WORKERS}.")
    os.environ["DEPSTUDY_URL"] = f"http://127.0.0.1:{options.port}"
    os.environ.setdefault("DEPSTUDY_LOG_FORMAT", "text")
    os.environ.setdefault("DEPSTUDY_LOG_LEVEL", "WARNING")
    set_up_django(options.data_dir)

    from depstudy.launcher import launch

    launch(options.port, options.workers, demo=options.demo, open_browser=not options.no_browser)
