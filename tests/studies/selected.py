"""Accounts of the cast's study, with selections."""

from studies.loading import load_inputs
from studies.schedules import account_schedule
from studies.selections import select
from studies.status.states import account_states


def selected(cast, number="364", cost=1000, reserve=250, parameters=None, **fields):
    """One vintage of age 2.5 on 10-SQ, with reasons."""
    account = cast.account([(2018, 2018, "addition", cost)], number, **fields)
    select(
        cast.analyst,
        cast.study,
        account,
        0,
        parameters={"curve": "10-SQ", "net_salvage_percent": 0} | (parameters or {}),
        book_reserve=reserve,
        life_reason="Policy",
        salvage_reason="None expected",
    )
    return account


def figures(study, account):
    return account_schedule(load_inputs(study, account), account.pk)


def state(study, account):
    return account_states(study, load_inputs(study), [figures(study, account)])[account.pk]
