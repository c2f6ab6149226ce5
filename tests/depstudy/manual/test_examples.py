"""The manual's worked examples, followed step by step: each page must say what the product gave."""

import html
import re

from django.urls import reverse
from django.utils.html import strip_tags

from access.models import Membership
from accounts.models import Transaction
from depstudy.demo import loading
from tests.access.helpers import bearer, join, shown_secret
from tests.cast import run_jobs
from tests.live import ROOT


def one_line(text):
    return " ".join(text.split())


def manual(name):
    """Without line breaks, or the marks of quotation and code."""
    text = (ROOT / "docs" / name).read_text(encoding="utf-8")
    return one_line(re.sub(r"^> |`", "", text, flags=re.MULTILINE))


def shown(response):
    assert response.status_code == 200
    return one_line(html.unescape(strip_tags(response.text.replace("<", " <"))))


def test_auditing_the_street_lights(cast):
    page, api, client = manual("auditing.md"), cast.api(), cast.client()
    with (ROOT / "docs/street_lights.csv").open("rb") as file:
        upload = {"utility": cast.utility.pk, "file": file, "commit": True}
        api.post("/api/v1/imports/", upload, format="multipart")
    run_jobs()
    account = cast.utility.accounts.get()

    def open_findings():
        findings = api.get(f"/api/v1/utilities/{cast.utility.pk}/findings/").json()["results"]
        return {finding["code"]: finding for finding in findings if finding["is_open"]}

    def result_of(kind):
        started = api.post("/api/v1/runs/", {"account": account.pk, "kind": kind})
        run_jobs()
        return api.get(started["Location"]).json()["result"]

    def figures():
        balance = result_of("ledger")["years"][-1]["balance"]
        best = result_of("curve-fit")["ranking"][0]
        return f"${balance:,.0f} | {best['life']:.1f}-{best['curve']} |"

    findings = open_findings()
    assert list(findings) == ["roll_forward", "transfers", "outsized_retirement"]
    for finding in findings.values():
        amount = re.sub(r"-(.*)", r"(\1)", f"{finding['amount']:,.0f}")
        assert f"| {finding['title']} | {finding['year']} | {amount} |" in page
    entries, books, _ = re.findall(r"\$[\d,]+", findings["roll_forward"]["message"])
    assert f"give {entries} at the end of 2018, but the books say {books}." in page
    storm, nearby = re.findall(r"[\d.]+%", findings["outsized_retirement"]["message"])
    assert f"{storm} of the plant, against {nearby} a year nearby" in page
    assert f"| As imported | {figures()}" in page

    wrong = Transaction.objects.get(vintage=2004, year=2018)
    assert f"Row {wrong.row} retires ${wrong.cents // 100:,} of vintage 2004" in page
    amount = re.search(r"Enter the amount (\d+)", page)[1]
    entry = {"type": "retirement", "year": 2018, "vintage": 2004, "amount": amount}
    client.post(reverse("transaction", args=[wrong.pk]), entry | {"reason": "The work order"})
    assert list(open_findings()) == ["transfers", "outsized_retirement"]
    assert f"| After the correction | {figures()}" in page

    exclude = reverse("exclude-transactions", args=[account.pk], query={"search": "storm"})
    total, rows = re.search(
        r"(\$[\d,]+).00 of retirement in (\d+) rows", shown(client.get(exclude))
    ).groups()
    assert f"leaves {rows} rows, which retire {total}." in page
    client.post(exclude, {"from_life": "on", "reason": "It will not recur"})
    assert f"| After the exclusion | {figures()}" in page

    (transfer,) = open_findings().values()
    explain = reverse("finding-explain", args=[cast.utility.pk], query={"finding": transfer["id"]})
    client.post(explain, {"reason": "To non-utility property"})
    assert open_findings() == {}


