"""A real aged ledger in, an accrual schedule out."""

import re

import pandas as pd
from playwright.sync_api import expect

from depmath.curves import BUILT_IN
from tests.shared_data import shared_file

RESERVE = 2_000_000


def remaining_life_accrual(path):
    """On 32.2-L2 with net salvage of −10%, worked straight from the file."""
    entries = pd.read_csv(path)
    signed = entries.amount.where(entries.type == "addition", -entries.amount)
    costs = signed.groupby(entries.vintage).sum()
    remaining = BUILT_IN.curve("32.2-L2").remaining_life(2019 - costs.index + 0.5)
    accrued = 1.1 * costs * (1 - remaining / 32.2)
    return costs.sum(), ((1.1 * costs - RESERVE * accrued / accrued.sum()) / remaining).sum()


def test_the_danish_wind_ledger_goes_from_upload_to_schedule(live, workspace, page):
    ledger = shared_file("ledgers/danish_wind_aged.csv")
    live.sign_in(page)
    page.goto(f"{live.url}/utilities/{workspace.utility}/import/")
    page.get_by_label("File").set_input_files(ledger)
    page.get_by_role("button", name="Upload").click()
    page.get_by_role("button", name="Commit").click()
    expect(page.get_by_text("Committed to the ledger")).to_be_visible()

    page.goto(f"{live.url}/studies/{workspace.study}/life/")
    page.get_by_role("link", name="344", exact=True).click()
    page.get_by_role("button", name="Run the fit").click()
    expect(page.get_by_text("Last recorded")).to_contain_text("best fit 32.2-L2")
    expect(page.locator("#bench-ranking tbody tr").first).to_have_text(
        re.compile(r"32.2-L2\s+3.54")
    )
    page.get_by_label("Reason").fill("The best fit over all ages.")
    page.get_by_role("button", name="Select 32.2-L2").click()
    expect(page.get_by_role("status")).to_contain_text("Selected 32.2-L2")

    page.get_by_role("link", name="Accrual", exact=True).click()
    page.locator("[name=net_salvage_percent]").fill("-10")
    page.locator("[name=book_reserve]").fill(str(RESERVE))
    page.get_by_role("button", name="Save selection").click()
    expect(page.get_by_role("status")).to_contain_text("saved")

    page.get_by_role("link", name="All accounts").click()
    cost, accrual = remaining_life_accrual(ledger)
    row = page.get_by_role("row").filter(has_text="32.2-L2").first
    expect(row).to_contain_text(f"{cost:,.0f}")
    expect(row).to_contain_text(f"{accrual:,.0f}")
    expect(row).to_contain_text(f"{100 * accrual / cost:.2f}%")
