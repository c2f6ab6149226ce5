"""Krane's polynomial on the cumulative hazard, −ln S.

Its errors are running sums of independent yearly errors, so generalized least squares on the
cumulative hazard is weighted least squares on its yearly steps.
"""

import numpy as np
from numpy.polynomial.polynomial import polyval

from depmath.arrays import Floats, floats
from depmath.curves import polynomial_hazard_curve
from depmath.graduation.degrees import POWERS, regress
from depmath.graduation.fitted import graduation_of_hazard, require_retirements
from depmath.graduation.polynomial import PolynomialFit
from depmath.lifetables import LifeTable
from depmath.lifetables.reversals import table_without_reversals

_MIN_SHARE = 0.1


def fit_krane(table: LifeTable, degree: int | None = None) -> PolynomialFit:
    """Krane's fit of a polynomial in age to the hazard.

    Without a `degree`, an F test chooses it. `degree` is the hazard's: one less than the cumulative
    hazard's, which has no constant.
    """
    table = table_without_reversals(table)
    require_retirements(table, 2, "Krane's method")
    usable = table.observed & (table.retirement_ratios < 1)
    rates = -np.log1p(-table.retirement_ratios * usable) / table.widths
    integrals = table.edges[:, None] ** (POWERS + 1) / (POWERS + 1)
    powers = np.diff(integrals, axis=0) / table.widths[:, None]

    # Observed variances are zero in a quiet year and favour low ratios, so a first fit gives them.
    # The floor keeps ages where that fit is near zero from taking all the weight.
    exposure = table.exposures * table.widths * usable
    first = regress(powers, rates, exposure, degree)[0]
    floor = _MIN_SHARE * np.average(np.abs(rates), weights=exposure)
    steps = np.clip(powers[:, : first.size] @ first, floor, 50.0) * table.widths
    weights: Floats = exposure * table.widths / np.expm1(steps)
    coefficients, tests = regress(powers, rates, weights, degree)

    graduation = graduation_of_hazard(
        table,
        lambda age: floats(polyval(age, coefficients)),
        lambda: polynomial_hazard_curve(coefficients),
    )
    return PolynomialFit(graduation, coefficients, tests, weights)
