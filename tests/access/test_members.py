import pytest

from access.models import Invitation, Membership, Organization, User
from tests.access.helpers import invitation_link


def url_of(user):
    return f"/api/v1/members/{user.memberships.get().pk}/"


def test_an_admin_changes_roles_and_removes_members_on_the_page(cast):
    client, membership = cast.client(cast.admin), cast.viewer.memberships.get()
    client.post(f"/members/{membership.pk}/role/", {"role": "analyst"})
    assert cast.viewer.memberships.get().role == "analyst"
    assert client.post(f"/members/{membership.pk}/role/", {"role": "owner"}).status_code == 400
    client.post(f"/members/{membership.pk}/remove/")
    assert cast.client(cast.viewer).get(f"/studies/{cast.study.pk}/").status_code == 404
    listed = client.get(f"/organizations/{cast.organization.pk}/?csv=members").text
    assert listed.split()[1:] == ["admin@example.com,,admin", "analyst@example.com,,analyst"]


def test_an_analyst_cannot_manage_people(cast):
    api, page, organization = cast.api(), cast.client(), cast.organization.pk
    viewer = cast.viewer.memberships.get().pk
    invitation = {"organization": organization, "email": "new@example.com", "role": "admin"}
    responses = [
        api.patch(url_of(cast.analyst), {"role": "admin"}),
        api.delete(url_of(cast.viewer)),
        api.post(url_of(cast.viewer) + "reset-password/"),
        api.post("/api/v1/invitations/", invitation),
        api.patch(f"/api/v1/organizations/{organization}/", {"name": "Mine"}),
        page.post(f"/organizations/{organization}/", invitation),
        page.post(f"/organizations/{organization}/rename/", {"name": "Mine"}),
        *(page.post(f"/members/{viewer}/{act}/") for act in ("role", "remove", "reset-password")),
    ]
    assert {response.status_code for response in responses} == {403}
    invitation_link(cast, "new@example.com")
    assert api.get("/api/v1/invitations/").json()["count"] == 0


def test_anyone_may_leave(cast):
    assert cast.api(cast.viewer).delete(url_of(cast.viewer)).status_code == 204
    cast.client().post(f"/members/{cast.analyst.memberships.get().pk}/remove/")
    assert cast.organization.memberships.get().user == cast.admin


def test_the_last_admin_stays_until_there_is_another(cast):
    api, own = cast.api(cast.admin), url_of(cast.admin)
    for response in (api.patch(own, {"role": "analyst"}), api.delete(own)):
        assert response.status_code == 409 and "only admin" in response.json()["detail"]
    assert api.patch(url_of(cast.analyst), {"role": "admin"}).json()["role"] == "admin"
    assert api.delete(own).status_code == 204


def test_a_membership_cannot_be_moved(cast):
    body = {"user": cast.outsider.pk, "organization": cast.other_organization.pk}
    cast.api(cast.admin).patch(url_of(cast.viewer), body)
    assert cast.viewer.memberships.get().organization == cast.organization


@pytest.mark.parametrize("method", ["patch", "delete"])
def test_a_former_admin_cannot_return_by_a_link_they_kept(cast, client, method):
    Membership.objects.filter(user=cast.analyst).update(role="admin")
    link = invitation_link(cast, "alias@example.com", "admin", admin=cast.analyst)
    getattr(cast.api(cast.admin), method)(url_of(cast.analyst), {"role": "viewer"})
    assert client.get(link).status_code == 404
    assert Invitation.objects.get().state == "revoked"


def test_only_the_operator_adds_organizations(cast):
    def add(user):
        api = cast.api(user).post("/api/v1/organizations/", {"name": "Added"})
        page = cast.client(user).post("/organizations/new/", {"name": "Added"})
        return api.status_code, page.status_code

    assert {add(user) for user in (cast.admin, cast.viewer, cast.outsider)} == {(403, 403)}
    User.objects.filter(pk=cast.admin.pk).update(is_operator=True)
    assert add(cast.admin) == (201, 302)
    assert Organization.objects.restrict(cast.admin, "administer").filter(name="Added").count() == 2


def test_an_admin_renames_the_organization(cast):
    address = f"/organizations/{cast.organization.pk}/"
    cast.client(cast.admin).post(f"{address}rename/", {"name": "Second"})
    assert cast.api().get(f"/api/v1{address}").json()["name"] == "Second"
    cast.api(cast.admin).patch(f"/api/v1{address}", {"name": "<b>Third"})
    assert "<h1>&lt;b&gt;Third</h1>" in cast.client().get(address).text
