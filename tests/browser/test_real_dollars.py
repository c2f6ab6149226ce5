"""US emission controls (Form EIA-860) in real dollars, from upload to a verified filing."""

import pandas as pd
from playwright.sync_api import expect
from pytest import approx

from depstudy.cli import main
from filings.archive import read_archive
from tests.browser.steps import look
from tests.shared_data import shared_file

YEAR, NET_SALVAGE, RESERVE_SHARE = 2024, -10, 0.4
ASSUMED = "Assumed: the source has neither salvage nor reserves. The reserve is 40% of cost."


def balances(path):
    entries = pd.read_csv(path)
    signed = entries.amount.where(entries.type != "retirement", -entries.amount)
    return signed.groupby(entries.account).sum()


def test_emission_controls_go_from_upload_to_a_filed_study_that_verifies(live, page, tmp_path):
    ledger = shared_file("ledgers/aged/eia860_emission_controls_dollars.csv")
    costs = balances(ledger)
    body = {"organization": live.organization, "name": "US emission controls"}
    utility = live.api("POST", "utilities/", body)["id"]
    study = live.api("POST", "studies/", {"utility": utility, "title": "Controls", "year": YEAR})
    home = f"{live.url}/studies/{study['id']}"
    page.on("dialog", lambda dialog: dialog.accept())
    live.sign_in(page)

    page.goto(f"{live.url}/utilities/{utility}/import/")
    page.get_by_label("File").set_input_files(ledger)
    page.get_by_role("button", name="Upload").click()
    page.get_by_role("button", name="Commit").click()
    expect(page.get_by_text("Committed to the ledger")).to_be_visible()

    for number, cost in costs.items():
        page.goto(f"{home}/life/")
        page.get_by_role("link", name=number, exact=True).click()
        page.get_by_role("button", name="Run the fit").click()
        expect(page.get_by_text("Last recorded")).to_contain_text("best fit")
        look(page, f"{number}-life")
        page.get_by_label("Reason").fill("The best fit by least squares, over all ages.")
        page.get_by_role("button", name="Select ").click()
        expect(page.get_by_role("status")).to_contain_text("Selected")

        page.get_by_role("link", name="Accrual", exact=True).click()
        page.locator("[name=net_salvage_percent]").fill(str(NET_SALVAGE))
        page.locator("[name=salvage_reason]").fill(ASSUMED)
        page.locator("[name=book_reserve]").fill(f"{RESERVE_SHARE * cost:.2f}")
        page.get_by_role("button", name="Save selection").click()
        expect(page.get_by_role("status")).to_contain_text("saved")
        look(page, f"{number}-accrual")

    page.get_by_role("link", name="File", exact=True).click()
    look(page, "controls-file")
    page.get_by_label("Note").fill("Reserves and net salvage are assumed.")
    for box in page.get_by_role("checkbox", name="open items").all():
        box.check()
    page.get_by_role("button", name="File version 1").click()
    page.get_by_role("link", name="Version 1", exact=True).first.click()
    look(page, "controls-version")
    page.get_by_role("link", name="Archive", exact=True).first.click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download").first.click()
    download.value.save_as(archive := tmp_path / "controls.zip")

    assert main(["verify", str(archive)]) == 0
    filed = read_archive(lambda: archive.open("rb"))
    assert {account.salvage_reason for account in filed.contents.accounts} == {ASSUMED}
    assert filed.contents.conventions["minimum_remaining_life"] == 1
    assert len(filed.schedules["accounts"]) == len(costs) == 5
    for account in filed.schedules["accounts"]:
        cost, life = costs[account["number"]], float(account["curve"].split("-")[0])
        assert account["cost"] == approx(cost)
        assert account["future_accruals"] == approx((1.1 - RESERVE_SHARE) * cost)
        assert 0.5 < account["rate_percent"] / (110 / life) < 2
