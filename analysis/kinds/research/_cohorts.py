"""A ledger's vintages as cohorts, and the charts of estimates by vintage."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np

from accounts.ledger import PLANT_EFFECT, EntryType, Ledger, Measure
from analysis.kind import Inputs
from analysis.kinds.shared.fields import MeasuredIn, PlacementBand
from analysis.kinds.shared.silences import record_silences
from analysis.kinds.shared.weibull import WeibullFields, error_of
from analysis.parameters import Parameters
from depmath.bands import band_within, vintage_list
from depmath.cohorts import Cohort, cohorts_of
from depmath.curves import Curve
from depmath.lifetables import life_table
from depmath.matching import match_curves
from depmath.problems import InputError, ResultWarning
from exhibits import Column, Row, Series
from exhibits.declarations import Heading, Unit, Years, columns_of

_DEPARTURES = [kind for kind in PLANT_EFFECT if kind != EntryType.ADDITION]


class VintageWeibull(WeibullFields):
    vintage: Annotated[int, Unit("The year of placement.", "year")]
    control_life: Annotated[
        Years | None,
        Heading(
            "Control",
            "The life this method would give if every vintage followed the account's best Iowa "
            "curve.",
            1,
        ),
    ]


class CohortParameters(Parameters):
    placement: PlacementBand = None
    measure: MeasuredIn = "dollars"

    def cohorts(self, ledger: Ledger) -> tuple[list[Cohort], list[ResultWarning]]:
        record = ledger.aged(self.measure)
        whole = (record.vintages[0], record.vintages[-1])
        first, last = band_within(self.placement, whole, "placement band")
        counted = {
            c.vintage: c for c in _counted(ledger, self.measure) if first <= c.vintage <= last
        }
        rolled = {c.vintage: c for c in cohorts_of(record) if first <= c.vintage <= last}
        warnings = record_silences(record, self.placement)
        if counted:
            message = (
                f"{vintage_list(counted).capitalize()} had year-end balances but no "
                "retirement entries, so each fall in a balance is read as retirements. "
                "Enter any sale or transfer."
            )
            warnings.append(ResultWarning("read_from_balances", message))
        return [cohort for _, cohort in sorted((rolled | counted).items())], warnings

    def control_curve(self, inputs: Inputs) -> Curve | None:
        """The one Iowa curve likeliest for all the vintages, if the record determines it."""
        try:
            table = life_table(inputs.ledger.aged(self.measure), placement=self.placement)
        except InputError:
            return None
        ranking = match_curves(table, inputs.curves.curve_types(), "likelihood")
        return ranking.best.curve if ranking.is_determined else None


def _counted(ledger: Ledger, measure: Measure) -> list[Cohort]:
    """Returns cohorts for the vintages that have yearly balances and no retirement entries.

    Sliker's cars were counted that way. An account that is combined with others gets none.
    """
    if ledger.partners:
        return []
    years, vintages = ledger.omissions("life")
    cells = ledger.cells[~ledger.cells["vintage"].isin(vintages)]
    cells = cells.assign(amount=cells["quantity"] if measure == "units" else cells["cents"] / 100)
    cohorts = []
    for vintage, rows in cells[cells["vintage"] > 0].groupby("vintage"):
        balances = (
            rows[rows["type"] == EntryType.BALANCE].groupby("year")["amount"].sum(skipna=False)
        )
        if rows["type"].isin(_DEPARTURES).any() or balances.empty:
            continue
        if balances.isna().any():
            raise InputError(f"A balance of vintage {vintage} has no quantity. Measure in dollars.")
        placed = rows["amount"][(rows["type"] == EntryType.ADDITION) & (rows["year"] == vintage)]
        ages = np.append(0.0, balances.index - vintage + 0.5)
        cohort = Cohort.of_counts(
            vintage, ages, np.append(placed.sum(), balances), np.sort(years) - vintage + 0.5
        )
        if cohort.points:
            cohorts.append(cohort)
    return cohorts


def with_errors(*keys: str) -> list[Column]:
    """The column of each estimate, followed by that of its standard error."""
    return [c for column in columns_of(VintageWeibull, *keys) for c in (column, error_of(column))]


def error_band(name: str, rows: Sequence[Row], key: str, colour: int) -> Series:
    """Two standard errors either side of `key`, by vintage."""
    low, high = ([row[key] + side * row[f"{key}_error"] for row in rows] for side in (-2, 2))
    return Series(name, [row["vintage"] for row in rows], low, "band", high, colour)


def legible_range(rows: Sequence[Row], key: str) -> tuple[float, float]:
    """Returns a y-axis range from zero, which a young vintage's wild estimate cannot stretch."""
    values = [value for row in rows for name in (key, f"own_{key}") if (value := row.get(name))]
    return 0.0, min(1.25 * max(values), 3 * float(np.median(values)))
