"""`Idempotency-Key`: a retried POST gets the first reply, and nothing is done twice.

The key is stored in the same transaction as the request's work. So a crash keeps both or neither,
and a concurrent retry waits on the key's unique index until the first request has ended.
"""

import base64
import hashlib
import json
import re
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from typing import Any

from cryptography.fernet import Fernet
from django.db import transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.http.multipartparser import MultiPartParserError
from django.utils import timezone
from django.utils.crypto import salted_hmac
from rest_framework.exceptions import AuthenticationFailed

from access.api.authentication import BearerAuthentication
from access.models import IdempotentRequest

HEADER = "Idempotency-Key"
KEY_PATTERN = "[!-~][ -~]{0,254}"

_LIFETIME = timedelta(hours=24)
_FORMS = ("multipart/form-data", "application/x-www-form-urlencoded")


class IdempotencyMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        key = request.headers.get(HEADER)
        applies = request.method == "POST" and request.path_info.startswith("/api/")
        if key is None or not applies or not (user_id := _writer_id(request)):
            return self.get_response(request)
        if not re.fullmatch(KEY_PATTERN, key):
            return _refusal(f"{HEADER} must be 1 to 255 printable ASCII characters.", 400)
        try:
            fingerprint = _fingerprint(request)
        except MultiPartParserError as error:
            return _refusal(f"The multipart body cannot be read: {error}", 400)
        IdempotentRequest.objects.filter(created_at__lt=timezone.now() - _LIFETIME).delete()
        return self._once(request, f"{user_id}:{key}", fingerprint)

    @transaction.atomic
    def _once(self, request: HttpRequest, key: str, fingerprint: str) -> HttpResponse:
        # Only a digest of the key is stored, so a copy of the database cannot decrypt a reply.
        cipher = Fernet(base64.urlsafe_b64encode(_derive("reply", key)))
        record, is_first = IdempotentRequest.objects.get_or_create(
            key_digest=_derive("lookup", key).hex(), defaults={"fingerprint": fingerprint}
        )
        if not is_first:
            if record.fingerprint != fingerprint:
                return _refusal(f"This {HEADER} was already used for a different request.", 422)
            replay = _unpack(cipher.decrypt(record.reply))
            replay["Idempotent-Replayed"] = "true"
            return replay
        response = self.get_response(request)
        if response.status_code >= 400:
            # Nothing is kept, so the key is free for a corrected request.
            transaction.set_rollback(True)
            return response
        packed = _pack(response)
        record.reply = cipher.encrypt(packed).decode()
        record.save(update_fields=["reply"])
        return _unpack(packed) if response.streaming else response


def _writer_id(request: Any) -> int | None:
    """Returns the user's id, or None if the request may not write and so must get no replay."""
    try:
        bearer = BearerAuthentication().authenticate(request)
    except AuthenticationFailed:
        return None
    if bearer is None:
        return request.user.pk
    user, token = bearer
    return user.pk if token.can_write else None


def _derive(purpose: str, key: str) -> bytes:
    return salted_hmac(f"access.idempotency.{purpose}", key, algorithm="sha256").digest()


def _fingerprint(request: HttpRequest) -> str:
    """Hashes the address and the parsed body, since a multipart boundary differs on each retry."""
    content: Any
    if request.content_type in _FORMS:
        files = {
            field: [(upload.name, _file_digest(upload)) for upload in uploads]
            for field, uploads in request.FILES.lists()
        }
        content = [dict(request.POST.lists()), files]
    else:
        content = hashlib.sha256(request.body).hexdigest()
        with suppress(ValueError, RecursionError):
            content = json.dumps(json.loads(request.body), sort_keys=True)
    asked = json.dumps([request.get_full_path(), content], sort_keys=True)
    return hashlib.sha256(asked.encode()).hexdigest()


def _file_digest(upload: Any) -> str:
    digest = hashlib.sha256()
    for chunk in upload.chunks():
        digest.update(chunk)
    upload.seek(0)
    return digest.hexdigest()


def _pack(response: HttpResponse) -> bytes:
    head = json.dumps([response.status_code, dict(response.headers)])
    return head.encode() + b"\n" + response.getvalue()


def _unpack(packed: bytes) -> HttpResponse:
    head, _, content = packed.partition(b"\n")
    status, headers = json.loads(head)
    return HttpResponse(content, status=status, headers=headers)


def _refusal(detail: str, status: int) -> JsonResponse:
    return JsonResponse({"detail": detail}, status=status)
