import hashlib

from access.models import ApiToken
from tests.access.helpers import bearer, shown_secret


def test_a_secret_is_shown_once_and_only_its_digest_is_stored(cast):
    client = cast.client()
    secret = shown_secret(client.post("/tokens/", {"name": "script"}))
    assert bearer(secret).get("/api/v1/me/").json()["email"] == cast.analyst.email
    assert secret not in client.get("/tokens/").text + str(ApiToken.objects.values())
    assert ApiToken.objects.get().digest == hashlib.sha256(secret.encode()).hexdigest()
    assert bearer(ApiToken.objects.get().digest).get("/api/v1/me/").status_code == 401


def test_a_token_is_read_only_unless_asked_and_cannot_make_a_stronger_one(cast):
    issued = cast.api().post("/api/v1/tokens/", {"name": "reader"}).json()
    reader = bearer(issued["secret"])
    assert "secret" not in reader.get(f"/api/v1/tokens/{issued['id']}/").json()
    assert reader.post("/api/v1/tokens/", {"name": "x", "can_write": True}).status_code == 403


def test_a_token_is_revoked_on_the_page_or_through_the_api(cast):
    for client, prefix in ((cast.client(), ""), (cast.api(), "/api/v1")):
        issued = cast.api().post("/api/v1/tokens/", {"name": "old"}).json()
        client.post(f"{prefix}/tokens/{issued['id']}/revoke/")
        assert bearer(issued["secret"]).get("/api/v1/me/").status_code == 401


def test_a_token_has_its_users_present_rights(cast):
    api, study = cast.api(), f"/api/v1/studies/{cast.study.pk}/"
    cast.analyst.memberships.update(role="viewer")
    assert api.patch(study, {"title": "New"}).status_code == 403
    cast.analyst.memberships.all().delete()
    assert api.get(study).status_code == 404


def test_users_can_change_their_name_and_nothing_else(cast):
    body = {"name": "Renamed", "email": "x@example.com", "is_operator": True}
    cast.api().patch("/api/v1/me/", body | {"email_verified": True})
    user = cast.analyst
    user.refresh_from_db()
    assert (user.name, user.email) == ("Renamed", "analyst@example.com")
    assert not user.is_operator and not user.email_verified
