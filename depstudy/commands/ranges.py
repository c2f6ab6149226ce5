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
    parser.add_argument(
        "--todays-rules",
        action="store_true",
        help="instead of those that the archive was filed with",
    )


def run(options: argparse.Namespace) -> None:
    from depmath.rules import CURRENT_RULES, under_rules
    from exhibits.plain import plain
    from filings.archive import read_archive
    from studies.ranges import RangeParameters, ranges_of

    asked = RangeParameters.parse(json_option(options.params, "--params"))
    frozen = read_archive(lambda: options.archive.open("rb"))
    frozen.contents.require_known()
    rules = CURRENT_RULES if options.todays_rules else frozen.contents.own_rules
    life_runs = {
        key: frozen.run(account.life_run).parameters
        for key, account in frozen.accounts.items()
        if account.life_run
    }
    with under_rules(rules):
        found = ranges_of(frozen.inputs.under(rules), life_runs, asked)
    if frozen.contents.own_rules != CURRENT_RULES:
        filed = frozen.contents.rules_in_words
        message = f"These ranges follow {filed}, as the filing did. --todays-rules may give others."
        if options.todays_rules:
            message = f"These ranges follow today's rules. The filing followed {filed}."
        found["warnings"].append({"code": "earlier_rules", "message": message})
    print(json.dumps(plain(found)))
