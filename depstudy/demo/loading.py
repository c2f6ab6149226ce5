"""Putting the demo utility and its study in the database."""

import pandas as pd
from django.db import transaction

from access import audit
from access.models import Membership, Organization, User
from access.rules import Role
from accounts.batches import store_entries
from accounts.models import Account, Batch, BookReserve, PresentParameters, Utility
from depstudy.demo.history import DemoAccount, demo_accounts, final_date
from depstudy.demo.recipes import STUDY_YEAR, UTILITY_NAME
from studies.models import Study

_BATCH_NAME = "Simulated plant records of the demo"


def is_loaded() -> bool:
    return Batch.objects.filter(utility__is_simulated=True, name=_BATCH_NAME).exists()


@transaction.atomic
def load_demo() -> Study:
    """Whoever runs the installation administers it; a first user yet to come is given it then."""
    organization = audit.save(None, Organization(name="Demo"))
    for operator in User.objects.filter(is_operator=True):
        audit.save(None, Membership(organization=organization, user=operator, role=Role.ADMIN))
    utility = Utility(organization=organization, name=UTILITY_NAME, is_simulated=True)
    _store_records(audit.save(None, utility), demo_accounts())
    title = f"{STUDY_YEAR} depreciation study (demo)"
    return audit.save(None, Study(utility=utility, title=title, year=STUDY_YEAR))


def _store_records(utility: Utility, demo: list[DemoAccount]) -> None:
    accounts = {made: audit.save(None, _account(utility, made)) for made in demo}
    entries = pd.concat(made.entries.assign(account_id=a.pk) for made, a in accounts.items())
    batch = store_entries(None, utility, _BATCH_NAME, entries)
    BookReserve.objects.bulk_create(
        BookReserve(batch=batch, account=account, year=STUDY_YEAR, cents=made.book_reserve_cents)
        for made, account in accounts.items()
    )
    PresentParameters.objects.bulk_create(
        PresentParameters(
            batch=batch,
            account=account,
            curve=made.recipe.present_curve,
            net_salvage_percent=made.recipe.present_net,
            rate_percent=made.present_rate_percent,
            final_retirement=final_date(made.recipe.present_final_year),
        )
        for made, account in accounts.items()
    )


def _account(utility: Utility, made: DemoAccount) -> Account:
    names = ("number", "title", "function", "site", "unit")
    return Account(
        utility=utility, is_simulated=True, **{n: getattr(made.recipe, n) for n in names}
    )
