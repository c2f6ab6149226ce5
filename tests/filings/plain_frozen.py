"""Freezing a study of plain values, with schedules but no runs or entries."""

import datetime

import pandas as pd

from accounts.records.plant_records import PlantRecords
from exhibits.plain import plain
from filings.archive import Contents, FrozenAccount, freeze
from filings.archive.entries import CELL_COLUMNS
from studies.schedules import study_schedules


def frozen_of(study, reason="", **contents):
    """The accounts' keys must be whole numbers."""
    same = FrozenAccount.model_fields.keys()
    accounts = [
        FrozenAccount(
            **{name: plain(value) for name, value in vars(account).items() if name in same},
            ledger_digest=None,
            life_reason=reason,
        )
        for account in study.accounts
    ]
    usual = {"utility": "Power", "title": "Study", "number": 1, "is_simulated": False}
    described = Contents(
        **usual | contents,
        year=study.year,
        filed_at=datetime.datetime(2021, 3, 1, tzinfo=datetime.UTC),
        code_version="1",
        conventions=plain(study.conventions),
        accounts=accounts,
    )
    records = PlantRecords.parse(pd.DataFrame(columns=CELL_COLUMNS), {})
    return freeze(described, study_schedules(study, explain=False), [], records, study.curves, {})
