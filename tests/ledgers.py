"""Small ledgers written inline."""

import pandas as pd

from accounts.ledger import Ledger


def entries_of(*rows):
    """From (vintage, year, type, dollars[, quantity]) tuples; vintage 0 is unaged."""
    padded = [(v, y, t, round(d * 100), *(q or [float("nan")])) for v, y, t, d, *q in rows]
    return pd.DataFrame(padded, columns=["vintage", "year", "type", "cents", "quantity"])


def ledger_of(*rows):
    return Ledger.of(entries_of(*rows))
