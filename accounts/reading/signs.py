"""Which way a file signs its retirements, and the other amounts that the ledger keeps positive.

The roll-forward decides where the file has balances. Otherwise the net amount does, since no
vintage can have more reversed than retired. An amount with the other sign stays a reversal.
"""

from typing import get_args

import numpy as np
import pandas as pd

from accounts.reading.identity import Accounts
from accounts.reading.options import Choice, Question, Signed
from accounts.reading.table import Table
from accounts.reading.wording import rows_named
from accounts.records.movements import ROUNDING_CENTS
from depmath.arrays import Floats, Ints

SIGNED: tuple[Signed, ...] = get_args(Signed)

_MOST_REVERSED = 0.3
_NAMES = {
    "retirement": "retirements",
    "sale": "sales",
    "transfer_out": "transfers out",
    "gross_salvage": "gross salvage amounts",
    "cost_of_removal": "costs of removal",
    "reserve": "reserves",
}


def proven_signs(written: Ints, needed: Ints) -> Ints:
    """1 or -1 where the written amount, so signed, is what the balances need; otherwise 0."""
    tolerance = np.minimum(ROUNDING_CENTS, (np.abs(written) - 1) // 2)
    return (np.abs(needed - written) <= tolerance) * 1 - (np.abs(needed + written) <= tolerance)


def ledger_signs(
    table: Table, accounts: Accounts, kind: Signed, cents: Ints, proven: Ints | None = None
) -> Ints:
    """What to multiply each row's `cents` by. Rows of other kinds have zero cents."""
    signs = np.ones(len(table), dtype=np.int64)
    if not (used := np.flatnonzero(cents)).size:
        return signs
    amounts, rows = cents[used], table.rows[used]
    if stated := table.options.signs.get(kind):
        signs[used] = np.sign(amounts) if stated == "either" else -1 if stated == "negative" else 1
        if (signs[used] * amounts).sum() < 0:
            table.log.note(
                "sign_doubtful",
                f"Read as {stated}, as the options say, the {_NAMES[kind]} add up to less than "
                "zero. Check the sign.",
            )
    else:
        evidence = pd.DataFrame(
            {
                "utility": accounts.utility_of_row[used],
                "account": accounts.of_row[used],
                "cents": amounts,
                "row": rows,
                "proven": 0 if proven is None else proven[used],
            }
        )
        signs[used] = _detect(evidence, kind)
        _note_detected(table, kind, signs[used], rows)
    if (reversed_ := signs[used] * amounts < 0).any():
        table.log.note(
            "reversals",
            f"Some {_NAMES[kind]} have the opposite sign to the rest, and were kept as "
            f"reversals: {rows_named(rows[reversed_])}.",
        )
    return signs


def signed_quantities(quantities: Floats, cents: Ints, kinds: Ints) -> Floats:
    """Quantities may be signed like their amounts, against them, or not at all."""
    if not (quantities < 0).any():
        return np.where(cents < 0, -quantities, quantities)
    agreement = np.bincount(kinds, np.nan_to_num(np.sign(quantities) * np.sign(cents)))
    return np.where(agreement[kinds] < 0, -quantities, quantities)


def _detect(evidence: pd.DataFrame, kind: Signed) -> Ints:
    """The nearest proof: the row's own, its account's, its utility's; failing that, the net."""
    signs = evidence["proven"].to_numpy().copy()
    for scope in ("account", "utility"):
        votes = evidence.groupby(scope)["proven"].transform("sum").to_numpy()
        signs = np.where(signs == 0, np.sign(votes), signs)
    unproven = evidence[signs == 0]
    overall = -1 if np.sign(evidence["cents"]).sum() < 0 else 1
    for _, rows in unproven.groupby("utility"):
        # One or two amounts may well be reversals, so they follow the other utilities.
        few = len(rows) < 3 and evidence["utility"].nunique() > 1
        signs[rows.index] = overall if few else _by_net_amount(rows, kind)
    return signs


def _by_net_amount(rows: pd.DataFrame, kind: Signed) -> int:
    sign = -1 if rows["cents"].sum() < 0 else 1
    against = rows["cents"] * sign < 0
    by_account = against.groupby(rows["account"]).agg(["mean", "sum"])
    # An account signed the other way may have a few reversals of its own.
    contrary = (by_account["mean"] > 0.5) & (by_account["sum"] > 2)
    contrary_account = kind == "retirement" and contrary.any()
    many = against.sum() > 2 and against.mean() > _MOST_REVERSED
    # The ledger's own convention is positive, so going against it takes most of the rows too.
    if not (many or contrary_account or (sign < 0 and against.mean() >= 0.5)):
        return sign
    positive, negative = (rows.loc[rows["cents"] * s > 0, "row"] for s in (1, -1))
    name = _NAMES[kind]
    raise Question(
        f"The file has {len(positive):,} positive {name} (the first in row {positive.iloc[0]}) and "
        f"{len(negative):,} negative (the first in row {negative.iloc[0]}), and no balances that "
        "show which are reversals. How are they signed?",
        "signs",
        [
            Choice("Positive; the negative ones are reversals", {"signs": {kind: "positive"}}),
            Choice("Negative; the positive ones are reversals", {"signs": {kind: "negative"}}),
            Choice("Either way; none is a reversal", {"signs": {kind: "either"}}),
        ],
    )


def _note_detected(table: Table, kind: Signed, signs: Ints, rows: Ints) -> None:
    negative = signs < 0
    if negative.all() or not negative.any():
        table.log.found(signs={kind: "negative" if negative[0] else "positive"})
    if negative.any():
        where = "" if negative.all() else f" in {rows_named(rows[negative])}"
        table.log.note(
            "signs_turned",
            f"The file writes {_NAMES[kind]} as negative amounts{where}. Their signs were turned.",
        )
