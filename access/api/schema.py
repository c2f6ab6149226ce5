import re
from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter

from access.api.idempotency import HEADER, KEY_PATTERN

_IDEMPOTENCY_KEY = OpenApiParameter(
    HEADER,
    str,
    OpenApiParameter.HEADER,
    pattern=f"^{KEY_PATTERN}$",
    description=(
        "Any unique text, such as a UUID. For 24 hours after a request succeeds, a retry with the "
        "same key does nothing and gets the first reply, with `Idempotent-Replayed: true`. "
        "The same key with another address or body gets 422."
    ),
)
_PLAIN_ACTIONS = {
    "list": "Lists them",
    "create": "Adds one",
    "retrieve": "Reads one",
    "partial_update": "Changes the fields given",
    "destroy": "Deletes one",
}


class Schema(AutoSchema):
    def get_override_parameters(self) -> list[Any]:
        """Documents the `Idempotency-Key` header on every POST."""
        return [_IDEMPOTENCY_KEY] if self.method == "POST" else []

    def get_operation(self, *arguments: Any, **options: Any) -> Any:
        operation = super().get_operation(*arguments, **options)
        for parameter in (operation or {}).get("parameters", ()):
            if parameter["in"] == "path" and parameter["schema"].get("pattern") == r"^\d+$":
                parameter["schema"] = {"type": "integer"}
        return operation

    def get_summary(self) -> str:
        """Returns the one-line summary that the API's documentation shows beside each address."""
        action = getattr(self.view, "action", None)
        if action in _PLAIN_ACTIONS and not getattr(self.view, action).__doc__:
            return _PLAIN_ACTIONS[action]
        description = " ".join(self.get_description().split())
        return re.split(r"\.(?: |$)", description)[0].replace("`", "")
