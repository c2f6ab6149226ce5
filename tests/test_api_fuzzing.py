"""Every operation of the API: used properly, used carelessly, and fuzzed by schemathesis.

Each request starts from one that succeeds, so that it gets past the access rule and the required
fields. `FUZZ_EVERYTHING=1` tries every careless value in every field, and not a seeded sample.
"""

import os
import random
import re
from dataclasses import replace

import hypothesis
import jsonschema
import pytest
import schemathesis
from django.db import transaction

from tests.api_calls import all_calls, openapi
from tests.cast import Cast
from tests.world import World

pytestmark = pytest.mark.django_db

EVERYTHING = bool(os.environ.get("FUZZ_EVERYTHING"))
VALUES = [
    *(10**30, 2**31, -1, 1e308, "NaN", "9999-12-31T23:59:59-23:00", "x" * 30_000, ""),
    *(None, True, [], [10**30], [[1]], {"a": 1}, {"2030": 1e308}),
]
QUERY_VALUES = [10**30, -1, 1.5, "NaN", "1e49", "a\x00b", "\ud800", "²", "9999-12-31"]
BODIES = [b"", b"[]", b"null", b"{", b"\xff", b"[" * 100_000, b'{"year": 1e999}']
BODIES += [b'{"name": "\\u0000"}', b'{"parameters": {"\\ud800": 1}}']


@pytest.fixture(scope="module")
def site(django_db_setup, django_db_blocker):
    """An admin's client, and a call of each operation. One world serves the whole module."""
    with django_db_blocker.unblock(), transaction.atomic():
        world = World(Cast())
        yield world.cast.api(world.cast.admin), list(all_calls(world))
        transaction.set_rollback(True)


def faults_of(call, response):
    """A server error raises, in the test client. Any other reply must be as the schema says."""
    status, responses = response.status_code, call.operation["responses"]
    if status >= 400:
        schema = {"$ref": "#/components/schemas/Error"}
    elif described := responses[str(status)].get("content", {}).get("application/json"):
        schema = described["schema"]
    else:
        return []
    validator = jsonschema.Draft202012Validator(schema | {"components": openapi()["components"]})
    return [
        f"{call}: {fault.json_path} {fault.message[:100]}"
        for fault in validator.iter_errors(response.json())
    ]


def test_every_operation_succeeds_and_answers_as_the_schema_says(site):
    api, calls = site
    faults = []
    for call in calls:
        response = call.send(api, HTTP_ACCEPT="application/octet-stream")
        assert response.status_code < 300, (str(call), response.json())
        faults += faults_of(call, response)
        if response.status_code == 202:
            assert {"status", "progress", "error"} <= response.json().keys(), str(call)
            assert response["Location"].endswith(f"/{response.json()['id']}/"), str(call)
    assert not faults, "\n".join(faults)


def test_a_misspelt_field_or_filter_is_refused(site):
    api, calls = site
    tried = [call.with_body(misspelt=1) for call in calls if call.body_fields]
    tried += [call.with_query(misspelt=1) for call in calls if call.query_fields]
    assert [str(c) for c in tried if "misspelt" not in c.send(api).json().get("fields", ())] == []


def careless(call):
    yield from (call.with_body(**{name: v}) for name in call.body_fields for v in VALUES)
    yield from (call.with_query(**{name: v}) for name in call.query_fields for v in QUERY_VALUES)
    if call.body_fields:
        yield from (replace(call, body=body) for body in BODIES)
    if "{" in call.path:
        for key in ("9" * 30, "9" * 5000, "²"):
            yield replace(call, url=re.sub(r"/\d+/", f"/{key}/", call.url))


def test_careless_requests_get_no_server_error(site):
    api, calls = site
    tried = [variant for call in calls for variant in careless(call)]
    for call in tried if EVERYTHING else random.Random(1).sample(tried, 400):
        assert faults_of(call, call.send(api)) == []


def test_requests_that_schemathesis_invents_get_no_server_error(site):
    api, calls = site
    schema, statuses = schemathesis.openapi.from_dict(openapi()), []

    for call in (call for call in calls if call.body_fields or call.query_fields):

        @hypothesis.seed(1)
        @hypothesis.settings(
            max_examples=25 if EVERYTHING else 3,
            phases=[hypothesis.Phase.generate],
            database=None,
            deadline=None,
            suppress_health_check=list(hypothesis.HealthCheck),
        )
        @hypothesis.given(case=schema[call.path][call.method].as_strategy())
        def fuzz(call, case):
            # The ids that it invents name nothing, so the call keeps its own, and its file.
            invented = replace(call, query=dict(case.query or {}))
            if isinstance(case.body, dict):
                kept = {k: v for k, v in call.body.items() if isinstance(v, int | bytes)}
                invented = invented.with_body(**case.body | kept)
            response = invented.send(api)
            assert faults_of(call, response) == []
            statuses.append(response.status_code)

        fuzz(call)
    assert sum(status < 300 for status in statuses) > len(statuses) / 2
