"""Ledgers with chance in them, made by the product's own simulator."""

from accounts.ledger import Ledger
from analysis.kinds.forecasts.simulate import entries_of
from tests.kinds import run

LUMPY = {
    "curve": "20-R2",
    "first_year": 1985,
    "last_year": 2020,
    "cost_variation_percent": 80,
    "inflation_percent": 3,
    "record": "aged",
}


def lumpy_entries(**changes):
    return entries_of(run("simulate", **LUMPY | changes))


def lumpy_ledger(**changes):
    return Ledger.of(lumpy_entries(**changes))


def lumpy_account(cast, number="364", **changes):
    cells = lumpy_entries(**changes)
    rows = zip(cells["vintage"], cells["year"], cells["type"], cells["cents"] / 100, strict=True)
    return cast.account(list(rows), number)
