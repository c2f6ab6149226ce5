import json
import os
import sqlite3
import zipfile
from contextlib import closing

import pytest
from django.core.files.base import ContentFile

from depmath.problems import InputError
from depstudy.backups.backup import write_backup
from depstudy.backups.restore import restore_backup
from tests.access.helpers import add_second_factor
from tests.cast import Cast
from tests.live import depstudy, depstudy_afresh, manage, scratch_database
from tests.world import World

LAPTOP = {"DATABASE_URL": ""}


@pytest.fixture
def backup(transactional_db, tmp_path):
    add_second_factor((cast := Cast()).analyst)
    World(cast).batch.source.save("source.csv", ContentFile(b"\xff\x00 as uploaded"))
    path = tmp_path / "first.zip"
    assert write_backup(path) == []
    return path


def contents(path):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if "/" in name}
    return {
        name: [json.loads(line) for line in data.splitlines()] if name.endswith(".jsonl") else data
        for name, data in parts.items()
    }


def moved(backup, folder, environment, run=depstudy):
    """A backup of what restoring `backup` gave."""
    for command, path in (("restore", backup), ("backup", folder.with_suffix(".zip"))):
        done = run(command, path, "--data-dir", folder, environment=environment)
        assert done.returncode == 0, done.stderr
    return path


def test_every_row_and_file_comes_back_on_a_laptop_and_from_there_on_postgresql(backup, tmp_path):
    original = contents(backup)
    assert len(original["tables/accounts.transaction.jsonl"]) > 100
    assert any(name.startswith("files/") for name in original)
    on_laptop = moved(backup, tmp_path / "laptop", LAPTOP, depstudy_afresh)
    assert contents(on_laptop) == original
    with closing(sqlite3.connect(tmp_path / "laptop" / "depstudy.sqlite3")) as database:
        assert "encrypted:" in database.execute("SELECT data FROM mfa_authenticator").fetchone()[0]

    if server := os.environ.get("DATABASE_URL"):
        with scratch_database(server) as url:
            environment = {"DATABASE_URL": url}
            assert depstudy("migrate", environment=environment).returncode == 0
            assert contents(moved(on_laptop, tmp_path / "server", environment)) == original
            # New rows must not be given the ids of restored ones.
            manage(
                "shell", "-c", "Organization.objects.create(name='New')", environment=environment
            )


def test_a_restore_never_overwrites_and_names_what_is_wrong_with_a_backup(backup, tmp_path):
    with pytest.raises(InputError, match="data of its own"):
        restore_backup(backup)
    with pytest.raises(InputError, match="exists already"):
        write_backup(backup)

    whole = backup.read_bytes()
    (cut := tmp_path / "cut.zip").write_bytes(whole[: len(whole) // 2])
    with pytest.raises(InputError, match="not a whole"):
        restore_backup(cut)

    with zipfile.ZipFile(backup) as archive:
        manifest = json.loads(archive.read("manifest.json"))
    manifest["migrations"].append(["studies", "9999_future"])
    with zipfile.ZipFile(later := tmp_path / "later.zip", "w") as archive:
        archive.writestr("manifest.json", json.dumps(manifest))
    with pytest.raises(InputError, match="later depstudy"):
        restore_backup(later)


def test_an_upgrade_backs_up_first_and_that_older_backup_still_restores(tmp_path):
    old = LAPTOP | {"DEPSTUDY_DATA_DIR": str(tmp_path / "old")}
    manage("migrate", "accounts", environment=old)
    manage("shell", "-c", "Organization.objects.create(name='Kept')", environment=old)
    assert "Backed up to" in depstudy("migrate", environment=old).stdout
    assert "Backed up to" not in depstudy_afresh("migrate", environment=old).stdout

    (saved,) = (tmp_path / "old" / "backups").iterdir()
    assert "tables/studies.study.jsonl" not in contents(saved)
    restored = depstudy("restore", saved, "--data-dir", tmp_path / "new", environment=LAPTOP)
    assert restored.returncode == 0, restored.stderr
    with closing(sqlite3.connect(tmp_path / "new" / "depstudy.sqlite3")) as database:
        assert database.execute("SELECT name FROM access_organization").fetchall() == [("Kept",)]
        assert database.execute("SELECT * FROM studies_study").fetchall() == []
