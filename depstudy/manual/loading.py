"""The whole manual, read once."""

from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from django.conf import settings

from depstudy.bundled import BUNDLED_DIR
from depstudy.manual.contents import Group, read_contents
from depstudy.manual.files import address_of, file_names
from depstudy.manual.pages import Page, read_page
from depstudy.manual.search import Index


@dataclass(frozen=True)
class Manual:
    pages: dict[str, Page]
    """Pages by address. Only these and the attachments are ever served."""
    attachments: dict[str, Path]
    contents: list[Group]

    @cached_property
    def index(self) -> Index:
        return Index(self.pages.values())


def load_manual(root: Path) -> Manual:
    names = file_names(root)
    texts = {name: (root / name).read_text("utf-8") for name in names if name.endswith(".md")}
    pages = {name: read_page(name, text, names) for name, text in texts.items()}
    return Manual(
        pages={address_of(name): page for name, page in pages.items()},
        attachments={address_of(name): root / name for name in names if name not in pages},
        contents=read_contents(texts["README.md"], pages),
    )


def bundled_manual() -> Manual:
    """Returns the manual. With DEBUG it is read for each request, so that edits show at once."""
    return load_manual(BUNDLED_DIR) if settings.DEBUG else _kept_manual()


@cache
def _kept_manual() -> Manual:
    return load_manual(BUNDLED_DIR)
