from playwright.sync_api import expect

from tests.browser.steps import look
from tests.ledgers import curve_rows


def test_an_import_leads_to_estimates_whose_proposals_are_accepted(live, workspace, page):
    lines = [
        f"{number},{vintage},{year},{kind},{amount:.2f}"
        for number, curve in ((364, "12-R2"), (392, "8-L2"))
        for vintage, year, kind, amount in curve_rows(curve, last_year=2019)
    ]
    upload = {"file": ("plant.csv", "\n".join(["account,vintage,year,type,amount", *lines, ""]))}
    body = {"utility": workspace.utility, "commit": "true"}
    started = live.api("POST", "imports/", data=body, files=upload)
    assert live.wait(f"imports/{started['id']}/")["status"] == "succeeded"
    live.sign_in(page)
    page.goto(f"{live.url}/studies/{workspace.study}/data/")

    look(page, "frame-before-estimating")
    page.get_by_role("link", name="Estimates", exact=True).click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Automatic estimates")
    look(page, "estimates-before")
    page.go_back()
    page.get_by_role("button", name="Estimate all accounts").click()
    expect(page.get_by_role("cell", name="8-L2", exact=True)).to_be_visible(timeout=60_000)
    life = page.get_by_role("link", name="Life", exact=True)
    expect(life).to_have_text("Life 2 to accept")
    expect(page.get_by_role("button", name="Estimate again")).to_be_visible()
    look(page, "estimates-after")

    heading = page.get_by_role("columnheader", name="Account").get_by_role("button")
    heading.click()
    heading.click()
    expect(page.locator(".estimates tbody").first).to_contain_text("8-L2 is proposed")

    page.get_by_role("button", name="Accept 364").click()
    expect(life).to_have_text("Life 1 to accept")
    page.get_by_role("button", name="Tick all").click()
    page.get_by_role("button", name="Accept ticked").click()
    expect(life).to_have_text("Life")
