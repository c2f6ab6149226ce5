"""Unaged records built by direct summation, independently of depmath.spr."""

from pathlib import Path

import numpy as np
import pandas as pd

from depmath.curves import iowa_type
from depmath.records import UnagedRecord
from tests.ledgers import ledger_of

PUBLISHED = Path(__file__).parent / "published"


def record_of(additions, retirements, other=None, opening=0.0, first_year=1940):
    additions = np.asarray(additions, dtype=float)
    other = np.zeros(additions.size) if other is None else np.asarray(other, dtype=float)
    years = first_year + np.arange(additions.size)
    return UnagedRecord(years, additions, np.asarray(retirements, dtype=float), other, opening)


def expected_survivors(type_name, lives, additions):
    """Vintages × years."""
    count = len(additions)
    survivors = np.zeros((count, count))
    for vintage, life in enumerate(np.broadcast_to(lives, count)):
        ages = np.arange(count - vintage) + 0.5
        survivors[vintage, vintage:] = additions[vintage] * iowa_type(type_name).surviving(
            ages / life
        )
    return survivors


def expected_record(type_name, lives, additions):
    balances = expected_survivors(type_name, lives, additions).sum(axis=0)
    return record_of(additions, additions - np.diff(balances, prepend=0))


def growing(count=60, growth=0.04, seed=1):
    """Uneven, growing additions."""
    unevenness = np.random.default_rng(seed).uniform(0.5, 1.5, count)
    return 100_000 * (1 + growth) ** np.arange(count) * unevenness


def jensen_account(table):
    """The account and test band behind one of the tables in Jensen (1983)."""
    row = pd.read_csv(PUBLISHED / "jensen_1983_spr_accounts.csv", index_col="table").loc[table]
    steps = np.arange(row.last_vintage - row.first_vintage + 1)
    lives = row.first_life * (1 + row.life_step_percent / 100) ** steps
    lives = lives + row.life_step_years * steps
    additions = row.first_addition + row.addition_step * steps
    return expected_record(row.curve, lives, additions), (int(row.band_start), int(row.band_end))


def opened_late(record, skipped):
    """The record without its first years, which become an opening balance."""
    return record_of(
        record.additions[skipped:],
        record.retirements[skipped:],
        opening=record.balances[skipped - 1],
        first_year=record.years[skipped],
    )


def with_transfers(type_name, life):
    """A record in which a share of every vintage moves out, and later in; and its survivors."""
    additions, other = growing(), np.zeros(60)
    survivors = expected_survivors(type_name, life, additions)
    for year, share in ((25, -0.3), (40, 0.5)):
        other[year] = share * survivors[:, year].sum()
        survivors[: year + 1, year:] *= 1 + share
    retirements = additions + other - np.diff(survivors.sum(axis=0), prepend=0)
    return record_of(additions, retirements, other), survivors


def ledger_of_record(record):
    flows = (("addition", record.additions), ("retirement", record.retirements))
    return ledger_of(
        *(
            (0, year, kind, amounts[i])
            for kind, amounts in flows
            for i, year in enumerate(record.years)
        )
    )
