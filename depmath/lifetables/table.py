"""The observed life table, and cutting off its thin tail."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Bools, Floats, divide, floats
from depmath.lifetables.warnings import table_warnings
from depmath.problems import InputError, ResultWarning
from depmath.records import Band


@dataclass(frozen=True, eq=False)
class LifeTable:
    """`exposures` and `retirements` by age interval, in the record's units.

    `edges` are the ages in years that bound the intervals: one more than there are rows.
    `unit_sizes` is how much of each row's exposure retires as one piece: 1 for a count of units.
    `experience` and `placement` are the bands of calendar years that the table was made from, and
    `source_warnings` are those about the record behind it.

    In a `cumulative` table (the multiple original group) each row stands alone: its exposures are
    what was installed, and its retirements are all that had gone by the end of the interval.
    """

    edges: Floats
    exposures: Floats
    retirements: Floats
    unit_sizes: Floats
    cumulative: bool = False
    experience: Band | None = None
    placement: Band | None = None
    source_warnings: tuple[ResultWarning, ...] = ()

    @classmethod
    def of_columns(
        cls,
        ages: ArrayLike,
        exposures: ArrayLike,
        retirements: ArrayLike,
        last_width: float = 1.0,
    ) -> "LifeTable":
        """The table from printed columns, whose `ages` are the starts of its intervals.

        Ages and `last_width` are in years. Exposures and retirements are both in dollars or both in
        units.
        """
        starts, exposed, retired = floats(ages), floats(exposures), floats(retirements)
        if not (
            starts.ndim == 1 and starts.size and starts.shape == exposed.shape == retired.shape
        ):
            raise InputError("Ages, exposures and retirements must be columns of the same length.")
        edges = np.append(starts, starts[-1] + last_width)
        if not np.isfinite(np.concatenate([edges, exposed, retired])).all():
            raise InputError("Every age, exposure and retirement must be a number.")
        if edges[0] < 0 or (np.diff(edges) <= 0).any():
            raise InputError("Ages must start at zero or later, and rise from row to row.")
        if not (exposed > 0).any():
            raise InputError("The life table has no exposures.")
        if edges[0] > 0:
            edges, exposed, retired = (np.append(0.0, c) for c in (edges, exposed, retired))
        return cls(edges, exposed, retired, np.ones(exposed.size))

    def __len__(self) -> int:
        return self.exposures.size

    @property
    def ages(self) -> Floats:
        """The age at the start of each interval, in years."""
        return self.edges[:-1]

    @property
    def ends(self) -> Floats:
        """The age at the end of each interval, in years."""
        return self.edges[1:]

    @property
    def widths(self) -> Floats:
        """The length of each interval, in years."""
        return np.diff(self.edges)

    @property
    def midpoints(self) -> Floats:
        """The age at the middle of each interval, in years."""
        return (self.ages + self.ends) / 2

    @cached_property
    def observed(self) -> Bools:
        """The intervals with plant exposed. The others say nothing about retirement."""
        return self.exposures > 0

    @cached_property
    def retirement_ratios(self) -> Floats:
        """The fraction of each interval's exposures that retired in it.

        It is zero where nothing was exposed, at most 1, and negative for a net reversal.
        """
        ratios = np.minimum(divide(self.retirements, self.exposures * self.observed), 1.0)
        # Exposures and retirements are summed separately, so a ratio of 1 can come out just short.
        return np.where(ratios > 1 - 1e-12, 1.0, ratios)

    @cached_property
    def surviving_at_edges(self) -> Floats:
        """The fraction surviving at each edge. It stays level across an unobserved interval."""
        ratios = np.append(1.0, 1 - self.retirement_ratios)
        if not self.cumulative:
            return np.cumprod(ratios)
        return ratios[np.maximum.accumulate(np.arange(ratios.size) * np.append(0, self.observed))]

    @property
    def surviving(self) -> Floats:
        """The fraction surviving at the start of each interval."""
        return self.surviving_at_edges[:-1]

    @property
    def surviving_at_ends(self) -> Floats:
        """The fraction surviving at the end of each interval."""
        return self.surviving_at_edges[1:]

    @cached_property
    def warnings(self) -> tuple[ResultWarning, ...]:
        """What is thin or odd about the table and the record behind it."""
        return (*self.source_warnings, *table_warnings(self))

    def cut(self, age: float | None = None, exposure_share: float | None = None) -> "LifeTable":
        """The table up to a T-cut.

        It keeps the intervals that end by `age` years, up to the last whose exposures are at least
        `exposure_share` (a fraction from 0 to 1) of the largest.
        """
        kept = self.observed.copy()
        if age is not None:
            kept &= self.ends <= age
        if exposure_share is not None:
            kept &= self.exposures >= exposure_share * self.exposures.max()
        if not kept.any():
            raise InputError(
                "The T-cut leaves nothing to fit: the first point observed is at age "
                f"{self.ends[self.observed][0]:g}. Move the T-cut to a later age."
            )
        rows = int(np.flatnonzero(kept)[-1]) + 1
        return replace(
            self,
            edges=self.edges[: rows + 1],
            exposures=self.exposures[:rows],
            retirements=self.retirements[:rows],
            unit_sizes=self.unit_sizes[:rows],
        )
