"""One row for each transaction, with a code that says what it is."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from accounts.reading.layouts.records import Records
from accounts.reading.layouts.transaction_ties import ties_between_balances
from accounts.reading.options import CLASSED_MEANINGS, Meaning, Question, Role
from accounts.reading.rows.codes import MEANINGS, meanings_of_rows
from accounts.reading.rows.identity import identify
from accounts.reading.rows.table import Log, Table
from accounts.reading.values.periods import has_periods, periods_of, year_ends, year_starts
from accounts.reading.values.signs import LEAVING, ledger_signs, likely_sign, signed_quantities
from accounts.reading.wording import rows_named
from accounts.records.effects import ROUNDING_CENTS
from accounts.records.entries import NO_VINTAGE, PLANT_EFFECT, TYPES, YEAR_SPAN, EntryType
from depmath.arrays import Bools, Ints

_BECOMES = {
    Meaning.TRANSFER_OUT: EntryType.TRANSFER,
    Meaning.OPENING_BALANCE: EntryType.BALANCE,
    Meaning.IGNORE: EntryType.BALANCE,
} | {meaning: EntryType(kind) for meaning, (kind, _) in CLASSED_MEANINGS.items()}
_TYPE_OF_MEANING = np.array([TYPES.index(_BECOMES.get(m) or EntryType(m)) for m in MEANINGS])
_EFFECT_OF_TYPE = np.array([PLANT_EFFECT.get(kind, 0) for kind in TYPES], dtype=np.int8)


def read_transactions(table: Table) -> Records:
    meanings, classes = meanings_of_rows(table)
    kept = meanings != MEANINGS.index(Meaning.IGNORE)
    table, meanings, classes = table.keep(kept), meanings[kept], classes[kept]
    kept = ~_balances_within_years(table, meanings)
    table, meanings, classes = table.keep(kept), meanings[kept], classes[kept]
    records = Records(table)

    def are(meaning: str) -> Bools:
        return meanings == MEANINGS.index(Meaning(meaning))

    table.require(Role.AMOUNT)
    cents, vintages = _signed_amounts(table), table.years(Role.VINTAGE)
    years = _restated(table, table.years(Role.YEAR, required=True)) - are(Meaning.OPENING_BALANCE)
    types = _TYPE_OF_MEANING[meanings]
    stated_twice = _repeats_a_closing_balance(
        records, vintages, years, are("opening_balance"), are("balance")
    )
    stated = (types == TYPES.index(EntryType.BALANCE)) & ~stated_twice
    effects = np.where(are(Meaning.TRANSFER_OUT), -1, _EFFECT_OF_TYPE[types])
    installed = are(Meaning.ADDITION) & ((vintages == years) | (vintages == NO_VINTAGE))
    ties_of = partial(ties_between_balances, records.accounts.of_row, vintages, years)
    for at, kind in enumerate(LEAVING):
        if not are(kind).any():
            continue
        guessed = cents.copy()
        for later in LEAVING[at + 1 :]:
            guessed[are(later)] *= likely_sign(table, later, cents[are(later)])
        ties = ties_of(
            guessed, effects, are(kind), stated, None if kind == "retirement" else installed
        )
        cents *= ledger_signs(table, records.accounts, kind, cents * are(kind), ties)
    for kind in ("gross_salvage", "cost_of_removal"):
        cents *= ledger_signs(table, records.accounts, kind, cents * are(kind))
    cents[are(Meaning.TRANSFER_OUT)] *= -1
    _note_missing_vintages(records, vintages, types)
    quantities = signed_quantities(table.quantities(), cents, meanings)
    records.add(~stated_twice, types, years, cents, vintages, quantities, retirement_class=classes)
    columns = {
        "vintage": vintages,
        "year": years,
        "type": types,
        "cents": cents,
        "quantity": quantities,
    }
    _work_back(records, columns)
    return records


def _balances_within_years(table: Table, meanings: Ints) -> Bools:
    """Balances dated between a year's first and last, which must not be added to those."""
    within = np.zeros(len(table), dtype=bool)
    opens, closes = (
        meanings == MEANINGS.index(m) for m in (Meaning.OPENING_BALANCE, Meaning.BALANCE)
    )
    stated = opens | closes
    if not stated.any() or not has_periods(table):
        return within
    rows, opens, closes = table.keep(stated), opens[stated], closes[stated]
    # A throwaway log, or these cells would be warned of again when every row is read.
    quiet = replace(rows, log=Log(rows.options))
    groups = (identify(quiet).of_row, quiet.years(Role.VINTAGE), quiet.years(Role.YEAR))
    first = year_starts(periods_of(rows, opens, opens, *groups), opens, *groups)
    last = year_ends(rows, periods_of(rows, closes, closes, *groups), closes, *groups)
    within[stated] = ~(first | last)
    return within


