"""FERC Form 1, page 337: factors used in estimating depreciation charges."""

from typing import Any

from analysis.kind import Result
from depmath.curves import parse_curve_name
from exhibits import Column, Table
from studies.schedules.layout import INCOMPLETE, Cells, Figures, Link, no_link, schedule_rows
from studies.schedules.totals import NON_DEPRECIABLE

_COLUMNS = [
    Column("label", "Account no. (a)"),
    Column("title", "Title"),
    Column("base", "Depreciable plant base, in thousands (b)", "dollars"),
    Column("service_life", "Estimated average service life (c)", "number", 2),
    Column("net_salvage_percent", "Net salvage, percent (d)", "number", 2),
    Column("rate_percent", "Applied depreciation rate, percent (e)", "number", 2),
    Column("curve_type", "Mortality curve type (f)"),
    Column("remaining_life", "Average remaining life (g)", "number", 2),
]
_NOTE = (
    "The base is plant in service at the end of the study year, and the rates are those proposed. "
    "For life-span property (†) the curve is that of interim retirements, and net salvage is the "
    "weighted figure. There, and where each vintage has its own life (‡), the service life is the "
    "vintages' composite: cost over the sum of cost divided by life."
)


def ferc_table(schedules: Result, link: Link = no_link) -> Table:
    accounts = [
        account | {"base": None if account["cost"] is None else account["cost"] / 1000}
        for account in schedules["accounts"]
        if account["group"] != NON_DEPRECIABLE
    ]
    rows = schedule_rows(accounts, ["base"], link, _factors)
    if rows and rows[-1]["title"] == "Total plant":
        rows[-1]["title"] = "Total depreciable plant"
    title = "Factors used in estimating depreciation charges (FERC Form 1, page 337)"
    return Table(title, _COLUMNS, rows, _NOTE, "The study has no depreciable accounts.")


def _factors(printed: Cells, account: Figures) -> Cells:
    if "parameters" not in account:
        return {}
    if not account["complete"]:
        return {"curve_type": INCOMPLETE}
    if not account["curve"]:
        return {"curve_type": "Fixed rate", "service_life": None}
    name, given = parse_curve_name(account["curve"]), account["parameters"]
    curve_type, life = name.type_name, name.life
    if account["final_retirement"]:
        curve_type, life = f"{account['curve']} †", _composite_life(account["vintages"])
    elif given["procedure"] == "vg" and given["treatment"] != "amortized":
        curve_type, life = f"{curve_type} ‡", _composite_life(account["vintages"])
    return {"curve_type": curve_type, "service_life": life}


def _composite_life(vintages: list[dict[str, Any]]) -> float | None:
    lived = [row for row in vintages if row["average_life"] > 0]
    accrual = sum(row["cost"] / row["average_life"] for row in lived)
    return sum(row["cost"] for row in lived) / accrual if accrual > 0 else None
