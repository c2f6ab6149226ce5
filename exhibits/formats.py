"""How a value is written for a reader."""

from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any, Literal

Format = Literal["text", "year", "number", "general", "dollars", "percent"]
"""`general` shows significant digits; `percent` expects a value already in percent."""

MISSING = "—"

_DEFAULT_DIGITS = {"number": 2, "general": 4, "dollars": 0, "percent": 2}
# Half away from zero, as accountants and spreadsheets round; wide enough for any float.
_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)


def format_value(value: Any, style: Format = "text", digits: int | None = None) -> str:
    if value is None:
        return MISSING
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, str) or style in ("text", "year"):
        return str(value)
    number = Decimal(str(value))
    if not number.is_finite():
        return MISSING
    digits = _DEFAULT_DIGITS[style] if digits is None else digits
    if style == "general":
        digits = max(digits - 1 - number.adjusted(), 0) if number else 0
        if digits > 8:
            return f"{value:.3g}".replace("-", "−")
    rounded = number.quantize(Decimal(1).scaleb(-digits), context=_ROUNDING)
    text = f"{abs(rounded):,f}{'%' if style == 'percent' else ''}"
    if rounded >= 0:
        return text
    return f"({text})" if style == "dollars" else f"−{text}"


def sentence_case(code: str) -> str:
    """`least_squares` as “Least squares”."""
    words = code.replace("_", " ")
    return words[:1].upper() + words[1:]
