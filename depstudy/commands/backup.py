"""Write the database and stored files to one zip."""

import argparse
import sys
import time
from pathlib import Path

from depstudy.commands import add_data_dir, set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    default = time.strftime("depstudy-backup-%Y%m%d-%H%M%S.zip")
    parser.add_argument(
        "file",
        metavar="FILE",
        type=Path,
        nargs="?",
        default=Path(default),
        help="default: depstudy-backup-DATE-TIME.zip, here",
    )
    add_data_dir(parser)


def run(options: argparse.Namespace) -> int:
    set_up_django(options.data_dir, must_exist=True)

    from depstudy.backups.backup import write_backup

    missing = write_backup(options.file)
    for name in missing:
        print(f"The stored file {name} is missing, so it is not in the backup.", file=sys.stderr)
    print(f"Backed up to {options.file}.")
    return 1 if missing else 0
