"""Saved mappings: an import's options, kept so that the next file like it needs no answers."""

from contextlib import suppress
from typing import Any

from access import audit
from access.models import User
from accounts.models import Import, SavedMapping
from accounts.reading import ReadOptions, preview
from depmath.problems import InputError

_FINDS_THE_HEADER = ("sheet", "encoding", "separator", "column_starts", "header_row")
# The account, the years and the scale are facts about one file, and would be wrong for the next.
_KEPT = (
    *_FINDS_THE_HEADER,
    *("layout", "columns", "codes", "signs", "decimal_mark", "percents", "fiscal_years"),
    *("date_order", "adjustment_years", "fill_down", "bridge_gaps", "utility"),
    *("first_age", "similar_accounts", "classes", "special_columns"),
)
_MAX_TRIED = 5


def apply(record: Import, data: bytes) -> None:
    """Fills in the import's unset options from the chosen mapping, or one that fits the file."""
    record.mapping = record.mapping or _fitting(record, data)
    if record.mapping:
        record.options = ReadOptions.parse(record.mapping.options).updated(record.options).as_json()


def remember(user: User | None, record: Import) -> None:
    if not (options := _only(record.options, _KEPT)):
        return
    headers = record.review["preview"]["labels"]
    same = (each for each in record.utility.mappings.all() if each.headers == headers)
    mapping = next(same, None) or SavedMapping(utility=record.utility, name=record.full_name)
    mapping.headers, mapping.options = headers, options
    audit.save(user, mapping)


def _fitting(record: Import, data: bytes) -> SavedMapping | None:
    headers_found: dict[str, list[str] | None] = {}
    for mapping in record.utility.mappings.all():
        opening = _only(mapping.options | record.options, (*_FINDS_THE_HEADER, "columns"))
        if (way := repr(opening)) not in headers_found and len(headers_found) < _MAX_TRIED:
            headers_found[way] = None
            with suppress(InputError):
                top = preview(data, record.name, ReadOptions.parse(opening))
                # Files without a header all look alike.
                headers_found[way] = top.labels if top.first_row > 1 else None
        if headers_found.get(way) == mapping.headers:
            return mapping
    return None


def _only(options: dict[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    return {name: options[name] for name in names if name in options}
