"""Subcommands. Each has `add_arguments(parser)` and `run(options)`; its docstring is its help."""

import argparse
import json
import os
from pathlib import Path
from typing import Any

from depmath.problems import InputError


def add_data_dir(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--data-dir", type=Path, help="where the database and uploads are kept")


def add_web_port(parser: argparse.ArgumentParser) -> None:
    port = os.environ.get("DEPSTUDY_PORT", "8000")
    parser.add_argument("--port", type=int, default=port, help="the web server's: %(default)s")


def json_option(text: str, option: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{option} is not valid JSON: {error}") from error


def say(*lines: object) -> None:
    """Prints users' text safely, with the minus sign that every code page and program knows."""
    from exhibits.text import printable

    for line in lines:
        print(printable(str(line)).replace("−", "-"))


def set_up_django(data_dir: Path | None) -> None:
    """Through the environment, so that child processes use the same folder."""
    if data_dir:
        os.environ["DEPSTUDY_DATA_DIR"] = str(data_dir.resolve())
    os.environ["DJANGO_SETTINGS_MODULE"] = "depstudy.settings"

    import django

    django.setup()
