from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import OwnedSerializer, OwnedViewSet
from access.invitations import revoke_invitation
from access.mail import site_of
from access.models import Invitation, InvitationState, Membership
from access.organizations import (
    change_role,
    invite_member,
    remove_member,
)
from access.passwords import reset_for_member
from access.rules import Action, Role


class MembershipSerializer(OwnedSerializer):
    email = serializers.EmailField(source="user.email", read_only=True)
    email_verified = serializers.BooleanField(source="user.email_verified", read_only=True)
    name = serializers.CharField(source="user.name", read_only=True)

    class Meta:
        model = Membership
        fields = ["id", "organization", "user", "email", "email_verified", "name", "role"]
        read_only_fields = ["organization", "user"]


class MembershipFilter(filters.FilterSet):
    organization = filters.NumberFilter("organization__id")
    email = filters.CharFilter("user__email", "iexact")

    class Meta:
        model = Membership
        fields = ["role"]


class LinkSerializer(serializers.Serializer):
    link = serializers.URLField(
        allow_null=True, read_only=True, help_text="To pass on; shown once. Null if it was mailed."
    )


class MembershipViewSet(mixins.UpdateModelMixin, mixins.DestroyModelMixin, OwnedViewSet):
    """Members join by invitation. Removing or demoting the last admin gets 409."""

    queryset = Membership.objects.select_related("user")
    serializer_class = MembershipSerializer
    filterset_class = MembershipFilter
    write_action = Action.ADMINISTER

    def check_object_permissions(self, request: Request, obj: Membership) -> None:
        is_leaving = self.action == "destroy" and obj.user_id == self.user.pk
        if not is_leaving:
            super().check_object_permissions(request, obj)

    def perform_update(self, serializer: Any) -> None:
        if role := serializer.validated_data.get("role"):
            change_role(self.user, serializer.instance, role)

    def perform_destroy(self, instance: Membership) -> None:
        remove_member(self.user, instance)

    @extend_schema(request=None, responses=LinkSerializer)
    @action(detail=True, methods=["post"], url_path="reset-password")
    def reset_password(self, request: Request, pk: str) -> Response:
        """Issues a link at which the member chooses a new password."""
        link = reset_for_member(self.user, self.get_object(), site=site_of(request))
        return Response({"link": link})


class InvitationSerializer(OwnedSerializer):
    role = serializers.ChoiceField(Role.choices)
    state = serializers.ChoiceField(InvitationState.choices, read_only=True)

    class Meta:
        model = Invitation
        fields = [
            *("id", "organization", "email", "role", "state"),
            *("emailed", "created_at", "expires_at"),
        ]
        read_only_fields = ["expires_at"]


class NewInvitationSerializer(LinkSerializer, InvitationSerializer):
    class Meta(InvitationSerializer.Meta):
        fields = [*InvitationSerializer.Meta.fields, "link"]


class InvitationFilter(filters.FilterSet):
    organization = filters.NumberFilter("organization__id")
    email = filters.CharFilter(lookup_expr="iexact")


class InvitationViewSet(OwnedViewSet):
    """Invitations to become a member, which only admins see."""

    queryset = Invitation.objects.exclude(role="")
    serializer_class = InvitationSerializer
    filterset_class = InvitationFilter
    write_action = Action.ADMINISTER

    def get_queryset(self) -> QuerySet[Invitation]:
        invitations: Any = super().get_queryset()
        return invitations.restrict(self.request.user, Action.ADMINISTER)

    @extend_schema(responses={201: NewInvitationSerializer})
    def create(self, request: Request) -> Response:
        """Invites an address, in place of any earlier invitation of it."""
        asked = self.validated(InvitationSerializer)
        invitation, link = invite_member(self.user, **asked, site=site_of(request))
        created = self.get_serializer(invitation).data | {"link": link}
        return Response(created, status.HTTP_201_CREATED)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def revoke(self, request: Request, pk: str) -> Response:
        """Revokes the invitation, if it is still pending."""
        revoke_invitation(self.user, self.get_object())
        return self.retrieve(request)
