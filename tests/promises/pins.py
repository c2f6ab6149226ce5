"""Lists of what programs rely on. `UPDATE_PINS=1` records additions, but never a removal."""

import os

from tests.live import ROOT

REQUIRES = " requires "
HOW_TO_RECORD = "Record these additions with UPDATE_PINS=1 python start.py test tests/promises"


def is_updating():
    return bool(os.environ.get("UPDATE_PINS"))


def check_pins(relative_path, current, still_works=lambda line: False):
    """A pinned line that is no longer `current` must satisfy `still_works`, and stays pinned."""
    path, current = ROOT / relative_path, set(current)
    pinned = set(path.read_text(encoding="utf-8").splitlines())
    kept = (line for line in pinned - current if REQUIRES not in line)
    lost = sorted(line for line in kept if not still_works(line))
    assert not lost, f"Programs rely on these, which {relative_path} lists: {lost}"
    # A new function or command may require what it likes, but an old one may not require more.
    required = {line.partition(REQUIRES)[::2] for line in current - pinned if REQUIRES in line}
    more = sorted(REQUIRES.join(pair) for pair in required if pair[0] in pinned)
    assert not more, f"Earlier programs and stored jobs do not give these: {more}"
    if is_updating():
        pinned |= current
        path.write_text("\n".join(sorted(pinned)) + "\n", encoding="utf-8", newline="\n")
    assert not current - pinned, f"{HOW_TO_RECORD}: {sorted(current - pinned)}"
