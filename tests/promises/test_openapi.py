"""docs/openapi.yaml is the API's pin. `UPDATE_PINS=1` records additions, but never a removal."""

import copy
from itertools import zip_longest

import pytest
import yaml
from django.db import connection
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiYamlRenderer
from drf_spectacular.validation import validate_schema

from tests.live import ROOT
from tests.promises.api_changes import breaks
from tests.promises.pins import HOW_TO_RECORD, is_updating

COMMITTED = ROOT / "docs/openapi.yaml"


def loaded(text):
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def check_schema(path, current):
    committed = path.read_text(encoding="utf-8")
    if current == committed:
        return
    assert breaks(loaded(committed), loaded(current)) == []
    if is_updating():
        path.write_text(current, encoding="utf-8", newline="\n")
        return
    # Line by line, since a diff of the whole takes minutes to print.
    for number, (now, then) in enumerate(zip_longest(current.split("\n"), committed.split("\n"))):
        assert now == then, f"{HOW_TO_RECORD}: line {number + 1}"


def test_the_openapi_schema_is_valid_and_is_the_committed_one(db):
    GENERATOR_STATS.reset()
    schema = SchemaGenerator().get_schema(public=True)
    assert not GENERATOR_STATS, "drf-spectacular has warned; see the captured output"
    validate_schema(schema)
    if connection.vendor != "sqlite":
        pytest.skip("the limits of integer fields are the database's, and SQLite's are pinned")
    check_schema(COMMITTED, OpenApiYamlRenderer().render(schema, renderer_context={}).decode())


@pytest.fixture(scope="module")
def committed():
    return loaded(COMMITTED.read_text(encoding="utf-8"))


def schemas(document):
    return document["components"]["schemas"]


def listing(document):
    return document["paths"]["/api/v1/runs/"]["get"]


@pytest.mark.parametrize(
    ("change", "named"),
    [
        (lambda d: d["paths"].pop("/api/v1/runs/"), "removed: GET /api/v1/runs/"),
        (lambda d: listing(d).update(operationId="runs"), "named runs_list"),
        (lambda d: listing(d)["parameters"].pop(0), "query account"),
        (lambda d: listing(d)["parameters"][0].update(required=True), "now required: GET"),
        (lambda d: schemas(d)["Totals"]["properties"].pop("cost"), "complete_totals.cost"),
        (lambda d: schemas(d)["Utility"]["properties"]["id"].update(type="string"), "id: integer"),
        (lambda d: schemas(d)["Conventions"]["properties"]["procedure"]["enum"].pop(0), "= alg"),
        (lambda d: schemas(d)["UtilityRequest"]["required"].append("state"), "now required: POST"),
    ],
)
def test_a_change_that_breaks_a_client_is_named(committed, change, named):
    change(changed := copy.deepcopy(committed))
    assert any(named in line for line in breaks(committed, changed))


def test_updating_the_pin_takes_an_addition_and_refuses_a_removal(tmp_path, monkeypatch):
    def document(*paths):
        operations = {path: {"get": {"operationId": path, "responses": {}}} for path in paths}
        return yaml.safe_dump({"paths": operations, "components": {"schemas": {}}})

    monkeypatch.setenv("UPDATE_PINS", "1")
    (pin := tmp_path / "openapi.yaml").write_text(document("/a/"))
    check_schema(pin, document("/a/", "/b/"))
    with pytest.raises(AssertionError, match="removed: GET /a/"):
        check_schema(pin, document("/b/"))
    assert pin.read_text() == document("/a/", "/b/")
