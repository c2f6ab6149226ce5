"""One Markdown file as a page: its HTML, with links that work in the app, and its sections."""

import posixpath
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any
from urllib.parse import unquote, urlsplit

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.anchors import anchors_plugin

from depstudy.manual.files import url_of

_ALLOWED_TAG = re.compile(r"</?(kbd|sub|sup|br)>")


@dataclass(frozen=True)
class Section:
    """A heading, and the plain text from there to the next heading."""

    heading: str
    level: int
    anchor: str
    text: str


@dataclass(frozen=True)
class Page:
    name: str
    html: SafeString
    sections: list[Section]

    @property
    def title(self) -> str:
        return self.sections[0].heading if self.sections else self.name

    @property
    def url(self) -> str:
        return url_of(self.name)


def read_page(name: str, markdown: str, manual_files: Collection[str]) -> Page:
    tokens = MARKDOWN.parse(markdown)
    sections = _sections(tokens)
    for token in tokens:
        _rewrite_links(token.children or [], name, manual_files)
    _demote_empty_headings(tokens)
    return Page(name, mark_safe(MARKDOWN.renderer.render(tokens, MARKDOWN.options, {})), sections)


def plain_text(tokens: Sequence[Token]) -> str:
    return "".join(map(_text_of, tokens)).strip()


def _text_of(token: Token) -> str:
    match token.type:
        case "inline":
            return plain_text(token.children or []) + " "
        case "text" | "code_inline" | "fence" | "code_block":
            return token.content
        case "softbreak" | "hardbreak":
            return " "
        case "td_close" | "th_close":
            return "· "
    return ""


def _sections(tokens: list[Token]) -> list[Section]:
    starts = [at for at, token in enumerate(tokens) if token.type == "heading_open"]
    return [
        Section(
            heading=plain_text([tokens[start + 1]]),
            level=int(tokens[start].tag[1]),
            anchor=str(tokens[start].attrs.get("id", "")),
            text=" ".join(plain_text(tokens[start + 2 : end]).split()),
        )
        for start, end in pairwise([*starts, len(tokens)])
    ]


def _rewrite_links(inline: list[Token], page: str, manual_files: Collection[str]) -> None:
    """Points links at the app's addresses. A link to a file outside the manual becomes text."""
    is_unlinked = False
    for token in inline:
        if token.type == "link_close":
            token.hidden = is_unlinked
        elif attribute := {"link_open": "href", "image": "src"}.get(token.type):
            url = _url_in_app(str(token.attrs[attribute]), page, manual_files)
            token.attrs[attribute] = url or ""
            if token.type == "link_open":
                token.hidden = is_unlinked = url is None


def _url_in_app(link: str, page: str, manual_files: Collection[str]) -> str | None:
    parts = urlsplit(link)
    if parts.scheme or parts.netloc or not parts.path:
        return link
    name = posixpath.normpath(posixpath.join(posixpath.dirname(page), unquote(parts.path)))
    return url_of(name, parts.fragment) if name in manual_files else None


def _demote_empty_headings(tokens: list[Token]) -> None:
    """Turns blank table headings into plain cells, since they confuse a screen reader."""
    for at, token in enumerate(tokens):
        if token.type == "th_open" and not tokens[at + 1].content:
            token.tag = tokens[at + 2].tag = "td"


def _table_open(renderer: Any, tokens: list[Token], at: int, *_: Any) -> str:
    """Opens a table in a box that scrolls sideways and that the keyboard can reach."""
    number = sum(token.type == "table_open" for token in tokens[: at + 1])
    box = f'<div class="table-scroll" role="region" aria-label="Table {number}" tabindex="0">'
    return f"{box}<table>"


def _table_close(*_: Any) -> str:
    return "</table></div>\n"


def _code_block(renderer: Any, tokens: list[Token], at: int, *_: Any) -> str:
    return format_html('<pre tabindex="0"><code>{}</code></pre>\n', tokens[at].content)


def _inline_html(renderer: Any, tokens: list[Token], at: int, *_: Any) -> str:
    tag = tokens[at].content
    return tag if _ALLOWED_TAG.fullmatch(tag) else escape(tag)


MARKDOWN = MarkdownIt("commonmark").enable("table").disable("html_block")
MARKDOWN.use(anchors_plugin, max_level=6)
MARKDOWN.add_render_rule("table_open", _table_open)
MARKDOWN.add_render_rule("table_close", _table_close)
MARKDOWN.add_render_rule("fence", _code_block)
MARKDOWN.add_render_rule("code_block", _code_block)
MARKDOWN.add_render_rule("html_inline", _inline_html)
