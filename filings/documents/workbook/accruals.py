"""An account's vintage accruals: `depmath.depreciation.accrue` as formulas."""

from dataclasses import dataclass
from datetime import date
from typing import Any, Literal

from analysis.depreciation import MAX_DOLLARS
from analysis.depreciation.declarations import known
from analysis.depreciation.results import is_partly_simulated
from depmath.depreciation import Basis
from depmath.depreciation.accruals import NO_PLANT, SLOWEST_RECOVERY
from depmath.depreciation.filing_rounding import GUARD_DIGITS
from depmath.rules import Rule, applies
from exhibits.formats import MISSING
from filings.documents.workbook import reserves
from filings.documents.workbook.formulas import (
    Term,
    absolute,
    either,
    is_number,
    largest,
    least,
    most,
    rounded,
    term,
    total,
    total_of_products,
    when,
)
from filings.documents.workbook.sheets import (
    CENTS,
    DOLLARS,
    HUNDREDTHS,
    RATIO,
    TENTHS,
    WHOLE,
    Grid,
    GridColumn,
    Sheet,
)
from studies.schedules.declarations import FiledAccountSchedule

NET_PERCENTS = (-1000, 100)

# Rows kept free above the table for figures written later, such as the reserve and the rate.
_ROWS_BEFORE_TABLE = 5
_OF_THE_CURVE = "value: the curve"

_VintageField = Literal["vintage", "age", "cost", "average_life", "remaining_life", "reserve_ratio"]


@dataclass(frozen=True)
class TotalCells:
    reserve: Term
    future: Term
    annual: Term


def rate_of(annual: Term, cost: Term) -> Term:
    return when(absolute(cost) > NO_PLANT, 100 * annual / cost, MISSING)


def remaining_life_of(future: Term, annual: Term) -> Term:
    return when(either(absolute(annual) < NO_PLANT, future * annual < 0), MISSING, future / annual)


def _without_noise(amount: Term) -> Term:
    return rounded(amount, GUARD_DIGITS) if applies(Rule.EXACT_HALVES) else amount


