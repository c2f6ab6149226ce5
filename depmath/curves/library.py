"""Finding a curve by name."""

from collections.abc import Sequence
from dataclasses import dataclass

from depmath.curves.base import Curve, CurveType
from depmath.curves.iowa import STANDARD_NAMES, iowa_type
from depmath.curves.names import parse_curve_name
from depmath.problems import InputError


@dataclass(frozen=True)
class CurveLibrary:
    """The curves that a calculation may use."""

    def curve_type(self, name: str) -> CurveType:
        return iowa_type(parse_curve_name(name).type_name)

    def curve_types(self, names: Sequence[str] = STANDARD_NAMES) -> tuple[CurveType, ...]:
        return tuple(self.curve_type(name) for name in names)

    def curve(self, name: str) -> Curve:
        """The curve for a name that includes its life."""
        parsed = parse_curve_name(name)
        curve_type = self.curve_type(parsed.type_name)
        if parsed.life is None:
            raise InputError(f"“{name}” has no average life. Write it like 55-{curve_type.name}.")
        return curve_type.with_life(parsed.life)


BUILT_IN = CurveLibrary()
