"""Small ledgers written inline."""

import numpy as np
import pandas as pd

from accounts.ledger import Ledger
from depmath.curves import BUILT_IN


def entries_of(*rows):
    """From (vintage, year, type, dollars[, quantity]) tuples; vintage 0 is unaged."""
    padded = [(v, y, t, round(d * 100), *(q or [float("nan")])) for v, y, t, d, *q in rows]
    return pd.DataFrame(padded, columns=["vintage", "year", "type", "cents", "quantity"])


def ledger_of(*rows):
    return Ledger.of(entries_of(*rows))


def curve_rows(curve="12-R2", first_year=1985, last_year=2020, aged=True):
    """Rows of an account whose growing additions retire exactly as `curve` expects."""
    surviving = BUILT_IN.curve(curve).surviving
    rows = []
    for vintage in range(first_year, last_year + 1):
        cost = round(100_000 * 1.04 ** (vintage - first_year))
        left = np.round(cost * surviving(np.arange(last_year - vintage + 1) + 0.5), 2)
        known = vintage if aged else 0
        rows.append((known, vintage, "addition", cost))
        for age, retired in enumerate(-np.diff(left, prepend=cost)):
            if retired:
                rows.append((known, vintage + age, "retirement", retired))
    return rows
