from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import mixins, status
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import OwnedSerializer, OwnedViewSet
from access.models import Organization
from access.organizations import (
    create_organization,
    rename_organization,
    require_operator,
)
from access.rules import Action


class OrganizationSerializer(OwnedSerializer):
    class Meta:
        model = Organization
        fields = ["id", "name", "created_at"]


class OrganizationViewSet(mixins.UpdateModelMixin, OwnedViewSet):
    """The organizations of which you are a member."""

    queryset = Organization.objects.all()
    serializer_class = OrganizationSerializer
    filterset_fields = ["name"]
    write_action = Action.ADMINISTER

    @extend_schema(responses={201: OrganizationSerializer})
    def create(self, request: Request) -> Response:
        """Adds an organization. Only the installation's operator may, as its first admin."""
        require_operator(self.user)
        created = create_organization(self.user, self.validated(OrganizationSerializer)["name"])
        return Response(self.get_serializer(created).data, status.HTTP_201_CREATED)

    def perform_update(self, serializer: Any) -> None:
        if name := serializer.validated_data.get("name"):
            rename_organization(self.user, serializer.instance, name)
