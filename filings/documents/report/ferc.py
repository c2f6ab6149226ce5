"""FERC Form 1, page 337: factors used in estimating depreciation charges."""

from analysis.depreciation.declarations import VintageAccrual, known
from depmath.curves import parse_curve_name
from exhibits import Column, Table
from studies.schedules.declarations import FiledAccountSchedule, FiledSchedules, schedule_column
from studies.schedules.layout import INCOMPLETE, Cells, Link, no_link, schedule_rows
from studies.schedules.totals import NON_DEPRECIABLE, AddedAmount, with_amount

_BASE = AddedAmount("base")
_PLAIN = {"format": "number", "digits": 2}
_TITLE = schedule_column("title")
_COLUMNS = [
    schedule_column("label", title="Account no. (a)"),
    _TITLE,
    Column(_BASE, "Depreciable plant base, in thousands (b)", "dollars"),
    Column("service_life", "Estimated average service life (c)", "number", 2),
    schedule_column("net_salvage_percent", title="Net salvage, percent (d)", **_PLAIN),
    schedule_column("rate_percent", title="Applied depreciation rate, percent (e)", **_PLAIN),
    Column("curve_type", "Mortality curve type (f)"),
    schedule_column("remaining_life", title="Average remaining life (g)", **_PLAIN),
]
_NOTE = (
    "The base is plant in service at the end of the study year, and the rates are those proposed. "
    "For life-span property (†) the curve is that of interim retirements, and net salvage is the "
    "weighted figure. There, and where each vintage has its own life (‡), the service life is the "
    "vintages' composite: cost over the sum of cost divided by life."
)


def ferc_table(schedules: FiledSchedules, link: Link = no_link) -> Table:
    accounts = [
        with_amount(account, _BASE, None if account["cost"] is None else account["cost"] / 1000)
        for account in schedules["accounts"]
        if account["group"] != NON_DEPRECIABLE
    ]
    rows = schedule_rows(accounts, [_BASE], link, describe=_factors)
    if rows and rows[-1][_TITLE.key] == "Total plant":
        rows[-1][_TITLE.key] = "Total depreciable plant"
    title = "Factors used in estimating depreciation charges (FERC Form 1, page 337)"
    return Table(title, _COLUMNS, rows, _NOTE, "The study has no depreciable accounts.")


def _factors(account: FiledAccountSchedule) -> Cells:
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


def _composite_life(vintages: list[VintageAccrual]) -> float | None:
    lived = [(row["cost"], life) for row in vintages if (life := known(row["average_life"])) > 0]
    accrual = sum(cost / life for cost, life in lived)
    return sum(cost for cost, _ in lived) / accrual if accrual > 0 else None
