import csv
import io

import pytest

from filings.models import Question
from filings.review.sharing import revoke
from tests.cast import run_jobs
from tests.filings.filed import file_now
from tests.filings.guests import link_holder, reviewer
from tests.studies.selected import selected

pytestmark = pytest.mark.usefixtures("without_documents")


@pytest.fixture
def staff(cast):
    selected(cast)
    return reviewer(cast, file_now(cast.analyst, cast.study), "staff")


def ask(guest, **changes):
    body = {"version": guest.share.version_id, "subject": "Why?", "text": "Explain."}
    return guest.api.post("/api/v1/questions/", body | {"exhibit": "Summary"} | changes)


def reply(api, question, **body):
    return api.post(f"/api/v1/questions/{question['id']}/reply/", body)


def news(api):
    return [item["text"] for item in api.get("/api/v1/notifications/").json()["results"]]


def test_an_answer_closes_a_question_and_a_follow_up_reopens_it(cast, staff):
    account = cast.utility.accounts.get()
    question = ask(staff, account_key=account.pk).json()
    assert (question["status"], question["account_name"]) == ("open", str(account))
    steps = [
        (cast.api(), {"text": "We are looking.", "status": "open"}, "open"),
        (cast.api(), {"text": "Policy."}, "answered"),
        (staff.api, {"text": "Which?"}, "open"),
        (staff.api, {"status": "answered"}, "answered"),
    ]
    for api, body, status in steps:
        thread = reply(api, question, **body).json()
        assert thread["status"] == status
    texts = [message["text"] for message in thread["messages"]]
    assert texts == ["Explain.", "We are looking.", "Policy.", "Which?"]


def test_a_reviewer_sees_only_their_own_threads_and_cannot_count_the_others(cast, staff):
    version = staff.share.version
    question, other = ask(staff).json(), reviewer(cast, version, "other")
    assert ask(other, subject="Mine").json()["number"] == 1
    assert [q["subject"] for q in other.api.get("/api/v1/questions/").json()["results"]] == ["Mine"]
    assert reply(other.api, question, text="Me too").status_code == 404
    assert "Why?" not in other.pages.get(f"/versions/{version.pk}/questions/export/").text
    assert news(other.api) == []
    assert cast.api(cast.viewer).get("/api/v1/questions/").json()["count"] == 2
    assert ask(link_holder(cast, version)).status_code == 401


def test_each_side_is_told_until_it_has_read(cast, staff, settings, mailoutbox):
    settings.EMAIL_URL = "smtp://mail.example"
    question = ask(staff).json()
    run_jobs()
    assert sorted(mail.to[0] for mail in mailoutbox) == [cast.admin.email, cast.analyst.email]
    assert news(cast.api()) == ["staff@commission.example asked question 1, “Why?”"]
    reply(cast.api(), question, text="Confidential policy.")
    run_jobs()
    page = Question.objects.get().get_absolute_url()
    assert mailoutbox[-1].to == [staff.user.email]
    assert page in mailoutbox[-1].body and "Confidential" not in mailoutbox[-1].body
    assert "1 unread" in staff.pages.get("/").text
    staff.pages.post("/notifications/read/", {"page": page})
    assert (news(staff.api), len(news(cast.api(cast.admin)))) == ([], 1)


def test_a_revoked_reviewer_hears_no_more_but_the_thread_is_kept(cast, staff, settings, mailoutbox):
    question = ask(staff).json()
    reply(cast.api(), question, text="First.")
    revoke(cast.analyst, staff.share)
    settings.EMAIL_URL = "smtp://mail.example"
    assert len(reply(cast.api(), question, text="Second.").json()["messages"]) == 3
    run_jobs()
    assert [mail.to for mail in mailoutbox] == [[cast.admin.email]]
    assert news(staff.api) == []
    assert staff.api.get(f"/api/v1/questions/{question['id']}/").status_code == 404


def test_text_stays_text_in_pages_mail_and_the_export(cast, staff, settings, mailoutbox):
    settings.EMAIL_URL = "smtp://mail.example"
    subject, text = "<script>x</script>\r\nBcc: spy@example.com", '=HYPERLINK("x")\n<img src=x>'
    ask(staff, subject=subject, text=text, exhibit="<i>")
    run_jobs()
    assert mailoutbox[0].message()["Bcc"] is None and "\n" not in mailoutbox[0].subject
    version = staff.share.version_id
    for url in ("/", f"/versions/{version}/questions/", Question.objects.get().get_absolute_url()):
        page = cast.client().get(url).text
        assert "&lt;script&gt;x" in page
        assert not any(markup in page for markup in ("<script>x", "<img src=x", "<i>"))
    export = cast.api().get(f"/api/v1/versions/{version}/questions-export/").content
    (row,) = csv.DictReader(io.StringIO(export.decode("utf-8-sig"), newline=""))
    assert (row["Subject"], row["Text"], row["Status"]) == (subject, f"'{text}", "Open")


def test_a_bad_question_names_its_fault_and_leaves_nothing(staff):
    own = staff.share.version.get_absolute_url()
    for changes, cause in [
        ({"exhibit": ""}, "which account or exhibit"),
        ({"account_key": 999_999}, "no account"),
        ({"page": "javascript:alert(1)"}, "one of this version's"),
        ({"page": f"{own}../../tokens/"}, "one of this version's"),
        ({"text": "x" * 20_001}, "no more than 20000"),
    ]:
        response = ask(staff, **changes)
        assert response.status_code == 400 and cause in response.text
    assert not Question.objects.exists()
    assert "Write a message" in reply(staff.api, ask(staff, page=own).json(), text=" ").text
