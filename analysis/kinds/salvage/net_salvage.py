import math
from collections.abc import Sequence
from typing import Any, NotRequired

from pydantic import Field

from accounts.ledger import EntryType, Ledger
from analysis.kind import Inputs, Kind
from analysis.kinds.salvage.net_salvage_result import (
    NetSalvageFigures,
    NetSalvageResult,
    NetSalvageSums,
    NetSalvageYear,
)
from analysis.parameters import Band, Parameters
from depmath.bands import band_label, band_within
from depmath.salvage import SalvageBand, SalvageHistory, salvage_history
from exhibits import Chart, Column, Exhibit, Fact, Facts, Series, Table
from exhibits.charts import Style
from exhibits.declarations import column_of, columns_of, stored_warnings

WIDTHS = (3, 5, 10)

_FIGURES = [column for column in columns_of(NetSalvageSums) if column.format != "year"]
_NONE_RECORDED = Fact(
    "Salvage and removal cost", "None recorded", help="Import them, or select by judgment."
)
_GREY_YEARS = "Grey years lie outside the salvage records, and have no percent."
_GREY_BANDS = "Grey bands take in years without salvage records, which pull them toward zero."


class ShownSums(NetSalvageSums):
    _style: NotRequired[str]


class SalvageHeadline(NetSalvageSums):
    last_10: NotRequired[float | None]
    last_5: NotRequired[float | None]


class NetSalvageParameters(Parameters):
    experience: Band | None = Field(
        default=None, title="Experience band", description="The years analysed. By default, all."
    )
    exclusions: bool = Field(
        default=True,
        title="Leave out excluded entries",
        description="Entries that were marked as no guide to future salvage; outlier, final and "
        "reimbursed retirements; and the proceeds of sales.",
    )


def compute(inputs: Inputs, parameters: NetSalvageParameters) -> NetSalvageResult:
    years = inputs.ledger.years
    band = band_within(parameters.experience, (int(years[0]), int(years[-1])), "experience band")
    history = _history(inputs.ledger, band, parameters.exclusions)
    other = _history(inputs.ledger, band, not parameters.exclusions)
    figures, other_figures = _figures(history), _figures(other)
    ledger = inputs.ledger
    scope = (
        ledger.warnings("salvage", band)
        if parameters.exclusions
        else ledger.warnings_with_all_entries()
    )
    own = list(history.warnings)
    if any(warning.code == "salvage_left_out" for warning in scope):
        own = [warning for warning in own if warning.code != "no_salvage_recorded"]
    recorded = history.since_first_recorded
    return {
        **figures,
        "since_first_recorded": _row(recorded) if recorded else None,
        "exclusions": parameters.exclusions,
        "other_way": None if other_figures == figures else other_figures,
        "warnings": stored_warnings([*own, *scope]),
    }


def headline(ledger: Ledger) -> SalvageHeadline | None:
    """Returns net salvage since it was first recorded, and in the last 10 and 5 years, or None."""
    history = _history(ledger, (int(ledger.years[0]), int(ledger.years[-1])), exclusions=True)
    if (recorded := history.since_first_recorded) is None:
        return None
    figures = _figures(history)
    found: SalvageHeadline = {**_row(recorded)}
    if tens := bands_of(figures, 10):
        found["last_10"] = tens[-1]["net_salvage_percent"]
    if fives := bands_of(figures, 5):
        found["last_5"] = fives[-1]["net_salvage_percent"]
    return found


def _history(ledger: Ledger, band: Band, exclusions: bool) -> SalvageHistory:
    dollars = ledger.salvage(with_exclusions=exclusions).loc[band[0] : band[1]]
    types = (EntryType.RETIREMENT, EntryType.COST_OF_REMOVAL, EntryType.GROSS_SALVAGE)
    return salvage_history(dollars.index, *(dollars[str(name)] for name in types))


def _figures(history: SalvageHistory) -> NetSalvageFigures:
    return {
        "years": [{**_row(band), "year": band.last_year} for band in history.bands(1)],
        "bands": [{**_row(band), "width": w} for w in WIDTHS for band in history.bands(w)],
        "overall": _row(history.overall),
    }


def _row(band: SalvageBand) -> NetSalvageSums:
    return {
        "first_year": band.first_year,
        "last_year": band.last_year,
        "retirements": band.retirements,
        "cost_of_removal": band.cost_of_removal,
        "cost_of_removal_percent": band.cost_of_removal_percent,
        "gross_salvage": band.gross_salvage,
        "gross_salvage_percent": band.gross_salvage_percent,
        "net_salvage": band.net_salvage,
        "net_salvage_percent": band.net_salvage_percent,
    }


def recorded_span(figures: NetSalvageFigures) -> Band | None:
    """The first and last years with any salvage or removal cost."""
    years = [y["year"] for y in figures["years"] if y["cost_of_removal"] or y["gross_salvage"]]
    return (years[0], years[-1]) if years else None


def bands_of(figures: NetSalvageFigures, width: int) -> list[ShownSums]:
    return _as_shown(figures, [band for band in figures["bands"] if band["width"] == width])


