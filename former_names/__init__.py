"""Keeps programs working that use a module or a name which has since been renamed.

`renames.toml` lists them. Every package of depstudy imports this one first, so that a former
module can be imported, and a former name is added to its module as that is loaded. The source
itself holds only today's names, and mypy knows no others.
"""

import sys

from former_names.importing import FormerNameFinder
from former_names.renames import former_paths

__all__ = ["former_paths"]

sys.meta_path.insert(0, FormerNameFinder())
