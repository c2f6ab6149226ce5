import re

from playwright.sync_api import expect

from tests.kinds import run
from tests.simulated_ledgers import LUMPY, lumpy_ledger


def saved_simulation(live, number):
    body = {"kind": "simulate", "organization": live.organization, "parameters": LUMPY}
    made = live.wait(f"runs/{live.api('POST', 'runs/', body)['id']}/")
    return live.api("POST", f"simulations/{made['id']}/account/", {"number": number})["id"]


def test_workers_give_the_result_that_one_process_does(live):
    parameters = {"replications": 3000, "years": 5, "seed": 7}
    account = saved_simulation(live, "workers")
    body = {"kind": "retirement-forecast", "account": account, "parameters": parameters}
    shared = live.wait(f"runs/{live.api('POST', 'runs/', body)['id']}/")["result"]
    alone = run("retirement-forecast", lumpy_ledger(), **parameters)
    assert shared["balances"] == alone["balances"]


def test_from_a_simulation_to_its_band_its_back_test_and_its_range(live, page):
    live.sign_in(page)
    page.goto(f"{live.url}/lab/simulate/?curve=30-R2&units=20")
    page.get_by_role("button", name="Run", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the ledger").click()
    assert download.value.path().read_text().startswith("account,vintage,year")
    page.get_by_role("link", name="Save as an account").click()
    page.get_by_role("button", name="Save").click()

    page.get_by_label("90% band").check()
    expect(page.get_by_text(re.compile(r"90% band, life \d"))).to_be_visible()
    workbench = page.url.split("?")[0] + "?curve=30-R2&pins=24-R2"
    page.goto(workbench)
    page.get_by_text("More analyses").click()
    page.get_by_role("link", name="Back-test").click()
    expect(page.get_by_label("Curves to score")).to_have_value("30-R2, 24-R2")
    page.get_by_role("button", name="Run", exact=True).click()
    expect(page.get_by_role("heading", name="Standings")).to_be_visible()

    page.goto(workbench)
    page.get_by_text("More analyses").click()
    page.get_by_role("link", name="Uncertainty").click()
    page.get_by_role("button", name="Run", exact=True).click()
    expect(page.get_by_role("row", name=re.compile("24-R2 No No"))).to_be_visible()
