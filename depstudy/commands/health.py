"""On servers: exit with 0 if this host's web server, worker or sweep is alive."""

import argparse
import socket
from http.client import HTTPConnection, HTTPException

from depstudy.commands import add_data_dir, add_web_port, set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("service", choices=["web", "worker", "sweep"])
    add_web_port(parser)
    add_data_dir(parser)


def run(options: argparse.Namespace) -> int:
    is_alive = _answers(options.port) if options.service == "web" else _beats(options)
    print(f"{options.service}: {'alive' if is_alive else 'silent'}")
    return 0 if is_alive else 1


def _answers(port: int) -> bool:
    try:
        server = HTTPConnection("127.0.0.1", port, timeout=10)
        server.request("GET", "/healthz")
        return server.getresponse().status == 200
    except (OSError, HTTPException):
        return False


def _beats(options: argparse.Namespace) -> bool:
    set_up_django(options.data_dir)

    from jobs.heartbeats import alive

    return alive().filter(host=socket.gethostname(), role__startswith=options.service).exists()
