"""Counts that all web processes share, and the limits on requests in `settings.THROTTLE_RATES`."""

import math
import re
import time
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from ipaddress import IPv6Address, ip_address
from typing import Any

from django.conf import settings
from django.core.cache import cache
from django.core.exceptions import ImproperlyConfigured
from django.http import HttpRequest
from django.shortcuts import render

from access.tokens import digest_of

_SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}


def parse_rate(rate: str) -> tuple[int, int]:
    """Parses a rate such as `300/minute` into a number of requests and a period in seconds."""
    found = re.fullmatch(rf"([1-9]\d*)/({'|'.join(_SECONDS)})", rate)
    if not found:
        raise ImproperlyConfigured(
            f"“{rate}” is not a rate. Write a count per second, minute, hour or day: 300/minute."
        )
    return int(found[1]), _SECONDS[found[2]]


def count_request(scope: str, client: object) -> int:
    """Counts one request. Returns 0 if it is allowed, or else the seconds to wait."""
    limit, period = parse_rate(settings.THROTTLE_RATES[scope])
    window, elapsed = divmod(time.time(), period)
    key = f"throttle:{digest_of(f'{scope}:{client}')}:{window:.0f}"
    return 0 if _add_one(key, period + 1) <= limit else math.ceil(period - elapsed)


def add_to_recent_count(name: str, minutes: int) -> tuple[int, Callable[[], None]]:
    """Adds one. Returns the count over this minute and the `minutes` before, and an undo."""
    now, prefix = int(time.time() // 60), f"recent:{digest_of(name)}"
    key = f"{prefix}:{now}"
    count = _add_one(key, 60 * (minutes + 1))
    # Another process may be in the next minute already.
    others = [f"{prefix}:{minute}" for minute in (*range(now - minutes, now), now + 1)]

    def take_back() -> None:
        with suppress(ValueError):  # The cache has been emptied since.
            cache.decr(key)

    return count + sum(cache.get_many(others).values()), take_back


def _add_one(key: str, seconds_kept: int) -> int:
    # Both steps are atomic, where DRF's own throttles read, change and write back a list.
    try:
        return 1 if cache.add(key, 1, timeout=seconds_kept) else cache.incr(key)
    except ValueError:  # The cache was emptied between the two.
        return 1


def client_address(request: HttpRequest) -> str:
    """Returns the client's IP address as our own proxies report it. Earlier hops can be forged."""
    peer = request.META.get("REMOTE_ADDR", "")
    hops = [*request.headers.get("X-Forwarded-For", "").split(","), peer]
    try:
        hop = hops[-1 - settings.PROXY_COUNT].strip()
        # Some proxies add the port: 192.0.2.1:5000 or [2001:db8::1]:5000.
        with_port = re.fullmatch(r"([\d.]+):\d+|\[(.+)\](?::\d+)?", hop)
        address = ip_address((with_port[1] or with_port[2]) if with_port else hop)
    except (IndexError, ValueError):
        return peer
    if isinstance(address, IPv6Address):
        # One subscriber holds a whole /64.
        return str(address.ipv4_mapped or IPv6Address(int(address) >> 64 << 64))
    return str(address)


def throttled(scope: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Limits a page by the client's address, whether or not its link is valid."""

    def decorate(view: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(view)
        def limited(request: HttpRequest, *arguments: Any, **parts: Any) -> Any:
            if wait := count_request(scope, client_address(request)):
                response = render(request, "429.html", {"wait": wait}, status=429)
                response["Retry-After"] = wait
                return response
            return view(request, *arguments, **parts)

        return limited

    return decorate
