from playwright.sync_api import expect


def test_a_run_goes_to_a_real_worker_and_its_failure_is_readable(live, workspace, page):
    account = live.api("POST", "accounts/", {"utility": workspace.utility, "number": "364"})
    live.sign_in(page)
    page.goto(f"{live.url}/accounts/{account['id']}/methods/ledger/")
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_role("alert")).to_contain_text("Account 364 has no entries")
