"""Families defined by their rate of retirement: Gompertz–Makeham and the polynomials.

Their parameters are in years, as a fit gives them, so each has an average life of its own and the
functions here return a `Curve`. Its type can be given any other life, which stretches the ages.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import ArrayLike

from depmath.arrays import Floats, floats
from depmath.curves.base import Curve
from depmath.curves.formulas import TAIL, as_named
from depmath.curves.tabulated import TabulatedType
from depmath.problems import InputError
from depmath.records import yearly_edges

MAX_DEGREE = 10

_HORIZON = 5000
_NEGLIGIBLE = 1e-4
_STEPS = 8000
_DIGITS = 8


def gompertz_makeham_curve(constant: float, initial: float, growth: float) -> Curve:
    """The curve whose hazard is `constant` + `initial`·`growth`^age, with age in years.

    `constant` and `initial` are fractions per year, and `growth` is a yearly factor such as 1.08.
    For S = s^age·g^(c^age − 1), these are −ln s, −ln g·ln c and c.
    """
    name, (constant, initial, growth) = _named("GompertzMakeham", [constant, initial, growth])
    if growth <= 0:
        raise InputError(f"In {name} the last number, the yearly growth, must be above zero.")
    return _of_hazard(
        name,
        "The Gompertz–Makeham law, with hazard a + b·c^age",
        lambda age: constant + initial * np.exp(np.minimum(math.log(growth) * age, 300.0)),
    )


def polynomial_hazard_curve(coefficients: ArrayLike) -> Curve:
    """The curve whose hazard is c0 + c1·age + c2·age² + …, or zero where that is negative.

    Age is in years, and the hazard is a fraction per year.
    """
    name, terms = _named("PolynomialHazard", coefficients)
    return _of_hazard(
        name, "A polynomial hazard in age", lambda age: floats(polynomial.polyval(age, terms))
    )


def polynomial_ratio_curve(coefficients: ArrayLike) -> Curve:
    """The curve whose yearly retirement ratios are c0 + c1·m + …, clipped to fractions 0 to 1.

    m is the middle age of an interval, in years. The first interval is half a year, so its ratio is
    halved.
    """
    name, terms = _named("PolynomialRatios", coefficients)
    edges = yearly_edges(_HORIZON)
    ratios = polynomial.polyval((edges[:-1] + edges[1:]) / 2, terms) * np.diff(edges)
    surviving = np.cumprod(np.append(1.0, 1 - np.clip(ratios, 0.0, 1.0)))
    rows = slice(0, _last_row(name, surviving) + 1)
    return _curve(
        name, "A polynomial in age for the retirement ratios", edges[rows], surviving[rows]
    )


def _named(family: str, parameters: ArrayLike) -> tuple[str, list[float]]:
    values = [as_named(value, _DIGITS) for value in floats(parameters).ravel()]
    if not (1 <= len(values) <= MAX_DEGREE + 1 and all(abs(value) <= 1e6 for value in values)):
        raise InputError(f"{family} takes up to {MAX_DEGREE + 1} numbers, each within ±1,000,000.")
    return f"{family}({','.join(f'{value:.{_DIGITS}g}' for value in values)})", values


def _of_hazard(name: str, origin: str, hazard: Callable[[Floats], Floats]) -> Curve:
    def surviving(ages: Floats) -> Floats:
        rates = np.maximum(hazard((ages[:-1] + ages[1:]) / 2), 0.0)
        return np.exp(-np.append(0.0, np.cumsum(rates * np.diff(ages))))

    scouted = np.append(0.0, np.geomspace(1e-3, _HORIZON, _STEPS))
    ages = np.linspace(0.0, scouted[_last_row(name, surviving(scouted))], _STEPS + 1)
    return _curve(name, origin, ages, surviving(ages))


def _last_row(name: str, surviving: Floats) -> int:
    for tail in (TAIL, _NEGLIGIBLE):
        if surviving[-1] <= tail:
            return int(np.argmax(surviving <= tail))
    raise InputError(
        f"{name} never reaches zero: {surviving[-1]:.2%} would stay in service for good, so it has "
        "no average life. Use the Iowa curve that matches it best."
    )


def _curve(name: str, origin: str, ages: Floats, surviving: Floats) -> Curve:
    surviving = np.append(surviving[:-1], 0.0)
    life = float(np.trapezoid(surviving, ages))
    return TabulatedType(name, ages, surviving, origin).with_life(life)
