"""What the balances among a file's transactions say about the sign of its retirements."""

import numpy as np
import pandas as pd

from accounts.reading.values.sign_evidence import Ties, tying_signs
from accounts.records.entries import NO_VINTAGE, YEAR_SPAN, totals
from depmath.arrays import Bools, Ints


def ties_between_balances(
    accounts: Ints,
    vintages: Ints,
    years: Ints,
    cents: Ints,
    effects: Ints,
    is_retirement: Bools,
    is_balance: Bools,
    is_installed: Bools | None = None,
) -> Ties | None:
    """The retirements of a vintage, or of an account, from each of its balances to the next.

    `effects` say what each row's amount does to plant. Sales and transfers out are weighed in the
    same way. A vintage with a row that `is_installed` is known to have begun with nothing.
    """
    if not is_balance.any():
        return None
    accounts, unaged = accounts.astype(np.int64), vintages == NO_VINTAGE
    # Without every vintage, only the account as a whole rolls forward.
    whole = np.isin(accounts, pd.unique(accounts[unaged & (is_balance | is_retirement)]))
    account_years = accounts * YEAR_SPAN + years
    has_total = np.isin(account_years, pd.unique(account_years[is_balance & unaged]))
    is_balance = is_balance & (unaged | ~has_total)
    # An addition's vintage is its year, whether or not the row says so.
    groups = accounts * YEAR_SPAN + np.where(unaged, years, vintages) * ~whole
    places = groups * YEAR_SPAN + years

    ends = np.unique(places[is_balance])
    period = np.minimum(np.searchsorted(ends, places), ends.size - 1)
    closed = (ends[period] // YEAR_SPAN == groups) & (ends[period] >= places)

    def summed(rows: Bools, amounts: Ints = cents) -> Ints:
        return totals(period[rows & closed], amounts[rows & closed], ends.size)

    closing, written = summed(is_balance), summed(is_retirement)
    is_opened = np.append(False, np.diff(ends // YEAR_SPAN) == 0)
    opening = np.roll(closing, 1) * is_opened
    if is_installed is not None:
        is_opened |= summed(is_installed & ~whole) > 0
    needed = opening + summed(~is_retirement, cents * effects) - closing
    return Ties(tying_signs(written, needed, is_opened)[period] * closed, written[period], years)
