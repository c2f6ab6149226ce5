"""A study's schedules as tables, drawn from `study_schedules`' data."""

from analysis.depreciation.declarations import known
from analysis.depreciation.results import exhibits_of_accrual
from depmath.rounding import apportion
from exhibits import Column, Exhibit, Fact, Facts, Table
from studies.schedules.declarations import (
    AmountField,
    Figures,
    FiledAccountSchedule,
    FiledSchedules,
    schedule_column,
)
from studies.schedules.layout import (
    ACCOUNT_COLUMNS,
    INCOMPLETE,
    Cells,
    Link,
    Printed,
    no_link,
    printed_change,
    remainder,
    schedule_rows,
)
from studies.schedules.totals import NON_DEPRECIABLE, is_total, rate_of
from studies.wording import NO_ACCOUNTS

_COST = schedule_column("cost")
_ACCRUAL = schedule_column("annual_accrual")
_RATE = schedule_column("rate_percent")
_RETIREMENT = schedule_column("final_retirement")
_PART_RATES: dict[AmountField, Column] = {
    "life_accrual": Column("life_rate", "Life rate", "percent"),
    "removal_accrual": Column("removal_rate", "Removal rate", "percent"),
    "salvage_accrual": Column("salvage_rate", "Salvage rate", "percent"),
}


def headline(schedules: FiledSchedules) -> Facts:
    totals = schedules["totals"]

    def amount(label: str, key: AmountField) -> Fact:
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


def summary_table(schedules: FiledSchedules, link: Link = no_link) -> Table:
    accounts = schedules["accounts"]
    pooled = any(map(_is_redistributed, accounts))
    # An incomplete account has no allocation yet, but its reserve on the books may be known.
    shown: list[FiledAccountSchedule] = [
        a if a["complete"] else {**a, "allocated_reserve": a["book_reserve"]} for a in accounts
    ]
    columns = [
        *ACCOUNT_COLUMNS,
        *([_RETIREMENT] if any(account["final_retirement"] for account in accounts) else []),
        schedule_column("curve"),
        schedule_column("net_salvage_percent"),
        _COST,
        schedule_column(
            "allocated_reserve", title="Redistributed reserve" if pooled else "Book reserve"
        ),
        schedule_column("future_accruals", help="Cost less net salvage and the reserve."),
        _ACCRUAL,
        _RATE,
        schedule_column(
            "remaining_life", help="Future accruals over the annual accrual, in years."
        ),
    ]
    amounts: list[AmountField] = ["cost", "allocated_reserve", "future_accruals", "annual_accrual"]
    rows = schedule_rows(shown, amounts, link, describe=_descriptive)
    note = (
        "Rates are on depreciable plant. A life span's net salvage is the weighted figure. Rows "
        "are rounded to add up, so one may differ by a dollar from the account's own page."
    )
    if any(account["simulated"] and account["curve"] for account in accounts):
        note += " * Some or all of the account's plant is unaged, and its vintages are simulated."
    return Table("Summary of annual accruals", columns, rows, note, NO_ACCOUNTS)


def _descriptive(account: FiledAccountSchedule) -> Cells:
    curve, treatment = account["curve"], account["parameters"]["treatment"]
    if treatment == "fixed_rate":
        curve = "Fixed rate"
    elif treatment == "amortized" and curve:
        curve += " amortized"
    elif curve and account["parameters"]["procedure"] == "vg":
        curve += " by vintage"
    if account["simulated"] and account["curve"]:
        curve = f"{curve} *"
    return {"curve": curve, "final_retirement": _month(account["final_retirement"])}


def _month(day: str | None) -> str:
    return f"{day[5:7]}/{day[:4]}" if day else ""


def _is_depreciable(account: FiledAccountSchedule) -> bool:
    return account["group"] != NON_DEPRECIABLE


def _is_redistributed(account: FiledAccountSchedule) -> bool:
    return account["parameters"]["reserve_treatment"] == "redistribute"


def comparison_table(schedules: FiledSchedules, link: Link = no_link) -> Table:
    def finish(printed: Printed, exact: Figures) -> Cells:
        return {"change": remainder(printed, "annual_accrual", "present_accrual")}

    def until(curve: str | None, day: str | None) -> str | None:
        return f"{curve} to\N{NO-BREAK SPACE}{_month(day)}" if curve and day else curve

    def curves(account: FiledAccountSchedule) -> Cells:
        return {
            "present_curve": until(account["present_curve"], account["present_final_retirement"]),
            "curve": until(account["curve"], account["final_retirement"]),
        }

    columns = [
        *ACCOUNT_COLUMNS,
        _COST,
        schedule_column("present_curve"),
        schedule_column("present_net_salvage_percent"),
        schedule_column("present_rate_percent"),
        schedule_column(
            "present_accrual",
            help="The present rate on today's cost or, with no rate entered, what the present "
            "parameters give today.",
        ),
        schedule_column("curve", title="Proposed curve"),
        schedule_column("net_salvage_percent", title="Proposed net salvage"),
        schedule_column("rate_percent", title="Proposed rate"),
        schedule_column("annual_accrual", title="Proposed accrual"),
        schedule_column("change"),
    ]
    amounts: list[AmountField] = ["cost", "present_accrual", "annual_accrual"]
    rows = schedule_rows(schedules["accounts"], amounts, link, finish, describe=curves)
    note = "A life span's net salvage is the weighted figure."
    return Table("Present and proposed", columns, rows, note, NO_ACCOUNTS)


