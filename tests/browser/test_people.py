from playwright.sync_api import expect

from tests.access.helpers import authenticator_code
from tests.browser.steps import look
from tests.live import PASSWORD

EMAIL = "invited@example.com"


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def test_someone_is_invited_joins_and_adds_a_second_factor(live, page):
    live.sign_in(page)
    page.goto(f"{live.url}/organizations/{live.organization}/")
    page.get_by_label("Email").fill(EMAIL)
    press(page, "Invite")
    link = page.locator("#secret").inner_text()
    look(page, "invited")

    page.goto(link)
    press(page, "Switch user")
    page.get_by_label("Your name").fill("Invited")
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Create user and accept")

    press(page, "Profile", "link")
    press(page, "Add a second factor", "link")
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Confirm")
    key = page.locator("#secret").inner_text()
    page.get_by_label("Authenticator code").fill(authenticator_code(key))
    press(page, "Turn on")
    recovery_code = page.locator("li code").first.inner_text()

    press(page, "Sign out")
    page.get_by_label("Email").fill(EMAIL)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    page.get_by_label("Code").fill(recovery_code)
    press(page, "Sign in")

    press(page, "Organization", "link")
    press(page, "Audit log", "link")
    page.get_by_label("Who").fill(EMAIL)
    press(page, "Filter")
    expect(page.get_by_role("heading", name="2 events")).to_be_visible()
    expect(page.get_by_role("table")).to_contain_text(f"Accepted invitation {EMAIL}")
    look(page, "audit-log")


def test_the_api_docs_run_under_a_policy_that_stops_inline_script(live, browser):
    page = browser.new_page()
    page.goto(f"{live.url}/api/v1/docs/")
    page.get_by_role("link", name="People", exact=True).click()
    expect(page.get_by_text("/api/v1/audit-events/", exact=True)).to_be_visible()
    page.evaluate("""() => {
        const script = document.createElement("script");
        script.textContent = "document.title = 'ran'";
        document.body.append(script);
    }""")
    assert page.title() != "ran"
    page.close()
