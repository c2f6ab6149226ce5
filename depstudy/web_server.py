from typing import Any

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver
from waitress import create_server

from depmath.problems import InputError


def listen(host: str, port: int, *, behind_proxy: bool = False) -> Any:
    """A bound server, which answers once its `run` is called."""
    if not 0 <= port < 2**16:
        raise InputError(f"{port} is not a port number.")
    application = get_wsgi_application()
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
