from django.apps import AppConfig
from django.conf import settings


class AccessConfig(AppConfig):
    name = "access"

    def ready(self) -> None:
        from access.throttling import parse_rate

        # A mistyped rate should stop the start, not the first request.
        for rate in settings.THROTTLE_RATES.values():
            parse_rate(rate)
