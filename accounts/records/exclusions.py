"""What is left out of an analysis, and how a result says so."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from accounts.records.classes import CLASS_CODE
from accounts.records.effects import RETIREMENT
from accounts.records.entries import CODE, EXCLUDABLE_TYPES, NO_VINTAGE, Cells, entry_words
from accounts.records.movements import Movements
from accounts.records.salvage_records import SalvageRecord, is_price
from depmath.bands import year_list
from depmath.problems import ResultWarning
from exhibits.formats import format_value

LifeOrSalvage = Literal["life", "salvage"]

NEARBY_YEARS = 3
"""On each side of an excluded year, for its ordinary rate of retirement."""


class Omissions(NamedTuple):
    """Whole years and vintages that one kind of analysis leaves out."""

    years: tuple[int, ...] = ()
    vintages: tuple[int, ...] = ()

    def within(self, first_year: int, last_year: int) -> "Omissions":
        return Omissions(
            tuple(sorted({year for year in self.years if first_year <= year <= last_year})),
            tuple(sorted({vintage for vintage in self.vintages if vintage <= last_year})),
        )


NO_OMISSIONS = Omissions()


def exclusion_warnings(
    members: Sequence[tuple[Movements, Omissions]], analysis: LifeOrSalvage
) -> Iterator[ResultWarning]:
    if len(members) > 1:
        yield ResultWarning(
            "combined_accounts",
            f"This rests on the combined records of {len(members)} accounts. "
            "Each account's accruals rest on its own plant.",
        )
    if left_out := list(_left_out(members, analysis)):
        yield ResultWarning(
            "exclusions", f"Excluded from {analysis} analysis: {'; '.join(left_out)}."
        )
    if analysis == "salvage":
        yield from _reach_warnings([SalvageRecord(movements) for movements, _ in members])
    warnings = _life_warnings if analysis == "life" else _salvage_warnings
    yield from dict.fromkeys(warning for member in members for warning in warnings(*member))


def amount_in_years(cells: Cells, what: str) -> str:
    amount = format_value(int(cells["cents"].sum()) / 100, "dollars")
    return f"${amount} of {what} in {year_list(cells['year'].tolist())}"


def _left_out(
    members: Sequence[tuple[Movements, Omissions]], analysis: LifeOrSalvage
) -> Iterator[str]:
    cells = np.concatenate([movements.cells for movements, _ in members])
    flagged = cells[cells[f"{analysis}_excluded"]]
    for name, code in CLASS_CODE.items():
        of_class = flagged[flagged["retirement_class"] == code]
        for kind in EXCLUDABLE_TYPES if of_class.size else ():
            if (own := of_class[of_class["type"] == CODE[kind]]).size:
                yield amount_in_years(own, entry_words(kind, name))
    if years := year_list(year for _, omitted in members for year in omitted.years):
        yield f"the experience of {years}"
    if vintages := year_list(vintage for _, omitted in members for vintage in omitted.vintages):
        yield f"plant installed in {vintages}"


def _reach_warnings(records: Sequence[SalvageRecord]) -> Iterator[ResultWarning]:
    whose = " of a combined account" if len(records) > 1 else ""
    if years := year_list(year for record in records for year in record.base_years.tolist()):
        late = year_list(year for record in records for year in record.unbooked_years.tolist())
        advice = f" Those of {late} are still in the plant balance: import the later plant records."
        yield ResultWarning(
            "salvage_base",
            f"For salvage analysis, the retirements{whose} in {years} are those of the salvage "
            f"records, since the plant records have none then.{advice if late else ''}",
        )
    unmatched = np.concatenate([record.unmatched for record in records])
    if years := year_list(unmatched["year"].tolist()):
        yield ResultWarning(
            "salvage_left_out",
            f"Salvage and removal cost{whose} in {years} are left out of the percent, since no "
            "record gives the retirements of those years. To count them, import the plant records "
            "of those years, or replace the salvage table with one that has retirements.",
        )


def _life_warnings(movements: Movements, omitted: Omissions) -> Iterator[ResultWarning]:
    if omitted.years:
        yield ResultWarning(
            "excluded_years",
            "Life tables leave out an excluded year's exposures and retirements. Methods on yearly "
            "totals cannot skip a year, and take it to retire at the rate of the years around it.",
        )
    if omitted.vintages and not movements.is_wholly_aged:
        yield ResultWarning(
            "vintages_not_excluded",
            "Unaged retirements cannot be traced to the excluded vintages, so methods on yearly "
            "totals still include them.",
        )


def _salvage_warnings(movements: Movements, omitted: Omissions) -> Iterator[ResultWarning]:
    cells = SalvageRecord(movements).cells
    counted = ~np.isin(cells["year"], omitted.years) & (cells["cents"] != 0)
    left_out = cells["salvage_excluded"]
    priced = counted & is_price(cells)
    # `class_warnings` covers the salvage of special retirements.
    ordinary = (cells["type"] == RETIREMENT) & (cells["retirement_class"] == 0)
    retired = cells["year"][counted & left_out & ordinary]
    kept_whole = np.setdiff1d(cells["year"][priced], cells["year"][priced & left_out])
    if years := year_list(np.intersect1d(retired, kept_whole).tolist()):
        yield ResultWarning(
            "salvage_of_excluded_retirements",
            f"Retirements of {years} are excluded, but none of the salvage or removal cost. That "
            "overstates the percent: exclude theirs too, or the whole year.",
        )
    unaged = (cells["vintage"] == NO_VINTAGE) & (cells["cents"] != 0)
    if omitted.vintages and unaged.any():
        yield ResultWarning(
            "salvage_without_vintage",
            "Some salvage, removal cost or retirements have no vintage, and stay in although the "
            "excluded vintages' entries leave. That distorts the percent: exclude them too.",
        )
