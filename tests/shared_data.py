"""Reference files that may not be committed. They are read from a folder beside the checkout."""

import os
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


def shared_file(relative_path):
    path = SHARED / relative_path
    if not path.exists():
        if os.environ.get("CI"):
            pytest.fail(f"{path} is missing, and CI may not skip the tests that need it")
        pytest.skip(f"../shared/{relative_path} is not here")
    return path
