"""Faults in a record that leave no trace in its life table, once the cells are summed by age."""

from collections.abc import Iterator

import numpy as np

from depmath.arrays import Bools, Floats, divide
from depmath.bands import band_label, in_band, vintage_list
from depmath.lifetables.shortfalls import shortfalls
from depmath.problems import ResultWarning
from depmath.records import AgedRecord, Band

# A vintage this little below zero, as a share of its size, is only rounding.
_ROUNDING = 1e-3
# Silence must be far beyond chance, and large enough to move a life.
_MIN_MISSING_CELLS = 20
_MIN_MISSING_SHARE = 0.05


def overdrawn(record: AgedRecord, cells: Bools) -> Iterator[ResultWarning]:
    lowest = record.balances.min(axis=1, where=cells, initial=0.0)
    if (below := lowest < -_ROUNDING * np.abs(record.balances.max(axis=1))).any():
        yield ResultWarning(
            "negative_vintage",
            f"The balance falls below zero in {vintage_list(record.vintages[below])}, which "
            "distorts exposures and retirement ratios. Look for a retirement booked to the wrong "
            "vintage, or a missing addition or opening balance.",
        )


def reversed_(booked: AgedRecord, netted: AgedRecord, cells: Bools) -> Iterator[ResultWarning]:
    if (changed := ((booked.retirements != netted.retirements) & cells).any(axis=1)).any():
        yield ResultWarning(
            "negative_retirements",
            f"Retirements of {vintage_list(booked.vintages[changed])} were later reversed. The "
            "table leaves out both the reversals and the retirements that they undo.",
        )


def silent_years(
    record: AgedRecord, vintages: Bools, band: Band, exposures: Floats, at_ends: bool
) -> Iterator[ResultWarning]:
    """One warning for the band's gaps and slow years.

    With `at_ends`, it also covers years without retirements at either end of the band.
    """
    cells = np.outer(vintages, in_band(record.years, band)) & (record.ages > 0)
    ends = dict(_silent_ends(record, cells, exposures)) if at_ends else {}
    added, retired = record.additions[vintages], record.retirements[vintages]
    found = shortfalls(
        record.years, added, retired, exposures[vintages], record.vintages[vintages], band, [*ends]
    )
    yield from found.warnings(ends.values())


def _silent_ends(record: AgedRecord, cells: Bools, exposures: Floats) -> Iterator[tuple[Band, str]]:
    """Years at either end of the band that retired nothing, though plant of their ages does.

    Records of retirements often begin decades after the oldest vintage, or stop before the study.
    """
    exposed = cells & (exposures > 0)
    retiring = exposed & (record.retirements > 0)
    years = np.flatnonzero(retiring.any(axis=0))
    if not years.size:
        return
    columns, ages = np.arange(record.years.size), record.ages.astype(np.int64)
    active = exposed & (columns >= years[0]) & (columns <= years[-1])

    def by_age(amounts: Floats | Bools) -> Floats:
        return np.bincount(ages[active], amounts[active], ages.max() + 1).astype(np.float64)

    for silent, advice in (
        (exposed & (columns < years[0]), f"start the experience band in {record.years[years[0]]}"),
        (exposed & (columns > years[-1]), f"end the experience band in {record.years[years[-1]]}"),
    ):
        if not silent.any():
            continue
        at = ages[silent]
        count = divide(by_age(retiring), by_age(active))[at].sum()
        amount = divide(by_age(record.retirements), by_age(exposures))[at] @ exposures[silent]
        if (
            count >= _MIN_MISSING_CELLS
            and amount >= _MIN_MISSING_SHARE * record.retirements[active].sum()
        ):
            span = record.years[silent.any(axis=0)]
            yield (
                (int(span[0]), int(span[-1])),
                (
                    f"Nothing retired in {band_label((span[0], span[-1]))}, though plant of the "
                    "same ages retired steadily in the other years. If those years' retirements "
                    f"are not on record, they lengthen the life: {advice}."
                ),
            )
