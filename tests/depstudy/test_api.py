"""What holds for the API as a whole."""

import pytest
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from rest_framework.test import APIClient

from tests.api_calls import openapi


def test_an_unknown_address_answers_in_json(client):
    for response in (client.get("/api/v1/nothing/"), client.post("/api/v2/studies")):
        assert response.status_code == 404 and "/api/v1/docs/" in response.json()["detail"]
    assert client.get("/api/v1/")["Location"] == "/api/v1/docs/"


def test_only_a_get_is_redirected_to_its_missing_slash(client):
    assert client.get("/api/v1/studies?year=1")["Location"] == "/api/v1/studies/?year=1"
    response = client.post("/api/v1/studies")
    assert response.status_code == 404 and "slash" in response.json()["detail"]


def test_a_server_error_answers_in_json_and_keeps_its_cause_to_the_log(cast, monkeypatch, caplog):
    monkeypatch.setattr("analysis.api.runs.all_kinds", lambda: 1 / 0)
    api = cast.api()
    api.raise_request_exception = False
    response = api.get("/api/v1/kinds/")
    assert response.status_code == 500 and "division" not in response.json()["detail"]
    assert "division" in caplog.text


def test_faults_are_named_in_the_detail_and_listed_by_field(cast):
    body = {"accounts": [{"account": 1}]}
    assert cast.api().post(f"/api/v1/studies/{cast.study.pk}/accept/", body).json() == {
        "detail": "accounts.0.revision: This field is required.",
        "fields": {"accounts.0.revision": ["This field is required."]},
    }


@pytest.mark.parametrize(
    ("method", "address", "body", "advice"),
    [
        ("post", "utilities/", {"name": "x", "organisation": 1}, "organisation: There is no such"),
        ("post", "utilities/", {"name": "x", "organization": "Ours"}, "the record's `id`"),
        ("post", "runs/", {"kind": "curve_fit"}, "curve-fit, "),
        ("post", "studies/{}/accept/", {"accounts": [1]}, "an object with: account, revision"),
        ("post", "imports/", {"file": "a,b"}, "multipart/form-data"),
        ("put", "studies/{}/", {}, "PATCH"),
        ("get", "audit-events/0/", None, "There is no such audit event."),
        ("get", "studies/?page=9", None, "count from 1"),
        ("get", "studies/?page_size=all", None, "page_size: A valid integer"),
    ],
)
def test_a_usual_mistake_is_told_what_to_send(cast, method, address, body, advice):
    response = getattr(cast.api(), method)(f"/api/v1/{address.format(cast.study.pk)}", body)
    assert advice in response.json()["detail"]


def test_a_token_in_the_wrong_form_is_told_the_right_one(db):
    response = APIClient(headers={"Authorization": "Token dep_x"}).get("/api/v1/me/")
    assert response.status_code == 401 and "Authorization: Bearer" in response.json()["detail"]


@pytest.mark.parametrize("address", ["utilities/", "tokens/", "studies/{}/filing/"])
@pytest.mark.parametrize("form", [MULTIPART_CONTENT, "application/x-www-form-urlencoded"])
def test_a_form_is_refused_and_not_taken_for_an_empty_body(cast, address, form):
    url, body = f"/api/v1/{address.format(cast.study.pk)}", encode_multipart(BOUNDARY, {"a": 1})
    for client in (cast.api(), cast.client()):
        for headers in ({}, {"Idempotency-Key": "k"}):
            response = client.generic("POST", url, body, form, headers=headers)
            assert response.status_code == 415 and "application/json" in response.json()["detail"]


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ('{"conventions": {"\\ud800": 1}}', 400, "U+D800"),
        ('{"conventions": ["\\u0000"]}', 400, "U+0000"),
        ('{"conventions": ' + "[" * 30 + "]" * 30 + "}", 400, "nested"),
        ("[" * 100_000, 400, "nested"),
        ('{"year": 1e999}', 400, "too large"),
        ("[]", 400, "JSON object"),
        ('{"title": "' + "x" * 3_000_000 + '"}', 413, "2,621,440 bytes"),
    ],
    ids=range(7),
)
def test_a_body_that_cannot_be_stored_is_refused(cast, body, status, cause):
    url = f"/api/v1/studies/{cast.study.pk}/"
    response = cast.api().patch(url, body, content_type="application/json")
    assert response.status_code == status and cause in response.json()["detail"]


def test_a_filter_does_not_tell_an_outsider_which_records_exist(cast):
    api = cast.api(cast.outsider)
    for utility in (cast.utility.pk, cast.utility.pk + 1):
        assert api.get(f"/api/v1/studies/?utility={utility}").json()["results"] == []
    assert cast.api().get(f"/api/v1/studies/?utility={cast.utility.pk}").json()["count"] == 1
    assert cast.api().get(f"/api/v1/studies/?utility={cast.utility.pk + 1}").json()["count"] == 0


def test_a_record_can_be_sent_back_as_it_was_read(cast):
    api, url = cast.api(), f"/api/v1/studies/{cast.study.pk}/"
    assert api.patch(url, api.get(url).json() | {"title": "New"}).json()["title"] == "New"


@pytest.mark.django_db
def test_the_schema_is_public_and_every_operation_is_described_in_a_section():
    schema = APIClient().get("/api/v1/schema/").json()
    sections = {tag["name"] for tag in schema["tags"]}
    for path, operations in schema["paths"].items():
        for operation in operations.values():
            assert operation["tags"][0] in sections and operation.get("description"), path
            assert operation["summary"], path


def unlimited(schema, name):
    for option in schema.get("anyOf", ()):
        yield from unlimited(option, name)
    limits = {
        "integer": {"maximum", "exclusiveMaximum"},
        "number": {"maximum", "exclusiveMaximum"},
        "string": {"maxLength", "format"},
        "array": {"maxItems"},
    }.get(schema.get("type"))
    if limits and not (limits | {"enum", "const"}) & schema.keys():
        yield name
    if "items" in schema:
        yield from unlimited(schema["items"], name)


def test_every_parameter_of_an_analysis_states_its_limit():
    components = openapi()["components"]["schemas"]
    kinds = {name: s for name, s in components.items() if name.endswith("ParametersRequest")}
    assert len(kinds) > 20
    assert not [
        found
        for kind, schema in kinds.items()
        for name, field in schema["properties"].items()
        for found in unlimited(field, f"{kind}.{name}")
    ]
