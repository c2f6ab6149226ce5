"""Print a one-time link at which a user chooses a new password."""

import argparse

from depmath.problems import InputError
from depstudy.commands import add_data_dir, set_up_django

_LAPTOP = "http://127.0.0.1:8000"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("email", metavar="EMAIL")
    add_data_dir(parser)
    parser.add_argument(
        "--site", metavar="URL", help=f"the server's address (default: DEPSTUDY_URL or {_LAPTOP})"
    )
    parser.add_argument(
        "--remove-second-factor",
        action="store_true",
        help="for someone who has lost both their authenticator and their recovery codes",
    )


def run(options: argparse.Namespace) -> None:
    set_up_django(options.data_dir, must_exist=True)

    from django.db import DatabaseError

    from access.mail import public_site
    from access.models import User
    from access.passwords import reset_path
    from access.second_factors import remove_second_factor

    try:
        user = User.objects.get_by_natural_key(options.email)
    except User.DoesNotExist as error:
        raise InputError(f"No user has the address {options.email}.") from error
    except DatabaseError as error:
        raise InputError(f"The users cannot be read ({error}). Check --data-dir.") from error
    if options.remove_second_factor:
        remove_second_factor(user)
    print((options.site or public_site() or _LAPTOP).rstrip("/") + reset_path(user))
