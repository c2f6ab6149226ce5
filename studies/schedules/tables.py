"""A study's schedules as tables, drawn from `study_schedules`' data."""

from collections.abc import Mapping
from typing import Any

from analysis.depreciation.results import accrual_exhibits
from depmath.rounding import apportion
from exhibits import Column, Exhibit, Fact, Facts, Table
from studies.schedules.layout import (
    ACCOUNT_COLUMNS,
    INCOMPLETE,
    Cells,
    Figures,
    Link,
    no_link,
    printed_change,
    remainder,
    schedule_rows,
)
from studies.schedules.totals import NON_DEPRECIABLE, rate_of
from studies.wording import NO_ACCOUNTS

_COST = Column("cost", "Original cost", "dollars")
_ACCRUAL = Column("annual_accrual", "Annual accrual", "dollars")
_RATE = Column("rate_percent", "Rate", "percent")
_CURVE = Column("curve", "Curve")
_NET_SALVAGE = Column("net_salvage_percent", "Net salvage", "percent", 1)
_RETIREMENT = Column("final_retirement", "Retires")
_PARTS = {"life": "Life", "removal": "Removal", "salvage": "Salvage"}


def headline(schedules: Figures) -> Facts:
    totals = schedules["totals"]

    def amount(label: str, key: str) -> Fact:
        return Fact(label, INCOMPLETE if totals[key] is None else totals[key], "dollars")

    change = printed_change(totals["present_accrual"], totals["annual_accrual"])
    done = totals["account_count"] - totals["incomplete_count"]
    facts = [
        amount("Plant in service", "cost"),
        amount("Proposed accrual", "annual_accrual"),
        Fact("Composite rate", totals["rate_percent"], "percent"),
        amount("At present rates", "present_accrual"),
        Fact("Change", INCOMPLETE if change is None else change, "dollars"),
        Fact("Accounts complete", f"{done} of {totals['account_count']}"),
    ]
    return Facts(f"At December 31, {schedules['year']}", facts)


def summary_table(schedules: Figures, link: Link = no_link) -> Table:
    accounts = schedules["accounts"]
    pooled = any(map(_is_redistributed, accounts))
    # An incomplete account has no allocation yet, but its reserve on the books may be known.
    shown = [
        a if a["complete"] else {**a, "allocated_reserve": a["book_reserve"]} for a in accounts
    ]
    columns = [
        *ACCOUNT_COLUMNS,
        *([_RETIREMENT] if any(account["final_retirement"] for account in accounts) else []),
        _CURVE,
        _NET_SALVAGE,
        _COST,
        Column(
            "allocated_reserve", "Redistributed reserve" if pooled else "Book reserve", "dollars"
        ),
        Column(
            "future_accruals",
            "Future accruals",
            "dollars",
            help="Cost less net salvage and the reserve.",
        ),
        _ACCRUAL,
        _RATE,
        Column(
            "remaining_life",
            "Remaining life",
            "number",
            1,
            help="Future accruals over the annual accrual, in years.",
        ),
    ]
    amounts = ["cost", "allocated_reserve", "future_accruals", "annual_accrual"]
    rows = schedule_rows(shown, amounts, link, lambda printed, exact: _descriptive(exact))
    note = (
        "Rates are on depreciable plant. A life span's net salvage is the weighted figure. Rows "
        "are rounded to add up, so one may differ by a dollar from the account's own page."
    )
    if any(account["simulated"] and account["curve"] for account in accounts):
        note += " * Some or all of the account's plant is unaged, and its vintages are simulated."
    return Table("Summary of annual accruals", columns, rows, note, NO_ACCOUNTS)


def _descriptive(exact: Figures) -> Cells:
    if "parameters" not in exact:
        return {}
    curve, treatment = exact["curve"], exact["parameters"]["treatment"]
    if treatment == "fixed_rate":
        curve = "Fixed rate"
    elif treatment == "amortized" and curve:
        curve += " amortized"
    elif curve and exact["parameters"]["procedure"] == "vg":
        curve += " by vintage"
    if exact["simulated"] and exact["curve"]:
        curve += " *"
    return {"curve": curve, "final_retirement": _month(exact["final_retirement"])}


def _month(day: str | None) -> str:
    return f"{day[5:7]}/{day[:4]}" if day else ""


def _is_depreciable(account: Figures) -> bool:
    return bool(account["group"] != NON_DEPRECIABLE)


def _is_redistributed(account: Figures) -> bool:
    return bool(account["parameters"]["reserve_treatment"] == "redistribute")


def comparison_table(schedules: Figures, link: Link = no_link) -> Table:
    def finish(printed: Cells, exact: Figures) -> Cells:
        cells: Cells = {"change": remainder(printed, "annual_accrual", "present_accrual")}
        if "parameters" in exact:
            for side in ("present_", ""):
                span = exact[f"{side}final_retirement"]
                if curve := exact[f"{side}curve"]:
                    cells[f"{side}curve"] = (
                        f"{curve} to\N{NO-BREAK SPACE}{_month(span)}" if span else curve
                    )
        return cells

    columns = [
        *ACCOUNT_COLUMNS,
        _COST,
        Column("present_curve", "Present curve"),
        Column("present_net_salvage_percent", "Present net salvage", "percent", 1),
        Column("present_rate_percent", "Present rate", "percent"),
        Column(
            "present_accrual",
            "Present accrual",
            "dollars",
            help="The present rate on today's cost or, with no rate entered, what the present "
            "parameters give today.",
        ),
        Column("curve", "Proposed curve"),
        Column("net_salvage_percent", "Proposed net salvage", "percent", 1),
        Column("rate_percent", "Proposed rate", "percent"),
        Column("annual_accrual", "Proposed accrual", "dollars"),
        Column("change", "Change", "dollars"),
    ]
    amounts = ["cost", "present_accrual", "annual_accrual"]
    rows = schedule_rows(schedules["accounts"], amounts, link, finish)
    note = "A life span's net salvage is the weighted figure."
    return Table("Present and proposed", columns, rows, note, NO_ACCOUNTS)


