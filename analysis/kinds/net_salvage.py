from typing import Any

from pydantic import Field

from accounts.ledger import EntryType, Ledger
from analysis.kind import Inputs, Kind, Result
from analysis.parameters import Band, Parameters
from depmath.bands import band_label, band_within
from depmath.salvage import SalvageBand, SalvageHistory, salvage_history
from exhibits import Chart, Column, Exhibit, Fact, Facts, Series, Table

WIDTHS = (3, 5, 10)

_FIGURES = [
    Column("retirements", "Retirements", "dollars", 2),
    Column("cost_of_removal", "Cost of removal", "dollars", 2),
    Column("cost_of_removal_percent", "Removal %", "percent", 1),
    Column("gross_salvage", "Gross salvage", "dollars", 2),
    Column("gross_salvage_percent", "Salvage %", "percent", 1),
    Column("net_salvage", "Net salvage", "dollars", 2),
    Column("net_salvage_percent", "Net %", "percent", 1),
]


class NetSalvageParameters(Parameters):
    experience: Band | None = Field(
        default=None, title="Experience band", description="The years analysed. By default, all."
    )
    exclusions: bool = Field(
        default=True,
        title="Leave out excluded entries",
        description="Entries that were marked as no guide to future salvage.",
    )


def compute(inputs: Inputs, parameters: NetSalvageParameters) -> Result:
    years = inputs.ledger.years
    band = band_within(parameters.experience, (int(years[0]), int(years[-1])), "experience band")
    history = _history(inputs.ledger, band, parameters.exclusions)
    other = _history(inputs.ledger, band, not parameters.exclusions)
    figures, other_figures = _figures(history), _figures(other)
    scope = inputs.ledger.notices("salvage")
    if not parameters.exclusions:
        scope = [notice for notice in scope if notice.code == "combined_accounts"]
    recorded = history.since_first_recorded
    return figures | {
        "since_first_recorded": _row(recorded) if recorded else None,
        "exclusions": parameters.exclusions,
        "other_way": None if other_figures == figures else other_figures,
        "warnings": [*history.notices, *scope],
    }


def headline(ledger: Ledger) -> dict[str, Any] | None:
    """The figures since salvage was first recorded, if ever, and the latest 10 and 5 years'."""
    history = _history(ledger, (int(ledger.years[0]), int(ledger.years[-1])), exclusions=True)
    if (recorded := history.since_first_recorded) is None:
        return None
    latest = {f"last_{width}": history.latest(width) for width in (10, 5)}
    return _row(recorded) | {key: band.net_salvage_percent for key, band in latest.items() if band}


def _history(ledger: Ledger, band: Band, exclusions: bool) -> SalvageHistory:
    dollars = ledger.salvage(with_exclusions=exclusions).loc[band[0] : band[1]]
    types = (EntryType.RETIREMENT, EntryType.COST_OF_REMOVAL, EntryType.GROSS_SALVAGE)
    return salvage_history(dollars.index, *(dollars[str(name)] for name in types))


def _figures(history: SalvageHistory) -> dict[str, Any]:
    return {
        "years": [_row(band) | {"year": band.last_year} for band in history.bands(1)],
        "bands": [_row(band) | {"width": w} for w in WIDTHS for band in history.bands(w)],
        "overall": _row(history.overall),
    }


def _row(band: SalvageBand) -> dict[str, Any]:
    keys = ("first_year", "last_year", *(column.key for column in _FIGURES))
    return {key: getattr(band, key) for key in keys}


def bands_of(figures: Result, width: int) -> list[dict[str, Any]]:
    return [band for band in figures["bands"] if band["width"] == width]


def _latest_percent(figures: Result, width: int) -> float | None:
    """Net salvage in the latest band of that width, if the record is long enough for one."""
    return next((band["net_salvage_percent"] for band in bands_of(figures, width)[-1:]), None)


def exhibits(result: Result) -> list[Exhibit]:
    overall, other = result["overall"], result["other_way"]
    ways = ("with all entries", "with exclusions")
    own_way, other_way = ways[result["exclusions"]], ways[not result["exclusions"]]
    facts = [Fact("Overall", overall["net_salvage_percent"], "percent", 1)]
    facts += [
        Fact(f"Last {w} years", _latest_percent(result, w), "percent", 1) for w in WIDTHS[::-1]
    ]
    series = [_series("Single years", result["years"], "points", muted=True)]
    series += [
        _series(f"{w}-year band", bands_of(result, w), "line", colour=i)
        for i, w in enumerate(WIDTHS)
    ]
    total = overall | {"year": "Total", "_style": "total"}
    note = f"Shown {own_way}." if other else "No entry in these years is excluded."
    tables = [
        Table(
            "Net salvage by year",
            [Column("year", "Year", "year"), *_FIGURES],
            [*result["years"], total],
            note,
        ),
        *(_band_table(f"{w}-year moving bands", bands_of(result, w)) for w in WIDTHS),
    ]
    if other:
        percent = other["overall"]["net_salvage_percent"]
        facts.append(Fact(f"Overall, {other_way}", percent, "percent", 1))
        series.append(_series(f"5-year band, {other_way}", bands_of(other, 5), "dashed", colour=1))
    chart = Chart(
        "Net salvage",
        "Year (last of the band)",
        "Percent of retirements",
        [line for line in series if line.x],
        y_range=_range_of_bands(result),
        note="The scale is set by the bands, so single years may lie outside it.",
    )
    return [Facts("Net salvage, in percent of retirements", facts, note), chart, *tables]


def _series(name: str, rows: list[dict[str, Any]], style: Any, **options: Any) -> Series:
    return Series.of(name, rows, "last_year", "net_salvage_percent", style, **options)


def _band_table(title: str, bands: list[dict[str, Any]]) -> Table:
    rows = [band | {"band": band_label((band["first_year"], band["last_year"]))} for band in bands]
    columns = [Column("band", "Years"), *_FIGURES]
    return Table(title, columns, rows, empty="The record is shorter than one band.")


def _range_of_bands(result: Result) -> tuple[float, float] | None:
    """A year of tiny retirements can have a percent in the thousands."""
    bands = result["bands"] + (result["other_way"] or {"bands": []})["bands"]
    percents = [p for band in bands if (p := band["net_salvage_percent"]) is not None]
    if not percents:
        return None
    low, high = min(*percents, 0), max(*percents, 0)
    margin = max(0.15 * (high - low), 1)
    return low - margin, high + margin


KIND = Kind(
    name="net-salvage",
    title="Net salvage",
    summary="Cost of removal and gross salvage against retirements, by year and in moving bands.",
    topic="salvage",
    needs="ledger",
    parameters=NetSalvageParameters,
    compute=compute,
    exhibits=exhibits,
)
