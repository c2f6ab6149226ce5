"""An account's own plant by year and by vintage, in dollars, for pages and the API."""

from typing import Any

import numpy as np

from accounts.checks.balances import RollForward
from accounts.checks.finding import span
from accounts.ledger import Ledger
from accounts.records.effects import ADDITION, BALANCE, RETIREMENT, changes, effects
from accounts.records.entries import NO_VINTAGE, totals
from accounts.records.partly_aged import is_partly_aged
from accounts.records.salvage_records import is_price
from exhibits import rows_of

FLOWS = {
    "opening": "opening",
    "additions": "addition",
    "retirements": "retirement",
    "transfers": "transfer",
    "sales": "sale",
    "acquisitions": "acquisition",
    "adjustments": "adjustment",
}
"""Columns of the roll-forward, and the ledger's name for each."""

_BESIDE_PLANT = ("gross_salvage", "cost_of_removal", "salvage_base")


def roll_forward(ledger: Ledger) -> list[dict[str, Any]]:
    """A row for each year. `book_balance` and `difference` are None where the books state none."""
    cents, roll = ledger.yearly_cents(), RollForward(ledger.movements)
    stated = dict(zip(roll.years.tolist(), roll.books.tolist(), strict=True))
    years, balances = cents.index.tolist(), cents["balance"].tolist()
    books = [stated.get(year) for year in years]
    columns = FLOWS | {name: name for name in ("balance", *_BESIDE_PLANT)}
    return rows_of(
        year=years,
        beginning=[balance / 100 for balance in (0, *balances[:-1])],
        **{key: (cents[name].to_numpy() / 100).tolist() for key, name in columns.items()},
        book_balance=[None if book is None else book / 100 for book in books],
        difference=[
            None if book is None else (book - balance) / 100
            for book, balance in zip(books, balances, strict=True)
        ],
    )


def vintage_statement(ledger: Ledger) -> list[dict[str, Any]]:
    """A row for each vintage; none unless the survivors of every one are known."""
    moves = ledger.movements.aged_moves
    if moves is None or not moves.size:
        return []
    vintages, positions = np.unique(moves["vintage"], return_inverse=True)
    signed, types = changes(moves), moves["type"]

    def dollars(cents: np.ndarray) -> list[float]:
        return list((totals(positions, cents, vintages.size) / 100).tolist())

    units = totals(positions, moves["quantity"] * effects(moves), vintages.size).round(6)
    life, salvage = ledger.omissions("life"), ledger.omissions("salvage")
    return rows_of(
        vintage=vintages.tolist(),
        opening=dollars(signed * (types == BALANCE)),
        additions=dollars(signed * (types == ADDITION)),
        retirements=dollars(-signed * (types == RETIREMENT)),
        other=dollars(signed * ~np.isin(types, (BALANCE, ADDITION, RETIREMENT))),
        surviving=dollars(signed),
        surviving_units=[None if np.isnan(count) else count for count in units.tolist()],
        excluded_from_life=np.isin(vintages, life.vintages).tolist(),
        excluded_from_salvage=np.isin(vintages, salvage.vintages).tolist(),
    )


def record_kind(ledger: Ledger) -> str:
    """What the account's own records are, in a word or two."""
    movements = ledger.movements
    if not movements.moves.size:
        return "No plant entries"
    if movements.is_wholly_aged:
        return "Aged"
    if movements.aged_from is None:
        return "Partly aged" if is_partly_aged(movements) else "Unaged"
    later = movements.moves[movements.moves["year"] > movements.aged_from]
    if (later["vintage"][later["type"] == RETIREMENT] != NO_VINTAGE).any():
        return f"Aged after {movements.aged_from}"
    return "Unaged, with survivors by vintage"


def salvage_years(ledger: Ledger) -> str:
    """Returns the span of years with gross salvage or cost of removal, or "" if there is none."""
    years = ledger.sums["year"][is_price(ledger.sums)]
    return span(years.min(), years.max()) if years.size else ""