def components_table(schedules: Figures, link: Link = no_link) -> Table:
    def finish(printed: Cells, exact: Figures) -> Cells:
        cost = exact.get("depreciable_cost", exact["cost"])
        rates: list[Any] = [rate_of(exact[f"{part}_accrual"], cost) for part in _PARTS]
        if None not in rates:
            rates = apportion(rates, exact["rate_percent"], digits=2).tolist()
        life = remainder(printed, "annual_accrual", "removal_accrual", "salvage_accrual")
        return {"life_accrual": life} | {f"{p}_rate": r for p, r in zip(_PARTS, rates, strict=True)}

    columns = [
        *ACCOUNT_COLUMNS,
        _COST,
        *(
            Column(f"{part}_accrual", f"{title} accrual", "dollars")
            for part, title in _PARTS.items()
        ),
        _ACCRUAL,
        *(Column(f"{part}_rate", f"{title} rate", "percent") for part, title in _PARTS.items()),
        _RATE,
    ]
    amounts = ["cost", "annual_accrual", "removal_accrual", "salvage_accrual"]
    rows = schedule_rows(schedules["accounts"], amounts, link, finish, _is_depreciable)
    note = (
        "Each accrual is split in proportion to cost, cost of removal and gross salvage. Where no "
        "gross salvage is selected, net salvage counts as all removal or, if positive, all salvage."
    )
    return Table("Rates by life, removal and salvage", columns, rows, note, NO_ACCOUNTS)


def reserves_table(schedules: Figures, link: Link = no_link) -> Table:
    def finish(printed: Cells, exact: Figures) -> Cells:
        book, theoretical = exact["book_reserve"], exact["calculated_accrued"]
        known = book is not None and theoretical is not None and theoretical > 0
        return {
            "imbalance": remainder(printed, "book_reserve", "calculated_accrued"),
            "reserve_percent": 100 * book / theoretical if known else None,
        }

    def measurable(account: Figures) -> bool:
        return not account["complete"] or account["imbalance"] is not None

    accounts = schedules["accounts"]
    amounts = [
        _COST,
        Column("book_reserve", "Book reserve", "dollars"),
        Column(
            "calculated_accrued",
            "Theoretical reserve",
            "dollars",
            help="What the reserve would be had the proposed parameters always applied.",
        ),
    ]
    treated = []
    if any(map(_is_redistributed, filter(measurable, accounts))):
        treated.append(Column("allocated_reserve", "Redistributed reserve", "dollars"))
    if any(account["imbalance_amortization"] for account in accounts):
        help_text = "The part of the annual accrual that amortizes the imbalance."
        treated.append(Column("imbalance_amortization", "Amortization", "dollars", help=help_text))
    columns = [
        *ACCOUNT_COLUMNS,
        *amounts,
        Column("imbalance", "Imbalance", "dollars", help="Book less theoretical reserve."),
        Column(
            "reserve_percent", "Book to theoretical", "percent", 1, "Over 100% is over-accrued."
        ),
        *treated,
    ]
    keys = [column.key for column in amounts + treated]
    rows = schedule_rows(accounts, keys, link, finish, measurable)
    note = ""
    if not all(map(measurable, accounts)):
        note = "Accounts with no survivor curve have no theoretical reserve, and are left out."
    return Table("Book and theoretical reserves", columns, rows, note, NO_ACCOUNTS)


def life_span_table(schedules: Figures, link: Link = no_link) -> Table:
    columns = [
        *ACCOUNT_COLUMNS,
        _RETIREMENT,
        Column("curve", "Interim curve"),
        _COST,
        Column(
            "terminal_percent",
            "Retired at the end",
            "percent",
            1,
            help="The part of the plant that the interim curve leaves on the retirement date.",
        ),
        Column("interim", "Interim net salvage", "percent", 1),
        Column("terminal", "Terminal net salvage", "percent", 1),
        Column("dismantlement", "Escalated dismantlement", "dollars"),
        Column(
            "net_salvage_percent",
            "Weighted net salvage",
            "percent",
            1,
            "Interim and terminal, each on its share of the plant, less dismantlement.",
        ),
    ]

    def finish(printed: Cells, exact: Figures) -> Cells:
        if "parameters" not in exact:
            return {}
        interim = exact["parameters"]["net_salvage_percent"]
        terminal = exact["parameters"]["terminal_net_salvage_percent"]
        return {
            "interim": interim,
            "terminal": interim if terminal is None else terminal,
            "final_retirement": _month(exact["final_retirement"]),
        }

    def has_life_span(account: Figures) -> bool:
        return bool(account["final_retirement"]) and _is_depreciable(account)

    amounts = ["cost", "dismantlement"]
    rows = schedule_rows(schedules["accounts"], amounts, link, finish, has_life_span)
    empty = "No account has a probable retirement date."
    return Table("Weighted net salvage of life-span property", columns, rows, empty=empty)


def account_exhibits(account: Mapping[str, Any]) -> list[Exhibit]:
    """The headline figures and the detail by vintage; nothing for an incomplete account."""
    return accrual_exhibits({**account, "totals": account}) if account["complete"] else []
