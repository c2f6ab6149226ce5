"""The access rule and the audit log, applied to API endpoints."""

from typing import Any, cast

from django.db.models import QuerySet
from rest_framework import mixins, serializers, viewsets
from rest_framework.request import Request

from access import audit
from access.api.strictness import refusing_unknown, require_parser, validated
from access.models import User
from access.rules import SAFE_METHODS, Action, fetch, require


class OwnedField(serializers.PrimaryKeyRelatedField):
    """The id of a record in a request's body, under the same access rule as an id in the URL."""

    def to_internal_value(self, data: Any) -> Any:
        key = serializers.IntegerField().run_validation(data)
        records: Any = self.get_queryset()
        return fetch(self.context["request"], records, pk=key)


class OwnedSerializer(serializers.ModelSerializer):
    # No docstring: OpenAPI would give it to every subclass that has none.
    serializer_related_field = OwnedField

    def to_internal_value(self, data: Any) -> Any:
        require_parser(self.context["request"])
        with refusing_unknown(data, self.fields, "field"):
            return super().to_internal_value(data)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        """Refuses a change to any of `Meta.fixed_fields`, so that no record changes owner."""
        for name in getattr(self.Meta, "fixed_fields", ()):
            if self.instance and name in attrs and attrs[name] != getattr(self.instance, name):
                raise serializers.ValidationError({name: "This cannot be changed."})
        return attrs


class OwnedViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    """Lists and reads what the user may see. Any other method on a record needs `write_action`."""

    lookup_value_regex = r"\d+"
    http_method_names = ["get", "post", "patch", "delete", "head", "options"]
    write_action = Action.CHANGE

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def get_queryset(self) -> QuerySet[Any]:
        records: Any = super().get_queryset()
        return records.restrict(self.request.user)

    def check_object_permissions(self, request: Request, obj: Any) -> None:
        if request.method not in SAFE_METHODS:
            require(request.user, self.write_action, obj)

    def validated(self, serializer_class: type[serializers.BaseSerializer]) -> Any:
        """The request's body, checked by `serializer_class`."""
        return validated(self.request, serializer_class)


class EditableViewSet(
    mixins.CreateModelMixin, mixins.UpdateModelMixin, mixins.DestroyModelMixin, OwnedViewSet
):
    """Adds create, update and delete, with the audit log. Override `save` to call a service."""

    def save(self, record: Any) -> Any:
        return audit.save(self.user, record)

    def perform_create(self, serializer: Any) -> None:
        serializer.instance = self.save(serializer.Meta.model(**serializer.validated_data))

    def perform_update(self, serializer: Any) -> None:
        for name, value in serializer.validated_data.items():
            setattr(serializer.instance, name, value)
        self.save(serializer.instance)

    def perform_destroy(self, instance: Any) -> None:
        audit.delete(self.user, instance)
