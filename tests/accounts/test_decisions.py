"""Corrections, exclusions and combinations, from the service to the numbers they change."""

import io
import json

import numpy as np
import pandas as pd
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from access.errors import ConflictError
from accounts import decisions
from accounts.batches import withdraw
from accounts.checks import find
from accounts.exporting import export_records, read_records
from accounts.findings import open_findings, utility_findings
from accounts.loading import load_ledger, load_ledgers
from accounts.models import Transaction, Utility
from accounts.records.plant_records import PlantRecords
from accounts.restoring import store_records
from analysis.kinds import kind_named
from analysis.models import Run
from analysis.runs import new_run, out_of_date, run_now
from depmath.lifetables import life_table
from depmath.matching import match_curves
from depmath.problems import InputError
from depmath.spr import rank_curves
from studies.loading import load_inputs
from studies.schedules import study_schedules
from studies.selections import select
from tests.ledgers import curve_rows, ledger_of

SMALL = [
    (2000, 2000, "addition", 1000),
    (2001, 2001, "addition", 500),
    (2000, 2002, "retirement", 100),
    (2001, 2003, "retirement", 50),
    (0, 2002, "cost_of_removal", 30),
    (0, 2003, "cost_of_removal", 5),
]


def ledger(account, year=None):
    account.refresh_from_db()
    return load_ledger(account, year)


def entry(account, **lookup):
    return account.transaction_set.get(**lookup)


def run_of(account, name):
    account.refresh_from_db()
    kind = kind_named(name)
    return run_now(new_run(None, kind, kind.parameters(), account=account, year=2020))


def is_stale(run):
    return bool(out_of_date(Run.objects.filter(pk=run.pk).select_related("account")))


def test_a_correction_leaves_no_trace_of_the_fault_and_the_source_row_untouched(cast):
    account = cast.account([*SMALL[:3], (2001, 2093, "retirement", 50), *SMALL[4:]])
    source = list(Transaction.objects.values())
    decisions.correct(cast.analyst, entry(account, year=2093), "Typing error", year=2003)
    assert ledger(account).digest == ledger(account, 2003).digest == ledger_of(*SMALL).digest
    assert list(Transaction.objects.values()) == source


def test_a_correction_lapses_with_its_batch_so_a_new_import_is_not_doubled(cast):
    account = cast.account(SMALL)
    wrong = entry(account, cents=10000)
    decisions.correct(cast.analyst, wrong, "Overstated", cents=9000)
    withdraw(cast.analyst, wrong.batch, "Superseded")
    assert ledger(cast.enter(account, SMALL)).digest == ledger_of(*SMALL).digest


def test_an_entry_is_corrected_once_at_a_time(cast):
    wrong = entry(cast.account(SMALL), cents=10000)
    removal = decisions.remove_entry(cast.analyst, wrong, "Duplicate")
    with pytest.raises(ConflictError, match="corrected already"):
        decisions.correct(cast.analyst, wrong, "Again", cents=1)
    decisions.undo(cast.analyst, removal)
    decisions.correct(cast.analyst, wrong, "Again", cents=1)
    assert ledger(wrong.account).balance_cents == 144999


DECISIONS = {
    "correction": lambda a, b, why: decisions.correct(None, entry(a, cents=10000), why, cents=1),
    "removal": lambda a, b, why: decisions.remove_entry(None, entry(a, cents=10000), why),
    "new entry": lambda a, b, why: decisions.add_entry(
        None, a, why, year=2002, type="sale", cents=1
    ),
    "rows": lambda a, b, why: decisions.exclude(
        None, a, "transactions", why, from_salvage=True, transactions=a.transaction_set.all()
    ),
    "year": lambda a, b, why: decisions.exclude(None, a, "years", why, from_life=True, first=2002),
    "vintage": lambda a, b, why: decisions.exclude(
        None, a, "vintages", why, from_life=True, first=2000
    ),
    "combination": lambda a, b, why: decisions.combine(None, [a, b], why),
}


