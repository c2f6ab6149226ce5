"""A real unaged ledger in, an accrual schedule out, through SPR."""

import numpy as np
import pandas as pd
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from depmath.curves import BUILT_IN
from tests.shared_data import shared_file

RESERVE = 2_000_000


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
    live.sign_in(page)
    page.goto(f"{live.url}/utilities/{workspace.utility}/import/")
    page.get_by_label("File").set_input_files(ledger)
    page.get_by_role("button", name="Upload").click()
    page.get_by_role("button", name="Commit").click()
    expect(page.get_by_text("Committed to the ledger")).to_be_visible()

    page.goto(f"{live.url}/studies/{workspace.study}/life/")
    page.get_by_role("link", name="344", exact=True).click()
    page.get_by_role("button", name="Run the fit").click()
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
    page.get_by_label("Reason").fill("Near the ridge, with a mode that suits turbines.")
    page.get_by_role("button", name="Select 35-R2").click()
    expect(page.get_by_role("status")).to_contain_text("Selected 35-R2")

    page.get_by_role("link", name="Accrual", exact=True).click()
    page.locator("[name=net_salvage_percent]").fill("-10")
    page.locator("[name=book_reserve]").fill(str(RESERVE))
    page.get_by_role("button", name="Save selection").click()
    expect(page.get_by_role("heading", name="Accruals by simulated vintage")).to_be_visible()

    page.get_by_role("link", name="All accounts").click()
    cost, accrual = simulated_accrual(ledger, curve)
    row = page.get_by_role("row").filter(has_text="35-R2").first
    expect(row).to_contain_text(f"{cost:,.0f}")
    expect(row).to_contain_text(f"{accrual:,.0f}")
