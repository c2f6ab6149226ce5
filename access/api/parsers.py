"""The JSON parser, which refuses text, numbers and nesting that a database could not store."""

import math
import re
from typing import Any

from rest_framework import parsers
from rest_framework.exceptions import ParseError

MAX_DEPTH = 20
_TOO_DEEP = f"The JSON is nested more than {MAX_DEPTH} deep."
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


class JSONParser(parsers.JSONParser):
    def parse(self, stream: Any, media_type: Any = None, parser_context: Any = None) -> Any:
        try:
            body = super().parse(stream, media_type, parser_context)
        except RecursionError as error:
            raise ParseError(_TOO_DEEP) from error
        if not isinstance(body, dict):
            raise ParseError("The body must be a JSON object.")
        _check(body, depth=0)
        return body


def _check(value: Any, depth: int) -> None:
    if depth > MAX_DEPTH:
        raise ParseError(_TOO_DEEP)
    if isinstance(value, str) and (found := _UNSTORABLE.search(value)):
        raise ParseError(f"Text may not hold the character U+{ord(found[0]):04X}.")
    if isinstance(value, float) and not math.isfinite(value):
        raise ParseError("A number in the body is too large.")
    if isinstance(value, dict | list):
        for part in (*value, *value.values()) if isinstance(value, dict) else value:
            _check(part, depth + 1)
