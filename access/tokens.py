"""API tokens, and the random secrets that tokens and links are made of."""

import hashlib
import secrets

from django.utils import timezone

from access.models import ApiToken, User


def new_secret() -> str:
    return secrets.token_urlsafe(32)


def digest_of(secret: str) -> str:
    # A fast hash is enough: the secret is 256 random bits, not a password.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def issue_token(user: User, name: str, *, can_write: bool) -> tuple[ApiToken, str]:
    """The token and its secret, which cannot be shown again."""
    secret = f"dep_{new_secret()}"
    token = ApiToken.objects.create(
        user=user, name=name, can_write=can_write, prefix=secret[:10], digest=digest_of(secret)
    )
    return token, secret


def revoke_token(token: ApiToken) -> None:
    ApiToken.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now())


def revoke_all_tokens(user: User) -> None:
    user.tokens.filter(revoked_at=None).update(revoked_at=timezone.now())


def find_token(secret: str) -> ApiToken | None:
    live = ApiToken.objects.filter(revoked_at=None, user__is_active=True)
    return live.select_related("user").filter(digest=digest_of(secret)).first()
