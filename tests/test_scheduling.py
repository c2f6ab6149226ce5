"""`python start.py test` uses every core, but not for a few tests."""

from types import SimpleNamespace

import pytest

from start import pytest_arguments
from tests.processes import ROOT
from tests.scheduling import pytest_xdist_auto_num_workers


def test_the_users_own_options_have_the_last_word():
    arguments = pytest_arguments(["-n", "0"])
    assert (arguments[0], arguments[-2:]) == ("--numprocesses=auto", ["-n", "0"])
    assert pytest_arguments(["-p", "no:xdist"]) == ["-p", "no:xdist"]


@pytest.mark.parametrize(
    ("paths", "keyword", "workers"),
    [
        (["tests"], "", None),
        (["tests"], "salvage", 0),
        (["tests/test_docs.py", "tests/test_all_routes.py::test_a_viewer_cannot_write"], "", 0),
    ],
)
def test_a_small_selection_starts_no_workers(paths, keyword, workers):
    config = SimpleNamespace(
        args=paths,
        option=SimpleNamespace(keyword=keyword, capture="fd"),
        invocation_params=SimpleNamespace(dir=ROOT),
    )
    assert pytest_xdist_auto_num_workers(config) == workers
