"""Polynomials fitted to retirement ratios, under Lamp's four weightings."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.polynomial.polynomial import polyval

from depmath.arrays import Bools, Floats, divide
from depmath.bands import in_band
from depmath.curves import polynomial_ratio_curve
from depmath.graduation.degrees import POWERS, DegreeTest, regress
from depmath.graduation.fitted import (
    Graduation,
    clipping_warnings,
    require_retirements,
    usable_curve,
)
from depmath.graduation.pseudo_normal import pseudo_normal_variance
from depmath.lifetables import LifeTable, exposures_of
from depmath.lifetables.reversals import record_without_reversals, table_without_reversals
from depmath.problems import InputError
from depmath.records import AgedRecord, yearly_edges

Weighting = Literal["A", "B", "C", "D"]
"""Lamp's weights for each age: A none, B exposures, C and D one over the ratio's variance.

C takes the binomial variance, and D each vintage's pseudo-normal variance.
"""

WEIGHTINGS: tuple[Weighting, ...] = get_args(Weighting)

_EXTREME = 1e-9


@dataclass(frozen=True, eq=False)
class VintageTables:
    """A life table before its vintages are added up.

    `exposures` and `retirements` are counts of units, as vintages × age intervals.
    """

    exposures: Floats
    retirements: Floats

    @classmethod
    def behind(
        cls, table: LifeTable, record: AgedRecord, unit_sizes: Floats | None = None
    ) -> "VintageTables":
        """The cells of `record` that make up its retirement rate `table`, counted in units.

        `unit_sizes` is each vintage's dollars to a unit. Without it, the record's amounts count as
        units.
        """
        record = record_without_reversals(record)
        years = table.experience or tuple(record.years[[0, -1]])
        vintages = table.placement or tuple(record.vintages[[0, -1]])
        rows, columns = np.nonzero(
            in_band(record.vintages, vintages)[:, None]
            & in_band(record.years, years)
            & (record.ages > 0)
            & (record.ages <= table.ends[-1])
        )
        cells = np.zeros((2, record.vintages.size, len(table)))
        for matrix, amounts in zip(cells, (exposures_of(record), record.retirements), strict=True):
            matrix[rows, record.ages[rows, columns].astype(int)] = amounts[rows, columns]
        return cls(*(cells if unit_sizes is None else cells / unit_sizes[:, None]))


@dataclass(frozen=True, eq=False)
class PolynomialFit:
    """A polynomial's `graduation`, and the F `tests` of each degree that was tried."""

    graduation: Graduation
    coefficients: Floats
    """The coefficients of age in years, constant first, that give a fraction retired per year.

    That is the retirement ratio at an interval's middle age, or in Krane's method the hazard.
    """
    tests: tuple[DegreeTest, ...]
    weights: Floats
    """Each age interval's weight in the regression. Only their dimensionless ratios matter."""

    @property
    def degree(self) -> int:
        """The highest power of age."""
        return self.coefficients.size - 1


def fit_polynomial(
    table: LifeTable,
    weighting: Weighting = "B",
    degree: int | None = None,
    vintages: VintageTables | None = None,
) -> PolynomialFit:
    """Fit a polynomial in age to the retirement ratios.

    Without a `degree`, an F test chooses it. Without `vintages`, weighting D takes the table as one
    vintage.
    """
    table = table_without_reversals(table)
    require_retirements(table, 2, "A polynomial graduation")
    if not np.array_equal(table.edges, yearly_edges(len(table))):
        raise InputError("Polynomial graduation needs the age intervals 0–0.5, 0.5–1.5 and so on.")
    ratios = table.retirement_ratios
    if weighting == "A":
        weights = table.observed.astype(np.float64)
    elif weighting == "B":
        weights = table.exposures * table.observed
    elif weighting == "C":
        yearly = ratios / table.widths
        extreme = _is_extreme(yearly)
        weights = _mended(divide(table.exposures, yearly * (1 - yearly)), extreme, table.observed)
    else:
        vintages = vintages or VintageTables(table.exposures[None], table.retirements[None])
        ratios, weights = _by_pseudo_normal(fit_polynomial(table).graduation, vintages)

    coefficients, tests = regress(
        table.midpoints[:, None] ** POWERS, ratios / table.widths, weights, degree
    )

    def surviving(ages: Floats) -> Floats:
        edges = yearly_edges(int(np.max(ages)) + 2)
        survivors = np.cumprod(np.append(1.0, 1 - _ratios(coefficients, edges).clip(0, 1)))
        return np.interp(ages, edges, survivors)

    unclipped = _ratios(coefficients, table.edges)
    remarks = clipping_warnings(table, (unclipped < -_EXTREME) | (unclipped > 1 + _EXTREME))
    curve = usable_curve(lambda: polynomial_ratio_curve(coefficients))
    return PolynomialFit(Graduation(table, surviving, curve, remarks), coefficients, tests, weights)


def _ratios(coefficients: Floats, edges: Floats) -> Floats:
    return polyval((edges[:-1] + edges[1:]) / 2, coefficients) * np.diff(edges)


def _is_extreme(ratios: Floats) -> Bools:
    return (ratios < _EXTREME) | (ratios > 1 - _EXTREME)


def _mended(weights: Floats, extreme: Bools, observed: Bools) -> Floats:
    """Henderson's rule where a ratio of 0 or 1 would have infinite weight.

    It gets the mean of the three weights before it, and so none until retirements have begun.
    """
    mended = np.where(observed & ~extreme, weights, 0.0)
    for row in np.flatnonzero(extreme & observed):
        earlier = mended[:row][mended[:row] > 0][-3:]
        mended[row] = earlier.mean() if earlier.size else 0.0
    return mended


def _by_pseudo_normal(first: Graduation, vintages: VintageTables) -> tuple[Floats, Floats]:
    """Each age's ratio and weight, from its vintages' variances under the `first` fit."""
    table = first.table
    exposed = (vintages.exposures > 0) & table.observed
    smooth = first.retirement_ratios
    extreme = _is_extreme(smooth)
    reaching = np.maximum(first.surviving(table.ages), _EXTREME)
    own_ratios = np.minimum(divide(vintages.retirements, vintages.exposures), 1.0) * exposed
    # The size at installation that each exposure implies. For a vintage seen whole it is that size
    # at every age; this also allows for late entry, transfers and a table of several vintages.
    before = np.pad(1 - own_ratios[:, :-1], ((0, 0), (1, 0)), constant_values=1.0)
    left = np.cumprod(before, axis=1) * reaching[exposed.argmax(axis=1), None]
    sizes = vintages.exposures / np.maximum(left, _EXTREME)

    row, age = np.nonzero(exposed & ~extreme)
    precision = np.zeros(exposed.shape)
    precision[row, age] = 1 / pseudo_normal_variance(
        sizes[row, age], (reaching * smooth)[age], (reaching * (1 - smooth))[age]
    )
    total = precision.sum(axis=0)
    ratios = np.where(
        extreme, table.retirement_ratios, divide((precision * own_ratios).sum(axis=0), total)
    )
    # Doubling the half-year's ratio quadruples its variance.
    return ratios, _mended(total * table.widths**2, extreme, table.observed)
