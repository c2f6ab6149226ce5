"""The parts of the OpenAPI schema that all endpoints share: sections, errors and polling."""

import copy
import json
import re
from typing import Any

_DESCRIPTION = """\
Depreciation studies, from plant records to filed schedules. The sections follow a study's order.

- Send `Authorization: Bearer TOKEN`, with a token from **API tokens** in the application.
- Amounts are dollars, `_percent` fields are percents, and a figure that is unknown is null.
- After a 202, poll the address in `Location` until `status` is `succeeded`, `failed` or \
`cancelled`.
- Every error is JSON, with a `detail` that names the cause.
"""

_SECTIONS = {
    "Plant records": (
        "Utilities, their accounts, and what has been imported into them.",
        "utilities|accounts|transactions|book-reserves|present-parameters",
    ),
    "Importing": (
        "Upload a file, review how it was read, and commit it as a batch.",
        "imports|import-layouts|import-mappings|batches",
    ),
    "Auditing": (
        "Findings in the records, and the decisions taken about them.",
        "utilities/{id}/findings|corrections|exclusions|inclusions|combinations|explanations",
    ),
    "Analyses": (
        "A run is one kind of analysis of one account, kept with its parameters and result.",
        "kinds|runs|simulations|curve|curve-tables",
    ),
    "Studies": (
        "A study of one year: its automatic estimates, schedules and forecasts.",
        "studies",
    ),
    "Selections": ("The curve and net salvage chosen for one account, and why.", "selections"),
    "Filing": (
        "The report, and versions that never change once they are filed.",
        "studies/{id}/(narrative|preview|filing)|versions|archive-imports",
    ),
    "Review": (
        "Sharing a version, questions about it, and counter-studies.",
        "shares|questions|notifications|scenarios|cases"
        "|versions/{id}/(questions-export|side-by-side)",
    ),
    "Jobs": ("Work that is queued, running or ended, and the workers.", "jobs|workers"),
    "People": (
        "Organizations, their members, tokens and the audit log.",
        "me|tokens|organizations|members|invitations|audit-events",
    ),
}

_MAX_STORED = 2**63 - 1
_ZIP = "application/zip"
_MESSAGES = {"type": "array", "items": {"type": "string"}}
_ERROR = {
    "type": "object",
    "required": ["detail"],
    "properties": {
        "detail": {"type": "string", "description": "The cause, for people."},
        "fields": {
            "type": "object",
            "additionalProperties": _MESSAGES,
            "description": "By name, if particular fields are at fault.",
        },
    },
}
_REFUSED = {
    "description": "Refused.",
    "content": {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}},
}
_PAGE_ADDRESS = {"type": ["string", "null"], "format": "uri"}
_LOCATION = {"description": "The address to poll.", "schema": {"type": "string", "format": "uri"}}


def complete(result: dict[str, Any], **context: Any) -> dict[str, Any]:
    """Adds the sections, errors and headers to the generated schema, as a drf-spectacular hook."""
    result["info"]["description"] = _DESCRIPTION
    result["tags"] = [{"name": name, "description": text} for name, (text, _) in _SECTIONS.items()]
    result["components"]["schemas"]["Error"] = _ERROR
    result["components"]["responses"] = {"Refused": _REFUSED}
    for name, schema in result["components"]["schemas"].items():
        if "title" in schema:
            # Generators name a class by its title, which a request shares with its response.
            schema["title"] = name
        for field in schema.get("properties", {}).values():
            if name.endswith("Request"):
                _put_default_in_words(field)
            # The database's own bound says nothing, and the documentation makes it the example.
            if field.get("maximum") == _MAX_STORED:
                del field["maximum"]
        if name.startswith("Paginated"):
            # DRF says `nullable`, which OpenAPI 3.1 does not have.
            schema["properties"] |= dict.fromkeys(("next", "previous"), _PAGE_ADDRESS)
    for path, operations in result["paths"].items():
        for operation in operations.values():
            operation["tags"] = _sections_of(path)[:1] or operation["tags"]
            responses = operation["responses"]
            responses["4XX"] = {"$ref": "#/components/responses/Refused"}
            if "202" in responses:
                responses["202"]["headers"] = {"Location": _LOCATION}
            if zipped := (content := responses.get("200", {}).get("content", {})).get(_ZIP):
                # The same address gives the documents in the archive, and generators know no zip.
                content["application/octet-stream"] = copy.deepcopy(zipped)
    return result


def _put_default_in_words(field: dict[str, Any]) -> None:
    """Moves a field's default to its description, or clients would send it over stored values."""
    if (default := field.pop("default", None)) not in (None, "", [], {}):
        words = f"The default is `{json.dumps(default, ensure_ascii=False)}`."
        field["description"] = f"{field.get('description', '')} {words}".lstrip()


def _sections_of(path: str) -> list[str]:
    """Returns the sections that match the path, with the longest match first."""
    address = re.sub(r"\{\w+\}", "{id}", path.removeprefix("/api/v1/"))
    lengths = {
        name: found.end()
        for name, (_, pattern) in _SECTIONS.items()
        if (found := re.match(f"({pattern})/", address))
    }
    return sorted(lengths, key=lambda name: -lengths[name])
