"""The table of renames. Each entry has the former name on the left, and today's on the right."""

import tomllib
from pathlib import Path

_TABLE = tomllib.loads(Path(__file__).with_name("renames.toml").read_text(encoding="utf-8"))

MODULES: dict[str, str] = _TABLE["modules"]

NAMES: dict[str, dict[str, str]] = _TABLE["names"]
"""By module. `Class.old` is an attribute, and `function(old)` or `Class(old)` an argument."""


def former_paths(path: str) -> list[str]:
    """Every other dotted path that has led to the function or class at `path`."""
    module, _, name = path.rpartition(".")
    modules = [module, *(old for old, new in MODULES.items() if new == module)]
    names = [name, *(old for old, new in NAMES.get(module, {}).items() if new == name)]
    return [f"{module}.{name}" for module in modules for name in names][1:]
