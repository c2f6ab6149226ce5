import json

import pytest

from depstudy.cli import main
from studies.ranges import RangeParameters
from studies.ranges.jobs import start_ranges
from tests.cast import run_jobs
from tests.filings.filed import bytes_of, eventful_study, file_now, no_documents


def test_an_archive_gives_the_range_that_the_workers_gave_its_study(cast, tmp_path, capsys):
    eventful_study(cast)
    job = start_ranges(cast.analyst, cast.study, RangeParameters(level=0.8, seed=3))
    run_jobs()
    job.refresh_from_db()
    with no_documents():
        (archive := tmp_path / "a.zip").write_bytes(bytes_of(file_now(cast.analyst, cast.study)))

    assert main(["ranges", str(archive), "--params", '{"level": 0.8, "seed": 3}']) == 0
    total = json.loads(capsys.readouterr().out)["totals"]["annual_accrual"]
    assert total["low"] < total["high"]
    assert total == pytest.approx(job.output["totals"]["annual_accrual"])
