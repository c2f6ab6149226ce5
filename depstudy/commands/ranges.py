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
    from studies.ranges import RangeParameters, account_range, evidence_parameters, study_range
    from studies.schedules.cases import proposals

    asked = RangeParameters.parse(json_option(options.params, "--params"))
    frozen = read_archive(lambda: options.archive.open("rb"))
    accounts = []
    for proposal in proposals(frozen.inputs):
        cited = frozen.accounts[int(proposal.account.key)].life_run
        bands = frozen.run(cited).parameters if cited and asked.selected_bands else {}
        read = evidence_parameters(proposal, bands)
        accounts.append(plain(account_range(proposal, read, frozen.inputs.curves, asked)))
    print(json.dumps(plain(study_range(accounts, asked))))