def _as_shown(figures: NetSalvageFigures, rows: Sequence[NetSalvageSums]) -> list[ShownSums]:
    """Greys the rows that reach outside the salvage records, and blanks those wholly outside.

    Their percent of zero would otherwise pass for experience.
    """
    first, last = recorded_span(figures) or (math.inf, -math.inf)
    unrecorded = [
        y["year"] for y in figures["years"] if y["retirements"] and not first <= y["year"] <= last
    ]

    def shown(row: NetSalvageSums) -> ShownSums:
        if row["last_year"] < first or row["first_year"] > last:
            return {
                **row,
                "cost_of_removal_percent": None,
                "gross_salvage_percent": None,
                "net_salvage_percent": None,
                "_style": "muted",
            }
        diluted = any(row["first_year"] <= year <= row["last_year"] for year in unrecorded)
        return {**row, "_style": "muted"} if diluted else {**row}

    return [shown(row) for row in rows]


def exhibits(result: NetSalvageResult) -> list[Exhibit]:
    ways = ("with all entries", "with exclusions")
    own_way, other_way = ways[result["exclusions"]], ways[not result["exclusions"]]
    note = f"Shown {own_way}." if result["other_way"] else "No entry in these years is excluded."
    span = recorded_span(result)
    years, (overall,) = _as_shown(result, result["years"]), _as_shown(result, [result["overall"]])
    by_year = Table(
        "Net salvage by year",
        [column_of(NetSalvageYear, "year"), *_FIGURES],
        [*years, {**overall, "year": "Total", "_style": "total"}],
        f"{note} {_GREY_YEARS}" if any("_style" in year for year in years) else note,
    )
    facts = _facts(result, span) if span else [_NONE_RECORDED]
    other = result["other_way"] if recorded_span(result["other_way"] or result) else None
    if other:
        percent = other["overall"]["net_salvage_percent"]
        facts.append(Fact(f"Overall, {other_way}", percent, "percent", 1))
    headlines = Facts("Net salvage, in percent of retirements", facts, note)
    if not (span or other):
        return [headlines, by_year]

    series = [_series("Single years", years, "points", muted=True)]
    series += [
        _series(f"{w}-year band", bands_of(result, w), "line", colour=i)
        for i, w in enumerate(WIDTHS)
    ]
    if other:
        series.append(_series(f"5-year band, {other_way}", bands_of(other, 5), "dashed", colour=1))
    chart = Chart(
        "Net salvage",
        "Year (last of the band)",
        "Percent of retirements",
        [line for line in series if line.x],
        y_range=_range_of_bands(result),
        note="The scale is set by the bands, so single years may lie outside it.",
    )
    bands = [_band_table(width, bands_of(result, width), span[0]) for width in WIDTHS if span]
    return [headlines, chart, by_year, *bands]


def _facts(result: NetSalvageResult, span: Band) -> list[Fact]:
    def fact(label: str, row: NetSalvageSums | None) -> Fact:
        percent = row["net_salvage_percent"] if row else None
        doubt = "" if percent is None else "Includes years without salvage records."
        return Fact(label, percent, "percent", 1, doubt if row and "_style" in row else "")

    (overall,) = _as_shown(result, [result["overall"]])
    facts = [fact("Overall", overall)]
    if "_style" in overall:
        own = [year for year in result["years"] if span[0] <= year["year"] <= span[1]]
        sums = (
            sum(year["retirements"] for year in own),
            sum(year["cost_of_removal"] for year in own),
            sum(year["gross_salvage"] for year in own),
        )
        label = f"As recorded, {band_label(span)}"
        facts.insert(0, fact(label, _row(SalvageBand(*span, *sums))))
    return facts + [fact(f"Last {w} years", [None, *bands_of(result, w)][-1]) for w in WIDTHS[::-1]]


def _series(name: str, rows: list[ShownSums], style: Style, **options: Any) -> Series:
    """Charts the rows within the salvage records, since the rest would draw a false trend."""
    within = [row for row in rows if "_style" not in row]
    return Series.of(name, within, "last_year", "net_salvage_percent", style, **options)


def _band_table(width: int, bands: list[ShownSums], first_recorded: int) -> Table:
    rows = [
        {**band, "band": band_label((band["first_year"], band["last_year"]))}
        for band in bands
        if band["last_year"] >= first_recorded
    ]
    return Table(
        f"{width}-year moving bands",
        [Column("band", "Years"), *_FIGURES],
        rows,
        _GREY_BANDS if any("_style" in row for row in rows) else "",
        empty="The record is shorter than one band.",
    )


def _range_of_bands(result: NetSalvageResult) -> tuple[float, float] | None:
    """Returns a y-axis range that fits the bands. Single years can be thousands of percent."""
    bands = result["bands"] + (result["other_way"]["bands"] if result["other_way"] else [])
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
    result=NetSalvageResult,
    compute=compute,
    exhibits=exhibits,
    uses_curves=False,
)
