"""The table of contents. Its one source is the table under "Manual" in the README."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from markdown_it.tree import SyntaxTreeNode

from depstudy.manual.pages import MARKDOWN, Page, plain_text

_HEADING = "manual"


@dataclass(frozen=True)
class Entry:
    label: str
    page: Page
    subpages: list[Page]
    """The pages in the folder named after this one, such as `methods/` for `methods.md`."""


@dataclass(frozen=True)
class Group:
    reader: str
    entries: list[Entry]


def read_contents(readme: str, pages: Mapping[str, Page]) -> list[Group]:
    groups = []
    for reader, *cells in (row.children for row in _rows(readme)):
        links = [node for cell in cells for node in cell.walk() if node.type == "link"]
        labels = {str(link.attrs["href"]): plain_text(link.to_tokens()) for link in links}
        entries = [
            _entry(label, pages[name], pages) for name, label in labels.items() if name in pages
        ]
        groups.append(Group(plain_text(reader.children[0].to_tokens()), entries))
    return groups


def _rows(readme: str) -> Iterator[SyntaxTreeNode]:
    heading = None
    for block in SyntaxTreeNode(MARKDOWN.parse(readme)).children:
        if block.type == "heading":
            heading = block.attrs.get("id")
        elif block.type == "table" and heading == _HEADING:
            yield from block.children[-1].children


def _entry(label: str, page: Page, pages: Mapping[str, Page]) -> Entry:
    folder = page.name.removesuffix(".md") + "/"
    subpages = [other for name, other in pages.items() if name.startswith(folder)]
    # The README's labels run on in a list, so most begin in lower case. A package's name stays so.
    is_name = label.startswith(("depmath", "depstudy"))
    return Entry(label if is_name else label[:1].upper() + label[1:], page, subpages)
