"""What an unaged record put in service, by vintage, and what a curve would leave of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from depmath.arrays import Floats, Ints, divide, floats
from depmath.bands import band_label, band_within, year_list
from depmath.curves import CurveType
from depmath.problems import InputError, ResultWarning
from depmath.records import Band, UnagedRecord

Transfers = Literal["pro_rata", "as_additions"]

MAX_YEARS = 300
EARLIER_VINTAGES = 100
GROWTH_RANGE = (-0.1, 0.3)
_TRIFLING_SHARE = 0.05
_GROWTH_YEARS = 10


@dataclass(frozen=True)
class Aging:
    """How plant that has no recorded vintage is given one.

    `transfers` says whether transfers and adjustments share the ages of the plant in service
    (`pro_rata`) or are new (`as_additions`). An opening balance is one vintage, `opening_age` years
    old, if that is given. Otherwise it is what the curve leaves of earlier additions that grew by
    `opening_growth`, a fraction a year (0.03 is 3%). That defaults to the growth of the balance in
    the record's first ten years. An `opening_age` counts in whole years plus a half, so 10 and 10.9
    both mean 10.5.
    """

    transfers: Transfers = "pro_rata"
    opening_age: float | None = None
    opening_growth: float | None = None

    def __post_init__(self) -> None:
        age, growth = self.opening_age, self.opening_growth
        if self.transfers not in ("pro_rata", "as_additions"):
            raise InputError("Transfers are aged either “pro_rata” or “as_additions”.")
        if age is not None and growth is not None:
            raise InputError("Give the opening balance an age or a rate of growth, not both.")
        if age is not None and not 0 <= age < EARLIER_VINTAGES:
            raise InputError(f"The opening balance's age must be under {EARLIER_VINTAGES} years.")
        if growth is not None and not GROWTH_RANGE[0] <= growth <= GROWTH_RANGE[1]:
            raise InputError(
                f"Growth before the record must be {GROWTH_RANGE[0]:.0%} to {GROWTH_RANGE[1]:.0%}."
            )


USUAL_AGING = Aging()


@dataclass(frozen=True, eq=False)
class Placements:
    """The plant of an unaged `record`, had nothing ever retired.

    `amounts` are in the record's units, as `vintages` × calendar years. The first `earlier` rows
    precede the record. They hold only the shape of the opening balance, since what was installed to
    leave that balance depends on the curve. `opening_shape` is those rows as the record opens, as
    dimensionless weights. `transfer_factors` is the dimensionless factor by which each year's
    transfers multiply plant. `warnings` say what had to be assumed.
    """

    record: UnagedRecord
    vintages: Ints
    amounts: Floats
    opening_shape: Floats
    transfer_factors: Floats
    warnings: tuple[ResultWarning, ...]

    @classmethod
    def of(cls, record: UnagedRecord, aging: Aging = USUAL_AGING) -> "Placements":
        """The record's placements, with transfers and any opening balance aged by `aging`."""
        count = record.years.size
        if count > MAX_YEARS:
            raise InputError(f"The record has {count} years, and at most {MAX_YEARS} can be used.")
        shape, warnings = _opening_shape(record, aging)
        # Pro rata needs plant to share ages with; where there is none, a transfer is new plant.
        before = record.balances - record.other
        shared = (aging.transfers == "pro_rata") & (before > 1e-9 * np.abs(record.other))
        factors = np.where(shared, np.maximum(divide(record.balances, before), 0.0), 1.0)
        added = record.additions + np.where(shared, 0.0, record.other)

        held = np.concatenate([shape, np.zeros(count)])
        amounts = np.zeros((held.size, count))
        for year, row in enumerate(range(shape.size, held.size)):
            if added[year] >= 0:
                held[row] = added[year]
            else:
                recorded = held[shape.size : row]
                reversed_ = take_from_newest(recorded, -added[year])
                recorded -= reversed_
                if (rest := -added[year] - reversed_.sum()) > 0:
                    left = max(record.balances[year], 0.0)
                    held[: shape.size] *= left / (left + rest)
            held *= factors[year]
            amounts[:, year] = held
        vintages = np.arange(record.years[0] - shape.size, record.years[-1] + 1)
        warnings += _flow_warnings(record, aging)
        return cls(record, vintages, amounts, shape, factors, warnings)

    @property
    def earlier(self) -> int:
        """How many vintages before the record are assumed for its opening balance."""
        return self.opening_shape.size

    @cached_property
    def installed(self) -> Floats:
        """Each recorded year's own vintage at the end of that year, in the record's units."""
        return np.diagonal(self.amounts[self.earlier :])

    @cached_property
    def ages(self) -> Floats:
        """Year-end ages in years, as vintages × years; negative before a vintage is installed."""
        return floats(self.record.years[None, :] - self.vintages[:, None] + 0.5)

    @cached_property
    def age_axis(self) -> Floats:
        """Every year-end age that occurs, in years: 0.5, 1.5 and so on."""
        return floats(np.arange(self.vintages.size) + 0.5)

    def columns(self, band: Band | None) -> slice:
        """The positions among the record's years of a test band, given in calendar years."""
        first, last = int(self.record.years[0]), int(self.record.years[-1])
        start, end = band_within(band, (first, last), "test band")
        columns = slice(start - first, end - first + 1)
        if not self.amounts[:, columns].any():
            raise InputError(
                f"No plant was in service in {band_label((start, end))}. Choose a later test band."
            )
        return columns

    def survivors(self, curve_type: CurveType, lives: ArrayLike) -> tuple[Floats, Floats]:
        """The amounts in the record's units, and the fractions surviving, as vintages × years.

        The rows before the record are scaled to leave the opening balance. `lives` is one average
        life in years, or one for each of `vintages`.
        """
        life = np.broadcast_to(floats(lives), self.vintages.shape)[:, None]
        amounts = self.amounts.copy()
        if self.earlier:
            at_opening = curve_type.surviving((self.ages[:, :1] - 1) / life)[: self.earlier, 0]
            amounts[: self.earlier] *= self._opening_scale(at_opening @ self.opening_shape)
        return amounts, curve_type.surviving(self.ages / life)

    def balances(self, surviving: Floats, columns: slice = slice(None)) -> Floats:
        """Simulated year-end balances, from fractions surviving at `age_axis` (the last axis).

        They are in the record's units, with the years in `columns` on the last axis.
        """
        recorded, earlier = self._by_age[..., columns]
        balances = surviving @ recorded
        if self.earlier:
            at_opening = surviving[..., : self.earlier] @ self.opening_shape[::-1]
            balances += (surviving @ earlier) * self._opening_scale(at_opening)[..., None]
        return balances

    def retirements(self, balances: Floats) -> Floats:
        """The retirements that simulated balances imply, with years on the last axis.

        Both are in the record's units.
        """
        record = self.record
        # The part of the error that a transfer carries in or out is no retirement.
        excess = balances - record.balances
        carried = np.concatenate([np.zeros_like(excess[..., :1]), excess[..., :-1]], axis=-1)
        return record.retirements + carried - divide(excess, self.transfer_factors)

    def _opening_scale(self, surviving_shape: ArrayLike) -> Floats:
        return divide(self.record.opening_balance, surviving_shape)

    @cached_property
    def _by_age(self) -> Floats:
        """Recorded and earlier amounts as ages × years: Toeplitz, but for transfers."""
        rows, columns = np.nonzero(self.ages > 0)
        by_age = np.zeros((2, *self.amounts.shape))
        part = (rows < self.earlier).astype(int)
        by_age[part, columns + self.earlier - rows, columns] = self.amounts[rows, columns]
        return by_age


