"""On servers: run the web server alone, behind a proxy that terminates HTTPS."""

import argparse
import os
import signal

from depstudy.commands import add_data_dir, add_web_port, set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    host = os.environ.get("DEPSTUDY_HOST", "127.0.0.1")
    parser.add_argument("--host", default=host, help="default: %(default)s")
    add_web_port(parser)
    add_data_dir(parser)


def run(options: argparse.Namespace) -> None:
    set_up_django(options.data_dir)

    from depstudy.web_server import listen

    # waitress lets requests finish on an interrupt, but not on the signal that Docker sends.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    listen(options.host, options.port, behind_proxy=True).run()
