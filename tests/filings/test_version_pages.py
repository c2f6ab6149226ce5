"""Following a filed figure down to its source rows."""

import csv
import io
import re
from html import unescape

import pytest
from django.urls import reverse

from access.models import AuditEvent
from accounts import decisions
from filings.documents.narrative import write_narrative
from studies.selections import select
from tests.filings.filed import eventful_study, file_now
from tests.filings.guests import link_holder
from tests.ledgers import curve_rows
from tests.studies.selected import selected

pytestmark = pytest.mark.usefixtures("without_documents")


def links(response):
    found = re.findall(r'<a [^>]*href="([^"]+)"[^>]*>([^<]*)</a>', response.content.decode())
    return [(unescape(url), unescape(text)) for url, text in found]


def table(client, url, slug):
    response = client.get(f"{url}{'&' if '?' in url else '?'}csv={slug}")
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def test_each_retirement_of_a_life_table_is_the_sum_of_the_rows_it_leads_to(cast):
    poles, _ = eventful_study(cast)
    towers = cast.account(curve_rows("7-R3", 2012), "365")
    select(cast.analyst, cast.study, towers, 0, parameters={"treatment": "non_depreciable"})
    decisions.combine(cast.analyst, [poles, towers], "Like plant")
    client, version = cast.client(), file_now(cast.analyst, cast.study)

    accrual = f"{version.frozen().schedule_of(poles.pk)['rate_percent']:.2f}%"
    account = next(
        u for u, text in links(client.get(version.get_absolute_url())) if text == accrual
    )
    page = client.get(account)
    assert b"It fits" in page.content
    run = next(url for url, text in links(page) if "selected curve" in text)
    cells = [url for url, _ in links(client.get(run)) if "type=retirement" in url]
    rows = table(client, run, "life-table")[:-1]
    assert len(cells) == len(rows) > 10
    for position in (1, 4, 7):
        (totals,) = table(client, cells[position], "totals-of-all-matching-rows")
        analysed = totals.get("Not excluded from life analysis", totals["In the ledger"])
        assert float(analysed) == pytest.approx(float(rows[position]["Retirements"]), abs=0.001)
    storms = [row for row in table(client, cells[4], "source-rows") if row.get("Code")]
    assert [(row["Code"], row["State"]) for row in storms] == [
        ("'=1+1", ""),
        ("'=1+1", "Excluded from life"),
    ]


def test_exposures_and_a_vintages_cost_are_what_their_rows_net_to(cast):
    poles, _ = eventful_study(cast)
    moved = [(2000, 2009, "balance", 900), (2010, 2013, "transfer", -50), (2010, 2014, "sale", 7)]
    cast.enter(poles, moved)
    client, version = cast.client(), file_now(cast.analyst, cast.study)
    page = client.get(f"/versions/{version.pk}/accounts/{poles.pk}/")
    run = client.get(next(url for url, text in links(page) if "selected curve" in text))

    costs = [(url, text) for url, text in links(page) if "vintage_from" in url and "." in text]
    exposures = [(url, text) for url, text in links(run) if "age_to" in url and "type" not in url]
    for url, clicked in (costs[0], costs[-8]):
        assert f"<dt>Left in service</dt><dd>{clicked}<" in re.sub(
            r">\s+", ">", client.get(url).text
        )
    for url, clicked in (exposures[age] for age in (0, 3, 4, 5, 9, 10)):
        netted = re.search(r"Exposures at age.*\s+<dd>([\d,.]+)", client.get(url).text)[1]
        assert float(netted.replace(",", "")) == pytest.approx(
            float(clicked.replace(",", "")), abs=0.5
        )


def test_a_corrected_row_is_shown_beside_its_correction_and_not_counted(cast):
    poles, _ = eventful_study(cast)
    client, version = cast.client(), file_now(cast.analyst, cast.study)
    url = f"/versions/{version.pk}/accounts/{poles.pk}/rows/?type=cost_of_removal&year_to=2018"
    assert [(row["Amount"], row["State"]) for row in table(client, url, "source-rows")] == [
        ("300.0", "Corrected or removed"),
        ("350.0", "A correction"),
    ]
    assert table(client, url, "totals-of-all-matching-rows")[0]["In the ledger"] == "350.0"
    assert b"errorlist" in client.get(f"{url}&age_to=old").content
    assert b"No entries match" in client.get(f"{url}&vintage_from=2100").content


def test_opening_and_downloading_are_logged_and_text_stays_text(cast):
    account, client = selected(cast, title="<b>Poles</b>"), cast.client(cast.viewer)
    select(cast.analyst, cast.study, account, None, life_reason="<script>alert(1)</script>")
    address = file_now(cast.analyst, cast.study).get_absolute_url()
    page = client.get(f"{address}accounts/{account.pk}/").content
    assert b"&lt;script&gt;alert" in page and b"<b>Poles" not in page
    client.get(f"{address}download/?file=summed").getvalue()
    events = AuditEvent.objects.filter(actor=cast.viewer).order_by("pk")
    assert [(event.verb, event.after["exhibit"]) for event in events] == [
        ("opened", "Accrual, account 364"),
        ("downloaded", "Archive without transaction detail"),
    ]
    for absent in ("accounts/999999/", "runs/1/", "schedules/x/", "download/?file=../study.json"):
        assert client.get(address + absent).status_code == 404


def test_a_stored_archive_that_was_swapped_is_not_shown(cast):
    selected(cast)
    first, second = (file_now(cast.analyst, cast.study) for _ in range(2))
    first.archive = second.archive.name
    first.save()
    assert b"is not the one filed" in cast.client().get(first.get_absolute_url()).content


def test_the_narrative_is_in_the_report_s_order_and_only_documents_held_are_offered(cast):
    eventful_study(cast)
    for section in ("conclusion", "findings", "introduction"):
        write_narrative(cast.analyst, cast.study, f"Our {section}.", None, section)
    page = cast.client(cast.viewer).get(file_now(cast.analyst, cast.study).get_absolute_url()).text
    assert (
        page.index("Our introduction") < page.index("Our findings") < page.index("Our conclusion")
    )
    assert "report.pdf" not in page


def test_an_amendment_is_pointed_out_only_to_those_who_may_read_it(cast):
    eventful_study(cast)
    first, second = (file_now(cast.analyst, cast.study) for _ in range(2))
    member, guest = cast.client(cast.viewer), link_holder(cast, first).pages
    assert "has been amended" in member.get(first.get_absolute_url()).text
    assert "has been amended" not in member.get(second.get_absolute_url()).text
    assert "has been amended" not in guest.get(first.get_absolute_url()).text


def test_the_next_account_opens_on_the_same_tab(cast):
    poles, meters = eventful_study(cast)
    version = file_now(cast.analyst, cast.study)
    rows = [reverse("version-rows", args=[version.pk, a.pk]) for a in (poles, meters)]
    assert cast.client(cast.viewer).get(rows[0]).context["next_url"] == rows[1]
