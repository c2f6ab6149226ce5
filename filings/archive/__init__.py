"""A frozen study and the zip that holds it. Nothing here needs Django."""

from filings.archive.contents import Contents, FrozenAccount, FrozenRun, OpenItem
from filings.archive.frozen import FrozenStudy, freeze
from filings.archive.zipped import read_archive, write_archive

__all__ = [
    "Contents",
    "FrozenAccount",
    "FrozenRun",
    "FrozenStudy",
    "OpenItem",
    "freeze",
    "read_archive",
    "write_archive",
]
