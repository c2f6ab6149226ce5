from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import OwnedSerializer, OwnedViewSet
from access.mail import site_of
from filings.api.fields import VersionFilter
from filings.models import Share, ShareState
from filings.review.sharing import invite_reviewer, issue_link, revoke


class ShareSerializer(OwnedSerializer):
    kind = serializers.ChoiceField(["reviewer", "link"])
    state = serializers.ChoiceField(ShareState.choices, read_only=True)

    class Meta:
        model = Share
        fields = [
            *("id", "version", "kind", "name", "includes_detail", "state"),
            *("created_at", "expires_at", "revoked_at"),
        ]


class NewShareSerializer(ShareSerializer):
    link = serializers.CharField(
        allow_null=True, help_text="To pass on; shown only this once. Null if it was mailed."
    )

    class Meta(ShareSerializer.Meta):
        fields = [*ShareSerializer.Meta.fields, "link"]


class ShareViewSet(OwnedViewSet):
    """Who outside the organization can open a version. A reviewer's `name` is their email."""

    queryset = Share.objects.select_related("invitation")
    serializer_class = ShareSerializer
    filterset_class = VersionFilter

    @extend_schema(responses={201: NewShareSerializer})
    def create(self, request: Request) -> Response:
        terms: dict[str, Any] = self.validated(ShareSerializer)
        give = issue_link if terms.pop("kind") == "link" else invite_reviewer
        version, name = terms.pop("version"), terms.pop("name")
        share, link = give(self.user, version, name, site=site_of(request), **terms)
        return Response(self.get_serializer(share).data | {"link": link}, status.HTTP_201_CREATED)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def revoke(self, request: Request, pk: str) -> Response:
        revoke(self.user, self.get_object())
        return self.retrieve(request)
