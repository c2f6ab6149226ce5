"""A real unaged ledger in, an accrual schedule out, through SPR."""

import numpy as np
import pandas as pd
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from depmath.curves import BUILT_IN
from tests.browser.steps import RESERVE, expect_in_schedule, select_and_price, upload_and_fit
from tests.shared_data import shared_file


def simulated_accrual(path, curve):
    """With net salvage of −10%, worked straight from the file."""
    years = pd.read_csv(path)
    ages, balance = 2019.5 - years.year, years.balance.iloc[-1]
    costs = years.additions * curve.surviving(ages)
    costs *= balance / costs.sum()
    remaining = curve.remaining_life(ages)
    accrued = costs * (1 - remaining / curve.life)
    return balance, ((1.1 * costs - RESERVE * accrued / accrued.sum()) / remaining).sum()


def conformance(path, curve):
    years = pd.read_csv(path)
    simulated = np.convolve(years.additions, curve.surviving(years.index + 0.5))[: len(years)]
    return years.balance.mean() / np.sqrt(np.mean((simulated - years.balance) ** 2))


def test_the_danish_wind_totals_go_from_upload_to_schedule(live, workspace, page):
    ledger = shared_file("ledgers/danish_wind_unaged.csv")
    upload_and_fit(live, workspace, page, ledger)
    expect(page.get_by_text("Last recorded")).to_contain_text("best fit 45.1-L0.5")
    expect(page.locator(".bench-ranking .notice")).to_contain_text("tied; an immature account")

    candidate, heat_map = page.get_by_label("Candidate curve"), page.get_by_label("Heat map")
    expect(heat_map.locator(".shapelayer path")).to_have_count(1)
    assert Axe().run(page).violations_count == 0
    heat_map.locator(".nsewdrag").click(position={"x": 400, "y": 5}, force=True)
    expect(page.get_by_label("Type", exact=True)).to_have_value("O4")

    page.get_by_role("button", name="35.3-R1.5").click()
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("ArrowUp")
    expect(candidate).to_have_value("35-R2")
    curve = BUILT_IN.curve("35-R2")
    expect(page.locator("#bench-fit")).to_have_text(f"{conformance(ledger, curve):.0f}")
    select_and_price(page, "35-R2", "Near the ridge, with a mode that suits turbines.")
    expect(page.get_by_role("heading", name="Accruals by simulated vintage")).to_be_visible()
    expect_in_schedule(page, "35-R2", *simulated_accrual(ledger, curve))
