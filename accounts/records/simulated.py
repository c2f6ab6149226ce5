"""A simulated history as ledger entries."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from accounts.records.entries import NO_VINTAGE, EntryType
from depmath.arrays import Floats
from depmath.records import AgedRecord
from depmath.simulation import Simulation


def simulated_entries(
    simulation: Simulation, *, aged: bool = True, quantities: bool = False
) -> pd.DataFrame:
    """Entries for `Ledger.of`, in whole cents, in which no vintage retires more than was added."""
    record = simulation.dollars
    shape = record.additions.shape
    vintages = np.broadcast_to(record.vintages[:, None], shape)
    years = np.broadcast_to(record.years, shape)
    flows = zip(
        (EntryType.ADDITION, EntryType.RETIREMENT),
        _whole(record, 100),
        _whole(simulation.units, 10_000) / 10_000,
        strict=True,
    )
    tables = []
    for kind, cents, units in flows:
        counts = units if quantities else np.full(shape, np.nan)
        if aged:
            tables.append(entry_rows(kind, years, cents, vintages, counts))
        else:
            totals = cents.sum(axis=0), counts.sum(axis=0)
            tables.append(entry_rows(kind, record.years, totals[0], quantities=totals[1]))
    return pd.concat(tables).sort_values(["year", "vintage", "type"], ignore_index=True)


def entry_rows(
    kind: str,
    years: ArrayLike,
    cents: ArrayLike,
    vintages: ArrayLike = NO_VINTAGE,
    quantities: ArrayLike = np.nan,
) -> pd.DataFrame:
    """One entry for each cell that has an amount or a quantity."""
    vintage, year, amount, quantity = np.broadcast_arrays(vintages, years, cents, quantities)
    kept = (amount != 0) | (quantity > 0)
    return pd.DataFrame(
        {
            "vintage": vintage[kept],
            "year": year[kept],
            "type": str(kind),
            "cents": amount[kept].astype(np.int64),
            "quantity": quantity[kept],
        }
    )


def _whole(record: AgedRecord, parts: int) -> Floats:
    """Additions and retirements in whole parts, from rounded survivors so that errors cancel."""
    additions = np.rint(record.additions * parts)
    balances = np.rint(np.maximum(record.balances, 0.0) * parts)
    return np.stack([additions, additions - np.diff(balances, prepend=0.0)])
