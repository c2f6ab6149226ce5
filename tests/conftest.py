import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from django.core.cache import cache

from accounts.caching import KEPT
from tests.cast import Cast
from tests.live import Launcher, browser, open_page, page, workspace  # noqa: F401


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
    with Launcher(tmp_path_factory.mktemp("live")) as launcher:
        launcher.create_first_user()
        yield launcher


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        uses = {"db", "transactional_db", "live"} & set(item.fixturenames)
        if (uses or item.get_closest_marker("django_db")) and "browser" not in item.fixturenames:
            item.add_marker("stateful")
