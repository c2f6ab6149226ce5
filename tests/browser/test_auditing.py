from playwright.sync_api import expect

from tests.browser.steps import look
from tests.ledgers import curve_rows

FAULTS = [
    "364,2015,2012,retirement,4100.50,<b>Pole 17</b>",
    "364,2010,2016,retirement,60000,Ice storm",
    "364,,2016,cost_of_removal,25000,Ice storm",
    "364,2008,2018,transfer,-900,To gas",
    "364,,2020,balance,2000000,General ledger",
]


def test_findings_are_corrected_explained_and_excluded(live, workspace, page):
    rows = [
        f"364,{v},{y},{kind},{dollars:.2f}," for v, y, kind, dollars in curve_rows("40-R2", 2005)
    ]
    export = "\n".join(["account,vintage,year,type,amount,description", *rows, *FAULTS])

    def follow(name, within=page):
        within.get_by_role("link", name=name).first.click()

    def decide(button, reason):
        page.get_by_label("Reason").fill(reason)
        page.get_by_role("button", name=button, exact=True).click()

    live.sign_in(page)
    page.goto(f"{live.url}/utilities/{workspace.utility}/")
    follow("Import records")
    file = {"name": "plant.csv", "mimeType": "text/csv", "buffer": export.encode()}
    page.get_by_label("File", exact=True).set_input_files(file)
    page.get_by_role("button", name="Upload").click()
    page.get_by_role("button", name="Commit").click()
    expect(page.get_by_role("status")).to_contain_text("Committed")

    page.goto(f"{live.url}/utilities/{workspace.utility}/")
    look(page, "utility")
    follow("Findings 4 open")
    look(page, "findings")
    follow("Show", page.get_by_role("row", name="Entry before its vintage"))
    follow("Correct or exclude", page.get_by_role("row", name="<b>Pole 17</b>"))
    look(page, "entry")
    page.get_by_label("Vintage").fill("2005")
    decide("Correct", "The work order says 2005.")

    page.goto(f"{live.url}/utilities/{workspace.utility}/findings/")
    follow("Explain", page.get_by_role("row", name="Transfers do not net"))
    decide("Explain", "Moved to the gas division.")

    follow("364")
    page.wait_for_selector("[data-chart][data-drawn]")
    look(page, "ledger")
    follow("Transactions")
    page.get_by_label("Code or description").fill("storm")
    page.get_by_role("button", name="Filter").click()
    look(page, "transactions")
    follow("Exclude these")
    page.get_by_label("From salvage analysis").check()
    decide("Exclude", "The ice storm of 2016.")
    expect(page.get_by_role("group", name="Exclusions")).to_contain_text("2 transactions")
    expect(page.get_by_role("link", name="Findings 1 open")).to_be_visible()
    look(page, "decisions")

    follow("Undo", page.get_by_role("group", name="Exclusions"))
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_role("link", name="Findings 2 open")).to_be_visible()

    page.goto(f"{live.url}/utilities/{workspace.utility}/decisions/")
    follow("Exclude years")
    page.get_by_label("From", exact=True).fill("2016")
    look(page, "storm")
    decide("Exclude", "The storm reached every account.")
    expect(page.get_by_role("link", name="Findings 1 open")).to_be_visible()
