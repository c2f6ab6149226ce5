"""A life table's derived columns and their standard errors (Greenwood's and Gehan's formulas)."""

from dataclasses import dataclass

import numpy as np
from numpy.ma import MaskedArray

from depmath.arrays import Floats, divide
from depmath.lifetables.table import LifeTable


@dataclass(frozen=True, eq=False)
class TableStatistics:
    """A life table's derived columns, by row. A value that the table cannot give is masked."""

    surviving_error: Floats
    """The standard error of the fraction surviving, at each edge: one more than there are rows."""
    density: MaskedArray
    """Retirements per year, as a fraction of the original plant."""
    density_error: MaskedArray
    """The standard error of `density`, as a fraction per year."""
    hazard: MaskedArray
    """The retirement ratio over the interval's width: a fraction of the survivors per year."""
    hazard_error: MaskedArray
    """The standard error of `hazard`, as a fraction per year."""
    median_remaining_life: MaskedArray
    """The years from the interval's start until half of its survivors have gone."""
    median_remaining_life_error: MaskedArray
    """The standard error of `median_remaining_life`, in years."""


def table_statistics(table: LifeTable) -> TableStatistics:
    """The density, hazard and median remaining life by age, with their standard errors."""
    pieces = divide(table.exposures * table.observed, table.unit_sizes)
    ratios = np.maximum(table.retirement_ratios, 0.0)
    ratio_variances = divide(ratios * (1 - ratios), pieces)
    surviving, widths = table.surviving, table.widths
    density = -np.diff(table.surviving_at_edges) / widths
    hazard = divide(density, surviving) if table.cumulative else table.retirement_ratios / widths

    relative = np.append(0.0, np.cumsum(divide(ratios, pieces * (1 - ratios))))
    if table.cumulative:
        # Each point comes from other vintages than its neighbours, so their errors are independent.
        variances = np.append(0.0, ratio_variances)
        known = table.observed & np.append(True, table.observed[:-1])
        density_variances = (variances[:-1] + variances[1:]) / widths**2
        share = divide(table.surviving_at_ends, surviving)
        hazard_variances = divide(
            variances[1:] + share**2 * variances[:-1], (surviving * widths) ** 2
        )
    else:
        variances = table.surviving_at_edges**2 * relative
        known = table.observed
        density_variances = (
            variances[:-1] * ratios**2 + surviving**2 * ratio_variances
        ) / widths**2
        hazard_variances = ratio_variances / widths**2

    median, median_error = _median_remaining_life(table, density, pieces, relative)
    return TableStatistics(
        np.sqrt(variances),
        np.ma.array(density, mask=~known),
        np.ma.array(np.sqrt(density_variances), mask=~known),
        np.ma.array(hazard, mask=~known),
        np.ma.array(np.sqrt(hazard_variances), mask=~known),
        median,
        median_error,
    )


def _median_remaining_life(
    table: LifeTable, density: Floats, pieces: Floats, relative: Floats
) -> tuple[MaskedArray, MaskedArray]:
    """Years until half of each row's survivors have gone, where the table reaches that far.

    `relative` is Greenwood's sum at each edge. The error takes each interval's own exposures,
    which is Gehan's formula when plant leaves only by retiring, and wider on a growing account.
    """
    half = table.surviving / 2
    rows = np.arange(len(table))
    halved = (table.surviving_at_ends <= half[:, None] * (1 + 1e-12)) & (rows >= rows[:, None])
    crossing = halved.argmax(axis=1)
    unobserved = np.append(0, np.cumsum(~table.observed))
    spans_gap = unobserved[crossing + 1] > unobserved[rows]
    unknown = ~halved.any(axis=1) | (half <= 0) | spans_gap
    age = table.ages[crossing] + divide(table.surviving[crossing] - half, density[crossing])
    last_part = divide(table.surviving[crossing] - half, half * pieces[crossing])
    spread = np.sqrt(np.maximum(relative[crossing] - relative[rows] + last_part, 0.0))
    error = divide(half * spread, density[crossing])
    return (
        np.ma.array(age - table.ages, mask=unknown),
        np.ma.array(error, mask=unknown | table.cumulative),
    )