def components_table(schedules: FiledSchedules, link: Link = no_link) -> Table:
    def finish(printed: Printed, exact: Figures) -> Cells:
        cost = exact["depreciable_cost"] if is_total(exact) else exact["cost"]
        rates = [rate_of(exact[part], cost) for part in _PART_RATES]
        if None not in rates:
            rates = apportion([known(r) for r in rates], exact["rate_percent"], digits=2).tolist()
        life = remainder(printed, "annual_accrual", "removal_accrual", "salvage_accrual")
        keys = (column.key for column in _PART_RATES.values())
        return {"life_accrual": life, **dict(zip(keys, rates, strict=True))}

    columns = [
        *ACCOUNT_COLUMNS,
        _COST,
        *map(schedule_column, _PART_RATES),
        _ACCRUAL,
        *_PART_RATES.values(),
        _RATE,
    ]
    amounts: list[AmountField] = ["cost", "annual_accrual", "removal_accrual", "salvage_accrual"]
    rows = schedule_rows(schedules["accounts"], amounts, link, finish, _is_depreciable)
    note = (
        "Each accrual is split in proportion to cost, cost of removal and gross salvage. Where no "
        "gross salvage is selected, net salvage counts as all removal or, if positive, all salvage."
    )
    return Table("Rates by life, removal and salvage", columns, rows, note, NO_ACCOUNTS)


def reserves_table(schedules: FiledSchedules, link: Link = no_link) -> Table:
    def finish(printed: Printed, exact: Figures) -> Cells:
        book, theoretical = exact["book_reserve"], exact["calculated_accrued"]
        percent = None
        if book is not None and theoretical is not None and theoretical > 0:
            percent = 100 * book / theoretical
        return {
            "imbalance": remainder(printed, "book_reserve", "calculated_accrued"),
            "reserve_percent": percent,
        }

    def measurable(account: FiledAccountSchedule) -> bool:
        return not account["complete"] or account["imbalance"] is not None

    accounts = schedules["accounts"]
    treated: dict[AmountField, Column] = {}
    if any(map(_is_redistributed, filter(measurable, accounts))):
        treated["allocated_reserve"] = schedule_column(
            "allocated_reserve", title="Redistributed reserve"
        )
    if any(account["imbalance_amortization"] for account in accounts):
        treated["imbalance_amortization"] = schedule_column(
            "imbalance_amortization",
            help="The part of the annual accrual that amortizes the imbalance.",
        )
    columns = [
        *ACCOUNT_COLUMNS,
        _COST,
        schedule_column("book_reserve"),
        schedule_column(
            "calculated_accrued",
            help="What the reserve would be had the proposed parameters always applied.",
        ),
        schedule_column("imbalance", help="Book less theoretical reserve."),
        Column(
            "reserve_percent", "Book to theoretical", "percent", 1, "Over 100% is over-accrued."
        ),
        *treated.values(),
    ]
    keys: list[AmountField] = ["cost", "book_reserve", "calculated_accrued", *treated]
    rows = schedule_rows(accounts, keys, link, finish, measurable)
    note = ""
    if not all(map(measurable, accounts)):
        note = "Accounts with no survivor curve have no theoretical reserve, and are left out."
    return Table("Book and theoretical reserves", columns, rows, note, NO_ACCOUNTS)


def life_span_table(schedules: FiledSchedules, link: Link = no_link) -> Table:
    columns = [
        *ACCOUNT_COLUMNS,
        _RETIREMENT,
        schedule_column("curve", title="Interim curve"),
        _COST,
        schedule_column(
            "terminal_percent",
            help="The part of the plant that the interim curve leaves on the retirement date.",
        ),
        Column("interim", "Interim net salvage", "percent", 1),
        Column("terminal", "Terminal net salvage", "percent", 1),
        schedule_column("dismantlement"),
        schedule_column(
            "net_salvage_percent",
            title="Weighted net salvage",
            help="Interim and terminal, each on its share of the plant, less dismantlement.",
        ),
    ]

    def describe(account: FiledAccountSchedule) -> Cells:
        interim = account["parameters"]["net_salvage_percent"]
        terminal = account["parameters"]["terminal_net_salvage_percent"]
        return {
            "interim": interim,
            "terminal": interim if terminal is None else terminal,
            "final_retirement": _month(account["final_retirement"]),
        }

    def has_life_span(account: FiledAccountSchedule) -> bool:
        return bool(account["final_retirement"]) and _is_depreciable(account)

    amounts: list[AmountField] = ["cost", "dismantlement"]
    rows = schedule_rows(
        schedules["accounts"], amounts, link, only=has_life_span, describe=describe
    )
    empty = "No account has a probable retirement date."
    return Table("Weighted net salvage of life-span property", columns, rows, empty=empty)


def account_exhibits(account: FiledAccountSchedule) -> list[Exhibit]:
    """The headline figures and the detail by vintage; nothing for an incomplete account."""
    return exhibits_of_accrual(account, account) if account["complete"] else []
