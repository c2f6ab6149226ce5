"""Links from the figures of a filed table to the entries behind them."""

from dataclasses import replace
from math import ceil
from typing import Any
from urllib.parse import urlencode

from analysis.kinds.actuarial.life_table import LifeTableResult
from exhibits import Exhibit, Row, Table
from filings.archive import FrozenAccount, FrozenRun
from filings.review.viewing import Viewing


def traced(
    viewing: Viewing,
    account: FrozenAccount,
    exhibit: Any,
    filed: FrozenRun | None = None,
    is_combined: bool = False,
) -> Exhibit:
    """Adds links from a table's years, vintages and ages to the entries behind them."""
    if not isinstance(exhibit, Table):
        return exhibit
    address, rows = viewing.url("version-rows", account.key), []
    scope = {"combined": "on"} if is_combined else {}
    for row in exhibit.rows:
        filters = _life_table_filters(row, filed) if filed else {}
        for name in ("year", "vintage"):
            if isinstance(value := row.get(name), int) and 0 < value <= viewing.version.year:
                filters[name] = {f"{name}_from": value, f"{name}_to": value}
        if "vintage" in filters:
            filters["cost"] = filters["vintage"]
        links = {key: f"{address}?{urlencode(query | scope)}" for key, query in filters.items()}
        rows.append({**row, "_links": links})
    return replace(exhibit, rows=rows)


def _life_table_filters(row: Row, filed: FrozenRun) -> dict[str, dict[str, Any]]:
    result = filed.result_as(LifeTableResult)
    if result.get("method") != "retirement_rate" or not row.get("exposures") or "age" not in row:
        return {}
    # The interval that starts at age 4.5 holds the entries made five years after their vintage.
    age = ceil(row["age"])
    (first_year, last_year), (oldest, newest) = result["experience"], result["placement"]
    exposed = {
        "vintage_from": max(oldest, first_year - age),
        "vintage_to": min(newest, last_year - age),
    }
    return {
        "exposures": exposed | {"age_to": age},
        "retirements": exposed | {"age_from": age, "age_to": age, "type": "retirement"},
    }
