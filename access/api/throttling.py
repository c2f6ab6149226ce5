from typing import Any

from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from access.throttling import client_address, count_request


class ApiThrottle(BaseThrottle):
    """Limits requests by user, however many tokens they have, or by IP address if anonymous."""

    scope = "api"

    def allow_request(self, request: Request, view: Any) -> bool:
        self.seconds = count_request(self.scope, request.user.pk or client_address(request))
        return not self.seconds

    def wait(self) -> float:
        return self.seconds


class ShareThrottle(ApiThrottle):
    scope = "share"
