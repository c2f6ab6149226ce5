"""The part of the manual that explains each page of the app, from topics.toml."""

import tomllib
from pathlib import Path

from django.urls import reverse

from depstudy.manual.files import url_of

TOPICS: dict[str, dict[str, list[str]]] = tomllib.loads(
    Path(__file__).with_suffix(".toml").read_text("utf-8")
)
_BY_ROUTE, _BY_KIND = (
    {name: topic for topic, names in TOPICS[table].items() for name in names}
    for table in ("routes", "kinds")
)


def help_url(route: str = "", kind: str = "") -> str:
    """Returns the URL of the topic for a kind or a route, or else of the table of contents."""
    if topic := _BY_KIND.get(kind) or _BY_ROUTE.get(route):
        page, _, anchor = topic.partition("#")
        return url_of(f"docs/{page}", anchor)
    return reverse("manual")
