"""What docs/architecture.md says of the code is so."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.live import ROOT

APPS = ("access", "jobs", "accounts", "analysis", "studies", "filings")
PARTS = ("models/__init__.py", "views/__init__.py", "urls.py", "api/urls.py", "migrations")

REACHES_EVERYWHERE = """
from analysis.api.results import result_schemas
from depstudy.cli import main
from tests.cast import run_jobs


def test_it_reaches_the_pages_the_api_and_the_command_line(cast, tmp_path, capsys):
    account = cast.account([(2018, 2018, "addition", 100), (2020, 2020, "addition", 1234)])
    pages, api = cast.client(), cast.api()
    assert "Growth of plant" in pages.get(f"/accounts/{account.pk}/methods/").text
    address = pages.post(f"/accounts/{account.pk}/methods/growth/", {"years": 2}).url
    started = api.post("/api/v1/runs/", {"account": account.pk, "kind": "growth"})
    run_jobs()
    assert "1,234" in pages.get(address).text
    assert api.get(started["Location"]).json()["result"]["growth"] == 1234
    assert "GrowthResult" in result_schemas()

    file = tmp_path / "ledger.csv"
    file.write_text("account,year,additions,retirements\\n364,2019,5,0\\n364,2020,7,0\\n")
    assert main(["analyze", "growth", str(file)]) == 0
    assert '"growth": 7' in capsys.readouterr().out
"""


@pytest.mark.parametrize("app", APPS)
def test_every_app_has_the_same_shape(app):
    parts = (*PARTS, f"templates/{app}", f"../tests/{app}")
    assert [part for part in parts if not (ROOT / app / part).exists()] == []


def test_a_new_kind_takes_one_file_and_its_test(tmp_path):
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    kind, its_test = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    shutil.copytree(ROOT / "analysis", tmp_path / "analysis")
    (tmp_path / re.search(r"This is `(analysis/\S+)`", page)[1]).write_text(kind, encoding="utf-8")
    (tmp_path / "test_growth.py").write_text(its_test + REACHES_EVERYWHERE, encoding="utf-8")
    shutil.copy(ROOT / "tests/conftest.py", tmp_path)
    ended = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--ds=tests.settings", "--no-migrations"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        encoding="utf-8",
    )
    assert "2 passed" in ended.stdout, ended.stdout + ended.stderr