def _signed_amounts(table: Table) -> Ints:
    cents, marks = table.cents(Role.AMOUNT), table.text(Role.DEBIT_OR_CREDIT).mapped(str.lower)
    credit = marks.where({"c", "cr", "credit", "-"}.__contains__)
    if (odd := ~credit & ~marks.where({"d", "dr", "debit", "+", ""}.__contains__)).any():
        table.fail(Role.DEBIT_OR_CREDIT, odd, "is neither a debit nor a credit.")
    # Where credits are written negative, the mark only repeats the sign. Where they are not, a
    # negative amount reverses its debit or credit.
    if (cents[credit] < 0).sum() > (cents[credit] > 0).sum():
        if (unsigned := credit & (cents > 0)).any():
            table.fail(Role.AMOUNT, unsigned, "is a credit, but is not negative as the others are.")
        return cents
    return np.where(credit, -cents, cents)


def _restated(table: Table, years: Ints) -> Ints:
    corrected = table.years(Role.ADJUSTMENT_YEAR)
    if not (moved := (corrected != 0) & (corrected != years)).any():
        return years
    if table.options.adjustment_years is None:
        raise Question.among(
            f"{table.place(Role.ADJUSTMENT_YEAR, moved)} is not the year in which the entry was "
            "booked. In which year should such entries count?",
            "adjustment_years",
            {
                "restate": "The adjustment year, so that a correction meets what it corrects",
                "as_booked": "The activity year, so that every year agrees with the books",
            },
        )
    if table.options.adjustment_years == "as_booked":
        return years
    table.log.note(
        "restated",
        f"Entries were moved to their adjustment year: {rows_named(table.rows[moved])}. Until "
        "the year in which each was booked, balances differ from the books by its amount.",
    )
    return np.where(moved, corrected, years)


def _repeats_a_closing_balance(
    records: Records, vintages: Ints, years: Ints, opens: Bools, closes: Bools
) -> Bools:
    """One year's opening balance is the last one's closing balance, and counts once."""
    if not (opens.any() and closes.any()):
        return np.zeros_like(opens)
    cell = (records.accounts.of_row.astype(np.int64) * 10_000 + vintages) * 10_000 + years
    return opens & np.isin(cell, cell[closes])


def _work_back(records: Records, columns: dict[str, np.ndarray]) -> None:
    """Many records give the activity since some year and the survivors at its end, but no start."""
    table, vintages, years = records.table, columns["vintage"], columns["year"]
    listed = (columns["type"] == TYPES.index(EntryType.BALANCE)) & (vintages != NO_VINTAGE)
    effects = _EFFECT_OF_TYPE[columns["type"]]
    if not (listed.any() and effects.any()):
        return

    def of_account(values: np.ndarray, how: str) -> np.ndarray:
        return pd.Series(values).groupby(records.accounts.of_row).transform(how).to_numpy()

    first = of_account(np.where(effects != 0, years, YEAR_SPAN), "min")
    last = of_account(years * listed, "max")
    opened = of_account(listed & (years < first), "any")
    older = (vintages != NO_VINTAGE) & (vintages < first) & (first < last) & ~opened
    signs = older * ((listed & (years == last)) * 1 - effects * (years <= last))
    if not (at := np.flatnonzero(signs)).size:
        return
    parts = pd.DataFrame({name: columns[name][at] * signs[at] for name in ("cents", "quantity")})
    keys = [records.accounts.of_row[at], vintages[at]]
    openings = parts.groupby(keys).sum(skipna=False).set_index(pd.Series(at).groupby(keys).max())
    openings = openings.reindex(range(len(table)), fill_value=0)
    if not (found := openings["cents"].to_numpy() > ROUNDING_CENTS).any():
        return
    if table.options.work_back:
        remark = "The last survivors, less the activity up to them"
        cents, quantities = openings["cents"].to_numpy(), openings["quantity"].to_numpy()
        records.add(found, EntryType.BALANCE, first - 1, cents, vintages, quantities, remark)
        outcome = "Each was opened with its last survivors, less the activity up to them."
    else:
        outcome = (
            "Unless the ledger has their earlier years, they open from their first list of "
            "survivors. You can choose to work opening balances back from the last one instead."
        )
    table.log.note(
        "work_back",
        f"Vintages older than the file's activity have no opening balance: "
        f"{rows_named(table.rows[found])}. {outcome}",
    )


def _note_missing_vintages(records: Records, vintages: Ints, types: Ints) -> None:
    needs_one = (_EFFECT_OF_TYPE[types] != 0) & (types != TYPES.index(EntryType.ADDITION))
    of_row = records.accounts.of_row
    aged = np.isin(of_row, np.unique(of_row[needs_one & (vintages != NO_VINTAGE)]))
    if (missing := needs_one & aged & (vintages == NO_VINTAGE)).any():
        records.table.log.note(
            "missing_vintages",
            f"There is no vintage in {rows_named(records.table.rows[missing])}, although the "
            "account's other entries have one. The known vintages are kept, and only these entries "
            "are aged by simulation.",
        )
