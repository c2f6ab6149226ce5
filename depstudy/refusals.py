"""A refusal that no form has caught still reaches the user as a page that names the cause."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from depmath.problems import InputError


class RefusalMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, InputError):
            return None
        status = getattr(error, "status", 400)
        return render(request, "400.html", {"exception": str(error)}, status=status)
