"""Analyse a file of plant records, with no server or database."""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

from depmath.problems import InputError
from depstudy.commands import json_option, say


def add_arguments(parser: argparse.ArgumentParser) -> None:
    from analysis.kinds import kind_names

    parser.add_argument("kind", metavar="KIND", help=", ".join(kind_names()))
    parser.add_argument(
        "file", metavar="FILE", type=Path, nargs="?", help="left out for a kind that needs none"
    )
    parser.add_argument("--account", metavar="NUMBER", help="only this account")
    parser.add_argument("--year", type=int, help="default: that of each account's last entry")
    parser.add_argument(
        "--params",
        metavar="JSON",
        default="{}",
        help="""the kind's parameters, as '{"experience": [1990, 2024]}'""",
    )
    parser.add_argument(
        "--read", metavar="JSON", default="{}", help="how to read the file: an import's options"
    )
    parser.add_argument("--format", choices=["json", "table"], help="default: table on a terminal")


def run(options: argparse.Namespace) -> None:
    from analysis.kinds import kind_named

    kind = kind_named(options.kind)
    parameters = kind.parameters.parse(json_option(options.params, "--params"))
    ledgers = {"simulated": None} if kind.needs == "nothing" else _read_ledgers(options)
    results = {label: _result(kind, ledger, parameters) for label, ledger in ledgers.items()}
    refusals = [
        f"Account {label}: {result['error']}" if ledgers[label] else result["error"]
        for label, result in results.items()
        if "error" in result
    ]
    for refusal in refusals[: -1 if len(refusals) == len(results) else None]:
        _note(refusal)
    if len(refusals) == len(results):
        raise InputError(refusals[-1])

    if (options.format or ("table" if sys.stdout.isatty() else "json")) == "json":
        print(json.dumps(results, allow_nan=False))
    else:
        _print_tables(kind, results)


def _result(kind: Any, ledger: Any, parameters: Any) -> dict[str, Any]:
    """Returns one account's result or its refusal, so that the other accounts still get theirs."""
    from analysis.kind import Inputs

    try:
        return dict(kind.run(Inputs(ledger), parameters))
    except InputError as error:
        return {"error": str(error), "warnings": [{"code": "not_analysed", "message": str(error)}]}


def _note(message: str) -> None:
    from exhibits.text import printable

    print(printable(f"Note: {message}"), file=sys.stderr)


def _read_ledgers(options: argparse.Namespace) -> dict[str, Any]:
    from accounts.reading import ReadOptions, read
    from accounts.reading.wording import some
    from accounts.records.effects import effects
    from accounts.records.entries import LAST_YEAR

    if options.file is None:
        raise InputError("This analysis needs a FILE of plant records.")
    how = ReadOptions.parse(json_option(options.read, "--read"))
    try:
        reading = read(options.file, options.file.name, how)
    except OSError as error:
        raise InputError(f"Cannot read {options.file}: {error.strerror}.") from error
    for warning in reading.warnings:
        _note(warning.message)
    ledgers = reading.ledgers(options.account)
    for contradiction in reading.contradictions(options.account):
        _note(contradiction)
    if options.year is not None:
        if options.year > LAST_YEAR:
            raise InputError(f"--year must be {LAST_YEAR} or earlier.")
        return {label: ledger.through(options.year) for label, ledger in ledgers.items()}
    last = int(reading.entries["year"].max())
    if early := [label for label, ledger in ledgers.items() if ledger.last_year < last]:
        _note(
            f"The file runs to {last}, but these accounts end with their own last entry: "
            f"{some(early)}. If their later years were quiet, give --year {last}."
        )
    for label, ledger in ledgers.items():
        plant_years = ledger.sums["year"][effects(ledger.sums) != 0]
        if plant_years.size and (year := int(plant_years.max())) < ledger.last_year:
            _note(
                f"Account {label} is taken at the end of {ledger.last_year}, but has only salvage "
                f"entries after {year}. If its plant records end then, give --year {year}."
            )
    return ledgers


def _print_tables(kind: Any, results: dict[str, Any]) -> None:
    from exhibits import Facts, Table
    from exhibits.text import terminal_text

    for label, result in results.items():
        say(f"{kind.title}: {label}", "")
        for warning in result["warnings"]:
            say(f"Warning: {warning['message']}", "")
        for exhibit in [] if "error" in result else kind.exhibits(result):
            if isinstance(exhibit, Table | Facts):
                say(*terminal_text(exhibit).split("\n"), "")
