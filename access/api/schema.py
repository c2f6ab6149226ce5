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


class Schema(AutoSchema):
    """Adds what the middleware does for every POST."""

    def get_override_parameters(self) -> list[Any]:
        return [_IDEMPOTENCY_KEY] if self.method == "POST" else []
