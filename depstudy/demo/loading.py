"""Putting the demo utility and its study in the database."""

import pandas as pd
from django.db import transaction

from access import audit
from access.models import Membership, Organization, User
from access.rules import Role
from accounts.batches import store_batch
from accounts.models import Account, Batch, Utility
from depstudy.demo.history import DemoAccount, demo_accounts, final_date
from depstudy.demo.recipes import STUDY_YEAR, UTILITY_NAME
from depstudy.demo.study import complete_study
from studies.models import Study

_BATCH_NAME = "Simulated plant records of the demo"


def is_loaded() -> bool:
    return Batch.objects.filter(utility__is_simulated=True, name=_BATCH_NAME).exists()


@transaction.atomic
def load_demo() -> Study:
    """Stores the demo's organization, records and study.

    The installation's operators become its admins. If there is none yet, the first user will.
    """
    organization = audit.save(None, Organization(name="Demo"))
    for operator in User.objects.filter(is_operator=True):
        audit.save(None, Membership(organization=organization, user=operator, role=Role.ADMIN))
    utility = Utility(organization=organization, name=UTILITY_NAME, is_simulated=True)
    audit.save(None, utility)
    accounts = {made: audit.save(None, _account(utility, made)) for made in demo_accounts()}
    _store_records(utility, accounts)
    return complete_study(utility)


def _store_records(utility: Utility, accounts: dict[DemoAccount, Account]) -> None:
    entries = pd.concat(made.entries.assign(account_id=a.pk) for made, a in accounts.items())
    reserves = pd.DataFrame(
        {"account_id": account.pk, "year": STUDY_YEAR, "cents": made.book_reserve_cents}
        for made, account in accounts.items()
    )
    parameters = pd.DataFrame(
        {
            "account_id": account.pk,
            "curve": made.recipe.present_curve,
            "net_salvage_percent": made.recipe.present_net,
            "rate_percent": made.present_rate_percent,
            "final_retirement": final_date(made.recipe.present_final_year),
        }
        for made, account in accounts.items()
    )
    batch = Batch(utility=utility, name=_BATCH_NAME)
    store_batch(None, batch, entries=entries, reserves=reserves, parameters=parameters)


def _account(utility: Utility, made: DemoAccount) -> Account:
    names = ("number", "title", "function", "site", "unit")
    return Account(
        utility=utility, is_simulated=True, **{n: getattr(made.recipe, n) for n in names}
    )
