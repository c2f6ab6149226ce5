"""Reading plant records from the files that utilities keep. Nothing here needs Django."""

from accounts.reading.layouts.catalog import SPECS
from accounts.reading.options import Choice, Layout, Meaning, Question, ReadOptions, Role
from accounts.reading.reader import Preview, preview, read
from accounts.reading.result import Reading
from accounts.reading.rows.codes import UnknownCodes
from accounts.reading.rows.identity import UNNUMBERED, AccountKey

__all__ = [
    "SPECS",
    "UNNUMBERED",
    "AccountKey",
    "Choice",
    "Layout",
    "Meaning",
    "Preview",
    "Question",
    "ReadOptions",
    "Reading",
    "Role",
    "UnknownCodes",
    "preview",
    "read",
]
