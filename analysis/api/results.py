"""The OpenAPI components of results, derived from each kind's declaration.

The result of a kind that declares none is described by `AnyResult`.
"""

from functools import cache
from typing import Any

from drf_spectacular.extensions import OpenApiSerializerFieldExtension
from rest_framework import serializers

from analysis.api.declared import JsonSchema, components_of, register
from analysis.kinds import all_kinds
from exhibits.declarations import HasWarnings


class AnyResult(HasWarnings):
    """What the result of every kind has."""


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
        register(auto_schema.registry, _components())
        # A generated client takes the first that fits, and some results hold all of another's.
        required = {name: schema["required"] for name, schema in result_schemas().items()}
        fullest_first = sorted(required, key=lambda name: -len(required[name]))
        return {"anyOf": [{"$ref": f"#/components/schemas/{name}"} for name in fullest_first]}
