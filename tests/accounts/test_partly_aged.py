"""Which plant opens a record, and what an account keeps of the vintages that it knows."""

from collections import Counter

import numpy as np
import pytest
from pytest import approx

from accounts.checks.review import find
from accounts.ledger import Ledger
from accounts.statements import record_kind
from depmath.curves import BUILT_IN
from depmath.rules import rules_of, under_rules
from tests.kinds import codes, run
from tests.ledgers import curve_rows, entries_of, ledger_of

LISTED = [(1980, 2010, "balance", 600_000), (2000, 2010, "balance", 400_000)]


def costs(ledger, **terms):
    result = run("accrual", ledger.through(2020), **{"curve": "30-R2"} | terms)
    return {row["vintage"]: row["cost"] for row in result["vintages"]}


@pytest.mark.parametrize("year", [2005, 2010, 2015])
@pytest.mark.parametrize("kind", ["retirement", "adjustment"])
def test_a_stray_entry_before_with_or_after_the_list_discards_nothing(year, kind):
    ledger = ledger_of(*LISTED, (1980, 2012, "retirement", 50_000), (0, year, kind, 40))
    after_the_list = {"retirement": -40, "adjustment": 40}[kind] * (year > 2010)
    assert ledger.balance_cents == 100 * (950_000 + after_the_list)
    assert costs(ledger) == approx({1980: 550_000, 2000: 400_000}, abs=40)
    assert ledger.is_aged and ledger.aged().retirements.sum() == 50_000


def test_survivors_older_than_an_unaged_record_show_that_it_lacks_its_opening_balance():
    ledger = ledger_of((0, 2008, "retirement", 90_000), (0, 2009, "addition", 1), *LISTED)
    assert ledger.unaged().opening_balance == 1_089_999
    assert costs(ledger) == {1980: 600_000, 2000: 400_000}


def test_a_total_in_the_first_year_of_activity_opens_the_account():
    ledger = ledger_of((0, 2010, "balance", 1000), (0, 2010, "retirement", 50))
    assert (ledger.unaged().opening_balance, ledger.balance_cents) == (1050, 100_000)
    assert ledger.under(rules_of("0.2.0")).balance_cents == -5_000


def test_a_first_list_opens_vintages_that_its_year_emptied_or_added_to():
    first_year = [(1970, 2010, "retirement", 7_000), (2000, 2010, "transfer", 30_000)]
    record = ledger_of(*LISTED, *first_year).aged()
    opened = dict(zip(record.vintages.tolist(), record.opening[:, 0], strict=True))
    assert (opened[1970], opened[1980], opened[2000]) == (7_000, 600_000, 370_000)
    assert record.balances[:, -1].sum() == 1_000_000


def test_unaged_retirements_beside_aged_ones_come_from_the_unaged_opening_balance():
    rows = [(0, 2000, "balance", 1_000_000), (2003, 2003, "addition", 500_000)]
    for year in range(2004, 2021):
        rows += [(0, year, "retirement", 20_000), (2003, year, "retirement", 1_000)]
    ledger = ledger_of(*rows)
    result = run("accrual", ledger, curve="30-R2")
    assert costs(ledger)[2003] == approx(483_000)
    assert result["simulated_cost"] == approx(660_000)
    assert record_kind(ledger) == "Partly aged"
    assert ledger.has_life_table and not ledger.is_aged
    table = run("life-table", ledger)
    assert table["placement"] == [2003, 2003] and "partly_aged" in codes(table)


def test_an_opening_balance_is_aged_so_as_to_hold_what_later_retires_by_vintage():
    ledger = ledger_of((0, 2000, "balance", 1_000_000), (1950, 2010, "retirement", 300_000))
    found = costs(ledger)
    assert min(found.values()) > 0 and sum(found.values()) == approx(700_000)


def test_a_list_of_survivors_stands_although_unaged_entries_follow_it():
    history = [(0, 1980, "addition", 900_000), (0, 2000, "addition", 400_000)]
    ledger = ledger_of(*history, (0, 2005, "retirement", 300_000), *LISTED, (0, 2015, "sale", 100))
    assert costs(ledger) == approx({1980: 599_940, 2000: 399_960})
    assert run("accrual", ledger, curve="30-R2")["unaged_entries"] == 100


