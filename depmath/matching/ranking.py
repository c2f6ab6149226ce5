"""The best life of each curve type, and the types in order."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from depmath.curves import BUILT_IN, Curve, CurveType
from depmath.curves.base import survivor_grid
from depmath.lifetables import LifeTable
from depmath.lifetables.reversals import table_without_reversals
from depmath.matching.criteria import Criterion, Scorer, comparable_surviving
from depmath.matching.lives import LIFE_RANGE, search_lives
from depmath.matching.plateaus import with_plateau
from depmath.matching.stragglers import Stragglers, stragglers_left_out
from depmath.matching.thin_points import THIN_SHARE, ThinPoints
from depmath.problems import InputError, ResultWarning

_MIN_POINTS = 4
_CLOSE_RESIDUAL = 1.25
_WIDE_SPREAD = 1.25
_POOR_RESIDUAL = 10.0
_TOO_THIN = {"no_retirements", "short_stub"}


@dataclass(frozen=True)
class Match:
    """A `curve` of one type, at the life that fits a table best."""

    curve: Curve
    residual: float
    """The root mean squared deviation, in points of percent surviving."""
    score: float
    """What the criterion ranks by.

    It is the residual or its weighted form, in points of percent surviving, or else the
    log-likelihood, which counts each dollar or unit exposed as one trial.
    """
    at_edge: bool
    """The life is an end of the search range: the data do not determine it."""


@dataclass(frozen=True, eq=False)
class Ranking:
    """Curve types fitted to a life `table` by a `criterion`."""

    table: LifeTable
    criterion: Criterion
    matches: tuple[Match, ...]
    """One match for each type, best first."""
    stragglers: Stragglers | None = None
    """The plant that a fit by likelihood left out. Residuals still cover the whole table."""
    thin_points: Callable[[], ResultWarning | None] = field(default=lambda: None, repr=False)
    """Gives a warning if thinly exposed ages moved the best life. Calling it fits again."""

    @property
    def best(self) -> Match:
        """The match that ranks first."""
        return self.matches[0]

    @cached_property
    def warnings(self) -> tuple[ResultWarning, ...]:
        """The table's warnings and the fit's."""
        left_out = [self.stragglers.warning] if self.stragglers else []
        return (*self.table.warnings, *with_plateau(self.table, [*left_out, *_fit_warnings(self)]))

    @property
    def is_determined(self) -> bool:
        """Whether the record is full enough for the best life to be called an indication."""
        is_thin = any(warning.code in _TOO_THIN for warning in self.table.warnings)
        return not (is_thin or self.best.at_edge or self.table.observed.sum() < _MIN_POINTS)


def match_curves(
    table: LifeTable,
    types: Sequence[CurveType] | None = None,
    criterion: Criterion = "least_squares",
) -> Ranking:
    """Rank `types` (by default the 32 standard Iowa curves) against a table, already T-cut."""
    return match_tables([table], types, criterion)[0]


def match_tables(
    tables: Sequence[LifeTable],
    types: Sequence[CurveType] | None = None,
    criterion: Criterion = "least_squares",
) -> tuple[Ranking, ...]:
    """`match_curves` for many bands at once, which is much faster than one by one."""
    types = BUILT_IN.curve_types() if types is None else types
    if not types:
        raise InputError("Choose at least one curve type to match.")
    if not tables or not _share_intervals(tables):
        return tuple(match_curves(table, types, criterion) for table in tables)

    tables = [table_without_reversals(table) for table in tables]
    left_out = stragglers_left_out(tables) if criterion == "likelihood" else [None] * len(tables)
    fitted = [s.cut_from(table) if s else table for table, s in zip(tables, left_out, strict=True)]
    found = search_lives(fitted, types, criterion)
    whole = Scorer(tables, criterion)
    residuals = whole.residuals(survivor_grid(types, found.lives, whole.edges))
    columns = (found.lives, residuals, found.scores, found.at_edge, found.orders)
    matches = [
        tuple(Match(Curve(types[i], life[i]), residual[i], score[i], edge[i]) for i in order)
        for life, residual, score, edge, order in zip(*(c.T.tolist() for c in columns), strict=True)
    ]
    thin = ThinPoints(fitted, types, criterion, [ranked[0].curve for ranked in matches])
    return tuple(
        Ranking(table, criterion, matches[at], left_out[at], partial(thin.warning, at))
        for at, table in enumerate(tables)
    )


def residual_measure(table: LifeTable, curve: Curve) -> float:
    """The root mean squared deviation of a curve from a table, in points of percent surviving."""
    table = table_without_reversals(table)
    deviations = (comparable_surviving(table, curve) - table.surviving_at_ends)[table.observed]
    return 100 * float(np.sqrt(np.mean(deviations**2)))


def _share_intervals(tables: Sequence[LifeTable]) -> bool:
    longest = max(tables, key=len)
    return all(
        table.cumulative == longest.cumulative
        and np.array_equal(table.edges, longest.edges[: table.edges.size])
        for table in tables
    )


def _fit_warnings(ranking: Ranking) -> Iterator[ResultWarning]:
    table, best = ranking.table, ranking.best
    points = int(table.observed.sum())
    if points < _MIN_POINTS:
        yield ResultWarning(
            "few_points",
            f"The fit rests on {points} observed {'age' if points == 1 else 'ages'}, too few to "
            "tell one curve from another. Widen the bands, or move the T-cut later.",
        )
    if moved := ranking.thin_points():
        yield moved
    if best.at_edge:
        yield ResultWarning(
            "life_at_edge",
            f"The best life is at an end of the range searched ({LIFE_RANGE[0]:g} to "
            f"{LIFE_RANGE[1]:g} years), so the record does not determine it. Do not use it: widen "
            "the bands, or rest the life on similar plant.",
        )
        return

    misses = np.array(
        [m.residual if ranking.criterion == "likelihood" else m.score for m in ranking.matches]
    )
    lives = np.array([match.curve.life for match in ranking.matches])
    close = lives[misses <= _CLOSE_RESIDUAL * misses.min()]
    if max(close) > _WIDE_SPREAD * min(close):
        yield ResultWarning(
            "lives_disagree",
            f"Curves that fit about equally well give lives from {min(close):.1f} to "
            f"{max(close):.1f} years. Choose the curve type from what is known of the plant, and "
            "run the uncertainty analysis for a range.",
        )
    if misses.min() > _POOR_RESIDUAL:
        yield ResultWarning(
            "poor_fit",
            f"No curve comes within {_POOR_RESIDUAL:g} points of the observed curve. Look for an "
            "unusual retirement to exclude, a thin tail to cut, or unlike plant in one account.",
        )
    if ranking.criterion in ("least_squares", "zero_sum") and not moved:
        solid = table.cut(exposure_share=THIN_SHARE)
        thin = points - int(solid.observed.sum())
        # A tail that has all but reached zero pulls on the fit very little, however thin it is.
        if thin > points / 10 and solid.surviving_at_ends[-1] > 0.05:
            yield ResultWarning(
                "thin_tail",
                f"The last {thin} of {points} points each rest on under {THIN_SHARE:.0%} of the "
                f"largest exposure, yet count as much as the rest. Try a T-cut at age "
                f"{solid.ends[-1]:g}, or match by weighted least squares or likelihood.",
            )
