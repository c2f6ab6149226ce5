"""Curve names: a type such as `R2.5`, or with its average life, `55-R2.5`."""

import re
from dataclasses import dataclass

from depmath.problems import InputError

_NAME = re.compile(r"(?:(?P<life>\d+(?:\.\d+)?)-)?(?P<type>[A-Za-z].*)")


@dataclass(frozen=True)
class CurveName:
    type_name: str
    life: float | None = None

    def __str__(self) -> str:
        return self.type_name if self.life is None else f"{self.life:.10g}-{self.type_name}"


def parse_curve_name(text: str) -> CurveName:
    match = _NAME.fullmatch(text.strip())
    if not match:
        raise InputError(f"“{text}” is not a survivor curve. Write one like 55-R2.5.")
    return CurveName(match["type"], float(match["life"]) if match["life"] else None)
