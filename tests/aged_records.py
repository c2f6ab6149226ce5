"""Aged records and life tables for tests."""

import numpy as np

from depmath.curves import BUILT_IN
from depmath.lifetables import LifeTable
from depmath.records import AgedRecord


def record_of_survivors(placed, survivors, first_year=1940):
    """From each vintage's year-end survivors, starting in its own year."""
    years = max(vintage + len(row) for vintage, row in enumerate(survivors))
    retirements = np.zeros((len(placed), years))
    for vintage, row in enumerate(survivors):
        retirements[vintage, vintage : vintage + len(row)] = -np.diff([placed[vintage], *row])
    return AgedRecord.of_placements(first_year, np.array(placed, dtype=float), retirements)


def expected_table(curve, rows, exposed=1000.0):
    """One vintage that retires exactly as `curve` (a Curve, or a name) says."""
    curve = BUILT_IN.curve(curve) if isinstance(curve, str) else curve
    edges = np.append(0, np.arange(rows) + 0.5)
    survivors = exposed * curve.surviving(edges)
    return LifeTable.of_columns(edges[:-1], survivors[:-1], -np.diff(survivors))


def codes(result):
    return {warning.code for warning in result.warnings}
