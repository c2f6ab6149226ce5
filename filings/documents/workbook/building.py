"""Which sheets a workbook has, and how they are linked."""

import io
from collections import defaultdict
from collections.abc import Mapping

from analysis.kinds.actuarial.curve_fit import CurveFitResult
from analysis.kinds.salvage.net_salvage import NetSalvageResult
from analysis.kinds.unaged.spr import SprResult
from depmath.rules import under_rules
from filings.archive import FrozenAccount, FrozenStudy
from filings.documents.captions import life_scope, salvage_scope
from filings.documents.workbook.accruals import AccrualSheet
from filings.documents.workbook.evidence import (
    write_life_table,
    write_salvage,
    write_simulated_balances,
)
from filings.documents.workbook.formulas import Term
from filings.documents.workbook.reserves import PoolMember, pool_reserves
from filings.documents.workbook.sheets import Book, Sheet
from filings.documents.workbook.summary import SummarySheet
from studies.schedules.declarations import FiledAccountSchedule
from studies.schedules.figures import GROUPS
from studies.schedules.totals import NON_DEPRECIABLE

_WIDTHS = [10, *[17] * 26]
_GUIDE = (
    "Shaded cells in blue are inputs. Each account's net salvage and book reserve are on Summary; "
    "terminal salvage, dismantlement, a fixed rate and an amortization period are on its accrual "
    "sheet. Changing one changes the totals as the application would.",
    "Under each column's heading, a sheet says whether the column is a formula or a value.",
    "Service lives, simulated vintages and simulated balances come from survivor curves, and are "
    "values. So are the procedure, technique, rounding and reserve treatment, which decide what "
    "formulas a sheet has. To change any of these, rerun the study.",
    "Life tables and salvage histories recalculate from their own amounts. A curve and a net "
    "salvage percent are selected by judgment, so they do not follow.",
    "“Difference from the study” on Summary is zero until an input is changed.",
    "Amounts are held as calculated. The report rounds its rows so that they add up as printed, so "
    "a row there may differ by a dollar from the row shown here.",
)


def build_workbook(frozen: FrozenStudy) -> bytes:
    """Builds the workbook from the stored figures. It holds sums, and no transaction."""
    # Its formulas must give the filed figures, whatever has been corrected since.
    with under_rules(frozen.contents.own_rules):
        return _workbook(frozen)


def _workbook(frozen: FrozenStudy) -> bytes:
    target = io.BytesIO()
    book, accounts = Book(target, frozen), frozen.schedules["accounts"]
    summary = SummarySheet(book, frozen.schedules)
    guide = Sheet(book, "Guide", "How to use these workpapers", [140])
    for paragraph in (*_GUIDE, f"Curves: {frozen.curves.source}."):
        guide.paragraph(paragraph, "plain")

    sheets: dict[int, AccrualSheet] = {}
    for account in accounts:
        if accrual := _account_sheets(summary, frozen, account):
            sheets[account["key"]] = accrual
    pooled = _pooled_reserves(summary, frozen, sheets)
    for account in accounts:
        key = account["key"]
        if key not in sheets:
            summary.fill(account, None)
            continue
        reserve = pooled.get(key) or (summary.cells[key]["book_reserve"], "Summary")
        summary.fill(account, (sheets[key], sheets[key].finish(*reserve)))
    summary.add_totals()
    book.file.close()
    return target.getvalue()


def _account_sheets(
    summary: SummarySheet, frozen: FrozenStudy, figures: FiledAccountSchedule
) -> AccrualSheet | None:
    book, account = summary.sheet.book, frozen.accounts[figures["key"]]
    stem, net_percent = book.stem(account.number), summary.cells[account.key].get("net")

    def new_sheet(purpose: str, title: str, scope: str = "") -> Sheet:
        sheet = Sheet(book, f"{stem} {purpose}", f"Account {account}: {title}", _WIDTHS)
        summary.link(figures, purpose, sheet)
        if scope:
            sheet.paragraph(scope)
        return sheet

    accrual = None
    if net_percent and figures["group"] != NON_DEPRECIABLE:
        accrual = AccrualSheet(new_sheet("accrual", "accruals by vintage"), figures, net_percent)
    if account.life_exhibit:
        run = frozen.run(account.life_exhibit)
        scope = f"{_selected(account)} {life_scope(frozen, run)}"
        if run.kind == "spr":
            sheet = new_sheet("life", "simulated balances", scope)
            write_simulated_balances(sheet, run.result_as(SprResult))
        else:
            write_life_table(new_sheet("life", "life table", scope), run.result_as(CurveFitResult))
    if account.salvage_exhibit:
        run = frozen.run(account.salvage_exhibit)
        sheet = new_sheet("salvage", "net salvage", salvage_scope(run))
        write_salvage(sheet, run.result_as(NetSalvageResult), net_percent)
    return accrual


def _selected(account: FrozenAccount) -> str:
    return f"Selected curve: {account.proposed['curve'] or 'none'}."


def _pooled_reserves(
    summary: SummarySheet, frozen: FrozenStudy, sheets: Mapping[int, AccrualSheet]
) -> dict[int, tuple[Term, str]]:
    """By account, its redistributed reserve and the name of the sheet that works it out."""
    pools = defaultdict(list)
    # Accounts are taken in the study's own order, which decides who gets the last cent.
    for key in (key for key in frozen.accounts if key in sheets):
        given = sheets[key].parameters
        if given["treatment"] != "fixed_rate" and given["reserve_treatment"] == "redistribute":
            pools[frozen.accounts[key].function].append(key)

    reserves: dict[int, tuple[Term, str]] = {}
    for function, keys in pools.items():
        title = f"{GROUPS[function]}: reserves redistributed"
        sheet = Sheet(
            summary.sheet.book, f"Pool, {function.replace('_', ' ')}", title, [26, 8, *_WIDTHS[1:]]
        )
        members = [
            PoolMember(
                frozen.accounts[key].label,
                sheets[key].cost,
                sheets[key].theoretical,
                sheets[key].money(summary.cells[key]["book_reserve"]),
                sheets[key].to_recover,
            )
            for key in keys
        ]
        digits = 0 if any(sheets[key].in_dollars for key in keys) else 2
        shares = pool_reserves(sheet, members, digits)
        reserves |= {key: (share, sheet.name) for key, share in zip(keys, shares, strict=True)}
    return reserves
