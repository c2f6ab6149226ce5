"""Turning errors into JSON with a `detail`, and rewording DRF's to say what to send instead."""

import re
from collections.abc import Iterator
from typing import Any

from rest_framework import exceptions, serializers
from rest_framework.response import Response

from depmath.problems import InputError

_NO_RECORD = re.compile(r"No (\w+) matches the given query\.")


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    # DRF imports this module while it is itself being imported.
    from rest_framework.views import exception_handler

    if isinstance(error, InputError):
        return Response({"detail": str(error)}, getattr(error, "status", 400))
    response = exception_handler(error, context)
    if response and isinstance(error, exceptions.ValidationError):
        response.data = _by_field(error.detail)
    elif response and (detail := _reworded(error, context["view"])):
        response.data = {"detail": detail}
    return response


def _reworded(error: Exception, view: Any) -> str | None:
    if isinstance(error, exceptions.NotAuthenticated):
        return "Send a token in the header “Authorization: Bearer dep_…”."
    if isinstance(error, exceptions.MethodNotAllowed):
        return f"This address takes {', '.join(view.allowed_methods)}, not {view.request.method}."
    if isinstance(error, exceptions.UnsupportedMediaType):
        taken = " or ".join(parser.media_type for parser in view.parser_classes)
        sent = view.request.content_type.partition(";")[0] or "none"
        return f"The body and its Content-Type must be {taken}. You sent {sent}."
    if found := _NO_RECORD.fullmatch(str(error)):
        return f"There is no such {re.sub('(?<=[a-z])(?=[A-Z])', ' ', found[1]).lower()}."
    return None


def _by_field(detail: Any) -> dict[str, Any]:
    fields: dict[str, list[str]] = {}
    for name, message in _faults(detail, getattr(detail, "serializer", None)):
        fields.setdefault(name, []).append(message)
    said = (f"{name}: " * bool(name) + " ".join(texts) for name, texts in fields.items())
    return {"detail": " ".join(said), "fields": {k: v for k, v in fields.items() if k}}


def _faults(detail: Any, field: Any, name: str = "") -> Iterator[tuple[str, str]]:
    """Each message, with the path of its field, such as `accounts.0.revision`."""
    if isinstance(detail, str):
        yield name, _with_advice(detail, field)
        return
    for key, part in detail.items() if isinstance(detail, dict) else enumerate(detail):
        if key == "non_field_errors" or (isinstance(key, int) and isinstance(part, str)):
            yield from _faults(part, field, name)
        else:
            inner = getattr(field, "child", None) or getattr(field, "fields", {}).get(key)
            yield from _faults(part, inner, f"{name}.{key}".lstrip("."))


def _with_advice(message: str, field: Any) -> str:
    code = getattr(message, "code", None)
    if code == "invalid_choice" and isinstance(field, serializers.ChoiceField):
        return f"{message} The choices are: {', '.join(map(str, field.choices))}."
    if message.startswith("Invalid data.") and isinstance(field, serializers.Serializer):
        return f"Give an object with: {', '.join(field.fields)}."
    if code == "invalid" and isinstance(field, serializers.FileField):
        return "Upload the file itself, as a part of a multipart/form-data body."
    if code == "invalid" and isinstance(field, serializers.PrimaryKeyRelatedField):
        return "Give the record's `id`, which is an integer."
    return str(message)
