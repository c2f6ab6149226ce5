"""Which way a file signs its retirements, and the other amounts that the ledger keeps positive.

`sign_evidence` weighs the balances and the net amount. An amount with the other sign is a reversal.
"""

import numpy as np
import pandas as pd

from accounts.reading.options import Choice, Layout, Question, Role, Signed
from accounts.reading.rows.identity import Accounts
from accounts.reading.rows.table import Table
from accounts.reading.values.sign_evidence import (
    Ties,
    account_signs,
    in_contrary_accounts,
    in_negative_accounts,
    tied_signs,
    weighed_signs,
)
from accounts.reading.wording import rows_named, some
from depmath.arrays import Bools, Floats, Ints

LEAVING: tuple[Signed, ...] = ("sale", "transfer_out", "retirement")
"""The kinds that take plant out, in the order in which their signs are settled."""

_NAMES = {
    "retirement": "retirements",
    "sale": "sales",
    "transfer_out": "transfers out",
    "gross_salvage": "gross salvage amounts",
    "cost_of_removal": "costs of removal",
    "reserve": "reserves",
}


def ledger_signs(
    table: Table, accounts: Accounts, kind: Signed, cents: Ints, ties: Ties | None = None
) -> Ints:
    """What to multiply each row's `cents` by. Rows of other kinds have zero cents."""
    signs = np.ones(len(table), dtype=np.int64)
    if not (used := np.flatnonzero(cents)).size:
        return signs
    amounts, rows = cents[used], table.rows[used]
    if (stated := table.options.signs.get(kind)) == "accounts":
        signs[used] = account_signs(accounts.of_row[used], amounts)
        _note_detected(table, kind, signs[used], rows)
    elif stated and stated != "balances":
        signs[used] = np.sign(amounts) if stated == "either" else -1 if stated == "negative" else 1
        if (signs[used] * amounts).sum() < 0:
            table.log.note(
                "sign_doubtful",
                f"Read as {stated}, as the options say, the {_NAMES[kind]} add up to less than "
                "zero. Check the sign.",
            )
        elif kind != "reserve":
            _note_negative_accounts(table, accounts, kind, signs * cents)
    else:
        evidence = pd.DataFrame(
            {
                "utility": accounts.utility_of_row[used],
                "account": accounts.of_row[used],
                "cents": amounts,
                "row": rows,
                "tie": ties.signs[used] if ties else 0,
                "tied_cents": ties.cents[used] if ties else 0,
                "year": ties.years[used] if ties else 0,
            }
        )
        by_ties = stated and evidence["tie"].any()
        signs[used] = tied_signs(evidence) if by_ties else _detect(table, accounts, evidence, kind)
        _note_detected(table, kind, signs[used], rows)
        if (overruled := evidence["tie"].to_numpy() * signs[used] < 0).any():
            table.log.note(
                "sign_not_turned",
                f"The balances would roll forward if the {_NAMES[kind]} in "
                f"{rows_named(rows[overruled])} had the other sign. One such tie may be chance, so "
                "they were read like the rest of the file. Check them, and correct the entry or "
                "choose to sign each as its balance shows.",
            )
    if (reversed_ := signs[used] * amounts < 0).any():
        table.log.note(
            "reversals",
            f"Some {_NAMES[kind]} have the opposite sign to the rest, and were kept as "
            f"reversals: {rows_named(rows[reversed_])}.",
        )
    return signs


def likely_sign(table: Table, kind: Signed, cents: Ints) -> int:
    """A first guess at one kind's sign, so that the balances can be weighed for another's."""
    stated = table.options.signs.get(kind)
    return -1 if stated == "negative" or (stated != "positive" and cents.sum() < 0) else 1


def signed_quantities(quantities: Floats, cents: Ints, kinds: Ints) -> Floats:
    """Quantities may be signed like their amounts, against them, or not at all."""
    if not (quantities < 0).any():
        return np.where(cents < 0, -quantities, quantities)
    agreement = np.bincount(kinds, np.nan_to_num(np.sign(quantities) * np.sign(cents)))
    return np.where(agreement[kinds] < 0, -quantities, quantities)


