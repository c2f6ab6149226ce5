"""Reference files that may not be committed. They are read from a folder beside the checkout."""

from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


def shared_file(relative_path):
    if not SHARED.is_dir():
        pytest.skip(f"there is no ../shared folder, which holds {relative_path}")
    path = SHARED / relative_path
    assert path.exists(), f"../shared has no {relative_path}"
    return path
