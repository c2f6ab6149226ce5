"""`Parameters` classes as query strings."""

from typing import TypeVar, get_origin

from drf_spectacular.utils import OpenApiParameter
from rest_framework.request import Request

from access.api.strictness import PAGING, refuse_unknown
from analysis.parameters import Parameters

P = TypeVar("P", bound=Parameters)


def documented(model: type[Parameters]) -> list[OpenApiParameter]:
    return [
        OpenApiParameter(name, schema, description=schema["description"])
        for name, schema in model.model_json_schema()["properties"].items()
    ]


def queried(model: type[P], request: Request) -> P:
    """Parses the query string as `model`. A list is given by repeating its name, or with commas."""
    query = request.query_params
    refuse_unknown(query.keys() - PAGING, model.model_fields, "parameter")
    values = {
        name: ",".join(query.getlist(name)).split(",")
        if get_origin(field.annotation) is list
        else query[name]
        for name, field in model.model_fields.items()
        if name in query
    }
    return model.parse(values)
