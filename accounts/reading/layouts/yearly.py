"""One row for each account and year, or month, with a column for each kind of activity."""

import re
from functools import partial

import numpy as np
import pandas as pd

from accounts.checks.finding import money
from accounts.reading.columns.class_columns import CLASSED_ROLES, sign_columns, split_role
from accounts.reading.columns.net_salvage import missing_parts
from accounts.reading.layouts.records import Records
from accounts.reading.layouts.years import years_of_rows
from accounts.reading.options import Layout, Role, Signed
from accounts.reading.rows.identity import split_account
from accounts.reading.rows.table import Table
from accounts.reading.values.periods import periods_of, year_ends, year_starts
from accounts.reading.values.sign_evidence import Ties, tying_signs
from accounts.reading.values.signs import LEAVING, likely_sign
from accounts.reading.wording import rows_named
from accounts.records.classes import CLASS_CODE
from accounts.records.effects import ROUNDING_CENTS
from accounts.records.entries import PLANT_EFFECT, EntryType
from depmath.arrays import Bools, Ints

ACTIVITY = (
    Role.ADDITION,
    Role.RETIREMENT,
    Role.TRANSFER,
    Role.TRANSFER_OUT,
    Role.SALE,
    Role.ACQUISITION,
    Role.ADJUSTMENT,
    Role.GROSS_SALVAGE,
    Role.COST_OF_REMOVAL,
    *CLASSED_ROLES,
)


def read_ferc(table: Table) -> Records:
    """Schedule 204 also lists subtotals, and plant that is leased, sold or not yet classified."""
    numbers = table.text(Role.ACCOUNT).mapped(lambda text: split_account(text)[0])
    other_plant = numbers.where(re.compile(r"1\d\d(?!\d)|\(Less\)", re.IGNORECASE).match)
    kinds = table.text(Role.ROW_TYPE)
    computed = kinds.where(lambda kind: kind not in ("", "reported_value"))
    skipped = other_plant | computed | (numbers.blank & ~kinds.blank)
    if skipped.any():
        table.log.note(
            "not_plant_accounts",
            "Rows that are computed totals, or are not for a plant account, were left out: "
            f"{rows_named(table.rows[skipped])}.",
        )
    table.log.found(layout=Layout.FERC)
    return read_yearly(table.keep(~skipped))


def read_salvage(table: Table) -> Records:
    """A salvage table's retirements only divide its salvage, and never change plant."""
    records = Records(table)
    years, vintages = years_of_rows(table, "the figures"), table.years(Role.VINTAGE)
    amounts = {role: table.cents(role) for role in ACTIVITY if role in table}
    for kind in ("retirement", "gross_salvage", "cost_of_removal"):
        sign_columns(table, records.accounts, kind, amounts)
    amounts |= missing_parts(table, amounts)
    # A written zero says that nothing was retired. A blank does not say.
    stated = table.filled(Role.RETIREMENT)
    records.add(stated, EntryType.SALVAGE_BASE, years, amounts.pop(Role.RETIREMENT, 0), vintages)
    types = {role: _type_of(role) for role in amounts}
    types |= {r: EntryType.SALVAGE_BASE for r in types if types[r] == EntryType.RETIREMENT}
    _add_amounts(records, amounts, types, years, vintages)
    quiet = ~np.any([stated, *amounts.values()], axis=0)
    records.add(quiet, next(iter(types.values())), years, 0, vintages)
    return records


