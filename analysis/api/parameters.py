"""pydantic models, such as `Parameters` classes, as API fields."""

from typing import Any

from drf_spectacular.extensions import OpenApiSerializerFieldExtension
from pydantic import BaseModel
from rest_framework import serializers

from analysis.kinds import all_kinds


class ShapedField(serializers.JSONField):
    """A JSON object, documented as one of `models`."""

    def __init__(self, *models: type[BaseModel], **options: Any) -> None:
        super().__init__(**options)
        self.models = models


class ParametersField(ShapedField):
    """A field of parameters. Without `models`, it is documented as any kind's."""


class ShapeSchema(OpenApiSerializerFieldExtension):
    target_class = ShapedField
    match_subclasses = True

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        models = self.target.models or dict.fromkeys(kind.parameters for kind in all_kinds())
        # A model without fields gets no component of its own.
        references = [
            auto_schema.resolve_serializer(m, direction).ref for m in models if m.model_fields
        ]
        return references[0] if len(references) == 1 else {"anyOf": references}
