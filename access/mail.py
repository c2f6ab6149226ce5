"""Plain-text mail to one person, where `EMAIL_URL` names a server."""

import logging
import re
from urllib.parse import urlsplit

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.mail import EmailMessage
from django.core.validators import validate_email
from django.http import HttpRequest

from depmath.problems import InputError

logger = logging.getLogger(__name__)

_MAX_SUBJECT_LENGTH = 150
# Quotes, comments and encoded words are legal, but let one address be read as another.
_HEADER_SYNTAX = re.compile(r'["\\\s<>(),;:\[\]]|=\?')


def can_send_mail() -> bool:
    return bool(settings.EMAIL_URL)


def site_of(request: HttpRequest) -> str:
    """Returns the base URL for links: the public site, or on a laptop the request's own host."""
    return public_site() or f"{request.scheme}://{request.get_host()}"


def public_site() -> str | None:
    is_local = urlsplit(settings.SITE_URL).hostname in ("localhost", "127.0.0.1")
    return None if is_local else settings.SITE_URL


def plain_address(email: str) -> str:
    """Returns the address in lower case, as it is stored. Refuses any but a plain address."""
    address = email.strip().lower()
    refusal = InputError(f"“{email}” is not a plain email address, such as name@example.com.")
    try:
        validate_email(address)
    except ValidationError as error:
        raise refusal from error
    if _HEADER_SYNTAX.search(address):
        raise refusal
    return address


def send_mail(to: str, subject: str, body: str) -> bool:
    """Sends a message and returns whether a server took it. Any subject and body are safe."""
    if not can_send_mail():
        return False
    try:
        return bool(EmailMessage(_header_text(subject), body, to=[plain_address(to)]).send())
    except (OSError, ValueError, InputError) as error:
        logger.warning("Mail could not be sent: %s", error)
        return False


def _header_text(text: str) -> str:
    line = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    # A mail reader would decode `=?…?=` into other text, line breaks included.
    return line.replace("=?", "= ?")[:_MAX_SUBJECT_LENGTH]
