"""The exhibits that are made at filing."""

import io

from filings.archive import read_archive
from filings.evidence import life_exhibit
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