def read_yearly(table: Table) -> Records:
    records = Records(table)
    years = years_of_rows(table, "the figures")
    vintages = table.years(Role.VINTAGE)
    amounts = {role: table.cents(role) for role in ACTIVITY if role in table}
    balances = _Balances(records, vintages, years)
    for kind in LEAVING[:-1]:
        ties_of = partial(balances.ties, _likely_change(table, amounts, kind))
        sign_columns(table, records.accounts, kind, amounts, ties_of)
    if Role.TRANSFER_OUT in amounts:
        amounts[Role.TRANSFER_OUT] *= -1
    retired = [role for role in amounts if _type_of(role) == EntryType.RETIREMENT]
    change = np.zeros(len(table), dtype=np.int64)
    for role in amounts.keys() - retired:
        change += amounts[role] * PLANT_EFFECT.get(_type_of(role), 0)
    sign_columns(table, records.accounts, "retirement", amounts, partial(balances.ties, change))
    for role in retired:
        change -= amounts[role]
    for kind in ("gross_salvage", "cost_of_removal"):
        sign_columns(table, records.accounts, kind, amounts)
    amounts |= missing_parts(table, amounts)
    types = {role: _type_of(role) for role in amounts}
    balances.add_openings(change, np.any([np.zeros(len(table)), *amounts.values()], axis=0))
    _add_amounts(records, amounts, types, years, vintages)
    if amounts:
        # A row of zeros says that the year was quiet, which is not the same as missing.
        usual = [amounts[role] for role in (Role.ADDITION, *retired) if role in amounts]
        quiet = ~np.any(usual or list(amounts.values()), axis=0)
        records.add(quiet, next(iter(types.values())), years, 0, vintages)
    records.add(balances.ends_year, EntryType.BALANCE, years, balances.closing, vintages)
    return records


def _likely_change(table: Table, amounts: dict[Role, Ints], kind: Signed) -> Ints:
    """What all but that kind does to plant, with a guess at the signs that are settled after it."""
    change = np.zeros(len(table), dtype=np.int64)
    unsettled = {Role(later): later for later in LEAVING[LEAVING.index(kind) + 1 :]}
    for role, cents in amounts.items():
        if later := unsettled.get(split_role(role)[0]):
            change -= cents * likely_sign(table, later, cents)
        elif role != Role(kind):
            change += cents * PLANT_EFFECT.get(_type_of(role), 0)
    return change


def _type_of(role: Role) -> EntryType:
    return EntryType.TRANSFER if role == Role.TRANSFER_OUT else EntryType(split_role(role)[0])


def _add_amounts(
    records: Records,
    amounts: dict[Role, Ints],
    types: dict[Role, EntryType],
    years: Ints,
    vintages: Ints,
) -> None:
    for role, cents in amounts.items():
        code = CLASS_CODE[split_role(role)[1]]
        records.add(cents != 0, types[role], years, cents, vintages, retirement_class=code)


