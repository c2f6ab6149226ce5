"""On servers: back up and upgrade the database, and print the first user's link if needed."""

import argparse

from depstudy.commands import add_data_dir, set_up_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_dir(parser)


def run(options: argparse.Namespace) -> None:
    set_up_django(options.data_dir)

    from django.conf import settings

    from access.first_user import setup_path
    from depstudy.backups.upgrade import upgrade_database

    upgrade_database()
    if path := setup_path():
        print(f"Create the first user with this one-time link: {settings.SITE_URL}{path}")
