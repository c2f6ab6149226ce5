"""Whether points that rest on little plant have moved a best fit, and what it is without them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from depmath.curves import Curve, CurveName, CurveType
from depmath.lifetables import LifeTable
from depmath.lifetables.warnings import age_spans
from depmath.matching.criteria import Criterion
from depmath.matching.lives import LIFE_RANGE, ROUGH, best_curves
from depmath.matching.stragglers import Stragglers, find_stragglers, solid_part
from depmath.problems import ResultWarning

THIN_SHARE = 0.01
# Each trial cuts the tail at a share of the largest exposure, and warns if the life changes by more
# than the second figure. Points of a few percent are evidence too, so leaving them out must change
# more. None cuts where `solid_part` does.
_TRIALS = ((THIN_SHARE, 0.02), (0.05, 0.10), (None, 0.05))
_MOSTLY_RETIRED = 0.3


@dataclass(frozen=True, eq=False)
class ThinPoints:
    """The thin-point warnings for the tables of one search.

    The tables are fitted again without those points, all together, when a warning is first asked
    for.
    """

    tables: Sequence[LifeTable]
    types: Sequence[CurveType]
    criterion: Criterion
    best: Sequence[Curve]

    def warning(self, position: int) -> ResultWarning | None:
        return self._warnings.get(position)

    @cached_property
    def _warnings(self) -> dict[int, ResultWarning]:
        by_likelihood = self.criterion == "likelihood"
        stragglers = [None] * len(self.tables) if by_likelihood else find_stragglers(self.tables)
        found: dict[int, ResultWarning] = {}
        for share, material in _TRIALS[by_likelihood:]:
            solid = {
                at: part
                for at, table in enumerate(self.tables)
                if at not in found and (part := _solid(table, share, stragglers[at])) is not None
            }
            curves = best_curves(list(solid.values()), self.types, self.criterion, ROUGH / 10)
            for (at, part), curve in zip(solid.items(), curves, strict=True):
                if abs(self.best[at].life / curve.life - 1) > material:
                    found[at] = _warning(
                        self.tables[at], part, self.best[at], curve, stragglers[at]
                    )
        return found


def _solid(
    table: LifeTable, share: float | None, stragglers: Stragglers | None
) -> LifeTable | None:
    """The table after a T-cut, with any earlier thin ages unobserved. None if it has neither."""
    part = table.cut(stragglers.cut_age if stragglers else None, share)
    if share is None:
        # Cutting a stub short changes its life by chance alone.
        solid = solid_part(table)
        if solid is None or solid.surviving_at_ends[-1] > _MOSTLY_RETIRED:
            return None
        part = solid
    kept = part.exposures >= THIN_SHARE * part.exposures.max()
    if kept.sum() == table.observed.sum():
        return None
    return replace(part, exposures=part.exposures * kept, retirements=part.retirements * kept)


def _warning(
    table: LifeTable, part: LifeTable, best: Curve, without: Curve, stragglers: Stragglers | None
) -> ResultWarning:
    outcome = "no life is determined"
    if LIFE_RANGE[0] < without.life < LIFE_RANGE[1]:
        outcome = f"the best fit is {_name(without)}, not {_name(best)}"
    has_tail = table.observed[len(part) :].any()
    cut = f"a T-cut at age {part.ends[-1]:g}"
    if (early := table.observed[: len(part)] & ~part.observed).any():
        return ResultWarning(
            "thin_ages",
            f"Ages {age_spans(table, early)} rest on under {THIN_SHARE:.0%} of the largest "
            f"exposure, yet move the life. Without them{f', and with {cut}' * bool(has_tail)}, "
            f"{outcome}. Narrow the placement band to leave that plant out, or widen the "
            "experience band.",
        )
    share = np.max(table.exposures[len(part) :]) / table.exposures.max()
    cause = (
        f"{stragglers.words} It moves the life."
        if stragglers
        else f"The points past age {part.ends[-1]:g} rest on {max(share, 0.001):.1%} of the "
        "largest exposure or less, yet move the life."
    )
    return ResultWarning("thin_tail", f"{cause} With {cut}, {outcome}.")


def _name(curve: Curve) -> str:
    return str(CurveName(curve.type.name, round(curve.life, 1)))