@pytest.mark.parametrize("simulated_vintages", ["curve", "computed_mortality"])
def test_the_true_curve_gives_back_the_true_vintages(simulated_vintages):
    rows = curve_rows("12-R2")
    partly = ledger_of(*((v * (year > 2012), year, *rest) for v, year, *rest in rows))
    found = costs(partly, curve="12-R2", simulated_vintages=simulated_vintages)
    true = costs(ledger_of(*rows), curve="12-R2")
    assert {vintage: found.get(vintage, 0) for vintage in true} == approx(true, rel=2e-3, abs=40)


def test_computed_mortality_needs_only_the_shape():
    rows = curve_rows("12-R2")
    partly = ledger_of(*((v * (year > 2012), year, *rest) for v, year, *rest in rows))
    one, other = (
        costs(partly, curve=c, simulated_vintages="computed_mortality") for c in ("8-R2", "20-R2")
    )
    assert one == approx(other)
    assert costs(partly, curve="20-R2") != approx(other, rel=0.01)


def test_one_aged_dollar_does_not_change_how_an_unaged_account_is_simulated():
    rows = curve_rows("12-R2", aged=False)
    plain, marked = ledger_of(*rows), ledger_of(*rows, (2010, 2015, "retirement", 1))
    assert costs(marked) == approx(costs(plain), abs=1)


def test_a_reversal_undoes_an_excluded_retirement_and_not_the_ordinary_ones():
    rows = [(2000, 2000, "addition", 1000), (2000, 2005, "retirement", 400)]
    rows += [(2000, 2006, "retirement", 30), (2000, 2007, "retirement", -400)]
    entries = entries_of(*rows).assign(life_excluded=[False, True, False, False])
    record = Ledger.of(entries).aged()
    assert record.retirements[0].tolist() == [0, 0, 0, 0, 0, 0, 30, 0]
    assert not record.other.any()


def test_a_reversal_of_a_retirement_from_before_the_record_is_plant_coming_in():
    ledger = ledger_of(*LISTED, (1980, 2011, "retirement", 100), (1980, 2012, "retirement", -500))
    record = ledger.aged()
    assert not record.retirements.any() and record.arrivals.sum() == 400
    assert "reversals" in codes(run("life-table", ledger))


def test_a_retirement_that_is_reversed_and_booked_again_as_excluded_leaves_the_table():
    rows = [(2000, 2000, "addition", 1000), (2000, 2005, "retirement", 110)]
    rows += [(2000, 2007, "retirement", -100), (2000, 2007, "retirement", 100)]
    record = Ledger.of(entries_of(*rows).assign(life_excluded=[False, False, False, True])).aged()
    assert record.retirements[0].tolist() == [0, 0, 0, 0, 0, 10, 0, 0]
    assert record.balances[0].tolist() == [1000] * 5 + [990, 990, 890]


@pytest.mark.parametrize(
    ("beside", "unknown", "warning"),
    [
        (400_000, 400_000, "balance_beside_list"),
        (1_500_000, 1_500_000, "balance_beside_list"),
        (1_030_000, 1_030_000, "balance_beside_list"),
        (1_010_000, 0, "balance_differs"),
        (1_000_500, 0, "balance_differs"),
    ],
)
def test_a_balance_without_a_vintage_beside_a_list_is_never_dropped_unsaid(
    beside, unknown, warning
):
    ledger = ledger_of(*LISTED, (0, 2010, "balance", beside), (2000, 2012, "retirement", 7_000))
    result = run("accrual", ledger, curve="30-R2")
    assert result["totals"]["cost"] == 993_000 + unknown
    assert result["simulated_cost"] == unknown and warning in codes(result)
    assert ("roll_forward" in codes(run("ledger", ledger))) == (not unknown)
    assert ledger.aged().retirements.sum() == 7_000 and ledger.aged().opening.sum() == 1_000_000


