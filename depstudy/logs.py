"""Structured logs: one JSON object a line."""

import logging
import time
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from pythonjsonlogger.json import JsonFormatter

logger = logging.getLogger(__name__)


def json_formatter() -> logging.Formatter:
    names = {"levelname": "level", "name": "logger"}
    return JsonFormatter(["levelname", "name", "message"], rename_fields=names, timestamp=True)


def log_requests(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.monotonic()
        response = get_response(request)
        if logger.isEnabledFor(logging.INFO) and request.path != "/healthz":
            facts = {
                "method": request.method,
                # The route's name and not the path, which may hold the secret of a link.
                "route": request.resolver_match.view_name if request.resolver_match else None,
                "status": response.status_code,
                "user": getattr(getattr(request, "user", None), "pk", None),
                "seconds": round(time.monotonic() - started, 3),
            }
            logger.info("request", extra=facts)
        return response

    return middleware
