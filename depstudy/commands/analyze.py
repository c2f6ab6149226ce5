"""Analyse a file of plant records, with no server or database."""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

from depmath.problems import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    from analysis.kinds import kind_names

    parser.add_argument("kind", metavar="KIND", help=", ".join(kind_names()))
    parser.add_argument(
        "file", metavar="FILE", type=Path, nargs="?", help="left out for a kind that needs none"
    )
    parser.add_argument("--account", metavar="NUMBER", help="only this account")
    parser.add_argument("--params", metavar="JSON", default="{}", help="the analysis' parameters")
    parser.add_argument("--read", metavar="JSON", default="{}", help="how to read the file")
    parser.add_argument("--format", choices=["json", "table"], help="default: table on a terminal")


def run(options: argparse.Namespace) -> None:
    from analysis.kind import Inputs
    from analysis.kinds import kind_named

    kind = kind_named(options.kind)
    parameters = kind.parameters.parse(_json(options.params, "--params"))
    ledgers = {"simulated": None} if kind.needs == "nothing" else _read_ledgers(options)
    results = {}
    for label, ledger in ledgers.items():
        try:
            results[label] = kind.run(Inputs(ledger), parameters)
        except InputError as error:
            if ledger is None:
                raise
            others = " Choose another account with --account." if len(ledgers) > 1 else ""
            raise InputError(f"Account {label}: {error}{others}") from error

    if (options.format or ("table" if sys.stdout.isatty() else "json")) == "json":
        print(json.dumps(results, allow_nan=False))
    else:
        _print_tables(kind, results)


def _json(text: str, option: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{option} is not valid JSON: {error}") from error


def _read_ledgers(options: argparse.Namespace) -> dict[str, Any]:
    from accounts.reading import ReadOptions, read
    from exhibits.text import printable

    if options.file is None:
        raise InputError("This analysis needs a FILE of plant records.")
    how = ReadOptions.parse(_json(options.read, "--read"))
    try:
        reading = read(options.file, options.file.name, how)
    except OSError as error:
        raise InputError(f"Cannot read {options.file}: {error.strerror}.") from error
    for notice in reading.notices:
        print(printable(f"Note: {notice.message}"), file=sys.stderr)
    return reading.ledgers(options.account)


def _print_tables(kind: Any, results: dict[str, Any]) -> None:
    from exhibits import Facts, Table
    from exhibits.text import printable, terminal_text

    for label, result in results.items():
        blocks = [printable(f"{kind.title}: {label}")]
        blocks += [printable(f"Warning: {warning['message']}") for warning in result["warnings"]]
        blocks += [terminal_text(e) for e in kind.exhibits(result) if isinstance(e, Table | Facts)]
        # A Windows pipe's code page lacks some of the characters.
        encoding = sys.stdout.encoding or "utf-8"
        text = "\n\n".join(blocks).replace("−", "-")
        print(text.encode(encoding, "replace").decode(encoding), end="\n\n")
