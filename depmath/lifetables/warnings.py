"""What is thin or odd about an observed life table, and what to try next."""

from collections.abc import Iterator

import numpy as np

from depmath.arrays import Bools
from depmath.lifetables.columns import TableColumns
from depmath.problems import ResultWarning

SHORT_STUB = 0.8
"""A curve that stops above this fraction surviving says little about the average life."""


def table_warnings(table: TableColumns) -> Iterator[ResultWarning]:
    yield from _thinness(table)
    if not table.cumulative:
        yield from _gaps(table)
    yield from _oddities(table)


def _thinness(table: TableColumns) -> Iterator[ResultWarning]:
    lowest = table.surviving_at_edges.min()
    if not (table.retirement_ratios > 0).any():
        yield ResultWarning(
            "no_retirements",
            "Nothing retired at these ages in this band, so the record gives no average life. "
            "Widen the bands, combine it with a similar account, or rest the life on judgment.",
        )
    elif lowest > SHORT_STUB:
        yield ResultWarning(
            "short_stub",
            f"The observed curve stops at {lowest:.1%} surviving, so any average life is mostly "
            "extrapolation and depends on the curve type assumed. Widen the bands, move the T-cut "
            "later, or take the curve type from similar plant.",
        )


def _gaps(table: TableColumns) -> Iterator[ResultWarning]:
    first = int(table.observed.argmax())
    if first:
        yield ResultWarning(
            "early_ages_missing",
            f"No plant younger than {table.ages[first]:g} years was exposed, so percent surviving "
            "is of the plant that reached that age, and curves are compared on the same footing. "
            "Widen the bands to take in younger plant.",
        )
    gaps = ~table.observed & (np.arange(len(table)) > first) & (table.surviving > 0)
    if gaps.any():
        yield ResultWarning(
            "exposure_gap",
            f"No plant was exposed at ages {age_spans(table, gaps)}. Percent surviving is carried "
            "level across the gap and is too high after it; curves are compared with the same "
            "ages left out. Widen the experience band, or put the T-cut before the gap.",
        )
    outlived = table.observed & (table.surviving == 0)
    if outlived.any():
        yield ResultWarning(
            "early_zero",
            f"The curve reaches zero at age {table.ages[table.surviving == 0][0]:g}, though older "
            "plant was in service. Widen the experience band, put the T-cut before that age, or "
            "match by likelihood, which reads every interval on its own.",
        )


def _oddities(table: TableColumns) -> Iterator[ResultWarning]:
    if (reversed_ := table.retirements < 0).any():
        yield ResultWarning(
            "negative_retirements",
            f"Net retirements are negative at ages {age_spans(table, reversed_)}, so the curve "
            "rises there. Book each reversal in the year of the retirement it undoes, or exclude "
            "both.",
        )
    if (negative := table.exposures < 0).any():
        yield ResultWarning(
            "negative_exposures",
            f"Exposures are negative at ages {age_spans(table, negative)}, so those ages are left "
            "out. Correct the vintages that have retired more than they held.",
        )
    if (excess := table.retirements > np.maximum(table.exposures, 0) * (1 + 1e-9)).any():
        yield ResultWarning(
            "excess_retirements",
            f"More retired than was exposed at ages {age_spans(table, excess)}, and the excess is "
            "not counted. Look for a wrong vintage, or a missing addition or transfer.",
        )


def age_spans(table: TableColumns, rows: Bools, most: int = 4) -> str:
    """Runs of rows, as ages: “2.5–4.5, 9.5–10.5”."""
    bounds = table.edges[np.flatnonzero(np.diff(rows, prepend=False, append=False))]
    spans = [f"{start:g}–{end:g}" for start, end in bounds.reshape(-1, 2)]
    more = f" and {len(spans) - most} more" if len(spans) > most else ""
    return ", ".join(spans[:most]) + more
