"""Requests that arrive together at the real server."""

import uuid
from concurrent.futures import ThreadPoolExecutor

import requests

from tests.live import PASSWORD


def together(*calls):
    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(lambda call: call(), calls))


def test_simultaneous_retries_create_one_record(live, workspace):
    headers = {"Authorization": f"Bearer {live.token}", "Idempotency-Key": uuid.uuid4().hex}

    def post():
        url, files = f"{live.url}/api/v1/imports/", {"file": b"x" * 100_000}
        return requests.post(url, {"utility": workspace.utility}, files=files, headers=headers)

    replies = together(*[post] * 8)
    assert {(reply.status_code, reply.text) for reply in replies} == {(202, replies[0].text)}
    assert sum("Idempotent-Replayed" in reply.headers for reply in replies) == 7
    assert live.api("GET", f"imports/?utility={workspace.utility}")["count"] == 1


def test_two_admins_who_step_down_together_leave_one(live):
    organization = live.api("POST", "organizations/", {"name": "Two admins"})["id"]
    body = {"organization": organization, "email": "second-admin@example.com", "role": "admin"}
    link, second = live.api("POST", "invitations/", body)["link"], requests.Session()
    second.get(link)
    form = {"name": "Second", "password": PASSWORD}
    second.post(link, form | {"csrfmiddlewaretoken": second.cookies["csrftoken"]})
    second.headers["X-CSRFToken"] = second.cookies["csrftoken"]
    first = requests.Session()
    first.headers["Authorization"] = f"Bearer {live.token}"
    members = live.api("GET", f"members/?organization={organization}")["results"]
    urls = [f"{live.url}/api/v1/members/{member['id']}/" for member in members]

    for _ in range(5):
        replies = together(
            lambda: first.patch(urls[0], json={"role": "viewer"}),
            lambda: second.patch(urls[1], json={"role": "viewer"}),
        )
        statuses = [reply.status_code for reply in replies]
        assert sorted(statuses) == [200, 409]
        remaining = (first, second)[statuses.index(409)]
        remaining.patch(urls[statuses.index(200)], json={"role": "admin"}).raise_for_status()
