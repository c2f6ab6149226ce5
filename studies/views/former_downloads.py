"""Keeps the address of a table's CSV working after the table's title has changed."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpResponse

View = Callable[..., HttpResponse]


def former_download(former: str, present: str) -> Callable[[View], View]:
    """Makes the view answer `?csv=former` as it does `?csv=present`."""

    def decorate(view: View) -> View:
        @wraps(view)
        def answering_both(request: Any, *args: Any, **kwargs: Any) -> HttpResponse:
            if request.GET.get("csv") == former:
                request.GET = request.GET.copy()
                request.GET["csv"] = present
            return view(request, *args, **kwargs)

        return answering_both

    return decorate
