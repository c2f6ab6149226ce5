"""One module for each kind of analysis: `curve-fit` is `KIND` in `curve_fit.py`.

Nothing here imports Django, so the command line and `depstudy verify` need no database.
"""

from __future__ import annotations

import importlib
import pkgutil
from functools import cache
from typing import TYPE_CHECKING, Any

from depmath.problems import InputError

if TYPE_CHECKING:
    from analysis.kind import Kind


@cache
def kind_names() -> tuple[str, ...]:
    modules = (module.name for module in pkgutil.iter_modules(__path__))
    return tuple(sorted(name.replace("_", "-") for name in modules if not name.startswith("_")))


def kind_named(name: str) -> Kind[Any]:
    if name not in kind_names():
        raise InputError(
            f"There is no analysis “{name}”. The kinds are: {', '.join(kind_names())}."
        )
    kind: Kind[Any] = importlib.import_module(f"{__name__}.{name.replace('-', '_')}").KIND
    return kind


def all_kinds() -> list[Kind[Any]]:
    return [kind_named(name) for name in kind_names()]
