"""Curve names: a type such as `R2.5`, or with its average life, `55-R2.5`.

Filings write these many ways, and scanning adds more. A letter in the mode (`SO`, `LI.5`) can be
only one digit, and is mended. A digit in place of the family (`40-01`, `75-54`) or a letter in the
life (`2S-SQ`) is refused: mending those would be a guess.
"""

import re
from dataclasses import dataclass

from depmath.problems import InputError

_LIFE = r"\d+(?:\.\d+)?"
_EXACT = re.compile(rf"(?:({_LIFE}) ?- ?)?([A-Za-z][A-Za-z-]{{3,}}\(.*\))", re.DOTALL)
_DASHES = re.compile(r"[‐‑‒–—−•·¬]")
_REMARK = re.compile(r"(?: ?\*+| ?\([A-Z]\)| ?-? ?AMORTIZED)+$")
_WORDS = re.compile(r"\b(?:IOWA|CURVE|TYPE)\b|(?<![A-Z])(?:YEARS?|YRS?)\b")
_TYPE = (
    r"(?P<square>SQ|SQUARE)|(?P<straight>SC)|H ?(?P<h>-?\d+(?:\.\d+)?)|(?P<low>S ?- ?[0O]?\.5)"
    r"|(?P<family>[LSRO])-?(?:(?P<mode>[\dOI])(?: ?\. ?(?P<half>[05]))?|(?P<bare>\.5))"
)
_SPELLINGS = (
    re.compile(rf"(?:(?P<life>{_LIFE})[- /]*)?(?:{_TYPE})"),
    # After a mere space, one digit may be the half that lost its point, as in “R2 5”.
    re.compile(rf"(?:{_TYPE})(?: ?[-/] ?| (?=\d\d))(?P<life>{_LIFE})"),
)
_MAX_LENGTH = 60


@dataclass(frozen=True)
class CurveName:
    """A `type_name` such as `R2.5`, with an average `life` in years if the name has one."""

    type_name: str
    life: float | None = None

    def __str__(self) -> str:
        return self.type_name if self.life is None else f"{self.life:.10g}-{self.type_name}"


def parse_curve_name(text: str) -> CurveName:
    """The type and life in a name as a filing may write it, such as “Iowa 55 R2.5”.

    Whether such a curve exists is for the library to say.
    """
    plain = " ".join(_DASHES.sub("-", text).upper().split())
    if len(plain) <= _MAX_LENGTH:
        plain = " ".join(_WORDS.sub(" ", _REMARK.sub("", plain)).split())
        for spelling in _SPELLINGS:
            if match := spelling.fullmatch(plain):
                return CurveName(_type_name(match), _life(match["life"]))
    if match := _EXACT.fullmatch(text.strip()):
        return CurveName(match[2], _life(match[1]))
    raise InputError(f"“{text[:_MAX_LENGTH]}” is not a survivor curve. Write one like 55-R2.5.")


def _type_name(match: re.Match[str]) -> str:
    if match["square"]:
        return "SQ"
    if match["straight"]:
        return "O1"
    if match["h"]:
        return f"h{match['h']}"
    if match["low"]:
        return "S-0.5"
    mode = (match["mode"] or "0").replace("O", "0").replace("I", "1")
    return match["family"] + mode + (".5" if match["half"] == "5" or match["bare"] else "")


def _life(text: str | None) -> float | None:
    return float(text) if text else None
