"""Subcommands. Each has `add_arguments(parser)` and `run(options)`; its docstring is its help."""

import argparse
import json
import os
from pathlib import Path
from typing import Any

from depmath.problems import InputError


def add_data_dir(parser: argparse.ArgumentParser) -> None:
    meaning = (
        "holds the database and uploads; default: DEPSTUDY_DATA_DIR, or a folder of your user's"
    )
    parser.add_argument("--data-dir", metavar="DIR", type=Path, help=meaning)


def add_web_port(parser: argparse.ArgumentParser) -> None:
    port = os.environ.get("DEPSTUDY_PORT", "8000")
    parser.add_argument(
        "--port", metavar="N", type=int, default=port, help="the web server's; default: %(default)s"
    )


def json_option(text: str, option: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{option} is not valid JSON: {error}") from error


def say(*lines: object) -> None:
    """Prints lines without control characters, and with an ASCII hyphen for the minus sign."""
    from exhibits.text import printable

    for line in lines:
        print(printable(str(line)).replace("−", "-"))


def choose_settings(data_dir: Path | None, *, must_exist: bool = False) -> None:
    """Names the settings and the data folder in the environment, for child processes too."""
    if data_dir:
        if must_exist and not data_dir.is_dir():
            raise InputError(f"There is no folder {data_dir}. Check --data-dir.")
        os.environ["DEPSTUDY_DATA_DIR"] = str(data_dir.resolve())
    os.environ["DJANGO_SETTINGS_MODULE"] = "depstudy.settings"


def set_up_django(data_dir: Path | None, *, must_exist: bool = False) -> None:
    choose_settings(data_dir, must_exist=must_exist)

    import django

    django.setup()
