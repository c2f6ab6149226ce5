"""What belongs to a user and to no organization: their name and their tokens."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import OwnedSerializer
from access.api.strictness import validated
from access.models import ApiToken, User
from access.profiles import set_name
from access.tokens import issue_token, revoke_token


class UserSerializer(OwnedSerializer):
    class Meta:
        model = User
        fields = ["id", "email", "email_verified", "name", "is_operator"]
        read_only_fields = ["email", "email_verified", "is_operator"]

    def update(self, instance: User, validated_data: dict[str, Any]) -> User:
        set_name(instance, validated_data.get("name", instance.name))
        return instance


class Me(generics.RetrieveUpdateAPIView):
    """The user whom the token belongs to."""

    serializer_class = UserSerializer
    http_method_names = ["get", "patch", "head", "options"]

    def get_object(self) -> Any:
        return self.request.user


class TokenSerializer(OwnedSerializer):
    can_write = serializers.BooleanField(default=False)

    class Meta:
        model = ApiToken
        fields = ["id", "name", "prefix", "can_write", "created_at", "revoked_at"]
        read_only_fields = ["prefix", "revoked_at"]


class NewTokenSerializer(TokenSerializer):
    secret = serializers.CharField(read_only=True, help_text="Shown once.")

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "secret"]


class TokenViewSet(viewsets.ReadOnlyModelViewSet):
    """Your own tokens."""

    queryset = ApiToken.objects.all()
    serializer_class = TokenSerializer
    filterset_fields = ["name", "can_write"]
    lookup_value_regex = r"\d+"

    def get_queryset(self) -> QuerySet[ApiToken]:
        return super().get_queryset().filter(user=self.request.user.pk)

    @extend_schema(responses={201: NewTokenSerializer})
    def create(self, request: Any) -> Response:
        token, secret = issue_token(request.user, **validated(request, TokenSerializer))
        created = self.get_serializer(token).data | {"secret": secret}
        return Response(created, status.HTTP_201_CREATED)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def revoke(self, request: Request, pk: str) -> Response:
        """Ends the token's access at once."""
        revoke_token(self.get_object())
        return self.retrieve(request)
