import re
from urllib.parse import parse_qs, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.ledgers import curve_rows


@pytest.fixture
def bench(live, workspace, page):
    """The workbench of an account that follows 12-R2 exactly."""
    lines = [
        f"364,{v},{y},{kind},{amount:.2f}" for v, y, kind, amount in curve_rows(last_year=2019)
    ]
    upload = {"file": ("poles.csv", "\n".join(["account,vintage,year,type,amount", *lines, ""]))}
    body = {"utility": workspace.utility, "commit": "true"}
    started = live.api("POST", "imports/", data=body, files=upload)
    assert live.wait(f"imports/{started['id']}/")["status"] == "succeeded"
    (account,) = live.api("GET", f"accounts/?utility={workspace.utility}")["results"]
    live.sign_in(page)
    page.goto(f"{live.url}/studies/{workspace.study}/accounts/{account['id']}/life/")
    settle(page)
    return page


def settle(page):
    expect(page.locator("#bench")).to_have_attribute("aria-busy", "false")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)
    settle(page)


def address(page):
    return {name: values[0] for name, values in parse_qs(urlsplit(page.url).query).items()}


def figures(page):
    texts = (page.locator(f"#bench-{name}").inner_text() for name in ("fit", "accrual"))
    return [float(text.replace(",", "")) for text in texts]


def drawn(page):
    return page.locator("[data-bench-chart]").evaluate("chart => chart.data.map(t => t.name)")


def test_the_workbench_is_driven_by_keyboard(live, workspace, bench):
    page, loads = bench, []
    page.on("load", loads.append)
    residual, accrual = figures(page)
    assert (address(page), residual) == ({"curve": "12-R2"}, 0)

    press(page, "p", "ArrowRight", "ArrowRight", "Shift+ArrowLeft")
    assert address(page) == {"curve": "13.9-R2", "pins": "12-R2"}
    assert figures(page)[0] > 5
    assert figures(page)[1] == pytest.approx(accrual * 12 / 13.9, rel=0.01)
    assert {"13.9-R2", "12-R2"} <= set(drawn(page))

    press(page, "ArrowUp")
    assert address(page)["curve"] == "13.9-R2.5"
    press(page, "b")
    highlighted = page.locator("#bench-ranking .highlight button")
    assert highlighted.inner_text() == address(page)["curve"] != "13.9-R2.5"
    press(page, "k", "k", "k", "j")
    chosen = address(page)["curve"]
    assert chosen == page.locator("#bench-ranking button").nth(1).inner_text()

    before = figures(page)[0]
    press(page, *["["] * 8, "]", "r")
    assert address(page) == {"curve": chosen, "pins": "12-R2", "t_cut": "15.5", "plot": "ratios"}
    assert figures(page)[0] != before
    assert "Beyond the T-cut" in drawn(page)
    expect(page.locator(".ytitle")).to_have_text("Retirement ratio")
    assert loads == []
    assert live.api("GET", f"selections/?study={workspace.study}")["results"] == []

    seen = figures(page), drawn(page)
    page.goto(page.url)
    settle(page)
    assert (figures(page), drawn(page)) == seen

    press(page, "s")
    page.keyboard.type("Judgment: press p to pin.")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("status")).to_contain_text(f"Selected {chosen}")
    (selection,) = live.api("GET", f"selections/?study={workspace.study}")["results"]
    evidence = live.api("GET", f"runs/{selection['life_run']}/")
    assert selection["life_reason"] == "Judgment: press p to pin."
    assert (evidence["parameters"]["candidate"], evidence["parameters"]["t_cut"]) == (chosen, 15.5)


def test_the_workbench_is_driven_by_mouse_and_recovers_from_a_bad_entry(bench):
    page = bench
    third = page.locator("#bench-ranking tbody tr").nth(2)
    third.click()
    settle(page)
    assert address(page)["curve"] == third.get_attribute("data-curve")

    point = page.locator(".scatterlayer .points .point").nth(10).bounding_box()
    page.get_by_role("slider", name="T-cut").locator("span").hover()
    page.mouse.down()
    page.mouse.move(point["x"] + point["width"], point["y"], steps=5)
    page.mouse.up()
    settle(page)
    assert address(page)["t_cut"] == "10.5"
    expect(page.locator("[data-panel=life_table] tr.muted").first).to_contain_text("10.5")

    page.get_by_label("Life slider").fill("20")
    settle(page)
    assert address(page)["curve"].startswith("20-")

    name = page.get_by_role("textbox", name="Candidate curve")
    name.fill("12-R9")
    name.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("no Iowa curve named “R9”")
    expect(page.get_by_role("button", name=re.compile("^Select"))).to_be_disabled()
    name.fill("12 r2")
    name.press("Enter")
    expect(page.get_by_role("button", name="Select 12-R2")).to_be_enabled()
    expect(page.get_by_role("alert")).to_be_hidden()

    audit = Axe().run(page)
    assert audit.violations_count == 0, audit.generate_report()
