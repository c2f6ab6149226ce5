"""The warning of years without retirements, for kinds that read a ledger whole."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from accounts.ledger import Ledger
from depmath.lifetables import life_table
from depmath.lifetables.shortfalls import SHORTFALL_CODES
from depmath.problems import InputError, ResultWarning
from depmath.records import AgedRecord, Band, UnagedRecord
from depmath.spr.silences import silence_warnings


def record_silences(
    record: AgedRecord | UnagedRecord, placement: Band | None = None, omitted: Sequence[int] = ()
) -> list[ResultWarning]:
    """Warns of years that are short of retirements.

    `omitted` are years that the run leaves out, besides those that the ledger excludes.
    """
    if isinstance(record, UnagedRecord):
        return list(silence_warnings(record, omitted_years=omitted))
    if omitted:
        already = np.zeros(record.other.shape) if record.unobserved is None else record.unobserved
        record = replace(record, unobserved=np.maximum(already, np.isin(record.years, omitted)))
    try:
        table = life_table(record, placement=placement)
    except InputError:
        return []
    return [warning for warning in table.source_warnings if warning.code in SHORTFALL_CODES]


def own_silences(ledger: Ledger) -> list[ResultWarning]:
    """Warns of years short of retirements in this account alone, apart from any combination."""
    own = ledger.pooled_with([])
    try:
        return record_silences(own.aged() if own.is_aged else own.unaged())
    except InputError:
        return []
