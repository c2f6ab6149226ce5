"""Descriptions of tables. Cells hold plain values; formatting happens where they are drawn."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from exhibits.formats import Format, format_value

Row = Mapping[str, Any]
"""Values by column key. An absent key is a blank cell; None is a figure that does not exist.

Three keys are reserved: `_style` (`heading`, `subtotal`, `total`, `muted`, `highlight` or
`flagged`), `_links` (a URL for each column key that is a link) and `_fixed` (true for a row that,
like a heading or a total, must keep its place when the table is sorted).
"""


@dataclass(frozen=True)
class Column:
    key: str
    title: str
    format: Format = "text"
    digits: int | None = None
    help: str = ""
    """One line that explains the figure, shown under the table."""

    @property
    def is_numeric(self) -> bool:
        return self.format != "text"

    def text(self, row: Row) -> str:
        return format_value(row[self.key], self.format, self.digits) if self.key in row else ""


@dataclass(frozen=True)
class Table:
    template: ClassVar[str] = "exhibits/table.html"

    title: str
    """Also names the CSV download, so it must be unique on its page."""
    columns: Sequence[Column]
    rows: Sequence[Row]
    note: str = ""
    empty: str = "Nothing to show."
    is_one_page: bool = False
    """True for one page of a longer list, which the browser must not sort as if it were whole."""


@dataclass(frozen=True)
class Fact:
    label: str
    value: Any
    format: Format = "text"
    digits: int | None = None
    help: str = ""

    @property
    def text(self) -> str:
        return format_value(self.value, self.format, self.digits)


@dataclass(frozen=True)
class Facts:
    """A few headline figures."""

    template: ClassVar[str] = "exhibits/facts.html"

    title: str
    facts: Sequence[Fact]
    note: str = ""


def rows_of(**columns: Iterable[Any]) -> list[dict[str, Any]]:
    """Equal-length columns, turned into rows."""
    return [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]
