"""Load a backup into an empty installation, on SQLite or PostgreSQL."""

import argparse
from pathlib import Path

from depstudy.commands import add_data_dir, set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a zip from `depstudy backup`")
    add_data_dir(parser)


def run(options: argparse.Namespace) -> None:
    set_up_django(options.data_dir)

    from depstudy.backups.restore import restore_backup

    restore_backup(options.file)
    print(f"Restored {options.file}.")
