from collections.abc import Iterable
from typing import Any

from django.core.handlers.wsgi import WSGIHandler
from django.urls import get_resolver
from waitress import create_server

from depmath.problems import InputError


class _Application(WSGIHandler):
    def __call__(self, environ: Any, start_response: Any) -> Iterable[bytes]:  # type: ignore[override]
        response = super().__call__(environ, start_response)
        if environ["REQUEST_METHOD"] != "HEAD":
            return response
        # Django and waitress each leave it to the other to drop the body, which a client or a
        # proxy would take for the start of the next reply.
        response.close()
        return []


def listen(host: str, port: int, *, behind_proxy: bool = False) -> Any:
    """A bound server, which answers once its `run` is called."""
    if not 0 <= port < 2**16:
        raise InputError(f"{port} is not a port number.")
    application = _Application()
    get_resolver().check()  # Imports every view now, not during the first request.
    try:
        return create_server(
            application,
            host=host,
            port=port,
            threads=8,
            connection_limit=400,
            clear_untrusted_proxy_headers=not behind_proxy,
        )
    except OSError as error:
        raise InputError(f"Port {port} cannot be used ({error.strerror}). Try --port.") from error
