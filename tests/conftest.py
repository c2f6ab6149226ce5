import gc
import os
import sqlite3
from contextlib import closing

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from django.core.cache import cache
from django.db import connection

from accounts.caching import KEPT
from depstudy.garbage import collect_less_often, keep_freed_memory
from tests.cast import Cast
from tests.live import Launcher, browser, new_folder, open_page, page, workspace  # noqa: F401
from tests.made_once import copy_database, migrated_database
from tests.scheduling import order_for_workers, pytest_xdist_auto_num_workers  # noqa: F401

collect_less_often()
keep_freed_memory()


@pytest.fixture(scope="session")
def django_db_modify_db_settings(
    django_db_modify_db_settings_parallel_suffix, django_db_use_migrations, tmp_path_factory
):
    """Fills a worker's SQLite database before Django opens it, which leaves nothing to migrate."""
    is_worker = "PYTEST_XDIST_WORKER" in os.environ
    if not (is_worker and django_db_use_migrations and connection.vendor == "sqlite"):
        yield
        return
    # A database in memory lasts as long as some connection to it.
    with closing(sqlite3.connect("file:memorydb_default?mode=memory&cache=shared", uri=True)) as db:
        copy_database(migrated_database(tmp_path_factory), db)
        yield


@pytest.fixture(autouse=True)
def _empty_caches():
    cache.clear()
    KEPT.clear()


@pytest.fixture
def cast(db):
    return Cast()


@pytest.fixture(scope="session")
def live(tmp_path_factory):
    """The real launcher and its workers, shared by all tests, with a first user."""
    with Launcher(new_folder(tmp_path_factory, "live")) as launcher:
        launcher.create_first_user()
        yield launcher


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        uses = {"db", "transactional_db", "live"} & set(item.fixturenames)
        if (uses or item.get_closest_marker("django_db")) and "browser" not in item.fixturenames:
            item.add_marker("stateful")
    yield
    if hasattr(config, "workerinput"):
        order_for_workers(items)


def pytest_collection_finish():
    gc.freeze()  # What is imported by now lives to the end, so the collector can pass over it.
