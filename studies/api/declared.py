"""Teaches drf-spectacular to describe a `TypedDict`, as a response or as a field."""

from typing import Any

from drf_spectacular.drainage import set_override
from drf_spectacular.extensions import OpenApiSerializerExtension, OpenApiSerializerFieldExtension
from drf_spectacular.plumbing import ResolvedComponent
from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema
from rest_framework import serializers
from typing_extensions import is_typeddict

_REFERENCE = "#/components/schemas/{model}"
_CODE = "For programs. The `message` may be reworded."


class DeclaredField(serializers.JSONField):
    """A JSON object, documented as its declaration."""

    def __init__(self, declaration: type, **options: Any) -> None:
        super().__init__(**options)
        self.declaration = declaration


class DeclaredFieldSchema(OpenApiSerializerFieldExtension):
    target_class = DeclaredField

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        return auto_schema.resolve_serializer(self.target.declaration, direction).ref


class DeclarationSchema(OpenApiSerializerExtension):
    @classmethod
    def _matches(cls, target: Any) -> bool:
        # `target_class` cannot say this: a TypedDict keeps no base class but `dict`.
        return is_typeddict(target)

    def get_name(self, auto_schema: Any, direction: Any) -> str:
        # It may already be registered by name, as a part of another declaration.
        set_override(self.target, "suppress_collision_warning", True)
        return self.target.__name__

    def map_serializer(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        schema = TypeAdapter(self.target).json_schema(
            ref_template=_REFERENCE, mode="serialization", schema_generator=_AsPublished
        )
        for name, part in schema.pop("$defs", {}).items():
            if name == "Notice":
                part["title"], part["properties"]["code"]["description"] = name, _CODE
            component = ResolvedComponent(name, ResolvedComponent.SCHEMA, part, name)
            auto_schema.registry.register_on_missing(component)
        return schema


class _AsPublished(GenerateJsonSchema):
    def normalize_name(self, name: str) -> str:
        """Clients know the warnings in schedules as `Notice`."""
        return "Notice" if name == "StoredWarning" else super().normalize_name(name)

    def nullable_schema(self, schema: Any) -> dict[str, Any]:
        """The unit describes the field, and not just its alternative to null."""
        either = super().nullable_schema(schema)
        value = either.get("anyOf", [{}])[0]
        if "description" in value:
            either["description"] = value.pop("description")
        return either
