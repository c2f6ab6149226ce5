"""How many workers `python start.py test` starts, and the order in which they take the files."""

from pathlib import Path

import pytest

MIN_FILES_FOR_WORKERS = 4
SLOWEST_FILES = (
    "tests/browser/test_every_page.py",
    "tests/filings/test_corrections.py",
    "tests/filings/test_earlier_drafts.py",
    "tests/test_all_routes.py",
    "tests/depstudy/test_faults.py",
    "tests/test_query_counts.py",
)


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers(config):
    """Zero for a small selection: every worker imports the product and collects the tests anew."""
    option = config.option
    if option.keyword or option.capture == "no" or getattr(option, "lf", False):
        return 0
    paths = {Path(config.invocation_params.dir, name.partition("::")[0]) for name in config.args}
    count = sum(len(list(path.rglob("test_*.py"))) if path.is_dir() else 1 for path in paths)
    return 0 if count < MIN_FILES_FOR_WORKERS else None  # None leaves it to xdist: one a core.


def order_for_workers(items):
    """The slowest files first, so that the workers end together.

    Those that use the live server come last, because its workers poll until the session ends.
    """
    served = {item.path for item in items if "live" in item.fixturenames}

    def place(item):
        file = item.nodeid.partition("::")[0]
        rank = SLOWEST_FILES.index(file) if file in SLOWEST_FILES else len(SLOWEST_FILES)
        return rank, item.path in served

    items.sort(key=place)
