"""The records that life analysis reads, from the plant of one account or several."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from accounts.records.aged_experience import aged_experience
from accounts.records.effects import ADDITION, BALANCE, RETIREMENT, arrive, effects
from accounts.records.entries import NO_VINTAGE, Cells, totals
from accounts.records.exclusions import NEARBY_YEARS, Omissions
from accounts.records.movements import Movements
from accounts.records.reversals import with_reversals_undone
from depmath.arrays import Floats, Ints, divide
from depmath.lifetables import exposures_of
from depmath.problems import InputError
from depmath.records import AgedRecord, UnagedRecord
from depmath.rules import Rule, under_rules

Measure = Literal["dollars", "units"]


@dataclass(frozen=True, eq=False)
class Experience:
    """One account's changes in plant, less its excluded vintages."""

    moves: Cells
    excluded_years: tuple[int, ...]

    @classmethod
    def of(cls, movements: Movements, omissions: Omissions, by_vintage: bool) -> "Experience":
        movements = movements.netted
        whole = movements.moves
        aged = aged_experience(movements).moves if by_vintage else None
        if aged is None:
            moves = movements.reversals.undone(whole, whole)
        else:
            moves = _undone(movements.settled, aged)
        if aged is not None or movements.is_wholly_aged:
            moves = moves[~np.isin(moves["vintage"], omissions.vintages)]
        return cls(moves, omissions.years)

    def flows(self, measure: Measure, rows: Ints, row_count: int, years: Ints) -> Floats:
        """Additions, retirements, other changes, openings and arrivals, each by row and year.

        In cents or units. An excluded retirement leaves the plant as a sale would. Arrivals are
        the part of the other changes that came in.
        """
        moves = self.moves
        amounts = moves["quantity" if measure == "units" else "cents"].astype(np.float64)
        if np.isnan(amounts).any():
            raise InputError("Not every entry has a quantity, so this can only be done in dollars.")
        retired = (moves["type"] == RETIREMENT) & ~moves["life_excluded"]
        retired &= ~np.isin(moves["year"], self.excluded_years)
        kind = np.select(
            [moves["type"] == ADDITION, retired, moves["type"] == BALANCE], [0, 1, 3], 2
        )
        places = (kind * row_count + rows, moves["year"] - years[0])
        signed = np.where(retired, amounts, amounts * effects(moves))
        flows = totals(places, signed, (5 * row_count, years.size)).reshape(5, row_count, -1)
        came = totals((rows, places[1]), signed * arrive(moves), flows[4].shape)
        flows[4] = np.maximum(came, 0.0)
        # A vintage that opens in its own year was there for whatever retired in that year.
        flows[4] += np.maximum(flows[3], 0.0) * (flows[1] > 0)
        return flows


def aged_record(parts: Sequence[Experience], last_year: int, measure: Measure) -> AgedRecord:
    moves = _all_moves(parts)
    if (early := moves[moves["year"] < moves["vintage"]]).size:
        raise InputError(
            f"Vintage {early['vintage'][0]} has an entry in {early['year'][0]}, before it was "
            "installed. Correct that entry first."
        )
    vintages = np.arange(moves["vintage"].min(), moves["vintage"].max() + 1)
    years = np.arange(moves["year"].min(), last_year + 1)
    flows = [
        p.flows(measure, p.moves["vintage"] - vintages[0], vintages.size, years) for p in parts
    ]
    record = _record(vintages, years, np.sum(flows, axis=0) / _scale(measure))
    if not any(part.excluded_years for part in parts):
        return record
    # An excluded year loses its exposures too, or it would count as a year when nothing retired.
    exposures = np.array([exposures_of(_record(vintages, years, own)) for own in flows])
    excluded = np.array([np.isin(years, part.excluded_years) for part in parts])[:, None, :]
    return replace(record, unobserved=divide((exposures * excluded).sum(0), exposures.sum(0)))


def exposed_cents(movements: Movements, age: int) -> int:
    """Of the plant that has a vintage, in the year that is `age` after each vintage's own."""
    movements = movements.netted
    moves = _undone(movements, movements.moves[movements.moves["vintage"] != NO_VINTAGE])
    if not moves.size:
        return 0
    vintages, rows = np.unique(moves["vintage"], return_inverse=True)
    first, last = min(moves["year"].min(), vintages[0]), moves["year"].max()
    years = np.arange(first, max(last, vintages[-1] + age) + 1)
    flows = Experience(moves, ()).flows("dollars", rows, vintages.size, years)
    with under_rules(movements.rules):
        exposures = exposures_of(_record(vintages, years, flows))
    return round(exposures[np.arange(vintages.size), vintages + age - first].sum())


def unaged_record(parts: Sequence[Experience], last_year: int, measure: Measure) -> UnagedRecord:
    years = np.arange(_all_moves(parts)["year"].min(), last_year + 1)
    flows = [part.flows(measure, np.zeros(part.moves.size, np.int64), 1, years) for part in parts]
    for part, own in zip(parts, flows, strict=True):
        if part.excluded_years:
            own[4] = 0.0  # Methods on yearly totals take transfers to come at the year's end.
            exposures = np.maximum(exposures_of(_record(years[:1], years, own))[0], 0.0)
            ordinary = _ordinary_retirements(exposures, own[1, 0], years, part.excluded_years)
            own[1:3, 0] += ordinary
    return _record(years[:1], years, np.sum(flows, axis=0) / _scale(measure)).unaged()


def _undone(movements: Movements, aged: Cells) -> Cells:
    """Its `aged` moves with the paired reversals undone, and then any that their cells show."""
    moves = movements.reversals.undone(aged, movements.moves)
    return with_reversals_undone(moves) if Rule.REVERSALS in movements.rules else moves


def _record(vintages: Ints, years: Ints, flows: Floats) -> AgedRecord:
    additions, retirements, other, opening, incoming = flows
    return AgedRecord(vintages, years, additions, retirements, other, opening, incoming=incoming)


def _ordinary_retirements(
    exposures: Floats, retirements: Floats, years: Ints, excluded_years: tuple[int, ...]
) -> Floats:
    """What each excluded year would have retired at the rate of the nearest years that count.

    Balances carry every earlier year, so a method on yearly totals cannot skip one.
    """
    excluded = np.isin(years, excluded_years)
    counted = np.flatnonzero(~excluded & (exposures > 0))
    ordinary = np.zeros(years.size)
    for at in np.flatnonzero(excluded) if counted.size else ():
        nearby = np.append(
            counted[counted < at][-NEARBY_YEARS:], counted[counted > at][:NEARBY_YEARS]
        )
        ordinary[at] = (
            np.rint(100 * exposures[at] * retirements[nearby].sum() / exposures[nearby].sum()) / 100
        )
    return ordinary


def _all_moves(parts: Sequence[Experience]) -> Cells:
    moves = np.concatenate([part.moves for part in parts])
    if not moves.size:
        raise InputError("The account has no additions, retirements or balances to analyse.")
    return moves


def _scale(measure: Measure) -> int:
    return 1 if measure == "units" else 100
