from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from access.models import ApiToken, IdempotentRequest, Invitation
from accounts.models import Account, Import, Transaction
from analysis.models import Run
from tests.access.helpers import bearer
from tests.cast import run_jobs

KEY = {"Idempotency-Key": "first"}


@pytest.fixture
def add_account(cast):
    def add(number="364", client=None, headers=KEY, **options):
        body = {"utility": cast.utility.pk, "number": number}
        return (client or cast.api()).post("/api/v1/accounts/", body, headers=headers, **options)

    return add


def upload(api, cast, dollars, boundary):
    """By hand, since the test client always uses the same boundary."""
    content = f"account,vintage,year,type,amount\n364,2000,2000,addition,{dollars}\n"
    parts = [
        f'name="utility"\r\n\r\n{cast.utility.pk}',
        'name="commit"\r\n\r\ntrue',
        f'name="file"; filename="ledger.csv"\r\n\r\n{content}',
    ]
    body = "".join(f"--{boundary}\r\nContent-Disposition: form-data; {part}\r\n" for part in parts)
    kind = f"multipart/form-data; boundary={boundary}"
    return api.generic("POST", "/api/v1/imports/", f"{body}--{boundary}--", kind, headers=KEY)


def test_a_retry_gets_the_first_reply_and_starts_no_second_run(cast):
    body = {"kind": "ledger", "account": cast.account().pk}
    first = cast.api().post("/api/v1/runs/", body, headers=KEY)
    retry = cast.api().post("/api/v1/runs/", dict(reversed(body.items())), headers=KEY)
    assert (first.status_code, retry.status_code, Run.objects.count()) == (202, 202, 1)
    assert (retry.json(), retry["Location"]) == (first.json(), first["Location"])
    assert retry["Idempotent-Replayed"] == "true" and "Idempotent-Replayed" not in first


def test_the_same_key_with_another_body_or_address_is_refused(cast, add_account):
    add_account()
    assert add_account("365").status_code == 422
    body = {"utility": cast.utility.pk, "number": "364"}
    assert cast.api().post("/api/v1/studies/", body, headers=KEY).status_code == 422
    assert Account.objects.count() == 1


def test_an_upload_is_known_by_its_content_whatever_its_boundary(cast):
    tries = [(100, "one"), (100, "two"), (101, "one")]
    assert [upload(cast.api(), cast, *each).status_code for each in tries] == [202, 202, 422]
    run_jobs()
    assert Import.objects.count() == 1
    assert Transaction.objects.get().cents == 10_000


def test_a_refused_request_leaves_its_key_free(add_account):
    assert [add_account(number).status_code for number in ("", "364")] == [400, 201]


def test_a_crash_keeps_neither_the_key_nor_the_work(cast, add_account, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("rest_framework.mixins.CreateModelMixin.get_success_headers", None)
        api = cast.api()
        api.raise_request_exception = False
        assert add_account(client=api).status_code == 500
    assert not Account.objects.exists()
    assert add_account().status_code == 201


def test_a_key_is_its_users_alone(cast, add_account):
    add_account()
    assert add_account(client=cast.api(cast.outsider)).status_code == 404
    assert add_account(client=bearer("unknown")).status_code == 401
    assert add_account(client=cast.api(can_write=False)).status_code == 403
    assert add_account("365", cast.api(cast.admin)).status_code == 201


def test_it_works_with_a_session_and_does_not_excuse_the_csrf_token(cast, add_account):
    forged = Client(enforce_csrf_checks=True)
    forged.force_login(cast.analyst)
    assert add_account(client=forged).status_code == 403
    replies = [add_account(client=cast.client(), content_type="application/json") for _ in range(2)]
    assert [reply.status_code for reply in replies] == [201, 201]
    assert Account.objects.count() == 1


def test_secrets_are_replayed_but_not_stored_in_clear(cast):
    api = cast.api(cast.admin)
    invitation = {"organization": cast.organization.pk, "email": "a@example.com", "role": "viewer"}
    cases = [("tokens", {"name": "once"}, "secret"), ("invitations", invitation, "link")]
    for path, body, field in cases:
        key = {"Idempotency-Key": f"key for {path}"}
        first, retry = (api.post(f"/api/v1/{path}/", body, headers=key).json() for _ in range(2))
        assert first == retry
        stored = str(list(IdempotentRequest.objects.values()))
        assert first[field][-20:] not in stored and "key for" not in stored
    assert ApiToken.objects.filter(name="once").count() == Invitation.objects.count() == 1


def test_a_key_is_forgotten_after_a_day(add_account):
    add_account()
    IdempotentRequest.objects.update(created_at=timezone.now() - timedelta(hours=25))
    assert add_account("365").status_code == 201


@pytest.mark.parametrize("key", ["", "x" * 256, "é"])
def test_a_malformed_key_is_named(add_account, key):
    response = add_account(headers={"Idempotency-Key": key})
    assert response.status_code == 400 and "Idempotency-Key" in response.json()["detail"]


@pytest.mark.parametrize("kind", ["application/json", "multipart/form-data"])
def test_a_malformed_body_is_refused(cast, kind):
    response = cast.api().generic("POST", "/api/v1/accounts/", b"{\xff", kind, headers=KEY)
    assert response.status_code == 400 and response.json()["detail"]


def test_the_schema_offers_the_key_on_every_post_and_nowhere_else(db, client):
    for path, operations in client.get("/api/v1/schema/?format=json").json()["paths"].items():
        for method, operation in operations.items():
            names = [parameter["name"] for parameter in operation.get("parameters", [])]
            assert ("Idempotency-Key" in names) == (method == "post"), path
