"""The sheets behind an account's estimates: its life table or simulated balances, and salvage."""

from typing import Literal

import numpy as np

from analysis.kinds.actuarial.curve_fit import CurveFitResult
from analysis.kinds.salvage.net_salvage import WIDTHS, NetSalvageResult, recorded_span
from analysis.kinds.unaged.spr import SprResult
from depmath.depreciation.accruals import NO_PLANT
from exhibits.formats import MISSING
from filings.documents.workbook.formulas import (
    Term,
    least,
    root,
    term,
    total,
    total_of_products,
    when,
)
from filings.documents.workbook.sheets import (
    CENTS,
    HUNDREDTHS,
    RATIO,
    TENTHS,
    WHOLE,
    Grid,
    GridColumn,
    Sheet,
)

_OF_THE_LEDGER = "value: the ledger"


def write_life_table(sheet: Sheet, result: CurveFitResult) -> None:
    """Writes a `curve-fit` run's life table. The last row only closes the last interval."""
    rows = [*result["rows"], result["end"]]
    grid = Grid(sheet, sheet.row + (3 if result["candidate"] else 0), len(rows))
    sheet.page.repeat_rows(grid.first - 2)
    ages = grid.values("Age at start", [row["age"] for row in rows], TENTHS)

    def of_intervals(key: Literal["exposures", "retirements"]) -> GridColumn:
        amounts = [*(row[key] for row in result["rows"]), None]
        return grid.values(key.capitalize(), amounts, CENTS, _OF_THE_LEDGER)

    exposures, retirements = of_intervals("exposures"), of_intervals("retirements")
    ratio = when(exposures > 0, least(retirements / exposures, 1), 0)
    ratios = grid.formulas("Retirement ratio", ratio, RATIO)

    # Each row's formula reads the row above in the same column, so the cached values are taken from
    # the filed table.
    filed = np.array([row["percent_surviving"] for row in rows])
    before = GridColumn("E{0}", filed).above
    surviving = before * (1 - ratios.above)
    if result["method"] == "multiple_original_group":
        surviving = when(exposures.above > 0, 100 * (1 - ratios.above), before)
    observed = grid.formulas("Percent surviving at start", surviving, HUNDREDTHS, [100.0])
    if not result["candidate"]:
        return

    line = result["fitted"][0]
    heights = np.interp(ages.value, line["ages"], line["percent_surviving"]).tolist()
    curve = grid.values("Selected curve", heights, HUNDREDTHS, "value: the curve")
    last_age = sheet.input("Last age fitted", result["last_fitted_age"], TENTHS, (0, 1000))
    is_fitted = when((exposures.above > 0) * (ages <= last_age), 1, 0)
    fitted = grid.formulas("Fitted (1 = yes)", is_fitted, WHOLE, [0])
    squares = grid.formulas("Squared deviation", fitted * (observed - curve) ** 2, RATIO)
    points = total(fitted.whole)
    residual = when(points > 0, root(total(squares.whole) / points), MISSING)
    sheet.figure("Residual of the selected curve", residual, HUNDREDTHS)


def write_simulated_balances(sheet: Sheet, result: SprResult) -> None:
    """Writes an `spr` run's balances, simulated by the selected curve or else the best."""
    rows, (first_year, last_year) = result["years"], result["test_band"]
    which = "selected" if result["candidate"] else "best"
    sheet.line(
        f"Balances simulated by the {which} curve are values: rerun the study for another.", "note"
    )
    first = sheet.input("First year tested", first_year, WHOLE, (1800, 2300))
    last = sheet.input("Last year tested", last_year, WHOLE, (1800, 2300))
    grid = Grid(sheet, sheet.row + 3, len(rows))
    sheet.page.repeat_rows(grid.first - 2)
    years = grid.values("Year", [row["year"] for row in rows], WHOLE)
    grid.values("Additions", [row["additions"] for row in rows], CENTS, _OF_THE_LEDGER)
    grid.values("Retirements", [row["retirements"] for row in rows], CENTS, _OF_THE_LEDGER)
    actual = grid.values("Balance", [row["balance"] for row in rows], CENTS, _OF_THE_LEDGER)
    simulated = [row["simulated_balance"] for row in rows]
    by_curve = grid.values("Simulated balance", simulated, CENTS, "value: the curve")
    errors = grid.formulas("Simulated less actual", by_curve - actual, CENTS)
    tested = grid.formulas(
        "Tested (1 = yes)", when((years >= first) * (years <= last), 1, 0), WHOLE
    )
    count = total(tested.whole)
    squares = total_of_products(tested.whole, errors.whole, errors.whole)
    error = sheet.figure(
        "Root mean squared error", when(count > 0, root(squares / count), 0), CENTS
    )
    mean = total_of_products(tested.whole, actual.whole) / count
    sheet.figure("Conformance index", when(error > 0, mean / error, MISSING), TENTHS)


def write_salvage(sheet: Sheet, result: NetSalvageResult, selected: Term | None) -> None:
    """Writes a `net-salvage` run's history, by year and in moving bands."""
    rows, span = result["years"], recorded_span(result)
    sheet.line(
        "A percent is given only for the years of the salvage records."
        if span
        else "No salvage or cost of removal is recorded, so there is no percent.",
        "note",
    )
    first, last = span or (0, 0)
    grid = Grid(sheet, sheet.row + 3, len(rows))
    sheet.page.repeat_rows(grid.first - 2)
    years = grid.values("Year", [row["year"] for row in rows], WHOLE)
    years.foot("Total")

    def is_recorded(width: int) -> Term:
        return (years >= first) * (years <= last + width - 1)

    retired, removal, gross = (
        grid.values(title, amounts, CENTS, _OF_THE_LEDGER)
        for title, amounts in (
            ("Retirements", [row["retirements"] for row in rows]),
            ("Cost of removal", [row["cost_of_removal"] for row in rows]),
            ("Gross salvage", [row["gross_salvage"] for row in rows]),
        )
    )
    net = grid.formulas("Net salvage", gross - removal, CENTS)
    sums = {column: column.foot(total(column.whole)) for column in (retired, removal, gross, net)}
    for title, column in (("Removal %", removal), ("Salvage %", gross), ("Net %", net)):
        percents = grid.formulas(title, _percent(column, retired, is_recorded(1)), TENTHS)
        overall = percents.foot(_percent(sums[column], sums[retired]) if span else term(MISSING))
    for width in (width for width in WIDTHS if width <= grid.size):
        moving = _percent(
            total(net.window(width)), total(retired.window(width)), is_recorded(width)
        )
        grid.formulas(f"Net %, {width}-year band", moving, TENTHS, [None] * (width - 1))
    sheet.figure("Net salvage, all years (%)", overall, TENTHS)
    if selected:
        note = "From Summary. It is a judgment, so it does not follow the history."
        sheet.figure("Net salvage selected (%)", selected, TENTHS, note)


def _percent(amount: Term, retirements: Term, is_recorded: Term | None = None) -> Term:
    is_known = retirements > NO_PLANT
    is_known = is_known if is_recorded is None else is_recorded * is_known
    return when(is_known, 100 * amount / retirements, MISSING)
