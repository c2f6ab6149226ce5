"""Archives that releases 0.1.0 and 0.2.0 filed from records with coded retirements.

Each has outlier, final and reimbursed retirements (the last corrected), a sale with its proceeds,
removal cost from before the plant records, and three of a cell's five rows excluded together.
"""

from pathlib import Path

import pandas as pd
import pytest

from accounts.loading import load_ledger
from accounts.records.decisions import Decisions
from filings.archive import FrozenStudy
from filings.archive.merged_rows import merged_rows
from filings.archive.source_rows import RowFilter, source_rows
from filings.archive.verifying import verify
from filings.review.importing import import_study
from tests.filings.filed import editing, unzipped, zipped

ARCHIVES = sorted((Path(__file__).parent / "coded_archives").glob("*.zip"))
each_archive = pytest.mark.parametrize("path", ARCHIVES, ids=lambda path: path.stem)


@each_archive
def test_it_verifies_and_shows_its_rows_as_they_were_analysed(path):
    frozen = FrozenStudy(unzipped(path.read_bytes()))
    assert not verify(frozen).differences
    rows = source_rows(frozen, 1, RowFilter())
    assert rows["description"][rows["life_excluded"]].tolist() == ["Fire"] * 3


@each_archive
def test_todays_rules_and_an_import_find_its_classes(cast, path):
    frozen = FrozenStudy(unzipped(path.read_bytes()))
    ledger = frozen.inputs.accounts[0].ledger
    assert ledger.cells.groupby("retirement_class")["cents"].sum().drop("").to_dict() == {
        "outlier": 705_00,
        "final": 900_00,
        "reimbursed": 450_00,
        "sale": 30_000_00,
    }
    copy = import_study(None, frozen, cast.organization, utility_name="Copy").accounts[1]
    assert load_ledger(copy, 2020).digest == ledger.digest


@pytest.mark.parametrize("name", ["cells/1.csv", "transactions/1.csv"])
def test_an_altered_entry_is_still_found(name):
    files = unzipped(ARCHIVES[-1].read_bytes())
    with editing(files, name) as rows:
        rows[-1]["cents"] = int(rows[-1]["cents"]) + 1
    assert verify(FrozenStudy(unzipped(zipped(files, with_new_digests=True)))).ledgers


@pytest.mark.parametrize(("cents", "ids"), [(1, []), (1 + 16 + 8, [4, 5]), (1 + 16 + 4, [3, 5])])
def test_the_rows_of_an_excluded_cell_are_those_that_add_up_to_it(cents, ids):
    place = {"batch": 1, "vintage": 1990, "year": 2018, "type": "retirement", "description": ""}
    rows = pd.DataFrame({"id": [1, 2, 3, 4, 5], "cents": [1, 2, 4, 8, 16], **place})
    cells = pd.DataFrame({"id": [1, 2], "cents": [cents, 31 - cents], **place})
    exclusion = {"account": 1, "scope": "transactions", "entries": [1], "reason": "A fire"}
    decisions = Decisions.model_validate({"exclusions": [exclusion]})
    assert sorted(merged_rows(cells, rows, decisions)[1]) == ids
