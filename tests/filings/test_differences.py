"""Each account is of age 2.5 on a square curve, so it accrues what is left over life − 2.5."""

from dataclasses import replace

import pytest

from accounts.ledger import Ledger
from analysis.depreciation import Conventions
from filings.review.comparison.differences import explain_difference
from filings.review.comparison.exhibits import difference_exhibits, side_by_side
from studies.schedules import study_schedules
from tests.ledgers import curve_rows, entries_of
from tests.studies.plain_studies import account, study

FILED = study(account("364"), account("365"))


def difference(after, before=FILED, frozen=None):
    return explain_difference(
        before, frozen or study_schedules(before), after, study_schedules(after)
    )


def causes(figures):
    return {
        k[7:]: round(v, 6) for k, v in figures.items() if k.startswith("due_to") and round(v, 6)
    }


def codes(data):
    return [warning["code"] for warning in data["warnings"]]


def test_a_copy_differs_in_nothing():
    data = difference(study(account("364"), account("365")))
    assert (data["totals"]["change"], causes(data["totals"]), codes(data)) == (0, {}, [])


def test_changed_records_and_reserves_are_kept_apart_from_judgment():
    data = difference(study(account("364", 1750, 100, curve="15-SQ"), account("365")))
    expected = {"records": 750 / 7.5, "reserve": 150 / 7.5, "life": 1650 / 12.5 - 1650 / 7.5}
    assert causes(data["totals"]) == pytest.approx(expected)
    assert codes(data) == ["records_differ", "reserves_differ"]
    accruals, estimates, chart, table = difference_exhibits(data, ("Filed", "Counter"))
    total = table.rows[-1]
    assert [total[c.key] for c in table.columns[2:]] == [200, 100, 20, -88, 0, 0, 0, 0, 0, 232, 32]
    assert list(chart.series[0].y) == [200, 100, 20, -88, 232]
    assert [fact.value for fact in accruals.facts] == pytest.approx([200, 232, 32])
    assert [row["label"] for row in estimates.rows] == ["364"]


def test_an_account_on_one_side_only_is_a_change_of_records():
    data = difference(study(account("364"), account("366", 1750)))
    assert [causes(a) for a in data["accounts"]] == [{}, {"records": -100}, {"records": 200}]
    assert codes(data) == ["accounts_differ"]


def test_a_filed_figure_is_taken_as_filed_and_not_recalculated():
    frozen = study_schedules(FILED)
    frozen["accounts"][0]["annual_accrual"] += 3
    totals = difference(FILED, frozen=frozen)["totals"]
    assert (totals["present_accrual"], causes(totals)) == (pytest.approx(203), {"other": -3})


def test_an_incomplete_account_is_never_counted_as_nothing():
    data = difference(study(account("364", curve=None), account("365")))
    assert (data["totals"]["change"], data["totals"]["due_to_records"]) == (None, None)
    assert side_by_side("Filed", [("Counter", data)]).rows[-2]["case_0_change"] == "Incomplete"


def test_cases_stand_side_by_side():
    counter = difference(study(account("364", curve="15-SQ"), account("365")))
    settled = difference(study(account("364", net_salvage_percent=-30), account("366")))
    table = side_by_side("Filed", [("Counter", counter), ("Settled", settled)])
    figures = {r.get("label"): [r.get(c.key) for c in table.columns[2:]] for r in table.rows}
    assert figures["364"] == [100, 60, -40, 140, 40]
    assert figures["365"] == [100, 100, 0, 0, -100]
    assert figures["366"] == [0, 0, 0, 100, 100]
    assert figures[None] == [200, 160, -40, 240, 40]


@pytest.mark.django_db
def test_another_procedure_for_the_whole_demo_is_put_down_to_procedure_alone(demo_frozen):
    filed = demo_frozen.inputs
    conventions = Conventions.parse(filed.conventions.model_dump() | {"procedure": "elg"})
    data = difference(replace(filed, conventions=conventions), filed, demo_frozen.schedules)
    assert data["totals"]["change"] > 0 and codes(data) == []
    assert causes(data["totals"]) == pytest.approx({"procedure": data["totals"]["change"]})


def test_an_exclusion_that_moves_simulated_vintages_is_named():
    rows = [*curve_rows("20-R2", 1970, FILED.year, aged=False), (0, 2015, "retirement", 400_000)]
    entries = entries_of(*rows)
    booked = Ledger.of(entries)
    excluded = Ledger.of(entries.assign(life_excluded=entries.index == len(rows) - 1))
    before, after = (
        study(replace(account("364", curve="20-R2"), ledger=ledger))
        for ledger in (booked, excluded)
    )
    data = difference(after, before)
    assert (list(causes(data["totals"])), codes(data)) == (["records"], ["exclusions_differ"])
