"""A real aged ledger in, an accrual schedule out."""

import re

import pandas as pd
from playwright.sync_api import expect

from depmath.curves import BUILT_IN
from tests.browser.steps import RESERVE, expect_in_schedule, select_and_price, upload_and_fit
from tests.shared_data import shared_file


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
    upload_and_fit(live, workspace, page, ledger)
    expect(page.get_by_text("Last recorded")).to_contain_text("best fit 32.2-L2")
    expect(page.locator("#bench-ranking tbody tr").first).to_have_text(
        re.compile(r"32.2-L2\s+3.54")
    )
    select_and_price(page, "32.2-L2", "The best fit over all ages.")
    expect_in_schedule(page, "32.2-L2", *remaining_life_accrual(ledger))