@pytest.mark.parametrize("name", DECISIONS)
def test_each_decision_needs_a_reason_dates_runs_and_can_be_undone(cast, name):
    accounts = cast.account(SMALL), cast.account(SMALL[:2], "365")
    run = run_of(accounts[0], "ledger")
    with pytest.raises(InputError, match="reason"):
        DECISIONS[name](*accounts, "  ")
    assert not is_stale(run)
    decision = DECISIONS[name](*accounts, "Storm")
    assert is_stale(run)
    decisions.undo(cast.analyst, decision)
    assert not is_stale(run)
    with pytest.raises(ConflictError):
        decisions.undo(cast.analyst, decision)


def test_an_excluded_vintage_leaves_the_life_table_wholly_and_keeps_its_plant(cast):
    rows = curve_rows(first_year=2005)
    account = cast.account(rows)
    decisions.exclude(None, account, "vintages", "Defective", from_life=True, first=2008, last=2009)
    without = ledger_of(*(row for row in rows if row[0] not in (2008, 2009)))
    ours = ledger(account)
    assert (
        life_table(ours.aged()).exposures.tolist() == life_table(without.aged()).exposures.tolist()
    )
    assert ours.unaged().balances.tolist() == without.unaged().balances.tolist()
    assert ours.surviving_cents().equals(ledger_of(*rows).surviving_cents())
    assert ours.salvage().equals(ledger_of(*rows).salvage())


def test_excluded_years_lose_their_exposures_so_the_life_is_not_lengthened(cast):
    account = cast.account(curve_rows("12-R2"))
    decisions.exclude(None, account, "years", "Bad records", from_life=True, first=2010, last=2016)
    best = match_curves(life_table(ledger(account).aged())).best.curve
    assert best.name.endswith("R2")
    assert float(best.name.split("-")[0]) == pytest.approx(12, abs=0.01)
    result = run_of(account, "curve-fit").result
    assert any("2010–2016" in warning["message"] for warning in result["warnings"])


def test_an_excluded_year_of_an_unaged_account_retires_at_its_ordinary_rate(cast):
    account = cast.account(curve_rows("12-R2", aged=False))
    decisions.exclude(None, account, "years", "Bad records", from_life=True, first=2012, last=2014)
    assert rank_curves(ledger(account).unaged()).best.life == pytest.approx(12, rel=0.005)
    assert ledger(account).unaged().balances == pytest.approx(
        ledger(account).books.unaged().balances
    )


def test_life_and_salvage_exclusions_are_independent(cast):
    account = cast.account(SMALL)
    storm = account.transaction_set.filter(year=2002)
    decisions.exclude(None, account, "transactions", "Storm", from_salvage=True, transactions=storm)
    assert ledger(account).salvage().sum().tolist() == [50, 0, 5]
    assert ledger(account).salvage(with_exclusions=False).sum().tolist() == [150, 0, 35]
    assert ledger(account).aged().retirements.sum() == 150
    decisions.exclude(None, account, "transactions", "Storm", from_life=True, transactions=storm)
    decisions.correct(None, entry(account, cents=10000), "Understated", cents=12000)
    assert ledger(account).aged().retirements.sum() == 50
    assert ledger(account).balance_cents == 133000


def test_an_exclusion_that_would_change_nothing_is_refused(cast):
    aged, unaged = cast.account(SMALL), cast.account(curve_rows(aged=False), "365")
    additions = aged.transaction_set.filter(type="addition")
    for account, scope, asked, cause in (
        (aged, "transactions", {"transactions": additions}, "exclude its vintage"),
        (unaged, "transactions", {"transactions": additions}, "Not all"),
        (aged, "years", {"first": 1950}, "no entries of year 1950"),
        (aged, "years", {"first": 2003, "last": 2002}, "before the first"),
        (unaged, "vintages", {"first": 2000}, "unaged"),
    ):
        with pytest.raises(InputError, match=cause):
            decisions.exclude(None, account, scope, "Why", from_life=True, **asked)


