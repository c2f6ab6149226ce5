"""The Iowa curves, built from their retirement-frequency equations, and the square curve."""

import json
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Floats, floats
from depmath.curves.base import CurveType
from depmath.curves.tabulated import TabulatedType, midway
from depmath.problems import InputError

_CONSTANTS: dict[str, Any] = json.loads(
    files("depmath.curves").joinpath("iowa_constants.json").read_text(encoding="utf-8")
)
_GRID_STEP = 0.0005
_ORIGINS = {
    "equation": "Winfrey's equation, recalled and not transcribed; checked against Jensen (1983)",
    "reconstructed": "Published functional form, with constants fitted to Jensen (1983)",
}

BASE_NAMES: tuple[str, ...] = tuple(_CONSTANTS)
"""The names of the 22 Iowa curves that have an equation."""

HALVES: dict[str, tuple[str, str]] = {
    "R0.5": ("O1", "R1"),
    "S-0.5": ("O1", "S0"),
    **{
        f"{name}.5": (name, above)
        for name in BASE_NAMES
        if (above := f"{name[0]}{int(name[1]) + 1}") in BASE_NAMES
    },
}
"""Each half curve, with the two that it lies between."""

STANDARD_NAMES: tuple[str, ...] = (
    *("L0", "L0.5", "L1", "L1.5", "L2", "L2.5", "L3", "L4", "L5"),
    *("S-0.5", "S0", "S0.5", "S1", "S1.5", "S2", "S2.5", "S3", "S4", "S5", "S6"),
    *("R0.5", "R1", "R1.5", "R2", "R2.5", "R3", "R4", "R5"),
    *("O1", "O2", "O3", "O4"),
)
"""The names of the 32 curves of a standard search, by family and then by height of mode."""


class SquareType(CurveType):
    """Everything retires at the average life. That spike has no density, so frequency is zero."""

    name = "SQ"
    origin = "Every unit retires at the average life"
    maximum_age = 1.0

    def surviving(self, t: ArrayLike) -> Floats:
        return floats(floats(t) < 1.0)

    def frequency(self, t: ArrayLike) -> Floats:
        return np.zeros_like(floats(t))

    def area_beyond(self, t: ArrayLike) -> Floats:
        return floats(np.clip(1.0 - floats(t), 0.0, 1.0))


SQUARE = SquareType()


def iowa_type(name: str) -> CurveType:
    """A base curve, a half curve or SQ, by its exact name."""
    return SQUARE if name == SQUARE.name else tabulated_iowa(name)


@cache
def tabulated_iowa(name: str) -> TabulatedType:
    if name in HALVES:
        lower, upper = HALVES[name]
        return midway(name, tabulated_iowa(lower), tabulated_iowa(upper))
    if name not in _CONSTANTS:
        raise InputError(f"There is no Iowa curve named “{name}”.")
    definition = _CONSTANTS[name]
    steps = round(definition["maximum_life"] / _GRID_STEP)
    ages = np.linspace(0.0, definition["maximum_life"], steps + 1)
    # The equations measure age from the average life, in tenths of it.
    x = 10 * (ages[:-1] + ages[1:]) / 2 - 10
    frequency = sum(_term(definition["form"], term, x) for term in definition["terms"])
    remaining = np.append(np.cumsum(floats(frequency)[::-1])[::-1], 0.0)
    return TabulatedType(name, ages, remaining / remaining[0], _ORIGINS[definition["origin"]])


def _term(form: str, c: dict[str, float], x: Floats) -> Floats:
    if form == "uniform":
        return np.full_like(x, c["y0"])
    if form == "origin_modal":
        return (1 + (np.abs(x + 10 + c["g"]) / c["a"]) ** c["k"]) ** -c["h"] + c["floor"]
    u = x - c["c"]
    if form == "pearson1":
        return c["y0"] * _power(1 + u / c["a1"], c["m1"]) * _power(1 - u / c["a2"], c["m2"])
    left = _power(1 - u**2 / c["left_a2"], c["left_m"])
    right = _power(1 - u**2 / c["right_a2"], c["right_m"])
    return c["y0"] * np.where(u < 0, left, right)


def _power(base: Floats, exponent: float) -> Floats:
    return np.maximum(base, 0.0) ** exponent
