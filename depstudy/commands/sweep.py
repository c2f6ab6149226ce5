"""On servers: keep requeueing the jobs that a dead worker or the broker has dropped."""

import argparse
from contextlib import suppress

from depstudy.commands import add_data_dir, set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_dir(parser)


def run(options: argparse.Namespace) -> None:
    set_up_django(options.data_dir)

    from jobs.sweep import sweep_forever

    with suppress(KeyboardInterrupt):
        sweep_forever()
