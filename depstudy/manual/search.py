"""Finding sections of the manual, with SQLite's full-text index held in memory."""

import re
import sqlite3
from collections.abc import Iterable
from dataclasses import dataclass
from threading import Lock

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from depstudy.manual.files import url_of
from depstudy.manual.pages import Page, Section

MAX_QUERY_LENGTH = 200
MAX_RESULTS = 30

# The words with which people put a question, which say nothing of its subject.
_STOP_WORDS = re.compile(
    "a|an|and|are|can|do|does|for|how|i|in|is|it|mean|my|of|on|the|to|what|when|where|why"
)
_START, _END = "\x02", "\x03"
# A word in a heading weighs ten times one in the text, and one in the page's title twice.
_SEARCH = f"""
    SELECT rowid, snippet(sections, 2, '{_START}', '{_END}', '…', 36) FROM sections
    WHERE sections MATCH ? ORDER BY bm25(sections, 10, 2, 1) LIMIT {MAX_RESULTS}
"""


@dataclass(frozen=True)
class Match:
    page: Page
    section: Section
    snippet: SafeString

    @property
    def url(self) -> str:
        return url_of(self.page.name, self.section.anchor if self.section.level > 1 else "")


@dataclass(frozen=True)
class Results:
    matches: list[Match]
    has_every_word: bool


class Index:
    def __init__(self, pages: Iterable[Page]) -> None:
        self._sections = [(page, section) for page in pages for section in page.sections]
        self._lock = Lock()
        self._database = sqlite3.connect(":memory:", check_same_thread=False)
        # Porter's stemmer makes "retire" find "retirements". A name such as spr_drift is one word.
        self._database.execute(
            "CREATE VIRTUAL TABLE sections"
            " USING fts5(heading, title, text, tokenize='porter unicode61 tokenchars _')"
        )
        self._database.executemany(
            "INSERT INTO sections (rowid, heading, title, text) VALUES (?, ?, ?, ?)",
            [(row, s.heading, page.title, s.text) for row, (page, s) in enumerate(self._sections)],
        )
        self._database.commit()

    def search(self, query: str) -> Results:
        """Finds sections with every word, or else every word as a prefix, or else any word."""
        if not (terms := _terms(query)):
            return Results([], has_every_word=True)
        # The phrase adds no section, but lifts those that have the words side by side.
        whole_words = f"({' AND '.join(terms)}) OR {' + '.join(terms)}"
        beginnings = " AND ".join(f"{term}*" for term in terms)
        if matches := self._matches(whole_words) or self._matches(beginnings):
            return Results(matches, has_every_word=True)
        return Results(self._matches(" OR ".join(terms)), has_every_word=False)

    def _matches(self, expression: str) -> list[Match]:
        with self._lock:
            rows: list[tuple[int, str]] = self._database.execute(_SEARCH, [expression]).fetchall()
        return [Match(*self._sections[row], _marked(snippet)) for row, snippet in rows]


def _terms(query: str) -> list[str]:
    """Splits a query into terms, quoted so that none is an operator. "46-S1.5" is one term."""
    typed = query[:MAX_QUERY_LENGTH].lower().split()
    words = [" ".join(parts) for word in typed if (parts := re.findall(r"\w+", word))]
    telling = [word for word in words if not _STOP_WORDS.fullmatch(word)]
    return [f'"{word}"' for word in dict.fromkeys(telling or words)]


def _marked(snippet: str) -> SafeString:
    return mark_safe(escape(snippet).replace(_START, "<mark>").replace(_END, "</mark>"))
