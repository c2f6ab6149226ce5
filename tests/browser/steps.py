"""Steps that browser tests share."""

import os

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

RESERVE = 2_000_000


def look(page, name):
    """Checks that the page is accessible, and keeps a screenshot if `SHOTS` names a folder."""
    results = Axe().run(page)
    assert results.violations_count == 0, results.generate_report()
    if folder := os.environ.get("SHOTS"):
        page.screenshot(path=f"{folder}/{name}.png", full_page=True)


def upload_and_fit(live, workspace, page, ledger):
    """Signs in, imports account 344 and runs the fit on its Life page."""
    live.sign_in(page)
    page.goto(f"{live.url}/utilities/{workspace.utility}/import/")
    page.get_by_label("File").set_input_files(ledger)
    page.get_by_role("button", name="Upload").click()
    page.get_by_role("button", name="Commit").click()
    expect(page.get_by_text("Committed to the ledger")).to_be_visible()

    page.goto(f"{live.url}/studies/{workspace.study}/life/")
    page.get_by_role("link", name="344", exact=True).click()
    page.get_by_role("button", name="Run the fit").click()


def select_and_price(page, curve, reason):
    """Selects the workbench's candidate, with net salvage of −10% and the `RESERVE`."""
    page.get_by_label("Reason").fill(reason)
    page.get_by_role("button", name=f"Select {curve}").click()
    expect(page.get_by_role("status")).to_contain_text(f"Selected {curve}")

    page.get_by_role("link", name="Accrual", exact=True).click()
    page.locator("[name=net_salvage_percent]").fill("-10")
    page.locator("[name=book_reserve]").fill(str(RESERVE))
    page.get_by_role("button", name="Save selection").click()
    expect(page.get_by_role("status")).to_contain_text("saved")


def expect_in_schedule(page, curve, cost, accrual):
    page.get_by_role("link", name="All accounts").click()
    row = page.get_by_role("row").filter(has_text=curve).first
    for text in (f"{cost:,.0f}", f"{accrual:,.0f}", f"{100 * accrual / cost:.2f}%"):
        expect(row).to_contain_text(text)
