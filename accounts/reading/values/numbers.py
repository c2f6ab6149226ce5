"""Numbers as accountants write them, read exactly.

A million amounts have only a few thousand shapes (`$9,999.09 CR`). The grammar is applied to each
shape once, and the digits are then converted together.
"""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from accounts.reading.files.grid import Column
from depmath.arrays import Bools, Floats, Ints

_SHAPE = str.maketrans("12345678−–—‒‑’<>", "9" * 8 + "-----'()")
_NOT_DIGITS = bytes(set(range(256)) - set(b"0123456789\n"))
_CURRENCY = re.compile(r"(?:US|CA?)?\$|[€£]|USD|CAD|EUR|GBP|DKK|kr\.?", re.IGNORECASE)
_WRITTEN = re.compile(
    r"(?P<before>[-+(]?) *(?P<body>[09.,](?:[09.,' ]*[09.,])?)(?P<exponent>E[-+]?[09]{1,2})? *"
    r"(?P<percent>%?) *(?P<after>[-+)]|CR\.?|DR\.?|) *(?P<late_percent>%?)"
)
_NEGATIVE = {("-", ""), ("(", ")"), ("", "-"), ("", "CR")}
_POSITIVE = {("", ""), ("+", ""), ("", "+"), ("", "DR")}
_BODY = {
    mark: re.compile(
        rf"([09]*|9[09]{{0,2}}(?P<g>[{group}' ])[09]{{3}}((?P=g)[09]{{3}})*"
        rf"|9[09]?([{group}][09]{{2}})+[{group}][09]{{3}})([{mark}](?P<fraction>[09]*))?"
    )
    for mark, group in (".,", ",.")
}
_EXACT_DIGITS = 18
_MAX_LENGTH = 60


class Form(NamedTuple):
    """How a shape reads with one decimal mark."""

    valid: bool = False
    sign: int = 1
    decimals: int = 0
    digits: int = 0
    percent: bool = False
    exponent: bool = False


@lru_cache(maxsize=50_000)
def _form(shape: str, mark: str) -> Form:
    if len(shape) > _MAX_LENGTH:
        return Form()
    bare = _CURRENCY.sub("", shape, count=1).strip().upper()
    if re.fullmatch(r"-{1,3}|-0-|\( ?- ?\)", bare) or not shape:
        return Form(valid=True)
    written = _WRITTEN.fullmatch(bare)
    body = written and _BODY[mark].fullmatch(written["body"])
    if not written or not body or not (digits := len(re.findall("[09]", written["body"]))):
        return Form()
    signs = (written["before"], written["after"].rstrip("."))
    return Form(
        valid=signs in _NEGATIVE | _POSITIVE,
        sign=-1 if signs in _NEGATIVE else 1,
        decimals=len(body["fraction"] or ""),
        digits=digits,
        percent=bool(written["percent"] or written["late_percent"]),
        exponent=bool(written["exponent"]),
    )


def is_number(text: str) -> bool:
    shape = text.translate(_SHAPE)
    return bool(text) and (_form(shape, ".").valid or _form(shape, ",").valid)


@dataclass(frozen=True)
class Numbers:
    """Row by row, the value is `digits` / 10 ** `decimals`. A blank is a valid zero."""

    digits: Ints
    decimals: Ints
    valid: Bools
    percent: Bools
    exponent: Bools

    def floats(self) -> Floats:
        return self.digits / 10.0**self.decimals

    def cents(self, scale: int) -> tuple[Ints, Bools]:
        """Rounded half away from zero, and whether that changed the value."""
        shift = len(str(scale)) + 1 - self.decimals.astype(np.int64)
        divisor = 10 ** np.clip(-shift, 0, _EXACT_DIGITS)
        whole, rest = np.divmod(np.abs(self.digits), divisor)
        size = (whole + (2 * rest >= divisor)) * 10 ** np.clip(shift, 0, _EXACT_DIGITS)
        size[-shift > _EXACT_DIGITS] = 0
        # A program that prints binary fractions leaves noise far below a cent.
        return np.sign(self.digits) * size, np.minimum(rest, divisor - rest) > divisor // 1000


class WrittenNumbers:
    """A column of numbers before its decimal mark is known."""

    def __init__(self, column: Column) -> None:
        self._column = column
        shapes = np.array(column.joined.translate(_SHAPE).split("\n"), dtype=object)
        self._shape_of, self._shapes = pd.factorize(shapes)
        self._forms = {
            mark: np.array([_form(shape, mark) for shape in self._shapes], dtype=np.int8)
            for mark in ".,"
        }

    def legible(self) -> Bools:
        """Rows that hold a number, whichever the decimal mark."""
        valid = (self._forms["."][:, 0] | self._forms[","][:, 0]).astype(bool)
        return valid[self._shape_of][self._column.codes] & ~self._column.blank

    def needing(self, mark: str) -> Bools:
        """Rows that can be read with this decimal mark only."""
        other = "," if mark == "." else "."
        return self._typed_rows(self._forms[mark][:, 0] > self._forms[other][:, 0])

    def doubtful(self) -> Bools:
        """Rows such as 1,234, whose value depends on the decimal mark."""
        point, comma = self._forms["."], self._forms[","]
        return self._typed_rows((point[:, 0] & comma[:, 0] > 0) & (point[:, 2] != comma[:, 2]))

    def ungrouped(self) -> Bools:
        """Rows with four digits together, which show that thousands are not being marked."""
        return self._typed_rows(np.array([bool(re.search("[09]{4}", s)) for s in self._shapes]))

    def read(self, mark: str) -> Numbers:
        column = self._column
        forms = self._forms[mark][self._shape_of]
        forms[column.numeric] = self._forms["."][self._shape_of[column.numeric]]
        valid, sign, decimals, length, percent, exponent = forms.T
        figures = column.joined.encode().translate(None, _NOT_DIGITS).split(b"\n")
        awkward = np.flatnonzero(valid & (exponent | (length > _EXACT_DIGITS)))
        plain = (valid > 0) & (length > 0)
        plain[awkward] = False
        digits = np.zeros(plain.size, dtype=np.int64)
        digits[plain] = np.array(figures, dtype=object)[plain].astype(np.int64)
        decimals = decimals.astype(np.int16)
        for i in awkward:
            power = re.search(r"\d[.,]?E([-+]?\d+)", column.texts[i].upper().replace("−", "-"))
            value = Decimal(figures[i][: length[i]].decode())
            spare = max(0, value.adjusted() + 1 - _EXACT_DIGITS)
            digits[i] = int(value.scaleb(-spare))
            decimals[i] -= spare + (int(power[1]) if power else 0)
        parts = (digits * sign, decimals, valid > 0, percent > 0, exponent > 0)
        return Numbers(*(part[column.codes] for part in parts))

    def _typed_rows(self, of_shapes: Bools) -> Bools:
        return (of_shapes[self._shape_of] & ~self._column.numeric)[self._column.codes]
