"""Spreadsheet formulas that know their own value, so that no cached figure is worked out twice.

A column is one `Term` whose value is an array; its text holds `{0}` for each cell's own row and
`{-1}` for the row above. A range has a further leading axis, which `total` adds along.
"""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from depmath.rounding import round_half_up

_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)


def _operation(sign: str, compute: Callable[[Any, Any], Any], binding: int) -> Any:
    def apply(left: Any, right: Any) -> "Term":
        left, right = term(left), term(right)
        text = f"{left.within(binding)}{sign}{right.within(binding + 1)}"
        # A branch that IF will not take may divide by zero.
        with np.errstate(all="ignore"):
            return Term(text, compute(np.float64(left.value), np.float64(right.value)), binding)

    return apply


def _reflected(apply: Any) -> Any:
    return lambda right, left: apply(left, right)


@dataclass(frozen=True, eq=False)
class Term:
    text: str
    value: Any
    binding: int = _ATOM

    __add__ = _operation("+", operator.add, _SUM)
    __sub__ = _operation("-", operator.sub, _SUM)
    __mul__ = _operation("*", operator.mul, _PRODUCT)
    __truediv__ = _operation("/", operator.truediv, _PRODUCT)
    __pow__ = _operation("^", operator.pow, _POWER)
    __lt__ = _operation("<", operator.lt, _COMPARISON)
    __le__ = _operation("<=", operator.le, _COMPARISON)
    __gt__ = _operation(">", operator.gt, _COMPARISON)
    __ge__ = _operation(">=", operator.ge, _COMPARISON)
    equals = _operation("=", operator.eq, _COMPARISON)
    __radd__ = _reflected(__add__)
    __rsub__ = _reflected(__sub__)
    __rmul__ = _reflected(__mul__)
    __rtruediv__ = _reflected(__truediv__)

    def within(self, binding: int) -> str:
        """Returns the text, bracketed if an operator of precedence `binding` would split it."""
        return self.text if self.binding >= binding else f"({self.text})"


def term(value: Any) -> Term:
    """Wraps a constant as a `Term`. Never pass users' text, which would enter a formula."""
    if isinstance(value, Term):
        return value
    return Term(f'"{value}"' if isinstance(value, str) else repr(value), value)


def _function(name: str, compute: Callable[..., Any]) -> Callable[..., Term]:
    def call(*arguments: Any) -> Term:
        terms = [term(argument) for argument in arguments]
        with np.errstate(all="ignore"):
            value = compute(*(one.value for one in terms))
        return Term(f"{name}({','.join(one.text for one in terms)})", value)

    return call


def _choose(condition: Any, then: Any, otherwise: Any) -> Any:
    """Computes IF, keeping numbers as numbers where the other branch is text."""
    has_text = isinstance(then, str) or isinstance(otherwise, str)
    return np.where(condition, np.array(then, dtype=object if has_text else None), otherwise)


def _added(values: Any) -> Any:
    return np.sum(values, axis=0).squeeze()


when = _function("IF", _choose)
either = _function("OR", np.logical_or)
absolute = _function("ABS", np.abs)
sign = _function("SIGN", np.sign)
root = _function("SQRT", np.sqrt)
least = _function("MIN", np.minimum)
most = _function("MAX", np.maximum)
rounded = _function("ROUND", round_half_up)
is_number = _function("ISNUMBER", lambda value: value is not None)
largest = _function("MAX", lambda values: np.max(values, axis=0).squeeze())
total = _function("SUM", _added)
total_of_products = _function("SUMPRODUCT", lambda *ranges: _added(reduce(operator.mul, ranges)))
