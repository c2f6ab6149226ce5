"""Where a balance of unknown age goes, alone or beside a list of survivors by vintage."""

from dataclasses import replace

import numpy as np

from depmath.arrays import Floats, Ints, divide, floats
from depmath.depreciation.basis import Basis, Plant
from depmath.depreciation.survival import Survival
from depmath.problems import ResultWarning
from depmath.records import UnagedRecord
from depmath.spr import Aging, Placements

# A vintage that is listed with less than this share of the usual is, so far, missing from the list.
_MIN_LISTED_SHARE = 0.01
# The missing vintages may hold this many times what their neighbours suggest, without doubt.
_MAX_SURPRISE = 1.5
_NEIGHBOURING_YEARS = 10


def opening_shape(
    record: UnagedRecord, aging: Aging
) -> tuple[Ints, Floats, tuple[ResultWarning, ...]]:
    """Vintages, the shape of what was installed in them to leave the opening balance, and why."""
    placed = Placements.of(replace(record, years=record.years + record.opens_at_close), aging)
    said = tuple(warning for warning in placed.warnings if warning.code == "opening_balance")
    return placed.vintages[: placed.earlier], placed.opening_shape, said


def lone_balance(
    record: UnagedRecord, aging: Aging, basis: Basis
) -> tuple[Plant, tuple[ResultWarning, ...]]:
    """The plant of a record that has one balance and no history."""
    vintages, installed, warnings = opening_shape(record, aging)
    year, survival = int(record.years[-1]), Survival.of(vintages, basis)
    left = installed * survival.shape.surviving((year - vintages + 0.5) / survival.lives)
    left = left if left.any() else installed
    costs = record.opening_balance * left / left.sum()
    return Plant.of(year, vintages, costs, simulated=True), warnings


def shares_beside(listed: Floats, amount: float, shape: Floats) -> Floats:
    """By vintage, the shares of an `amount` that a list omits. Alone, it would have `shape`.

    It is of the vintages that the list lacks, if they could hold so much. The less they could, the
    more of it is plant of every vintage that has lost its date.
    """
    listed = np.maximum(listed, 0.0)
    usual = shape * divide(listed @ listed, listed @ shape)
    present = np.where(usual > 0, np.minimum(divide(listed, _MIN_LISTED_SHARE * usual), 1.0), 0.0)
    missing, rows = shape * (1 - present), np.arange(shape.size)
    nearness = np.exp(-np.abs(rows[:, None] - rows) / _NEIGHBOURING_YEARS) * present
    room = missing @ divide(nearness @ listed, nearness @ shape)
    share = min(_MAX_SURPRISE * room / amount, 1.0) ** 2
    return floats(share * divide(missing, missing.sum()) + (1 - share) * divide(shape, shape.sum()))
