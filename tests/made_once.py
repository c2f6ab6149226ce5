"""Files that are slow to make, made once in a run and shared by all of its workers."""

import os
import sqlite3
from contextlib import closing

from filelock import FileLock

from tests.processes import run_module


def made_once(tmp_path_factory, name, make):
    """The path of the file that `make(path)` writes."""
    folder = tmp_path_factory.getbasetemp()
    path = (folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder) / name
    with FileLock(f"{path}.lock"):
        if not path.exists():
            make(unfinished := path.with_suffix(".part"))
            unfinished.rename(path)
    return path


def migrated_database(tmp_path_factory):
    """An SQLite database to copy, as the migrations leave a new one."""

    def migrate(path):
        folder = tmp_path_factory.mktemp("migrated")
        laptop = {"DATABASE_URL": "", "DEPSTUDY_DATA_DIR": str(folder)}
        laptop["DJANGO_SETTINGS_MODULE"] = "depstudy.settings"
        done = run_module("django", "migrate", "--skip-checks", environment=laptop)
        assert done.returncode == 0, done.stderr
        with closing(sqlite3.connect(path)) as copy:
            copy_database(folder / "depstudy.sqlite3", copy)

    return made_once(tmp_path_factory, "migrated.sqlite3", migrate)


def copy_database(path, connection):
    with closing(sqlite3.connect(path)) as source:
        source.backup(connection)
