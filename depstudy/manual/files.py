"""Which files are in the manual, and the address of each.

A file's name is its path from the top of the repository, such as `docs/methods/curves.md`.
"""

from pathlib import Path, PurePosixPath

from django.urls import reverse

_TOP_PAGES = ("README.md", "CONTRIBUTING.md")
_TEXT = "text/plain; charset=utf-8"
ATTACHMENT_TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".svg": "image/svg+xml",
    ".csv": _TEXT,
    ".json": _TEXT,
    ".py": _TEXT,
    ".yaml": _TEXT,
}


def file_names(root: Path) -> list[str]:
    """Lists the manual's files, without hidden ones or symbolic links, which may lead anywhere."""
    root = root.resolve()
    paths = [*(root / name for name in _TOP_PAGES), *sorted((root / "docs").rglob("*"))]
    names = (
        path.relative_to(root).as_posix()
        for path in paths
        if path.suffix in (".md", *ATTACHMENT_TYPES) and path.is_file() and path.resolve() == path
    )
    return [name for name in names if "/." not in name]


def address_of(name: str) -> str:
    """The part after /manual/: `methods/curves/` for a page, and `workbench.png` for a picture."""
    path = PurePosixPath(name.lower() if name in _TOP_PAGES else name.removeprefix("docs/"))
    return f"{path.with_suffix('')}/" if path.suffix == ".md" else str(path)


def url_of(name: str, anchor: str = "") -> str:
    return reverse("manual-page", args=[address_of(name)]) + (f"#{anchor}" if anchor else "")
