"""The import hook. It touches only the modules that `renames.toml` lists."""

import importlib
import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

from former_names.aliases import add_former_names
from former_names.renames import MODULES, NAMES


class FormerNameFinder(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if fullname in MODULES:
            return ModuleSpec(fullname, _MovedModuleLoader())
        if fullname in NAMES and (spec := PathFinder.find_spec(fullname, path)) and spec.origin:
            spec.loader = _AliasingLoader(fullname, spec.origin)
            return spec
        return None


class _MovedModuleLoader(Loader):
    def exec_module(self, module: ModuleType) -> None:
        # Python returns whatever is in `sys.modules` afterwards, so both names are one module.
        sys.modules[module.__name__] = importlib.import_module(MODULES[module.__name__])


class _AliasingLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        add_former_names(module, NAMES[module.__name__])
