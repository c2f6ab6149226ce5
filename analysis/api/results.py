"""The OpenAPI components of results, derived from each kind's declaration.

The result of a kind that declares none is described by `AnyResult`.
"""

from collections.abc import Iterable
from copy import deepcopy
from functools import cache
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from drf_spectacular.extensions import OpenApiSerializerFieldExtension
from drf_spectacular.plumbing import ResolvedComponent
from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema
from pydantic_core import core_schema
from rest_framework import serializers

from analysis.kinds import all_kinds
from exhibits.declarations import HasWarnings

JsonSchema = dict[str, Any]


class AnyResult(HasWarnings):
    """What the result of every kind has."""


class _Generator(GenerateJsonSchema):
    """Writes schemas as those of the serializers are written."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchema:
        inner = self.generate_inner(schema["schema"])
        if inner.get("type") in ("number", "integer", "string", "boolean") and (
            inner.keys() <= {"type", "description"}
        ):
            return inner | {"type": [inner["type"], "null"]}
        return super().nullable_schema(schema)


def components_of(declarations: Iterable[type]) -> dict[str, JsonSchema]:
    """The schemas of those declarations and of all that are nested in them, by class name."""
    _, whole = TypeAdapter.json_schemas(
        [(each, "validation", TypeAdapter(each)) for each in declarations],
        ref_template="#/components/schemas/{model}",
        schema_generator=_Generator,
    )
    components: dict[str, JsonSchema] = whole["$defs"]
    for name, schema in components.items():
        # Pydantic tells namesakes apart by their modules, which would rename a component.
        if (title := schema.pop("title", name)) != name:
            raise ImproperlyConfigured(f"Two different declarations are named {title}.")
    return components


def _declarations() -> dict[type, str]:
    """Each with a sentence that says whose it is."""
    declared = {k.result: f"The result of `{k.name}`." for k in all_kinds() if k.result}
    return {**declared, AnyResult: ""}


@cache
def _components() -> dict[str, JsonSchema]:
    components = components_of(_declarations())
    for declaration, sentence in _declarations().items():
        schema = components[declaration.__name__]
        schema["description"] = f"{sentence} {schema.get('description', '')}".strip()
    return components


def result_schemas() -> dict[str, JsonSchema]:
    """By component name, such as `CurveFitResult`. They refer to those of `nested_schemas`."""
    return {each.__name__: _components()[each.__name__] for each in _declarations()}


def nested_schemas() -> dict[str, JsonSchema]:
    results = result_schemas()
    return {name: schema for name, schema in _components().items() if name not in results}


class ResultField(serializers.JSONField):
    pass


class ResultSchema(OpenApiSerializerFieldExtension):
    target_class = ResultField

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> JsonSchema:
        registry, components = auto_schema.registry, {}
        for name, schema in _components().items():
            component = ResolvedComponent(name, ResolvedComponent.SCHEMA, deepcopy(schema), name)
            registry.register_on_missing(component)
            if registry[component].object != name:
                raise ImproperlyConfigured(f"A serializer and a declaration are named {name}.")
            components[name] = component
        # A generated client takes the first that fits, and some results hold all of another's.
        required = {name: schema["required"] for name, schema in result_schemas().items()}
        fullest_first = sorted(required, key=lambda name: -len(required[name]))
        return {"anyOf": [components[name].ref for name in fullest_first]}