def test_combined_accounts_share_their_experience_and_follow_each_others_changes(cast):
    rows = curve_rows(first_year=2010)
    first, second = cast.account(SMALL), cast.account(rows, "365")
    decisions.combine(None, [first, second], "Like plant")
    together = ledger_of(*SMALL, *rows)
    for ours in (ledger(first, 2020), ledger(second, 2020)):
        assert (ours.aged().balances == together.aged().balances).all()
        assert ours.salvage().equals(together.salvage())
    run = run_of(first, "life-table")
    cast.enter(second, [(2010, 2020, "retirement", 1)])
    assert is_stale(run)
    with pytest.raises(ConflictError, match="combined already"):
        decisions.combine(None, [second, cast.account(SMALL, "366")], "Also")


def test_a_year_excluded_for_one_combined_account_still_counts_for_the_other(cast):
    first, second = cast.account(SMALL), cast.account(SMALL, "365")
    decisions.combine(None, [first, second], "Like plant")
    decisions.exclude(None, first, "years", "Storm", from_life=True, first=2002)
    table = life_table(ledger(second).aged(), experience=(2002, 2002))
    assert (table.exposures.tolist(), table.retirements.tolist()) == ([0, 500, 1000], [0, 0, 100])


def test_combining_and_excluding_change_no_accrual(cast):
    aged, unaged = cast.account(curve_rows()), cast.account(curve_rows(aged=False), "365")
    for account in (aged, unaged):
        chosen = {"curve": "14-R3", "net_salvage_percent": -10}
        select(None, cast.study, account, None, parameters=chosen, book_reserve=1e6)

    def figures():
        schedules = study_schedules(load_inputs(cast.study))
        return schedules["totals"], [a["vintages"] for a in schedules["accounts"]]

    before = figures()
    assert before[0]["cost"] == pytest.approx(2 * ledger(aged).balance_cents / 100)
    decisions.exclude(None, aged, "vintages", "Defective", from_life=True, first=2015)
    decisions.exclude(None, unaged, "years", "Storm", from_life=True, first=2015)
    decisions.combine(None, [aged, unaged], "Like plant")
    assert figures() == before


def test_next_years_opening_balance_does_not_double_this_years_closing(cast):
    account = cast.account([(0, 2019, "balance", 500)])
    cast.enter(account, [(0, 2019, "balance", 500), (0, 2020, "addition", 10)])
    assert ledger(account).balance_cents == 51000


def test_an_explanation_closes_a_finding_until_its_amount_changes(cast):
    account = cast.account([*SMALL[:2], (2000, 2003, "transfer", -20)])
    (standing,) = open_findings(cast.utility)
    assert open_findings(cast.utility, 2002) == []
    decisions.explain(cast.analyst, cast.utility, standing.id, "To the gas division")
    assert open_findings(cast.utility) == []
    cast.enter(account, [(2001, 2003, "transfer", -5)])
    assert [s.finding.cents for s in open_findings(cast.utility)] == [-2500]


