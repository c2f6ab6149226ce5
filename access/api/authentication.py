from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework import authentication, exceptions, permissions
from rest_framework.request import Request

from access.models import ApiToken, User
from access.tokens import find_token


class BearerAuthentication(authentication.TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        token = find_token(key)
        if token is None:
            raise exceptions.AuthenticationFailed("This token is unknown or has been revoked.")
        return token.user, token


class BearerScheme(OpenApiAuthenticationExtension):
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class TokenAllowsMethod(permissions.BasePermission):
    message = "This token is read-only. Create one that allows changes."

    def has_permission(self, request: Request, view: Any) -> bool:
        read_only = isinstance(request.auth, ApiToken) and not request.auth.can_write
        return request.method in permissions.SAFE_METHODS or not read_only