def _detect(table: Table, accounts: Accounts, evidence: pd.DataFrame, kind: Signed) -> Ints:
    # PUDL's tables, known by their column of row types, write retirements as negative.
    signs = weighed_signs(evidence, published=-1 if Role.ROW_TYPE in table else 0)
    doubtful = signs == 0
    # A reserve may truly be negative, and a FERC schedule is only a few years of a long history.
    is_history = kind != "reserve" and table.options.layout != Layout.FERC
    if kind == "retirement" or is_history:
        doubtful |= in_contrary_accounts(evidence, signs)
    if is_history and (negative := in_negative_accounts(evidence, signs)).any():
        doubtful |= negative & _spans_years(table, accounts)[evidence["account"]]
    if doubtful.any():
        utility = evidence["utility"][doubtful].iloc[0]
        raise _how_signed(evidence[evidence["utility"] == utility], kind)
    return signs


def _spans_years(table: Table, accounts: Accounts) -> Bools:
    """By account. One year's export may well hold only the reversal of an earlier year's entry."""
    column = table.text(Role.YEAR)
    found = pd.Series(column.texts).str.extract(r"((?:19|20)\d\d)", expand=False)
    years = pd.Series(pd.factorize(found.fillna(pd.Series(column.texts)))[0][column.codes])
    counts = years.groupby(accounts.of_row).nunique()
    return counts.reindex(range(len(accounts.keys)), fill_value=0).to_numpy() > 1


def _note_negative_accounts(table: Table, accounts: Accounts, kind: Signed, cents: Ints) -> None:
    """For a sign that the options state, perhaps from a mapping saved with another file."""
    if (negative := np.flatnonzero(np.bincount(accounts.of_row, cents) < 0)).size:
        table.log.note(
            "sign_doubtful",
            f"Signed as the options say, the {_NAMES[kind]} add up to less than zero in account "
            f"{some(accounts.keys[at].label() for at in negative)}. Check the sign.",
        )


def _how_signed(rows: pd.DataFrame, kind: Signed) -> Question:
    name = _NAMES[kind]
    counts: list[str] = []
    for word, sign in (("positive", 1), ("negative", -1)):
        if not (own := rows.loc[rows["cents"] * sign > 0, "row"]).empty:
            what = word if counts else f"{word} {name if len(own) > 1 else 'amount'}"
            counts.append(f"{len(own):,} {what} (the first in row {own.iloc[0]})")
    choices = [
        Choice("Positive; the negative ones are reversals", {"signs": {kind: "positive"}}),
        Choice("Negative; the positive ones are reversals", {"signs": {kind: "negative"}}),
        Choice("Either way; none is a reversal", {"signs": {kind: "either"}}),
    ]
    if np.ptp(account_signs(rows["account"].to_numpy(), rows["cents"].to_numpy())):
        choices.append(Choice("Each account in its own way", {"signs": {kind: "accounts"}}))
    why = "no balances that show which are reversals"
    if rows["tie"].any():
        ties = (
            f"as {word} in {rows_named(rows.loc[rows['tie'] == sign, 'row'].to_numpy())}"
            for word, sign in (("positive", 1), ("negative", -1))
            if (rows["tie"] == sign).any()
        )
        why = f"its balances do not settle it: they tie with {name} written {', and '.join(ties)}"
        choices.append(Choice("Each as its balance shows", {"signs": {kind: "balances"}}))
    text = f"The file has {' and '.join(counts)}, and {why}. How are they signed?"
    return Question(text, "signs", choices)


def _note_detected(table: Table, kind: Signed, signs: Ints, rows: Ints) -> None:
    negative = signs < 0
    if (negative.all() or not negative.any()) and kind not in table.options.signs:
        table.log.found(signs={kind: "negative" if negative[0] else "positive"})
    if negative.any():
        where = "" if negative.all() else f" in {rows_named(rows[negative])}"
        table.log.note(
            "signs_turned",
            f"The file writes {_NAMES[kind]} as negative amounts{where}. Their signs were turned.",
        )
