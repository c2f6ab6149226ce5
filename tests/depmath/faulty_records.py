"""Seeded accounts with backlogs, gaps and stragglers, and how often each is warned of.

`python -m tests.depmath.faulty_records [SEED]` prints the rates in the methods pages.
"""

import sys
from dataclasses import replace

import numpy as np

from depmath.curves import iowa_type
from depmath.lifetables import life_table
from depmath.lifetables.shortfalls import SHORTFALL_CODES
from depmath.matching import match_curves
from depmath.matching.plateaus import find_plateau
from depmath.simulation import UnitCosts, chunk_rng, simulate
from depmath.spr.silences import silence

LIFE, LAST_YEAR = 30, 2019
SHAPES = ("L0", "L1", "L2", "L3", "S0", "S1", "S3", "R1", "R2", "R3", "R4", "R5", "O1", "O2")
_FLOWS = ("additions", "retirements", "other")
KINDS = {
    # Years, units a year, their yearly growth, the variation of unit costs, of a year's pace.
    "clean": (70, 300, 0.0, 0.5, 0.0),
    "lumpy": (70, 10, 0.0, 1.5, 0.0),
    "growing": (70, 30, 0.05, 0.8, 0.0),
    "young": (22, 300, 0.02, 0.8, 0.0),
    "shrinking": (70, 300, -0.06, 0.8, 0.0),
    "uneven": (70, 300, 0.01, 0.8, 0.3),
}


def account(kind, *seed, stragglers=0.0):
    years, units, growth, variation, unevenness = KINDS[kind]
    rng = chunk_rng(*seed, list(KINDS).index(kind))
    placed = rng.poisson(units * (1 + growth) ** np.arange(years) * rng.lognormal(0, 0.4, years))
    costs, shape = UnitCosts(1000.0, variation, 3.0), iowa_type(str(rng.choice(SHAPES)))
    first = LAST_YEAR + 1 - years
    record = simulate(shape, LIFE, placed, first_year=first, rng=rng, costs=costs).dollars
    pace = rng.lognormal(0, unevenness, years)
    return _paced(record, pace, stragglers)


def _paced(record, pace, stragglers):
    """Each year's retirement ratios are multiplied by its pace."""
    exposed = record.balances + record.retirements
    ratios = np.divide(record.retirements, exposed, out=np.zeros(exposed.shape), where=exposed > 0)
    left = np.cumprod(1 - np.minimum(ratios * pace, 1), axis=1)
    retired = -np.diff(left, prepend=1) * record.additions.sum(axis=1, keepdims=True)
    return replace(record, retirements=retired * (1 - stragglers))


def slowed(record, years, share, caught_up=False):
    """Only `share` of those years' retirements is booked. The rest may follow in the next year."""
    late = record.retirements * np.isin(record.years, years) * (1 - share)
    cleared = late.sum(axis=1, keepdims=True) * (record.years == max(years) + 1) * caught_up
    return replace(record, retirements=record.retirements - late + cleared)


def opened_in(record, year):
    """The record of a utility whose books begin with that year's survivors."""
    kept = record.years >= year
    later = record.years[kept] > year
    flows = {name: getattr(record, name)[:, kept] * later for name in _FLOWS}
    opening = record.balances[:, kept] * ~later
    return replace(record, years=record.years[kept], opening=opening, **flows)


def said(record, *bands):
    """What the life table says of the record, and what its yearly totals do."""
    warnings = life_table(record, *bands).warnings
    aged = "".join(warning.message for warning in warnings if warning.code in SHORTFALL_CODES)
    return aged, silence(record.unaged()) or ""


def _trial(kind, seed, number):
    record, rng = account(kind, seed, number), chunk_rng(seed, number)
    share, length = (0.03, 0.1, 0.25)[number % 3], int(rng.integers(2, 9))
    last = np.arange(LAST_YEAR + 1 - length, LAST_YEAR + 1)
    middle = last - int(rng.integers(4, 12))
    gaps = LAST_YEAR - 3 - np.cumsum(rng.integers(2, 4, 4))
    opened = opened_in(record, LAST_YEAR - min(30, record.years.size - 6))
    caught = said(slowed(record, middle, share, caught_up=True))
    return [
        *map(bool, said(record)),
        *map(bool, said(slowed(record, last, share))),
        *map(bool, said(slowed(record, middle, share))),
        *map(bool, said(slowed(opened, opened.years[1 : length + 1], share))),
        *("catch up" in words for words in caught),
        *(all(str(gap) in words for gap in gaps) for words in said(slowed(record, gaps, 0))),
    ]


def _straggler_trial(kind, seed, number):
    share = chunk_rng(seed, number).uniform(0.05, 0.08)
    table = life_table(account(kind, seed, number, stragglers=share))
    ranking = match_curves(table, criterion=("least_squares", "likelihood")[number % 2])
    is_off = abs(ranking.best.curve.life / LIFE - 1) > 0.1
    codes = {warning.code for warning in ranking.warnings}
    sound = life_table(account(kind, seed, number))
    found = [bool(find_plateau(sound)), bool(find_plateau(table))]
    return [*found, is_off, is_off and not codes - {"plateau"}, is_off and not codes]


def main(seed=2, count=100):
    for trial, heading in (
        (_trial, "Aged, unaged: false alarm, end, middle, start, catch-up, four gaps"),
        (_straggler_trial, "Plateau: false alarm, found; life off, no other warning, none"),
    ):
        sys.stdout.write(f"{heading}\n")
        for kind in KINDS:
            rates = 100 * np.mean([trial(kind, seed, number) for number in range(count)], axis=0)
            sys.stdout.write(f"{kind:10}{''.join(f'{rate:5.0f}' for rate in rates)}\n")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
