"""The `depstudy` command. Each subcommand imports what it needs only when it runs."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from depmath.problems import InputError
from depmath.version import __version__
from depstudy.commands import (
    analyze,
    backup,
    health,
    migrate,
    ranges,
    reset_password,
    restore,
    serve,
    sweep,
    verify,
    web,
    worker,
)
from depstudy.garbage import collect_less_often, keep_freed_memory

COMMANDS = (
    serve,
    analyze,
    verify,
    ranges,
    backup,
    restore,
    reset_password,
    migrate,
    web,
    worker,
    sweep,
    health,
)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="depstudy", description="Utility depreciation studies.")
    parser.add_argument("--version", action="version", version=f"depstudy {__version__}")
    subparsers = parser.add_subparsers(metavar="COMMAND")
    for command in COMMANDS:
        name = command.__name__.rpartition(".")[2].replace("_", "-")
        subparser = subparsers.add_parser(name, help=command.__doc__, description=command.__doc__)
        command.add_arguments(subparser)
        subparser.set_defaults(run=command.run)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A Windows pipe's code page lacks some characters, which must not stop the output.
        sys.stdout.reconfigure(errors="replace")
    options = parser.parse_args(arguments)
    if "run" not in options:
        parser.print_help(sys.stderr)
        return 2

    collect_less_often()
    keep_freed_memory()
    try:
        return int(options.run(options) or 0)
    except InputError as error:
        print(f"depstudy: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would flush once more on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
