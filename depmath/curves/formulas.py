"""Families whose survivors have a closed form: Kimball's h-curves, Weibull and Patterson."""

import math
from abc import abstractmethod

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from depmath.arrays import Floats, floats
from depmath.curves.base import Curve, CurveType
from depmath.problems import InputError

TAIL = 1e-9
"""A curve that never reaches zero ends where this fraction survives."""

H_NAMES: tuple[str, ...] = tuple(
    f"h{h:.2f}" for h in (-2, -1, -0.5, *np.arange(0, 4.1, 0.25), 4.5, 5, 6, 7, 8, 10, 12, 15)
)
"""The names of the h-curves of a standard search, from nearly exponential to nearly square."""


def as_named(parameter: float, digits: int = 6) -> float:
    """A parameter as its curve's name prints it, so that the name gives back the same curve."""
    return float(f"{parameter:.{digits}g}") + 0.0


def _checked(what: str, value: float, least: float, most: float) -> float:
    if not least <= value <= most:
        raise InputError(f"{what} must be between {least:g} and {most:g}, not {value:g}.")
    return as_named(value)


class FormulaType(CurveType):
    """A shape given on its own age scale x, ended at `end` and stretched to unit area."""

    def __init__(self, name: str, origin: str, end: float) -> None:
        self.name, self.origin, self._end = name, origin, end
        self._area_lost = float(self._area(floats(end)))
        self.natural_life = float(self._area(floats(0.0))) - self._area_lost
        self.maximum_age = end / self.natural_life

    @abstractmethod
    def _surviving(self, x: Floats) -> Floats: ...

    @abstractmethod
    def _frequency(self, x: Floats) -> Floats: ...

    @abstractmethod
    def _area(self, x: Floats) -> Floats: ...

    def surviving(self, t: ArrayLike) -> Floats:
        return np.where(floats(t) < self.maximum_age, self._surviving(self._x(t)), 0.0)

    def frequency(self, t: ArrayLike) -> Floats:
        # Some densities are infinite at exactly age zero.
        density = self._frequency(np.maximum(self._x(t), 1e-12)) * self.natural_life
        return np.where((floats(t) >= 0) & (floats(t) < self.maximum_age), density, 0.0)

    def area_beyond(self, t: ArrayLike) -> Floats:
        area = np.maximum(self._area(self._x(t)) - self._area_lost, 0.0) / self.natural_life
        return np.where(floats(t) < self.maximum_age, area, 0.0)

    def _x(self, t: ArrayLike) -> Floats:
        return floats(np.clip(floats(t) * self.natural_life, 0.0, self._end))


class HType(FormulaType):
    """The normal distribution, cut off h standard deviations before its mode."""

    def __init__(self, h: float) -> None:
        self.h = h = _checked("An h-curve's h", h, -1000, 1000)
        self._log_whole = float(special.log_ndtr(h))
        end = h - float(special.ndtri_exp(self._log_whole + math.log(TAIL)))
        name = f"h{h:.2f}" if round(h, 2) == h else f"h{np.format_float_positional(h)}"
        super().__init__(name, "Kimball's truncated normal distribution", end)

    def _surviving(self, x: Floats) -> Floats:
        return np.exp(special.log_ndtr(self.h - x) - self._log_whole)

    def _frequency(self, x: Floats) -> Floats:
        return self._surviving(x) * self._hazard(x)

    def _area(self, x: Floats) -> Floats:
        return self._surviving(x) * (self.h - x + self._hazard(x))

    def _hazard(self, x: Floats) -> Floats:
        """φ/Φ at h − x, in a form that holds far into either tail."""
        return math.sqrt(2 / math.pi) / special.erfcx((x - self.h) / math.sqrt(2))


class WeibullType(FormulaType):
    def __init__(self, shape: float) -> None:
        self.shape = shape = _checked("A Weibull shape", shape, 0.2, 500)
        end = (-math.log(TAIL)) ** (1 / shape)
        super().__init__(f"Weibull({shape:g})", "The Weibull distribution", end)

    def _surviving(self, x: Floats) -> Floats:
        return np.exp(-(x**self.shape))

    def _frequency(self, x: Floats) -> Floats:
        return self.shape * x ** (self.shape - 1) * self._surviving(x)

    def _area(self, x: Floats) -> Floats:
        power, whole = x**self.shape, math.gamma(1 + 1 / self.shape)
        # Where the power underflows nothing has retired yet, and the gamma function cannot see x.
        return np.where(power < 1e-17, whole - x, whole * special.gammaincc(1 / self.shape, power))


class PattersonType(FormulaType):
    def __init__(self, n: float) -> None:
        self.n = n = _checked("A Patterson exponent", n, 0.2, 500)
        super().__init__(f"Patterson({n:g})", "Patterson's symmetrical power curves", 2.0)

    def _surviving(self, x: Floats) -> Floats:
        half = np.minimum(x, 2 - x) ** self.n / 2
        return np.where(x < 1, 1 - half, half)

    def _frequency(self, x: Floats) -> Floats:
        return self.n * np.maximum(np.minimum(x, 2 - x), 1e-12) ** (self.n - 1) / 2

    def _area(self, x: Floats) -> Floats:
        return np.maximum(1 - x, 0.0) + np.minimum(x, 2 - x) ** (self.n + 1) / (2 * self.n + 2)


def weibull_curve(shape: float, scale: float) -> Curve:
    """The curve S = exp(−(age/scale)^shape). `scale` is in years, and `shape` is dimensionless."""
    kind = WeibullType(shape)
    return kind.with_life(scale * kind.natural_life)