def take_from_newest(held: np.ndarray, amount: float) -> np.ndarray:
    """What each vintage gives up when `amount` is reversed, the newest first."""
    available = np.maximum(held, 0)
    newer = np.cumsum(available[::-1])[::-1] - available
    return np.clip(amount - newer, 0, available)


def _opening_shape(record: UnagedRecord, aging: Aging) -> tuple[Floats, tuple[ResultWarning, ...]]:
    if not record.opening_balance:
        return np.zeros(0), ()
    if aging.opening_age is not None:
        shape = np.eye(1, int(aging.opening_age) + 1)[0]
        how = f"one vintage, of {record.years[0] - shape.size}"
    else:
        growth = _early_growth(record) if aging.opening_growth is None else aging.opening_growth
        shape = (1 + growth) ** np.arange(1.0 - EARLIER_VINTAGES, 1.0)
        how = f"the survivors of earlier additions that grew by {growth:.1%} a year"
    message = (
        f"The record opens with {record.opening_balance:,.0f} of unknown age, taken here as {how}. "
        "Try another opening age or rate of growth to see how far the answer rests on that."
    )
    return shape, (ResultWarning("opening_balance", message),)


def _early_growth(record: UnagedRecord) -> float:
    """Growth from additions and retirements alone, kept to what could have lasted for decades."""
    early = slice(0, _GROWTH_YEARS)
    openings = np.append(record.opening_balance, record.balances[:-1])[early]
    growth = divide((record.additions - record.retirements)[early].sum(), openings.sum())
    return float(np.clip(growth, 0.0, 0.15))


def _flow_warnings(record: UnagedRecord, aging: Aging) -> tuple[ResultWarning, ...]:
    treated = {"pro_rata": "share the ages of the plant in service", "as_additions": "be new plant"}
    # Plant that comes to an empty account has no ages to share.
    before = np.append(record.opening_balance, record.balances[:-1])
    opens = (record.other > 0) & (np.abs(before) < _TRIFLING_SHARE * record.other)
    cases = (
        (
            "transfers",
            opens,
            "Plant came in by transfer or adjustment in {}, when next to none was in service, and "
            "is taken as new. If it is opening plant, enter it as a balance of the year before.",
        ),
        (
            "transfers",
            (record.other != 0) & ~opens,
            "Transfers or adjustments in {} are taken to " + treated[aging.transfers] + ". "
            "If they are large, try the other treatment too.",
        ),
        (
            "negative_additions",
            record.additions < 0,
            "Negative additions in {} are taken to reverse the latest earlier additions. "
            "If they were retirements or transfers, correct the ledger.",
        ),
        (
            "negative_balance",
            record.balances < -0.005,
            "The book balance is below zero in {}, which no curve can simulate. "
            "Look for a missing opening balance or missing additions.",
        ),
    )
    return tuple(
        ResultWarning(code, message.format(year_list(record.years[found], most=4)))
        for code, found, message in cases
        if found.any()
    )
