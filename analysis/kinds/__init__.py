"""One module for each kind of analysis: `curve-fit` is `KIND` in `actuarial/curve_fit.py`.

Every module here or in a topic's folder is a kind, unless its name starts with an underscore or
ends in `_result`, which is where a kind may declare its result.

Nothing here imports Django, so the command line and `depstudy verify` need no database.
"""

from __future__ import annotations

import importlib
import pkgutil
import re
from functools import cache
from typing import TYPE_CHECKING, Any

from depmath.problems import InputError

if TYPE_CHECKING:
    from analysis.kind import Kind


@cache
def _modules() -> dict[str, str]:
    """The module of each kind, by the kind's name. No kind is imported to find them."""
    found = pkgutil.walk_packages(__path__, f"{__name__}.")
    paths = [one.name for one in found if not one.ispkg and ".shared." not in one.name]
    names = {path.rpartition(".")[2].replace("_", "-"): path for path in paths}
    return {name: names[name] for name in sorted(names) if not re.search("^-|-result$", name)}


def kind_names() -> tuple[str, ...]:
    return tuple(_modules())


def kind_named(name: str) -> Kind[Any]:
    if name not in kind_names():
        raise InputError(
            f"There is no analysis “{name}”. The kinds are: {', '.join(kind_names())}."
        )
    kind: Kind[Any] = importlib.import_module(_modules()[name]).KIND
    return kind


def all_kinds() -> list[Kind[Any]]:
    return [kind_named(name) for name in kind_names()]
