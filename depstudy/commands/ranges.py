"""Print, as JSON, the range of an archive's total accrual and of each account's."""

import argparse
import json
from pathlib import Path

from depstudy.commands import json_option


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("archive", metavar="ARCHIVE", type=Path)
    parser.add_argument(
        "--params", metavar="JSON", default="{}", help="level, seed, selected_bands"
    )


def run(options: argparse.Namespace) -> None:
    from exhibits.plain import plain
    from filings.archive import read_archive
    from studies.ranges import RangeParameters, ranges_of

    asked = RangeParameters.parse(json_option(options.params, "--params"))
    frozen = read_archive(lambda: options.archive.open("rb"))
    life_runs = {
        key: frozen.run(account.life_run).parameters
        for key, account in frozen.accounts.items()
        if account.life_run
    }
    print(json.dumps(plain(ranges_of(frozen.inputs, life_runs, asked))))
