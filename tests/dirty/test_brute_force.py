"""Dirty accounts against plain loops over their entries, and against what was really in service."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from accounts.ledger import PLANT_EFFECT
from benchmarks.dirty_books import YEAR, Entry, dirty_account, hidden_reversal
from benchmarks.relations import Analysed

MOVING = frozenset({"transfers", "acquisitions", "sales", "backlog", "stragglers", "gap"})
seeds = pytest.mark.parametrize("seed", range(12))


def by_age(entries, first_year=0):
    exposures, retirements = Counter(), Counter()
    for vintage in {entry.vintage for entry in entries} - {0}:
        held = 0
        for year in range(vintage, YEAR + 1):
            net = Counter()
            for entry in entries:
                if (entry.vintage, entry.year) == (vintage, year):
                    net[entry.type] += entry.cents * PLANT_EFFECT[entry.type]
            if year >= first_year:
                installed = net["addition"] * (year == vintage)
                moved = net.total() - net["retirement"] - installed
                exposures[year - vintage] += held + installed + max(moved, 0)
                retirements[year - vintage] -= net["retirement"]
            held += net.total()
    return exposures, retirements


def assert_table(rows, exposures, retirements):
    ages = range(max(len(rows), max(+exposures) + 1))
    assert [row["exposures"] for row in rows] == approx([exposures[a] / 100 for a in ages])
    assert [row["retirements"] for row in rows] == approx([retirements[a] / 100 for a in ages])


@seeds
def test_the_life_table_is_the_sum_of_each_vintage_s_years(seed):
    account = dirty_account(seed, MOVING)
    assert_table(Analysed(account).run("life-table")["rows"], *by_age(account.entries))


@seeds
@pytest.mark.parametrize("listed", [-1, 0], ids=["the year before", "the first year"])
def test_a_record_that_opens_with_a_list_gives_the_full_history_s_table(seed, listed):
    whole, start = dirty_account(seed, MOVING), YEAR - 9
    held = Counter()
    for entry in whole.entries:
        if entry.year <= start + listed:
            held[entry.vintage] += entry.cents * PLANT_EFFECT.get(entry.type, 0)
    opening = [Entry(v, start + listed, "balance", cents) for v, cents in held.items() if cents]
    cut = replace(whole, entries=(*opening, *(e for e in whole.entries if e.year >= start)))
    # With no sign of activity in the list's own year, that year is left out whole.
    is_active = any(e.year == start and 0 < e.vintage < start for e in whole.entries)
    first = start if is_active or listed else start + 1
    rows = Analysed(cut).run("life-table", experience=[first, YEAR])["rows"]
    assert_table(rows, *by_age(whole.entries, first))


@seeds
def test_survivors_listed_at_the_end_give_the_table_of_all_the_aged_years(seed):
    whole, last_unaged = dirty_account(seed, MOVING), YEAR - 8
    entries = [e if e.year > last_unaged else e._replace(vintage=0) for e in whole.entries]
    entries += [Entry(v, YEAR, "balance", cents) for v, cents in whole.survivors.items()]
    partly = Analysed(replace(whole, entries=tuple(entries)))
    rows = partly.run("life-table", experience=[last_unaged + 1, YEAR])["rows"]
    assert_table(rows, *by_age(whole.entries, last_unaged + 1))


@seeds
def test_a_retirement_and_its_later_reversal_leave_every_fit_as_it_was(seed):
    clean = Analysed(dirty_account(seed, frozenset()))
    busy = {(entry.vintage, entry.year) for entry in clean.account.entries}
    vintage, year = next(
        (v, y)
        for v in clean.account.survivors
        for y in range(YEAR - 3, v, -1)
        if (v, y + 3) not in busy
    )
    later = [e.cents for e in clean.account.entries if e.vintage == vintage and e.year > year]
    cents = clean.account.survivors[vintage] + sum(later) + 1
    mistaken = clean.having(
        Entry(vintage, year, "retirement", cents), Entry(vintage, year + 3, "retirement", -cents)
    )
    for criterion in ("least_squares", "zero_sum", "likelihood"):
        then, now = (
            a.run("curve-fit", criterion=criterion, curves=["R2"]) for a in (clean, mistaken)
        )
        assert (now["rows"], now["ranking"]) == (then["rows"], then["ranking"])


@seeds
def test_hidden_reversals_leave_the_table_and_the_yearly_totals_of_the_true_history(seed):
    true, rng = dirty_account(seed, MOVING), np.random.default_rng(seed)
    mistakes = [entry for _ in range(5) for entry in hidden_reversal(rng, true.entries)]
    assert len(mistakes) == 10
    booked = Analysed(true.with_entries(*mistakes))
    assert_table(booked.run("life-table")["rows"], *by_age(true.entries))
    retired = Counter()
    for entry in true.entries:
        retired[entry.year] += entry.cents / 100 * (entry.type == "retirement")
    unaged = replace(true, entries=tuple(e._replace(vintage=0) for e in booked.account.entries))
    record = unaged.ledger().unaged()
    assert record.retirements == approx([retired[year] for year in record.years])


def plain_accrual(curve, survivors, k, reserve):
    """By average life and remaining life, with no minimum, for a reserve that leaves something."""
    cost, left = {v: k * cents / 100 for v, cents in survivors.items()}, {}
    for vintage in cost:
        age = YEAR - vintage + 0.5
        ages = np.linspace(age, max(age, curve.maximum_age), 20_001)
        alive = curve.surviving(ages)
        left[vintage] = np.trapezoid(alive, ages) / alive[0] if alive[0] > 0 else 0
    accrued = {v: cost[v] * (1 - left[v] / curve.life) for v in cost}
    full = {v for v in cost if not left[v]}
    while True:
        multiple = (reserve - sum(cost[v] for v in full)) / sum(
            accrued[v] for v in cost.keys() - full
        )
        if not (over := {v for v in cost.keys() - full if multiple * accrued[v] > cost[v]}):
            break
        full |= over
    annual = 0
    for v in cost.keys() - full:
        future = cost[v] - multiple * accrued[v]
        foreseen = min(future, cost[v] - accrued[v])
        annual += foreseen / left[v] + (future - foreseen) / max(left[v], 1)
    return annual


def test_the_accrual_is_what_passing_on_each_excess_in_turn_gives():
    tried = 0
    for seed in range(60):
        account = dirty_account(seed, MOVING)
        terms = {"curve": account.curve.name, "net_salvage_percent": -30}
        base = Analysed.of(replace(account, terms=terms, reserve_factor=0.6 + seed / 66))
        totals, rows = base.accrual["totals"], base.accrual["vintages"]
        ended = sum(row["calculated_accrued"] for row in rows if not row["remaining_life"])
        is_plain = min(row["calculated_accrued"] for row in rows) > 0 and ended < base.reserve
        if is_plain and totals["future_accruals"] > 0:
            tried += 1
            expected = plain_accrual(account.curve, account.survivors, 1.3, base.reserve)
            assert base.annual == approx(expected, rel=1e-3), seed
    assert tried > 35


def test_a_partly_aged_account_keeps_its_aged_years_and_comes_near_the_true_accrual():
    errors = []
    for seed in range(40):
        whole, last_unaged = dirty_account(seed, frozenset()), YEAR - 4 - seed % 10
        whole = replace(whole, terms={"curve": whole.curve.name}, reserve_factor=0.9)
        entries = (e if e.year > last_unaged else e._replace(vintage=0) for e in whole.entries)
        true = Analysed.of(whole)
        partly = Analysed(replace(whole, entries=tuple(entries)), true.reserve)
        costs = {row["vintage"]: round(100 * row["cost"]) for row in partly.accrual["vintages"]}
        known = {v: cents for v, cents in whole.survivors.items() if v > last_unaged}
        assert {v: cents for v, cents in costs.items() if v > last_unaged} == known
        assert min(costs.values()) >= 0
        older = (sum(costs.values()) - sum(known.values())) / 100
        assert partly.accrual["simulated_cost"] <= older + 1
        unaged = [e for e in whole.entries if e.type == "retirement" and e.year <= last_unaged]
        assert (partly.accrual["unaged_entries"] or 0) == approx(sum(e.cents for e in unaged) / 100)
        errors.append(abs(partly.annual / true.annual - 1))
    assert np.mean(errors) < 0.002 and max(errors) < 0.02


@seeds
def test_yearly_totals_and_net_salvage_are_the_entries_added_up(seed):
    base = Analysed(dirty_account(seed, MOVING | {"reversals", "negative_vintages", "part_aged"}))
    sums = Counter()
    for entry in base.account.entries:
        sums[entry.type] += entry.cents / 100
    years = base.run("ledger")["years"]
    assert sum(year["retirements"] for year in years) == approx(sums["retirement"])
    assert years[-1]["balance"] == approx(sum(base.account.survivors.values()) / 100)
    percent = base.run("net-salvage")["overall"]["net_salvage_percent"]
    assert percent == approx(-100 * sums["cost_of_removal"] / sums["retirement"])
