"""What a client of one OpenAPI document would miss in another."""

_COMBINERS = ("anyOf", "oneOf", "allOf")


def breaks(old, new):
    (offered, required), (offers, requires) = _terms(old), _terms(new)
    found = [f"removed: {term}" for term in offered - offers]
    # A new endpoint, or a new optional object, may require what it likes.
    found += [f"now required: {term}" for parent, term in requires - required if parent in offered]
    return sorted(found)


def _terms(document):
    """What it offers, and each thing that a request must have beside the thing that holds it."""
    offered = {f"schema {name}" for name in document["components"]["schemas"]}
    required = set()

    def resolved(node):
        if "$ref" not in node:
            return node
        section, name = node["$ref"].split("/")[-2:]
        return document["components"][section][name]

    def walk(schema, at, is_request, within=()):
        offered.add(at)
        if not isinstance(schema, dict) or schema.get("$ref") in within:
            return
        within = (*within, schema["$ref"]) if "$ref" in schema else within
        schema = resolved(schema)
        types = schema.get("type", [])
        types = {types} if isinstance(types, str) else set(types)
        # A client is none the worse for a response that is never null.
        offered.update(f"{at}: {name}" for name in (types if is_request else types - {"null"}))
        offered.update(f"{at} = {value}" for value in schema.get("enum", ()))
        for name, field in schema.get("properties", {}).items():
            walk(field, f"{at}.{name}", is_request, within)
        if is_request:
            required.update((at, f"{at}.{name}") for name in schema.get("required", ()))
        for item in (schema.get("items"), *schema.get("prefixItems", ())):
            if item:
                walk(item, f"{at}[]", is_request, within)
        if isinstance(values := schema.get("additionalProperties"), dict) and values:
            walk(values, f"{at}.*", is_request, within)
        for part in (part for combiner in _COMBINERS for part in schema.get(combiner, ())):
            walk(part, at, is_request, within)

    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            at = f"{method.upper()} {path}"
            offered.update((at, f"{at} named {operation['operationId']}"))
            for parameter in operation.get("parameters", ()):
                name = f"{at} {parameter['in']} {parameter['name']}"
                walk(parameter.get("schema"), name, is_request=True)
                if parameter.get("required"):
                    required.add((at, name))
            for media, body in operation.get("requestBody", {}).get("content", {}).items():
                walk(body.get("schema"), f"{at} takes {media}", is_request=True)
            for status, response in operation["responses"].items():
                offered.add(f"{at} {status}")
                for media, body in resolved(response).get("content", {}).items():
                    walk(body.get("schema"), f"{at} {status} {media}", is_request=False)
    return offered, required