@pytest.mark.parametrize(("beside", "plant"), [(1_500_000, 1_500_000), (1_050_000, 1_000_000)])
def test_earlier_rules_take_a_large_balance_beside_a_list_for_its_total(beside, plant):
    ledger = ledger_of(*LISTED, (0, 2010, "balance", beside))
    assert ledger.under(rules_of("0.3.0")).balance_cents == 100 * plant
    findings = find(entries_of(*LISTED, (0, 2010, "balance", beside)).assign(account="364"))
    assert any("counts twice" in finding.message for finding in findings)


@pytest.mark.parametrize(
    ("later", "plant"),
    [
        ([(0, 2012, "balance", 1_493_000)], 1_493_000),
        ([(0, 2012, "balance", 2_493_000)], 2_493_000),
        ([(0, 2012, "balance", 1_493_000), (2000, 2012, "balance", 393_000)], 1_493_000),
        ([(0, 2012, "balance", 1_500_000), (2000, 2012, "balance", 393_000)], 2_493_000),
    ],
)
def test_a_later_balance_shows_whether_the_first_was_a_total(later, plant):
    rows = [*LISTED, (0, 2010, "balance", 1_500_000), (2000, 2012, "retirement", 7_000)]
    assert ledger_of(*rows, *later).balance_cents == 100 * plant


def test_a_later_list_that_dates_the_unknown_line_does_not_bring_it_in_again():
    dated = {1970: 1_500_000, 1980: 600_000, 2000: 393_000}
    rows = [*LISTED, (0, 2010, "balance", 1_500_000), (2000, 2012, "retirement", 7_000)]
    assert costs(ledger_of(*rows, *as_list(dated, 2015))) == dated


@pytest.mark.parametrize("listed_in", [[1997], [2000, 2005, 2020], [2020]])
def test_a_late_first_list_is_worked_back_to_the_start_of_activity(listed_in):
    whole = curve_rows("20-R2", 1950)
    rows = [row for row in whole if row[1] > 1995]
    rows += [row for year in listed_in for row in as_list(survivors(whole, year), year)]
    ledger = ledger_of(*rows)
    assert_close(costs(ledger), survivors(whole), 1)
    assert ledger.aged().opening.sum() == approx(sum(survivors(whole, 1995).values()), abs=2)
    assert "openings_worked_back" in codes(run("life-table", ledger))
    assert ledger.under(rules_of("0.3.0")).surviving_cents().min() < 0


@pytest.mark.parametrize(("unaged_until", "oldest"), [(0, 1960), (1995, 1996), (1995, 1985)])
def test_a_closing_list_of_the_newer_vintages_checks_only_those(unaged_until, oldest):
    rows = [(0 if row[1] <= unaged_until else row[0], *row[1:]) for row in LONG]
    listed = {vintage: cost for vintage, cost in survivors(LONG).items() if vintage >= oldest}

    def differs(balances):
        ledger = ledger_of(*rows, *as_list(balances))
        return "balance_differs" in codes(run("accrual", ledger, curve="45-R3"))

    assert not differs(listed)
    assert differs(listed | {2015: listed[2015] + 1_000_000})


def test_a_total_that_misses_a_whole_history_is_only_a_failed_check():
    rows = [
        (2000, 2000, "addition", 1000),
        (2000, 2010, "balance", 1000),
        (0, 2010, "balance", 800),
    ]
    result = run("accrual", ledger_of(*rows), curve="30-R2")
    assert result["totals"]["cost"] == 1000 and "balance_differs" in codes(result)


def test_an_addition_s_vintage_may_be_left_blank():
    rows = [*LISTED, (1980, 2012, "retirement", 9_000), (0, 2019, "retirement", 200_000)]
    blank, typed = (ledger_of(*rows, (v, 2019, "addition", 200_000)) for v in (0, 2019))
    assert costs(blank) == costs(typed) and costs(blank)[2019] > 195_000


