"""Checking stored results against their declarations."""

import json
from functools import cache

from pydantic import TypeAdapter

from exhibits.declarations import HasWarnings


@cache
def _adapter(declaration):
    return TypeAdapter(declaration)


def assert_declared(kind, result):
    """No key is undeclared or missing at any depth, and no value has another type or is null."""
    text = json.dumps(result, allow_nan=False)
    if kind.result is None:
        _adapter(HasWarnings).validate_json(text, strict=True)
    else:
        _adapter(kind.result).validate_json(text, strict=True, extra="forbid")
