from playwright.sync_api import expect

from tests.browser.steps import look

EXPORT = """Plant activity <b>export</b>
Acct;Code;Vintage;Posted;Amt
364.10;<i>X1</i>;2018;2018;1.500,25
364.10;X2;2018;2019;(2.000,00)
"""


def test_an_export_is_mapped_reviewed_committed_and_withdrawn(live, workspace, page):
    live.sign_in(page)
    page.goto(f"{live.url}/utilities/{workspace.utility}/import/")
    file = {"name": "activity.csv", "mimeType": "text/csv", "buffer": EXPORT.encode("utf-16")}
    page.get_by_label("File", exact=True).set_input_files(file)
    page.get_by_role("button", name="Upload").click()

    page.get_by_label("Posted").select_option("year")
    look(page, "question")
    page.get_by_role("button", name="Read again").click()
    page.get_by_label("<i>X1</i>").select_option("addition")
    page.get_by_label("X2").select_option("retirement")
    page.get_by_role("button", name="Read again").click()

    expect(page.get_by_role("group", name="Totals by account")).to_contain_text("1,500.25")
    expect(page.get_by_role("group", name="Findings")).to_contain_text("Retired below zero")
    look(page, "review")
    page.get_by_label("Last year to import").fill("2019")
    expect(page.get_by_role("button", name="Commit")).to_be_disabled()
    page.get_by_role("button", name="Read again").click()
    page.get_by_role("button", name="Commit").click()
    expect(page.get_by_role("status")).to_contain_text("Committed to the ledger")
    look(page, "committed")

    page.get_by_role("link", name="activity.csv").click()
    look(page, "batch")
    page.get_by_label("Reason").fill("The wrong export")
    page.get_by_role("button", name="Withdraw").click()
    expect(page.get_by_text("UTC: The wrong export")).to_be_visible()
    page.goto(f"{live.url}/utilities/{workspace.utility}/import/")
    expect(page.get_by_role("button", name="Forget activity.csv")).to_be_visible()
    look(page, "new")
