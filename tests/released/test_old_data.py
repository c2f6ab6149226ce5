"""What any release stored opens whole in this one, with the same figures under its own rules."""

import json
import shutil
from pathlib import Path

import pytest

from depmath.version import __version__
from depstudy.cli import main
from tests.live import depstudy, manage

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/figures.json"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    elif path[-1] != "message":
        yield path, value


def assert_same_figures(release, environment, tmp_path):
    """Later code may add to the figures, and reword a warning."""
    output = tmp_path / "figures.json"
    script = "import json; from tests.released.samples import figures; "
    script += f"json.dump(figures({release.name!r}), open({str(output)!r}, 'w'))"
    manage("shell", "--command", script, environment=environment)
    then, now = (dict(leaves(json.loads(p.read_text()))) for p in (release / output.name, output))
    assert len(then) > 500
    for path, value in then.items():
        is_computed = isinstance(value, float)
        assert now[path] == (pytest.approx(value, abs=1e-4) if is_computed else value), path


@pytest.fixture
def laptop(tmp_path):
    return {"DATABASE_URL": "", "DEPSTUDY_DATA_DIR": str(tmp_path / "data")}


def test_this_release_has_stored_its_sample():
    assert __version__ in [release.name for release in RELEASES]


@each_release
def test_its_data_folder_upgrades(release, laptop, tmp_path):
    shutil.unpack_archive(release / "data_folder.zip", tmp_path / "data")
    assert depstudy("migrate", environment=laptop).returncode == 0
    assert_same_figures(release, laptop, tmp_path)


@each_release
def test_its_backup_restores(release, laptop, tmp_path):
    assert depstudy("restore", release / "backup.zip", environment=laptop).returncode == 0
    assert_same_figures(release, laptop, tmp_path)


@each_release
def test_its_archive_verifies(release, capsys):
    assert main(["verify", str(release / "archive.zip")]) == 0
    assert json.loads((release / "figures.json").read_text())["digest"] in capsys.readouterr().out