@pytest.mark.parametrize(
    ("unaged", "is_aged"),
    [
        ([(0, 2015, "retirement", 400_000), (0, 2016, "retirement", -399_000)], True),
        ([(0, 2018, "sale", 600_000)], False),
        ([(0, 2018, "retirement", 300_000)], False),
    ],
)
def test_a_few_sizeable_unaged_entries_do_not_discard_the_aged_history(unaged, is_aged):
    rows = curve_rows("12-R2")
    ledger = ledger_of(*rows, *unaged)
    table = run("life-table", ledger)
    assert table["rows"] == run("life-table", ledger_of(*rows))["rows"]
    assert "unaged_entries_left_out" in codes(table) and ledger.is_aged == is_aged


def test_an_unaged_retirement_and_its_reversal_leave_nothing_out():
    rows = curve_rows("12-R2")
    ledger = ledger_of(*rows, (0, 2015, "retirement", 400_000), (0, 2016, "retirement", -400_000))
    table = run("life-table", ledger)
    assert table["rows"] == run("life-table", ledger_of(*rows))["rows"]
    assert codes(table) == ["reversals"] and ledger.is_aged


def survivors(rows, year=2020):
    left = Counter()
    for vintage, booked, kind, amount in rows:
        left[vintage] += (booked <= year) * (-amount if kind == "retirement" else amount)
    return {vintage: round(amount, 2) for vintage, amount in left.items() if amount > 0.005}


def as_list(balances, year=2020):
    return [(vintage, year, "balance", amount) for vintage, amount in balances.items()]


def annual(rows, curve, reserve):
    terms = {"curve": curve, "book_reserve": reserve, "minimum_remaining_life": 1}
    return run("accrual", ledger_of(*rows), **terms)["totals"]["annual_accrual"]


def level_survivors(curve, amount):
    """What is left in 2020 of equal yearly additions."""
    left = BUILT_IN.curve(curve).surviving(np.arange(100) + 0.5)
    return {2020 - age: amount * share / left.sum() for age, share in enumerate(left) if share}


def assert_close(found, expected, dollars=10):
    for vintage in {*found, *expected}:
        assert found.get(vintage, 0) == approx(expected.get(vintage, 0), rel=1e-3, abs=dollars)


LONG = curve_rows("45-R3", 1950)


def test_an_unknown_line_beside_a_full_list_is_spread_over_every_age():
    listed, unknown = survivors(LONG), 1_500_000
    rows = [*as_list(listed), (0, 2020, "balance", unknown)]
    spread = Counter(listed) + Counter(level_survivors("45-R3", unknown))
    assert_close(costs(ledger_of(*rows), curve="45-R3"), spread)
    with under_rules(rules_of("0.3.0")):
        assert costs(ledger_of(*rows), curve="45-R3")[1949] > unknown / 3


def test_an_unknown_line_beside_the_list_of_an_unaged_history_is_not_put_in_the_tail():
    true = survivors(LONG)
    listed = {vintage: 0.95 * cost for vintage, cost in true.items() if vintage > 1952}
    rows = [(0, *row[1:]) for row in LONG] + as_list(listed)
    assert annual(rows, "45-R3", 9e6) == approx(annual(LONG, "45-R3", 9e6), rel=2e-3)


@pytest.mark.parametrize("missing", [range(1950, 1971), range(1950, 2000), range(1980, 1990)])
def test_an_unknown_line_is_of_the_vintages_that_the_list_lacks_if_they_can_hold_it(missing):
    true = survivors(LONG)
    listed = {vintage: cost for vintage, cost in true.items() if vintage not in missing}
    rows = [*as_list(listed), (0, 2020, "balance", sum(true[vintage] for vintage in missing))]
    found = costs(ledger_of(*rows), curve="45-R3")
    assert {vintage: found[vintage] for vintage in listed} == approx(listed)
    assert_close(costs(ledger_of(*rows), curve="45-R3", opening_growth_percent=4), true, 300)


