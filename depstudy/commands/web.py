"""On servers: run the web server alone, behind a proxy that terminates HTTPS."""

import argparse
import signal

from depstudy.commands import add_data_dir, set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    parser.add_argument("--port", type=int, default=8000)
    add_data_dir(parser)


def run(options: argparse.Namespace) -> None:
    set_up_django(options.data_dir)

    from depstudy.web_server import listen

    # waitress lets requests finish on an interrupt, but not on the signal that Docker sends.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    listen(options.host, options.port, behind_proxy=True).run()
