"""Puts the site's templates, static files and manual in the wheel, for depstudy/bundled.py."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Bundle(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable install reads them from the checkout.
        if version != "editable":
            pages = [page.name for page in Path(self.root).glob("*.md")]
            for name in ("templates", "static", "docs", *pages):
                build_data["force_include"][name] = f"depstudy/share/{name}"
