"""Start the web server and its workers on this machine."""

import argparse

from depstudy.commands import add_data_dir, set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help="load a simulated utility, once")
    parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")
    add_data_dir(parser)
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--workers", type=int, default=2, help="worker processes (default 2)")


def run(options: argparse.Namespace) -> None:
    set_up_django(options.data_dir)

    from depstudy.launcher import launch

    launch(options.port, options.workers, demo=options.demo, open_browser=not options.no_browser)