class _Balances:
    """The stated balances of each row, beside those of the same account's row before it."""

    def __init__(self, records: Records, vintages: Ints, years: Ints) -> None:
        table = records.table
        self._records, self._vintages, self._years = records, vintages, years
        self.closing, self.closes = table.cents(Role.BALANCE), table.filled(Role.BALANCE)
        self._opening = table.cents(Role.OPENING_BALANCE)
        self._opens = table.filled(Role.OPENING_BALANCE)
        self._group = records.accounts.of_row.astype(np.int64) * 10_000 + vintages
        every_row = np.ones(len(table), dtype=bool)
        periods = np.maximum(
            *(
                periods_of(table, every_row, s, self._group, years)
                for s in (self.closes, self._opens)
            )
        )
        what = f"a balance for the same {'date' if periods.any() else 'year'}"
        for stated in (self.closes, self._opens):
            records.require_one_row_each(stated, what, vintages, years, periods)
        self.ends_year = year_ends(table, periods, self.closes, self._group, years)
        self._starts_year = year_starts(periods, self._opens, self._group, years)
        self._order = np.lexsort((self.closes, ~self._opens, periods, years, self._group))
        self._first = np.ones(len(table), dtype=bool)
        self._first[self._order[1:]] = np.diff(self._group[self._order]) != 0
        self._before = np.zeros(len(table), dtype=np.int64)
        self._before[self._order[1:]] = self._order[:-1]
        self._mid_year = ~self._first & (years[self._before] == years) & (periods > 0)
        consecutive = self._mid_year | (~self._first & (years[self._before] == years - 1))
        self._follows_closing = consecutive & self.closes[self._before]

    def ties(self, other_changes: Ints, retired: Ints) -> Ties:
        start = np.where(self._opens, self._opening, self.closing[self._before] * ~self._first)
        is_opened = self._opens | self._follows_closing
        signs = tying_signs(retired, start + other_changes - self.closing, is_opened)
        return Ties(signs * (self.closes & (is_opened | self._first)), retired, self._years)

    def add_openings(self, change: Ints, active: Bools) -> None:
        table, add = self._records.table, self._records.add
        year_before, vintages = self._years - 1, self._vintages
        add(
            self._first & (self._opening != 0),
            EntryType.BALANCE,
            year_before,
            self._opening,
            vintages,
        )
        implied = self._implied_openings(change)
        if (found := implied != 0).any():
            remark = "Implied by the first balance, less the activity up to it"
            # A first row with nothing but a balance is itself the opening.
            earlier = found & (active | ~self.ends_year)
            add(earlier, EntryType.BALANCE, year_before, implied, vintages, remark=remark)
            table.log.note(
                "opening_balance_implied",
                f"The first balance is not what the activity from {rows_named(table.rows[found])} "
                f"adds up to, so the difference ({money(implied[found][0])} for the first) was "
                "taken as plant already in service, of unknown age.",
            )
        self._add_later_openings(change)

    def _implied_openings(self, change: Ints) -> Ints:
        """On an account's first row, what its first closing balance says was there before."""
        implied = np.zeros(len(change), dtype=np.int64)
        if not any(Role(kind) in self._records.table for kind in PLANT_EFFECT):
            return implied
        order = self._order
        rows = pd.DataFrame({"group": self._group[order], "change": change[order]})
        rows["gap"] = self.closing[order] - rows.groupby("group")["change"].cumsum()
        gaps = rows[self.closes[order]].groupby("group")["gap"].first()
        unopened = self._first & ~self._opens
        implied[unopened] = gaps.reindex(self._group[unopened], fill_value=0)
        # Plant cannot be there before its vintage, nor be negative: that is left to the audit.
        return implied * ((implied > ROUNDING_CENTS) & (self._vintages < self._years))

    def _add_later_openings(self, change: Ints) -> None:
        table, add = self._records.table, self._records.add
        later: Bools = self._opens & ~self._first
        closed = np.where(self.closes, self.closing, self._opening + change)[self._before]
        jump = (self._opening - closed) * (later & (self.closes | self._opens)[self._before])
        year_before, vintages = self._years - 1, self._vintages
        unstated = later & self._starts_year & ~self._follows_closing
        add(unstated, EntryType.BALANCE, year_before, self._opening, vintages)
        # A restated opening belongs to its own year; a missing year's net change, to that year.
        broken = np.abs(jump) > ROUNDING_CENTS * self._follows_closing
        # If last year's activity leads to this opening, its closing balance is what is wrong.
        reached = np.abs(self._opening - (self._opening + change)[self._before]) <= ROUNDING_CENTS
        broken &= ~(reached & self._opens[self._before] & self._follows_closing)
        if not broken.any():
            return
        outcome = "The balances will not roll forward."
        if table.options.bridge_gaps:
            remark = "Opening balance less the last closing balance in the file"
            years = year_before + (self._follows_closing | self._mid_year)
            add(broken, EntryType.ADJUSTMENT, years, jump, vintages, remark=remark)
            outcome = (
                "Each difference was entered as an adjustment, so additions and retirements are "
                "understated for any missing year. Add the missing rows if you have them."
            )
        table.log.note(
            "opening_differs",
            f"The opening balance in {rows_named(table.rows[broken])} is not the account's last "
            f"closing balance: a year is missing, or was restated. {outcome}",
        )