@pytest.mark.parametrize("first_listed", [1950, 1960, 1965, 1970, 1990])
def test_a_dollar_in_any_vintage_does_not_move_the_unknown_line(first_listed):
    listed = {v: cost for v, cost in survivors(LONG).items() if v >= first_listed}
    rows = [*as_list(listed), (0, 2020, "balance", 1_500_000)]
    without = annual(rows, "45-R3", 9e6)
    for vintage in (1900, 1946, first_listed - 1):
        assert annual([*rows, (vintage, 2020, "balance", 1)], "45-R3", 9e6) == approx(
            without, rel=2e-4
        )


def test_yearly_lists_leave_an_unknown_line_where_the_first_put_it():
    listed = {v: cost for v, cost in survivors(LONG, 2015).items() if v >= 1965}
    rows = [*as_list(listed, 2015), (0, 2015, "balance", 2_000_000)]
    again = [row for year in range(2016, 2021) for row in as_list(listed, year)]
    assert costs(ledger_of(*rows, *again), curve="45-R3") == approx(
        costs(ledger_of(*rows), curve="45-R3")
    )


@pytest.mark.parametrize("simulated_vintages", ["curve", "computed_mortality"])
def test_a_lone_balance_is_spread_like_any_opening_balance(simulated_vintages):
    ledger = ledger_of((0, 2020, "balance", 1_000_000))
    terms = {"curve": "45-R3", "simulated_vintages": simulated_vintages}
    assert costs(ledger, **terms) == approx(level_survivors("45-R3", 1_000_000))
    assert costs(ledger, **terms, opening_age=20) == {2000: 1_000_000}
    assert "transfers" not in codes(run("accrual", ledger, **terms))


def with_old_plant_unaged(seed):
    """A curve, true books, the last unaged vintage, and the books as a utility might keep them."""
    rng = np.random.default_rng(seed)
    curve = f"{rng.integers(22, 50)}-{rng.choice(['R1', 'R2', 'R3', 'L1', 'S1'])}"
    last, opened = int(rng.integers(1980, 2011)), int(rng.choice([0, 1969]))
    sizes = rng.lognormal(0, 0.3, 2021)
    true = [(v, y, kind, round(d * sizes[v], 2)) for v, y, kind, d in curve_rows(curve, 1950)]
    if rng.random() < 0.5:
        # A fifth of the old plant is transferred, in or out.
        share, year = rng.choice([-0.2, 0.2]), int(rng.integers(last - 8, 2018))
        moved = {v: cost for v, cost in survivors(true, year).items() if v <= last}
        true = [
            (v, y, kind, round(d * (1 + share * (v in moved and y > year)), 2))
            for v, y, kind, d in true
        ] + [(v, year, "transfer", round(share * cost, 2)) for v, cost in moved.items()]
    by_vintage, additions = rng.random() < 0.7, rng.choice(["typed", "blank", "as the rest"])

    def named(vintage, year, kind):
        if kind == "addition" and additions != "as the rest":
            return vintage * (additions == "typed")
        is_aged = (vintage if by_vintage else year) > last
        return vintage * is_aged

    kept = [(named(v, y, kind), y, kind, d) for v, y, kind, d in true if y > opened]
    if opened:
        kept.append((0, opened, "balance", sum(survivors(true, opened).values())))
    stated = rng.choice(["none", "totals", "closing list", "new vintages", "both each year"])
    for year in range(last + 1, 2021) if stated in ("totals", "both each year") else [2020]:
        left = survivors(true, year)
        new = {vintage: cost for vintage, cost in left.items() if vintage > last}
        old = (0, year, "balance", sum(left.values()) - sum(new.values()))
        kept += {
            "totals": [(0, year, "balance", sum(left.values()))],
            "closing list": as_list(left, year),
            "new vintages": as_list(new, year),
            "both each year": [*as_list(new, year), old],
        }.get(stated, [])
    return curve, true, last, kept


