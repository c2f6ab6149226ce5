"""On servers: exit with 0 if this host's web server, worker or sweep is alive."""

import argparse
import socket
import sys

from depstudy.commands import add_data_dir, add_web_port, choose_settings


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("service", choices=["web", "worker", "sweep"])
    add_web_port(parser)
    add_data_dir(parser)


def run(options: argparse.Namespace) -> int:
    is_alive = _answers(options.port) if options.service == "web" else _beats(options)
    print(f"{options.service}: {'alive' if is_alive else 'silent'}")
    return 0 if is_alive else 1


def _answers(port: int) -> bool:
    from http.client import HTTPConnection, HTTPException

    try:
        server = HTTPConnection("127.0.0.1", port, timeout=10)
        server.request("GET", "/healthz")
        return server.getresponse().status == 200
    except (OSError, HTTPException):
        return False


def _beats(options: argparse.Namespace) -> bool:
    """Whether the service has a recent heartbeat. It uses SQL, as models take seconds to load."""
    choose_settings(options.data_dir, must_exist=True)

    from django.apps import apps
    from django.db import DatabaseError, connection

    from jobs.silence import silent_since

    apps.populate([])
    since = connection.ops.adapt_datetimefield_value(silent_since())
    try:
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT 1 FROM jobs_heartbeat WHERE host = %s AND role LIKE %s AND seen_at >= %s",
                [socket.gethostname(), f"{options.service}%", since],
            )
            return cursor.fetchone() is not None
    except DatabaseError as error:
        print(f"The database cannot be read: {error}", file=sys.stderr)
        return False