class AccrualSheet:
    """One account's sheet of accruals by vintage.

    It is written in two steps, since a pooled reserve depends on every account's theoretical one:
    creating it writes the theoretical reserve, and `finish` writes the rest.
    """

    def __init__(self, sheet: Sheet, account: FiledAccountSchedule, net_percent: Term) -> None:
        self.sheet, self.account, self.parameters = sheet, account, account["parameters"]
        self.in_dollars = self.parameters["rounding"] == "filing"
        self.amounts = DOLLARS if self.in_dollars else CENTS
        self.lives: tuple[GridColumn, GridColumn] | None = None
        self.cost = self.theoretical = self.to_recover = term(0)
        self._describe()
        self.net_percent = sheet.figure("Net salvage (%)", net_percent, HUNDREDTHS, "From Summary.")
        if account["vintages"]:
            self._write_theoretical()

    def money(self, amount: Term) -> Term:
        return rounded(_without_noise(amount), 0) if self.in_dollars else amount

    def _describe(self) -> None:
        account, sheet = self.account, self.sheet
        rounding = "Amounts are rounded by vintage." if self.in_dollars else "Nothing is rounded."
        sheet.line(f"{account['method']}. Survivor curve: {account['curve'] or 'none'}. {rounding}")
        if account["curve"]:
            sheet.line(
                "Lives are areas under the curve, and are values, not formulas. To change the "
                "curve, procedure, minimum life or retirement date, rerun the study.",
                "note",
            )
        if is_partly_simulated(account):
            part = f"entries of ${account['unaged_entries']:,.0f} are aged by simulation"
            sheet.line(f"The account is partly aged: {part}. Its vintages are values.", "note")
        elif account["simulated"]:
            sheet.line("The account is unaged: its vintages are simulated, and are values.", "note")
        sheet.row += 1

    def _write_theoretical(self) -> None:
        sheet, rows = self.sheet, self.account["vintages"]
        has_span = bool(self.account["final_retirement"]) and known(self.account["cost"]) > NO_PLANT
        terminal = self._terminal_inputs() if has_span else None
        self.grid = grid = Grid(sheet, sheet.row + _ROWS_BEFORE_TABLE, len(rows))
        sheet.page.repeat_rows(grid.first - 2)

        def column(key: _VintageField, title: str, number: str, source: str = "") -> GridColumn:
            return grid.values(title, [row[key] for row in rows], number, source)

        self.vintages = column("vintage", "Vintage", WHOLE)
        column("age", "Age", TENTHS)
        source = "value: simulated" if self.account["simulated"] else "value: the books"
        source = "value: part simulated" if is_partly_simulated(self.account) else source
        self.costs = column("cost", "Original cost", CENTS, source)
        self.vintages.foot("Total")
        self.cost = self.costs.foot(total(self.costs.whole))
        if terminal:
            share, percent, dismantlement = terminal
            interim = self.net_percent
            weighted = interim + share * (percent - interim) - 100 * dismantlement / self.cost
            self.net_percent = sheet.figure("Weighted net salvage (%)", weighted, HUNDREDTHS)

        recoverable = self.costs * (1 - self.net_percent / 100)
        self.recoverable = grid.formulas("Cost less net salvage", recoverable, CENTS)
        self.to_recover = self.recoverable.foot(total(self.recoverable.whole))
        if rows[0]["average_life"] is not None:
            average = column("average_life", "Average life", HUNDREDTHS, _OF_THE_CURVE)
            remaining = column("remaining_life", "Remaining life", HUNDREDTHS, _OF_THE_CURVE)
            ratio = when(remaining > 0, 1 - remaining / average, 1)
            if self.in_dollars and applies(Rule.FILING_ROUNDING):
                # Equal life groups round their ratios half to even, which a spreadsheet cannot, so
                # those are written as values.
                if self.parameters["procedure"].startswith("elg"):
                    ratio = column("reserve_ratio", "Reserve ratio", RATIO, _OF_THE_CURVE)
                else:
                    ratio = grid.formulas("Reserve ratio", rounded(rounded(ratio, 11), 5), RATIO)
            accrued = self.recoverable * ratio
            self.lives = average, remaining
            self.accrued = grid.formulas("Calculated accrued", self.money(accrued), self.amounts)
            self.theoretical = self.accrued.foot(total(self.accrued.whole))

    def _terminal_inputs(self) -> tuple[Term, Term, Term]:
        """The share of plant that retires at the end, its net salvage, and dismantlement then."""
        sheet, given = self.sheet, self.parameters
        day = date.fromisoformat(known(self.account["final_retirement"]))
        final_time = Basis(None, fixed_rate_percent=0, final_retirement=day).final_time
        final = sheet.figure("Probable retirement, in years", final_time, RATIO, f"A value: {day}.")
        share = sheet.figure(
            "Share of plant left on that date",
            known(self.account["terminal_percent"]) / 100,
            RATIO,
            "A value: it follows from the interim curve.",
        )
        percent = sheet.input(
            "Terminal net salvage (%)",
            given["terminal_net_salvage_percent"],
            HUNDREDTHS,
            NET_PERCENTS,
            "If empty, the same as net salvage.",
        )
        estimate = sheet.input(
            "Dismantlement cost", given["dismantlement_cost"] or 0, CENTS, (0, MAX_DOLLARS)
        )
        year = sheet.input(
            "In dollars of",
            given["dismantlement_year"] or self.account["year"],
            WHOLE,
            (1800, 2300),
        )
        escalation = sheet.input(
            "Escalation (% a year)", given["escalation_percent"] or 0, HUNDREDTHS, (0, 20)
        )
        escalated = estimate * (1 + escalation / 100) ** most(final - (year + 1), 0)
        dismantlement = sheet.figure("Dismantlement, escalated", escalated, CENTS)
        return share, when(is_number(percent), percent, self.net_percent), dismantlement

    def finish(self, given_reserve: Term, source: str) -> TotalCells:
        sheet = self.sheet
        reserve = sheet.figure(
            "Reserve", self.money(given_reserve), self.amounts, f"From {source}."
        )
        if not self.account["vintages"]:
            sheet.line("No plant is in service, so nothing accrues.")
            return TotalCells(reserve, 0 - reserve, term(0))
        setting = self._setting()
        grid, rate_row = self.grid, sheet.row
        sheet.row = grid.first + grid.size + 1

        allocated = self._allocated(reserve)
        future = self.money(self.recoverable) - allocated
        future = grid.formulas("Future accruals", future, self.amounts)
        annual = grid.formulas(
            "Annual accrual", self._annual(setting, allocated, future), self.amounts
        )
        allocated.foot(total(allocated.whole))
        totals = TotalCells(
            reserve, future.foot(total(future.whole)), annual.foot(total(annual.whole))
        )
        sheet.row = rate_row
        sheet.figure("Annual accrual", totals.annual, self.amounts)
        return totals

    def _setting(self) -> Any:
        """Writes the input for the fixed rate or the years of amortization, if there is one."""
        given = self.parameters
        if given["treatment"] == "fixed_rate":
            return self.sheet.input(
                "Fixed rate (%)", given["fixed_rate_percent"], RATIO, (-100, 100)
            )
        if given["reserve_treatment"] == "amortize":
            label = "Years to amortize the imbalance"
            return self.sheet.input(label, given["imbalance_years"], WHOLE, (1, 100))
        return None

    def _allocated(self, reserve: Term) -> GridColumn:
        sheet, grid = self.sheet, self.grid
        if self.lives:
            limits = self.recoverable if applies(Rule.RESERVE_CAP) else None
            if limits is not None and self.in_dollars:
                limits = grid.formulas("To recover, rounded", self.money(limits), DOLLARS)
            shares = reserves.allocated(
                sheet, reserve, self.accrued, self.costs, self.lives[1], limits
            )
        else:
            sheet.heading("With no curve, the reserve is shared by cost")
            shares = reserves.redistributed(sheet, reserve, self.costs, self.costs)
        if self.in_dollars:
            exact = grid.formulas("Share of the reserve", _without_noise(shares), CENTS)
            sheet.heading("Whole dollars")
            shares = reserves.apportioned(sheet, grid, exact, self.vintages)
        return grid.formulas("Allocated reserve", shares, self.amounts)

    def _annual(self, setting: Any, allocated: Term, future: GridColumn) -> Term:
        if self.parameters["treatment"] == "fixed_rate" or self.lives is None:
            return self.money(self.costs * setting / 100)
        average, remaining = self.lives
        whole_life = self.money(when(remaining > 0, self.recoverable * (1 / average), 0))
        if setting is not None:
            return whole_life + self.money((self.accrued - allocated) / setting)
        if self.parameters["technique"] == "whole_life":
            return whole_life
        return self.money(self._held_back(self._over_life(future, remaining), future, remaining))

    def _over_life(self, future: Term, remaining: Term) -> Term:
        years = when(remaining > 0, remaining, 1)
        if not applies(Rule.ONE_YEAR_RECOVERY):
            return future / years
        unaccrued = self.money(self.recoverable) - self.accrued
        foreseen = least(most(future, least(unaccrued, 0)), most(unaccrued, 0))
        foreseen = self.grid.formulas("Of which foreseen", foreseen, self.amounts)
        return when(years < 1, foreseen / years + (future - foreseen), future / years)

    def _held_back(self, annual: Term, future: GridColumn, remaining: GridColumn) -> Term:
        """The accrual, less any credit by which negative vintages would cancel the others'."""
        costs, sheet, grid = self.costs, self.sheet, self.grid
        if not (costs.value.min() < 0 < costs.value.max() and applies(Rule.NEGATIVE_VINTAGES)):
            return annual
        own = grid.formulas("Over its own life", annual, CENTS)
        lives = grid.formulas("Life left, if positive", when(costs > 0, remaining, 0), HUNDREDTHS)
        sheet.heading("Negative vintages cannot cancel the accrual of the others")
        left = total(future.whole)
        slowest = least(left, left / (SLOWEST_RECOVERY * most(largest(lives.whole), 1)))
        held = sheet.figure("Credit held back", most(slowest - total(own.whole), 0), CENTS)
        negative = total_of_products((costs.whole < 0) * costs.whole)
        return own + held * least(costs, 0) / negative