def test_the_first_study_and_its_automatic_estimates(cast, monkeypatch):
    monkeypatch.setattr(loading, "complete_study", lambda utility: utility)  # Only its records.
    utility = loading.load_demo()
    Membership.objects.create(organization=utility.organization, user=cast.analyst, role="analyst")
    api, client = cast.api(), cast.client()
    body = {"utility": utility.pk, "title": "My first study", "year": 2025}
    study = api.post("/api/v1/studies/", body).json()["id"]
    api.post(f"/api/v1/studies/{study}/draft/")
    run_jobs()
    rows = api.get(f"/api/v1/studies/{study}/draft/").json()["accounts"]
    by_number = {row["label"][:3]: row for row in rows}

    page, bases = manual("estimates.md"), ""
    for number in ("367", "365", "344"):
        row = by_number[number]
        estimates, sides = row["draft"], (row["present_parameters"], row["parameters"])
        cells = [
            *(side["curve"] for side in sides),
            "{:.1f}–{:.1f}".format(*estimates["life"]["range"]),
            *(f"{side['net_salvage_percent']:.0f}%".replace("-", "−") for side in sides),
            f"${estimates['at_stake']:,.0f}",
            estimates["doubt"].title(),
        ]
        assert f"| {number} | {' | '.join(cells)} |" in page
        bases += estimates["life"]["basis"] + estimates["salvage"]["basis"]
    source = (ROOT / "docs/estimates.md").read_text(encoding="utf-8")
    quotations = re.findall(r"(?:^> .*\n)+", source, re.MULTILINE)
    assert len(quotations) == 4
    for quotation in quotations:
        assert one_line(quotation.replace("> ", "")) in bases
    assert rows[0]["label"] == "365"

    page, where = manual("first-study.md"), [study, by_number["367"]["account"]]
    assert f"all {len(rows)} accounts have a *proposal*" in page
    bench = reverse("study-workbench", args=where)
    candidate = r"Candidate (\S+) ([\d.]+) [\d.]+ [\d.]+% ([\d,]+)"
    curves, residuals, accruals = zip(
        *(
            re.search(candidate, shown(client.get(bench, view))).groups()
            for view in ({}, {"curve": "47-S1.5"})
        ),
        strict=True,
    )
    assert f"*survivor curve*, {curves[0]}." in page
    assert "The *residual* rises from {} to {}.".format(*residuals) in page
    millions = [int(accrual.replace(",", "")) / 1e6 for accrual in accruals]
    assert "falls from ${:.1f} million to ${:.1f} million".format(*millions) in page
    salvage = shown(client.get(reverse("study-account-salvage", args=where)))
    assert "last ten years show " + re.search(r"Last 10 years (\S+)", salvage)[1] in page

    query = {"study": study, "account": where[1]}
    (selection,) = api.get("/api/v1/selections/", query).json()["results"]
    change = {"parameters": {"curve": curves[1]}, "revision": selection["revision"]}
    assert api.patch(f"/api/v1/selections/{selection['id']}/", change).status_code == 200
    totals = api.get(f"/api/v1/studies/{study}/schedules/").json()["totals"]
    millions = [totals[name] / 1e6 for name in ("annual_accrual", "present_accrual")]
    assert "${:.1f} million a year, against ${:.1f} million".format(*millions) in page

    seen = [{key: row[key] for key in ("account", "revision")} for row in rows]
    seen = [row for row in seen if row["account"] != where[1]]
    assert api.post(f"/api/v1/studies/{study}/accept/", {"accounts": seen}).status_code == 200
    filing = api.get(f"/api/v1/studies/{study}/filing/").json()
    assert "It says that nothing is missing." in page
    # The reader of the page also gives account 367 a new reason, and saves its net salvage.
    items = (*filing["missing"], *filing["open_items"])
    assert [item for item in items if item["account"] != where[1]] == []


def test_sam_joins_works_and_leaves(cast):
    page, admin = manual("people.md"), cast.client(cast.admin)
    members, study = f"/organizations/{cast.organization.pk}/", f"/api/v1/studies/{cast.study.pk}/"
    sam = join(shown_secret(admin.post(members, {"email": "sam@example.com", "role": "viewer"})))
    membership = Membership.objects.get(user__email="sam@example.com")
    admin.post(reverse("member-role", args=[membership.pk]), {"role": "analyst"})
    script = bearer(shown_secret(sam.post(reverse("tokens"), {"name": "Reports"})))
    assert script.get(study).status_code == 200
    refusals = [script.patch(study, {"title": "Changed"})]
    admin.post(reverse("member-remove", args=[membership.pk]))
    for refusal in (*refusals, script.get(study)):
        assert f'gets {refusal.status_code} and "{refusal.json()["detail"]}"' in page

    log = shown(admin.get(reverse("audit-log", args=[cast.organization.pk])))
    events = re.split(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d ", log)[1:6]
    told = re.findall(r"\| (\w+@example.com) \| ([^|]+) \|([^|]*)\|", page)
    for event, (who, what, change) in zip(events, told, strict=True):
        assert event.startswith(f"{who} {what}") and change.strip() in event
