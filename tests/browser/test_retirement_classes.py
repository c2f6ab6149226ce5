from playwright.sync_api import expect

from tests.accounts.test_retirement_classes import SALE, SPECIAL
from tests.browser.steps import look


def test_special_retirements_are_left_out_and_brought_in(live, workspace, page):
    sale = "".join(SALE.splitlines(keepends=True)[-2:])
    export = SPECIAL.replace("outlier retirement", "7") + sale

    def follow(name, within=page):
        within.get_by_role("link", name=name).first.click()

    live.sign_in(page)
    page.goto(f"{live.url}/utilities/{workspace.utility}/")
    follow("Import records")
    file = {"name": "plant.csv", "mimeType": "text/csv", "buffer": export.encode()}
    page.get_by_label("File", exact=True).set_input_files(file)
    page.get_by_role("button", name="Upload").click()
    page.get_by_role("button", name="7 is outlier retirement").click()
    expect(page.get_by_text("The file has entries for outlier retirements")).to_be_visible()
    look(page, "classes-import")
    page.get_by_role("button", name="Commit").click()
    expect(page.get_by_role("status")).to_contain_text("Committed")

    page.goto(f"{live.url}/utilities/{workspace.utility}/decisions/")
    follow("Bring in", page.get_by_role("row", name="Reimbursed retirements"))
    page.get_by_label("Into salvage analysis").check()
    page.get_by_label("Reason").fill("Highway moves recur <b>every</b> year.")
    look(page, "classes-form")
    page.get_by_role("button", name="Bring in").click()
    inclusions = page.get_by_role("group", name="Inclusions")
    expect(inclusions).to_contain_text("Highway moves recur <b>every</b> year.")
    look(page, "classes-decisions")
    follow("Undo", inclusions)
    page.get_by_role("button", name="Undo").click()
    expect(inclusions).to_contain_text("Undone")

    follow("Transactions")
    page.get_by_label("Class").select_option("Final")
    page.get_by_role("button", name="Filter").click()
    look(page, "classes-transactions")
    follow("Correct or exclude", page.get_by_role("row", name="Final retirement"))
    expect(page.get_by_label("Class")).to_have_value("final")
    look(page, "classes-entry")

    page.goto(f"{live.url}/studies/{workspace.study}/salvage/")
    expect(page.get_by_role("row", name="364")).to_contain_text("50.0")
    follow("364")
    expect(page.get_by_text("the sale of $200,000 of plant in 2018")).to_be_visible()
    look(page, "classes-salvage")