@pytest.mark.parametrize("seed", [*range(20), 24, 33, 45, 60, 81])
def test_unaged_old_plant_leaves_the_newer_vintages_as_booked(seed):
    curve, true, last, kept = with_old_plant_unaged(seed)
    ledger, left = ledger_of(*kept), survivors(true)
    new = {vintage: cost for vintage, cost in left.items() if vintage > last}
    # Under a curve that is not the true one, too.
    for tried in (curve, "33-L0"):
        result = run("accrual", ledger, curve=tried)
        found = {row["vintage"]: row["cost"] for row in result["vintages"]}
        assert {v: cost for v, cost in found.items() if v > last} == approx(new, abs=1)
        assert sum(found.values()) == approx(sum(left.values()), abs=5)
        assert result["simulated_cost"] <= sum(left.values()) - sum(new.values()) + 5
    reserve = 0.25 * sum(left.values())
    assert annual(kept, curve, reserve) == approx(annual(true, curve, reserve), rel=0.01)
    assert_on_the_curve(ledger, curve)


def assert_on_the_curve(ledger, curve):
    record = ledger.aged()
    began = np.pad(record.balances[:, :-1], ((0, 0), (1, 0))) + record.additions
    expected = began * BUILT_IN.curve(curve).retirement_ratios(np.maximum(record.ages, 0.5))
    assert record.retirements.any()
    assert record.retirements == approx(expected, rel=1e-3, abs=1)
    assert "partly_aged" in codes(run("life-table", ledger))


def test_one_old_vintage_without_a_name_bears_the_unaged_retirements():
    rows = [(0, 1980, "addition", 1_000_000), (2005, 2005, "addition", 1_000_000)]
    for year in range(2006, 2021):
        rows += [(0, year, "retirement", 40_000), (2005, year, "retirement", 5_000)]
    assert costs(ledger_of(*rows), curve="40-R1") == approx({1980: 400_000, 2005: 925_000})
    with under_rules(rules_of("0.3.0")):
        assert costs(ledger_of(*rows), curve="40-R1")[2005] < 800_000


@pytest.mark.parametrize("year", [1965, 1980, 1995, 2012])
def test_a_list_opens_the_life_table_in_its_own_year(year):
    rows = curve_rows("30-R2", 1960)
    listed = as_list(survivors(rows, year), year)
    ledger = ledger_of(*((v * (y > year), y, *rest) for v, y, *rest in rows), *listed)
    assert ledger.aged().years[0] == year
    assert_on_the_curve(ledger, "30-R2")


@pytest.mark.parametrize("unaged", [range(2011, 2021), range(2019, 2021), range(2001, 2006)])
def test_the_years_before_the_books_ceased_to_give_vintages_are_used(unaged):
    rows = curve_rows("30-R2", 1960)
    ledger = ledger_of(*((v * (y not in unaged), y, *rest) for v, y, *rest in rows))
    aged = [r for r in rows if r[1] < unaged[0] or r[0] > unaged[-1]]
    assert ledger.aged().retirements.sum() == approx(
        sum(amount for *_, kind, amount in aged if kind == "retirement")
    )
    assert_on_the_curve(ledger, "30-R2")


def test_once_no_entry_has_a_vintage_the_newer_plant_is_no_longer_spared():
    rows = curve_rows("30-R1", 1950)
    kept = [(v * (v > 1985 and y <= 2012), y, *rest) for v, y, *rest in rows]
    assert_close(costs(ledger_of(*kept), curve="30-R1"), survivors(rows))


def test_simulation_leaves_no_cents_to_warn_of_and_states_its_amount_once():
    rows = [(v * (y > 2005), y, kind, round(d)) for v, y, kind, d in curve_rows("12-R2")]
    result = run("accrual", ledger_of(*rows), curve="12-R2")
    old = [row["cost"] for row in result["vintages"] if row["vintage"] <= 2005]
    assert min(map(abs, old)) >= 1
    said = " ".join(warning["message"] for warning in result["warnings"])
    assert "$0 " not in said and said.count(f"${result['unaged_entries']:,.0f}") == 1


@pytest.mark.parametrize(("kind", "effect"), [("acquisition", "shorten"), ("sale", "lengthens")])
def test_a_stray_entry_s_warning_says_which_way_it_moves_the_life(kind, effect):
    ledger = ledger_of(*curve_rows(), (0, 2019, kind, 20_000))
    [said] = [w for w in ledger.warnings("life") if w.code == "unaged_entries_left_out"]
    assert f"{effect} the life" in said.message
