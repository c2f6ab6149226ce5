"""Lists of what programs rely on. `UPDATE_PINS=1` records additions, but never a removal."""

import os

from tests.live import ROOT

HOW_TO_RECORD = "Record these additions with UPDATE_PINS=1 python start.py test tests/promises"


def is_updating():
    return bool(os.environ.get("UPDATE_PINS"))


def check_pins(relative_path, current, still_works=lambda line: False):
    """A pinned line that is no longer `current` must satisfy `still_works`, and stays pinned."""
    path, current = ROOT / relative_path, set(current)
    pinned = set(path.read_text(encoding="utf-8").splitlines())
    lost = sorted(line for line in pinned - current if not still_works(line))
    assert not lost, f"Programs rely on these, which {relative_path} lists: {lost}"
    if is_updating():
        pinned |= current
        path.write_text("\n".join(sorted(pinned)) + "\n", encoding="utf-8", newline="\n")
    assert not current - pinned, f"{HOW_TO_RECORD}: {sorted(current - pinned)}"
