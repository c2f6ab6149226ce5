"""File, share, review, ask, counter, compare, revoke: three people, each in their own browser."""

import csv
import io

from playwright.sync_api import expect

# Of age 2.5, so it accrues 750,000 / 7.5 on 10-SQ and 750,000 / 12.5 on 15-SQ.
LEDGER = b"account,vintage,year,type,amount\n364,2017,2017,addition,1000000\n"
LEDGER += b"364,2017,2019,balance,1000000\n"
FILED, COUNTER, DIFFERENCE = "100,000", "60,000", "(40,000)"
REVIEWER = "staff@commission.example"


def prepare(live, workspace):
    form = {"utility": workspace.utility, "commit": True}
    upload = live.api("POST", "imports/", data=form, files={"file": ("ledger.csv", LEDGER)})
    live.wait(f"imports/{upload['id']}/")
    (account,) = live.api("GET", f"accounts/?utility={workspace.utility}")["results"]
    selection = {
        "study": workspace.study,
        "account": account["id"],
        "parameters": {"curve": "10-SQ", "net_salvage_percent": 0},
        "book_reserve": 250_000,
        "life_reason": "Replaced every ten years.",
        "salvage_reason": "None expected.",
        "notes": "We could live with twelve.",
    }
    live.api("POST", "selections/", selection)


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_a_study_goes_from_filing_through_review_to_revocation(live, workspace, open_page):
    analyst, staff, public = open_page(), open_page(), open_page()
    analyst.on("dialog", lambda dialog: dialog.accept())
    prepare(live, workspace)
    live.sign_in(analyst)

    # File.
    analyst.goto(f"{live.url}/studies/{workspace.study}/")
    follow(analyst, "File")
    press(analyst, "File version 1")
    follow(analyst, "Version 1")

    # Share.
    follow(analyst, "Sharing")
    analyst.get_by_label("Reviewer's email").fill(REVIEWER)
    press(analyst, "Invite")
    invitation = analyst.locator("#secret").inner_text()
    analyst.get_by_label("Whom it is for").fill("The docket")
    press(analyst, "Issue link")
    expect(analyst.locator("#secret")).to_contain_text("/shared/")
    link = analyst.locator("#secret").inner_text()

    # Review.
    referers = []
    public.on("request", lambda request: referers.append(request.headers.get("referer", "")))
    public.goto(link)
    follow(public, "364")
    expect(public.get_by_text("Replaced every ten years.")).to_be_visible()
    assert any(referers) and not any("/shared/" in referer for referer in referers)
    staff.goto(invitation)
    staff.get_by_label("Your name").fill("Commission staff")
    staff.get_by_label("Password").fill("a long enough password")
    press(staff, "Create user and accept")
    expect(staff.get_by_role("row").filter(has_text="10-SQ").first).to_contain_text(FILED)
    version = staff.url
    follow(staff, "364")
    expect(staff.get_by_text("Replaced every ten years.")).to_be_visible()
    expect(staff.get_by_text("We could live with twelve.")).to_have_count(0)

    # Ask.
    follow(staff, "Ask a question")
    staff.get_by_label("Subject").fill("Why <ten> years?")
    staff.get_by_label("Question", exact=True).fill("Nothing has been retired yet.")
    press(staff, "Ask")
    expect(staff.locator("#status")).to_have_text("Open")
    analyst.goto(live.url)
    analyst.get_by_role("link", name="Why <ten> years?").click()
    analyst.get_by_label("Reply").fill("It is the maker's advice.")
    press(analyst, "Answer")
    expect(analyst.locator("#status")).to_have_text("Answered")
    staff.goto(live.url)
    with staff.expect_response("**/notifications/read/"):
        staff.get_by_role("link", name="answered question 1").click()
    expect(staff.get_by_text("It is the maker's advice.")).to_be_visible()
    follow(staff, "Questions")
    with staff.expect_download() as export:
        follow(staff, "Export every message")
    messages = list(csv.DictReader(io.StringIO(export.value.path().read_text("utf-8-sig"))))
    assert [(m["Account"][:3], m["Status"]) for m in messages] == [("364", "Answered")] * 2
    expect(staff.get_by_text("1 unread")).to_have_count(0)

    # Counter.
    staff.goto(version)
    follow(staff, "Start a counter-study")
    press(staff, "Copy")
    follow(staff, "Work on the scenario")
    follow(staff, "364")
    staff.locator("[name=curve]").fill("15-SQ")
    press(staff, "Save selection")
    expect(staff.get_by_text("The selection is saved.")).to_be_visible()
    follow(staff, "Compare and share")
    expect(staff.get_by_role("row").filter(has_text="Total plant")).to_contain_text(DIFFERENCE)
    scenario = staff.url
    follow(analyst, "Cases")
    expect(analyst.get_by_text("No counter-study or settled case")).to_be_visible()
    press(staff, "Share as a counter-study")
    expect(staff.get_by_text("Shared so far")).to_be_visible()

    # Compare.
    analyst.reload()
    total = analyst.get_by_role("row").filter(has_text="Total plant").locator(".num")
    expect(total).to_have_text([FILED, COUNTER, DIFFERENCE])
    by_cause = analyst.get_by_role("group", name="Difference by cause").get_by_role("row")
    expect(by_cause.filter(has_text="Life")).to_contain_text(DIFFERENCE)

    # Revoke.
    follow(analyst, "Sharing")
    for name in (REVIEWER, "The docket"):
        row = analyst.get_by_role("row").filter(has_text=name)
        press(row, "Revoke")
        expect(row).to_contain_text("Revoked")
    for guest in (staff, public):
        assert guest.goto(version).status == 404
        expect(guest.get_by_text("expired or been revoked")).to_be_visible()
    staff.goto(scenario)
    expect(staff.get_by_text("This scenario is still yours")).to_be_visible()
    follow(analyst, "Who has opened it")
    for name in (REVIEWER, "The docket"):
        expect(analyst.get_by_role("row").filter(has_text=name).first).to_be_visible()
