"""Rendering, contents and search, on small manuals whose right answers are plain."""

import pytest

from depstudy.manual.loading import load_manual

README = """# Product

| Not | The contents |
|---|---|
| Other | [B](docs/b.md) |

## Manual

| For | Pages |
|---|---|
| Analysts | [A page](docs/a.md), [the `other`](docs/b.md) |
| Programmers | [Contributing](CONTRIBUTING.md) |
"""


@pytest.fixture
def manual_of(tmp_path):
    def load(files):
        for name, text in ({"README.md": README, "CONTRIBUTING.md": "# Helping"} | files).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
        return load_manual(tmp_path)

    return load


@pytest.mark.parametrize(
    ("markdown", "html"),
    [
        ("[x](../a.md#top)", '<a href="/manual/a/#top">x</a>'),
        ("[x](#here)", '<a href="#here">x</a>'),
        ("[x](../../README.md#manual)", '<a href="/manual/readme/#manual">x</a>'),
        ("[x](../../CONTRIBUTING.md)", '<a href="/manual/contributing/">x</a>'),
        ("![x](../model.svg)", '<img src="/manual/model.svg" alt="x" />'),
        ("[x](https://example.com/a.md)", '<a href="https://example.com/a.md">x</a>'),
        ("[`x`](../../start.py) [y](c.md)", '<code>x</code> <a href="/manual/a/c/">y</a>'),
        ("<kbd>U</kbd>", "<kbd>U</kbd>"),
        ("<script>x</script>", "&lt;script&gt;x&lt;/script&gt;"),
        ('<kbd onclick="x">', "&lt;kbd onclick=&quot;x&quot;&gt;"),
    ],
)
def test_links_are_rewritten_and_html_is_text(manual_of, markdown, html):
    others = {"docs/a.md": "# A", "docs/model.svg": "<svg/>", "start.py": ""}
    assert manual_of(others | {"docs/a/c.md": markdown}).pages["a/c/"].html == f"<p>{html}</p>\n"


def test_headings_have_the_anchors_that_github_gives_them(manual_of):
    text = "# White's test\n## 1. Begin\n```\n# no\n```\n## Lamp (1968)  `rerun-lamp`\n## 1. Begin"
    sections = manual_of({"docs/a.md": text}).pages["a/"].sections
    anchors = ["whites-test", "1-begin", "lamp-1968--rerun-lamp", "1-begin-1"]
    assert [section.anchor for section in sections] == anchors


def test_the_contents_follow_the_readmes_table(manual_of):
    manual = manual_of({"docs/a.md": "# A", "docs/a/c.md": "# C", "docs/b.md": "# B"})
    assert [
        (group.reader, entry.label, entry.page.title, [page.title for page in entry.subpages])
        for group in manual.contents
        for entry in group.entries
    ] == [
        ("Analysts", "A page", "A", ["C"]),
        ("Analysts", "The other", "B", []),
        ("Programmers", "Contributing", "Helping", []),
    ]


def test_hidden_files_links_and_unknown_types_are_left_out(manual_of, tmp_path):
    files = {"docs/.a.md": "", "docs/a.html": "", "docs/a.py": "", "private/key.py": ""}
    manual_of(files)
    (tmp_path / "docs/key.py").symlink_to(tmp_path / "private/key.py")
    (tmp_path / "docs/folder").symlink_to(tmp_path / "private")
    manual = manual_of(files)
    assert [*manual.pages, *manual.attachments] == ["readme/", "contributing/", "a.py"]


SECTIONS = """# Guide
## Apart
The salvage is shown, and so is the net plant.
## Together
The net salvage is shown, and so is the plant.
## Net salvage
Cost of removal, as a percent of retirements.
## Curves
Write 46-S1.5, or `<script>` & so on.
## Lives
S1 has 46 or 5.
"""


@pytest.mark.parametrize(
    ("query", "headings", "has_every_word"),
    [
        ("net salvage", ["Net salvage", "Together", "Apart"], True),
        ("What is RETIRED?", ["Net salvage"], True),
        ("46-S1.5", ["Curves"], True),
        ("perc", ["Net salvage"], True),
        ("removal zebra", ["Net salvage"], False),
        ("zebra", [], False),
    ],
)
def test_search_ranks_headings_then_phrases_then_words(manual_of, query, headings, has_every_word):
    results = manual_of({"docs/a.md": SECTIONS}).index.search(query)
    assert [match.section.heading for match in results.matches] == headings
    assert results.has_every_word == has_every_word


def test_a_snippet_is_escaped_and_marks_the_words(manual_of):
    (match,) = manual_of({"docs/a.md": SECTIONS}).index.search("script").matches
    assert match.snippet == "Write 46-S1.5, or &lt;<mark>script</mark>&gt; &amp; so on."
    assert match.url == "/manual/a/#curves"
