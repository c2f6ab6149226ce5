"""The manual's script, against the real launcher and its workers."""

import os
import re
import subprocess
import sys

import pytest
import requests

from tests.live import ROOT, depstudy


def test_the_script_files_a_study_that_verifies(live, tmp_path):
    done = subprocess.run(
        [sys.executable, ROOT / "docs" / "study_by_api.py", live.url, tmp_path],
        env=os.environ | {"DEPSTUDY_TOKEN": live.token, "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr

    secret = re.search(r"Link: \S+/([^/\s]+)", done.stdout)[1]
    guest = {"Authorization": f"Link {secret}"}
    [version] = requests.get(f"{live.url}/api/v1/versions/", headers=guest).json()["results"]
    assert f"Annual accrual: ${version['annual_accrual']:,.2f}" in done.stdout
    filed = live.api("GET", f"versions/{version['id']}/schedules/")["accounts"]
    lives = [float(account["curve"].partition("-")[0]) for account in filed]
    assert lives == pytest.approx([45, 35], rel=0.05)
    assert [account["net_salvage_percent"] for account in filed] == [-30, -30]

    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    verified = depstudy("verify", tmp_path / "study.zip")
    assert verified.returncode == 0, verified.stdout + verified.stderr
