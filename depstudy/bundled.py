"""Where templates/, static/ and the manual are: at the top of a checkout, or inside the wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# hatch_build.py puts them here, so that site-packages gains no folder called `static` or `docs`.
_IN_THE_WHEEL = _PACKAGE / "share"

BUNDLED_DIR = _IN_THE_WHEEL if _IN_THE_WHEEL.is_dir() else _PACKAGE.parent