def tangled_records(cast, seed):
    """Three accounts in two batches each, with every kind of decision."""
    rng = np.random.default_rng(seed)
    types = ["addition", "retirement", "transfer", "gross_salvage", "cost_of_removal", "balance"]

    def rows():
        vintages = rng.integers(2014, 2019, 120).tolist()
        return [
            (
                v,
                v + int(rng.integers(5)),
                str(rng.choice(types)),
                int(rng.integers(9)) * 1.01,
                units,
            )
            for v in vintages
            for units in [rng.choice([np.nan, 1 / 3, 0.1, 2e-7], p=[0.05, 0.35, 0.3, 0.3])]
        ]

    accounts = [cast.enter(cast.account(rows(), str(n)), rows()) for n in (364, 365, 366)]
    for account in accounts:
        ids = rng.permutation(account.transaction_set.values_list("pk", flat=True)).tolist()
        for chosen, analysis in ((ids[:60], "from_life"), (ids[30:90], "from_salvage")):
            picked = Transaction.objects.filter(pk__in=chosen)
            decisions.exclude(
                None, account, "transactions", "x", transactions=picked, **{analysis: True}
            )
        for pk, year in zip(ids[40:44], (2018, 2019, 2021, 2030), strict=True):
            decisions.correct(None, Transaction.objects.get(pk=pk), "x", year=year, cents=7)
        decisions.remove_entry(None, Transaction.objects.get(pk=ids[45]), "x")
        decisions.add_entry(None, account, "x", year=2019, vintage=2015, type="balance", cents=5)
    decisions.exclude(None, accounts[0], "years", "x", from_life=True, first=2019, last=2022)
    decisions.exclude(None, accounts[1], "years", "x", from_salvage=True, first=2021)
    decisions.exclude(None, accounts[2], "vintages", "x", from_salvage=True, first=2015)
    decisions.combine(None, accounts[:2], "x")
    return list(cast.utility.accounts.all())


def through_files(records):
    entries = pd.read_csv(io.StringIO(records.entries.to_csv(index=False)))
    return PlantRecords.parse(entries, json.loads(records.decisions.model_dump_json()))


@pytest.mark.parametrize(
    ("seed", "year", "detail"), [(1, 2020, True), (2, 2020, False), (3, None, False)]
)
def test_exported_records_give_the_same_digests_offline_and_when_stored_again(
    cast, seed, year, detail
):
    def digests(ledgers):
        return {pk: ledger.digest for pk, ledger in ledgers.items()}

    expected = digests(load_ledgers(tangled_records(cast, seed), year))
    records = through_files(export_records(cast.utility, year, detail=detail))
    assert digests(records.ledgers(year)) == digests(records.summed().ledgers(year)) == expected
    assert len(set(expected.values())) == 3

    copy = Utility.objects.create(organization=cast.other_organization, name="Copy")
    accounts = store_records(cast.outsider, copy, records)
    copied = digests(load_ledgers(list(accounts.values()), year))
    assert {pk: copied[account.pk] for pk, account in accounts.items()} == expected


def test_records_that_are_not_whole_are_refused(cast):
    cast.account(SMALL)
    records = export_records(cast.utility, detail=True)
    entries, whole = records.entries, records.decisions.model_dump(mode="json")
    for table, decided, cause in (
        (entries.drop(columns="year"), whole, "cannot be read"),
        (entries.assign(cents=1.5), whole, "whole"),
        (entries.assign(type="gift"), whole, "gift"),
        (entries, whole | {"accounts": []}, "not listed"),
        (entries, whole | {"exclusions": [{}]}, "exclusions.0.account"),
    ):
        with pytest.raises(InputError, match=cause):
            PlantRecords.parse(table, decided)


def test_the_database_finds_what_the_rows_show(cast):
    accounts = tangled_records(cast, 4)
    stored = [standing.finding for standing in utility_findings(cast.utility)]
    assert stored == find(read_records([a.pk for a in accounts], detail=True).audited_entries())
    assert {"duplicate", "restated_balance", "below_zero"} <= {f.code for f in stored}


def test_queries_do_not_grow_with_accounts(cast):
    client, counts = cast.client(), []
    client.get("/")
    for numbers in (range(1), range(1, 6)):
        for number in numbers:
            cast.account(SMALL, str(number))
        with CaptureQueriesContext(connection) as queries:
            for tab in ("", "roll-forward/", "transactions/", "findings/", "decisions/"):
                assert client.get(f"/utilities/{cast.utility.pk}/{tab}").status_code == 200
        counts.append(len(queries))
    assert counts[1] <= counts[0]
