"""Winfrey's five ways from an aged record to a life table."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from depmath.arrays import Bools, Floats, divide
from depmath.bands import band_label, band_within, in_band
from depmath.lifetables.record_faults import overdrawn, reversed_, silent_years
from depmath.lifetables.reversals import record_without_reversals
from depmath.lifetables.table import LifeTable
from depmath.problems import InputError, ResultWarning
from depmath.records import AgedRecord, Band, yearly_edges

LifeTableMethod = Literal[
    "retirement_rate",
    "original_group",
    "composite_original_group",
    "multiple_original_group",
    "individual_unit",
]
"""The ways in which `life_table` can read a record. The retirement rate method is the usual one."""

_TRIFLING = 1e-3


def exposures_of(record: AgedRecord) -> Floats:
    """Plant exposed to retirement: last year's survivors and what came in.

    It is in the record's units, as vintages × years.
    """
    exposures = record.additions + record.arrivals
    exposures[:, 1:] += record.balances[:, :-1]
    return exposures if record.unobserved is None else exposures * (1 - record.unobserved)


def life_table(
    record: AgedRecord,
    experience: Band | None = None,
    placement: Band | None = None,
    method: LifeTableMethod = "retirement_rate",
    unit_sizes: Floats | None = None,
) -> LifeTable:
    """The life table of the vintages in `placement` over the calendar years in `experience`.

    A band that is not given is the whole record. The original group and its composite follow
    vintages from their installation, so only the end of the experience band limits them.
    `unit_sizes` gives for each vintage the amount that retires as one piece, in the record's units,
    which the standard errors of a table in dollars need.
    """
    experience = band_within(experience, (record.years[0], record.years[-1]), "experience band")
    placement = band_within(placement, (record.vintages[0], record.vintages[-1]), "placement band")
    if method == "original_group" and placement[0] != placement[1]:
        raise InputError(
            "The original group method follows one vintage. Set the placement band to a single "
            "year, or use the composite original group method."
        )
    if method in ("original_group", "composite_original_group"):
        experience = (min(max(placement[0], int(record.years[0])), experience[1]), experience[1])

    booked, record = record, record_without_reversals(record)
    chosen = in_band(record.vintages, placement)
    unknown_origin = np.zeros_like(chosen)
    if method not in ("retirement_rate", "individual_unit"):
        installed = (record.additions * (record.ages == 0.5)).sum(axis=1) > 0
        unknown_origin = chosen & ~installed & (record.balances != 0).any(axis=1)
        chosen &= installed
    cells = chosen[:, None] & in_band(record.years, experience) & (record.ages > 0)

    exposed, retired = _cell_amounts(record, method)
    intervals = record.ages[cells].astype(np.int64)
    sizes = np.ones(record.vintages.size) if unit_sizes is None else unit_sizes
    exposures, retirements, volume, sized = (
        np.bincount(intervals, weights=amounts[cells], minlength=1).astype(np.float64)
        for amounts in (exposed, retired, np.abs(exposed), np.abs(exposed) * sizes[:, None])
    )
    if method == "individual_unit":
        exposures, volume, sized = (np.cumsum(c[::-1])[::-1] for c in (exposures, volume, sized))
    if not (exposures > 0).any():
        raise InputError(_nothing_exposed(method, experience, placement))

    at_ends = method == "retirement_rate"
    rows = int(np.flatnonzero((exposures != 0) | (retirements != 0))[-1]) + 1
    largest = exposed.max(axis=1, where=cells, initial=0.0)
    contributing = record.vintages[largest > _TRIFLING * largest.max()]
    return LifeTable(
        edges=yearly_edges(rows),
        exposures=exposures[:rows],
        retirements=retirements[:rows],
        unit_sizes=divide(sized, volume, otherwise=1.0)[:rows],
        cumulative=method == "multiple_original_group",
        experience=experience,
        placement=placement,
        source_warnings=(
            *_method_warnings(method, contributing.tolist(), unknown_origin),
            *overdrawn(record, cells),
            *reversed_(booked, record, cells),
            *silent_years(record, chosen, experience, exposures_of(record), at_ends),
        ),
    )


def _cell_amounts(record: AgedRecord, method: LifeTableMethod) -> tuple[Floats, Floats]:
    """What each vintage and year adds to the exposures and the retirements of its age."""
    if method == "individual_unit":
        return record.retirements, record.retirements
    exposures = exposures_of(record)
    if method != "multiple_original_group":
        return exposures, record.retirements
    # Survivors over additions, reached through the ratios so that a sale is no retirement.
    ratios = np.minimum(divide(record.retirements, np.maximum(exposures, 0.0)), 1.0)
    surviving = np.cumprod(1 - ratios, axis=1)
    still_known = (exposures > 0) | (surviving < 1e-12)
    installed = np.cumsum(record.additions, axis=1) * still_known
    return installed, installed * (1 - surviving)


def _nothing_exposed(method: LifeTableMethod, experience: Band, placement: Band) -> str:
    scope = f"of vintages {band_label(placement)} in {band_label(experience)}"
    if method == "individual_unit":
        return (
            f"There are no retirements {scope}, and the individual unit method reads nothing else. "
            "Widen the bands, or use the retirement rate method."
        )
    if method == "retirement_rate":
        return f"There is no plant {scope} to expose to retirement. Widen the bands."
    return (
        f"There is no plant {scope} whose installation is on record. "
        "Widen the bands, or use the retirement rate method."
    )


def _method_warnings(
    method: LifeTableMethod, vintages: list[int], unknown_origin: Bools
) -> Iterator[ResultWarning]:
    if len(vintages) == 1:
        yield ResultWarning(
            "one_vintage",
            f"The table rests on the {vintages[0]} vintage alone, so one year's events can shape "
            "it. Widen the placement band, or compare with similar plant before relying on it.",
        )
    if unknown_origin.any():
        yield ResultWarning(
            "vintages_left_out",
            f"This method needs each vintage's original installation, and leaves out "
            f"{unknown_origin.sum()} without one on record. The retirement rate method uses them.",
        )
    if method == "individual_unit":
        yield ResultWarning(
            "survivors_ignored",
            "The individual unit method ignores plant still in service, so it understates the life "
            "of a young or growing account. Compare it with the retirement rate method.",
        )
