"""A cookie that marks a browser in which a user has given their password.

Wrong passwords from such browsers are counted apart from the rest, so a stranger's guesses cannot
shut the user out. It grants nothing else, and a change of password voids it.
"""

from datetime import timedelta

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import constant_time_compare, salted_hmac

from access.models import User

_COOKIE = "known_browser"
_LIFETIME = timedelta(days=365)


def remember_browser(response: HttpResponse, user: User) -> HttpResponse:
    secure = settings.SESSION_COOKIE_SECURE
    response.set_cookie(
        _COOKIE, _mark(user), max_age=_LIFETIME, secure=secure, httponly=True, samesite="Lax"
    )
    return response


def is_known_browser(request: HttpRequest, email: str) -> bool:
    user = User.objects.filter(email=email).first()
    return user is not None and constant_time_compare(request.COOKIES.get(_COOKIE, ""), _mark(user))


def _mark(user: User) -> str:
    return salted_hmac(__name__, f"{user.pk}:{user.password}", algorithm="sha256").hexdigest()
