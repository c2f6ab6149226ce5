"""Teaches drf-spectacular to describe a declaration, as a response or as a field."""

from collections.abc import Iterable, Mapping
from copy import deepcopy
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from drf_spectacular.drainage import set_override
from drf_spectacular.extensions import OpenApiSerializerExtension, OpenApiSerializerFieldExtension
from drf_spectacular.plumbing import ComponentRegistry, ResolvedComponent
from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema
from pydantic_core import core_schema
from rest_framework import serializers
from typing_extensions import is_typeddict

JsonSchema = dict[str, Any]

PUBLISHED_NAMES = {
    "CandidateFigures": "CandidateAccrual",
    "EstimatesWithStatus": "AccountDraft",
    "EvidenceRun": "DraftRun",
    "ReviewRow": "DraftedAccount",
    "StoredEstimate": "Estimate",
    "StoredWarning": "Notice",
}
"""By class name, the components that clients know by another name."""


def published_name(class_name: str) -> str:
    return PUBLISHED_NAMES.get(class_name, class_name)


class _Generator(GenerateJsonSchema):
    """Writes schemas as those of the serializers are written."""

    def normalize_name(self, name: str) -> str:
        return super().normalize_name(published_name(name))

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchema:
        inner = self.generate_inner(schema["schema"])
        if inner.get("type") in ("number", "integer", "string", "boolean") and (
            inner.keys() <= {"type", "description"}
        ):
            return inner | {"type": [inner["type"], "null"]}
        either = super().nullable_schema(schema)
        # A description belongs to the whole field, and not just to its alternative to null.
        if "description" in (value := either.get("anyOf", [{}])[0]):
            either["description"] = value.pop("description")
        return either


def components_of(declarations: Iterable[type]) -> dict[str, JsonSchema]:
    """The schemas of those declarations and of all that are nested in them, by published name."""
    _, whole = TypeAdapter.json_schemas(
        [(each, "validation", TypeAdapter(each)) for each in declarations],
        ref_template="#/components/schemas/{model}",
        schema_generator=_Generator,
    )
    components: dict[str, JsonSchema] = whole["$defs"]
    for name, schema in components.items():
        # Pydantic tells namesakes apart by their modules, which would rename a component.
        if published_name(title := schema.pop("title", name)) != name:
            raise ImproperlyConfigured(f"Two different declarations are named {title}.")
    return components


def register(registry: ComponentRegistry, components: Mapping[str, JsonSchema]) -> None:
    """Adds the components that the document lacks. Refuses a name that a serializer has taken."""
    for name, schema in components.items():
        component = ResolvedComponent(name, ResolvedComponent.SCHEMA, deepcopy(schema), name)
        registry.register_on_missing(component)
        if isinstance(registry[component].object, serializers.BaseSerializer):
            raise ImproperlyConfigured(f"A serializer and a declaration are named {name}.")


class DeclaredField(serializers.JSONField):
    """A JSON object, documented as its declaration."""

    def __init__(self, declaration: type, **options: Any) -> None:
        super().__init__(**options)
        self.declaration = declaration


class DeclaredFieldSchema(OpenApiSerializerFieldExtension):
    target_class = DeclaredField

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> JsonSchema:
        return auto_schema.resolve_serializer(self.target.declaration, direction).ref


class DeclarationSchema(OpenApiSerializerExtension):
    @classmethod
    def _matches(cls, target: Any) -> bool:
        # `target_class` cannot say this: a TypedDict keeps no base class but `dict`.
        return is_typeddict(target)

    def get_name(self, auto_schema: Any, direction: Any) -> str:
        # It may already be registered by name, as a part of another declaration.
        set_override(self.target, "suppress_collision_warning", True)
        return published_name(self.target.__name__)

    def map_serializer(self, auto_schema: Any, direction: Any) -> JsonSchema:
        components = components_of([self.target])
        schema = components.pop(published_name(self.target.__name__))
        register(auto_schema.registry, components)
        return schema
