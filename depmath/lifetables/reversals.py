"""Undoing the retirement that a negative one reverses, in a record or in a table."""

from dataclasses import replace

import numpy as np

from depmath.arrays import Floats
from depmath.lifetables.table import LifeTable
from depmath.lifetables.warnings import age_spans
from depmath.problems import ResultWarning
from depmath.records import AgedRecord
from depmath.rules import Rule, applies


def record_without_reversals(record: AgedRecord) -> AgedRecord:
    """The record as if the retirements that each vintage later reversed had never been made."""
    rows = np.flatnonzero((record.retirements < 0).any(axis=1))
    if not (rows.size and applies(Rule.REVERSALS)):
        return record
    retirements = record.retirements.astype(np.float64)
    for row in rows:
        retirements[row] = _netted(retirements[row])
    return replace(record, retirements=retirements)


def table_without_reversals(table: LifeTable) -> LifeTable:
    """The table as if reversed retirements had never been made, and that plant had stayed exposed.

    Its vintages are no longer known, so a reversal is matched to an earlier age.
    """
    if table.cumulative or not ((table.retirements < 0).any() and applies(Rule.REVERSALS)):
        return table
    retirements = _netted(table.retirements)
    if not (undone := retirements > table.retirements).any():
        return table
    restored = np.append(0.0, np.cumsum(table.retirements - retirements)[:-1])
    # Rounding error in the sums must not pass for plant at an age that had none.
    restored[restored < 1e-12 * restored.max()] = 0.0
    message = (
        f"Net retirements are negative at ages {age_spans(table, undone)}. Curves are fitted as if "
        "the earlier retirements that they reverse had never been made."
    )
    return replace(
        table,
        exposures=table.exposures + restored,
        retirements=retirements,
        source_warnings=(*table.source_warnings, ResultWarning("negative_retirements", message)),
    )


def _netted(retirements: Floats) -> Floats:
    """A reversal comes off the latest retirement that can cover it, or else off the latest few.

    What nothing earlier covers stays negative.
    """
    netted = retirements.astype(np.float64)
    for at in np.flatnonzero(netted < 0):
        covering = np.flatnonzero(netted[:at] >= -netted[at] * (1 - 1e-12))
        equal = covering[np.isclose(netted[covering], -netted[at], rtol=1e-9, atol=0)]
        several = np.flatnonzero(netted[:at] > 0)
        for earlier in next((c for c in (equal, covering) if c.size), several)[::-1]:
            taken = min(netted[earlier], -netted[at])
            netted[earlier] -= taken
            netted[at] += taken
        if netted[at] > 1e-9 * retirements[at]:
            netted[at] = 0.0
    return netted
