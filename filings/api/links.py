"""Lets the holder of a read-only link use a version's endpoints."""

from typing import Any

from django.contrib.auth.models import AnonymousUser
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework import authentication, exceptions, permissions
from rest_framework.request import Request
from rest_framework.settings import api_settings
from rest_framework.views import APIView

from access.api.authentication import TokenAllowsMethod
from access.api.throttling import ApiThrottle, ShareThrottle
from access.throttling import client_address, count_request
from filings.models import Share
from filings.review.sharing import find_link


class LinkAuthentication(authentication.TokenAuthentication):
    keyword = "Link"

    def authenticate(self, request: Request) -> Any:
        self.address = client_address(request)
        return super().authenticate(request)

    def authenticate_credentials(self, key: str) -> tuple[Any, Share]:
        if share := find_link(key):
            return AnonymousUser(), share
        # Counted here, since a request with a bad link never reaches the throttles.
        if wait := count_request("link", self.address):
            raise exceptions.Throttled(wait)
        raise exceptions.AuthenticationFailed("This link is unknown, expired or revoked.")


class LinkScheme(OpenApiAuthenticationExtension):
    target_class = LinkAuthentication
    name = "link"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        description = "`Link ` and the last part of a read-only link's address."
        return {
            "type": "apiKey",
            "in": "header",
            "name": "Authorization",
            "description": description,
        }


class IsUserOrReadsByLink(permissions.BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        reads = isinstance(request.auth, Share) and request.method in permissions.SAFE_METHODS
        return reads or request.user.is_authenticated


class OpenToLinks(APIView):
    """Admits link holders. It goes first among a view's bases, and `review.viewing` limits them."""

    authentication_classes = [*api_settings.DEFAULT_AUTHENTICATION_CLASSES, LinkAuthentication]
    permission_classes = [IsUserOrReadsByLink, TokenAllowsMethod]

    def get_throttles(self) -> list[Any]:
        return [ShareThrottle() if isinstance(self.request.auth, Share) else ApiThrottle()]
