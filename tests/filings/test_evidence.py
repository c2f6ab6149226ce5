"""The exhibits that are made at filing."""

import io
from dataclasses import replace

from analysis.depreciation import DepreciationParameters
from filings.archive import read_archive
from filings.versions.evidence import life_exhibit
from tests.released.samples import FIRST_ARCHIVE


def test_a_cited_run_that_chose_its_own_measure_still_gets_its_life_exhibit():
    archive = FIRST_ARCHIVE.read_bytes()
    frozen = read_archive(lambda: io.BytesIO(archive))
    parameters = {"measure": "auto", "experience": [2010, 2020]}
    cited = frozen.run(frozen.contents.accounts[0].life_run).model_copy(
        update={"kind": "uncertainty", "parameters": parameters, "result": {"measure": "dollars"}}
    )
    made = life_exhibit(frozen.inputs, frozen.inputs.accounts[0], cited)
    assert (made.result["measure"], made.result["experience"]) == ("dollars", [2010, 2020])


def test_an_exhibit_never_has_another_curve_than_the_selected_one_as_its_candidate():
    archive = FIRST_ARCHIVE.read_bytes()
    frozen = read_archive(lambda: io.BytesIO(archive))
    study, account = frozen.inputs, frozen.inputs.accounts[0]
    cited = frozen.run(frozen.contents.accounts[0].life_exhibit)
    assert cited.result["candidate"]["name"] == "8-R2"
    span = {"curve": "SQ", "final_retirement": "2030-06-30", "net_salvage_percent": 0}
    made = life_exhibit(study, replace(account, proposed=DepreciationParameters.parse(span)), cited)
    assert (made.result["candidate"], made.result["rows"]) == (None, cited.result["rows"])
