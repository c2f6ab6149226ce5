"""Special retirements and the proceeds of sales in a ledger. Every percent is worked by hand."""

import hashlib
import json
import struct
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from accounts.ledger import Ledger
from accounts.records.attribution import BroughtIn
from analysis.kind import Inputs
from analysis.kinds import kind_named
from depmath.rules import rules_of
from tests.accounts.reading.cases import reading
from tests.ledgers import entries_of

CASES = Path(__file__).parents[1] / "cases" / "numbers"
SPECIAL, SALE = ((CASES / f"{n}.csv").read_text() for n in ("special_retirements", "sale_proceeds"))
# 60,000 retired at -50%, and nothing in 2014.
ORDINARY = [(1990, 1990, "addition", 1_000_000), (1991, 1991, "addition", 500_000)] + [
    (1990, year, kind, dollars)
    for year in range(2015, 2021)
    for kind, dollars in (("retirement", 10_000), ("cost_of_removal", 5_000))
]


def ledger_of(*rows):
    """A type may start with its class, as in "final retirement"."""
    entries = entries_of(*rows)
    parts = entries["type"].str.rpartition(" ")
    return Ledger.of(entries.assign(type=parts[2], retirement_class=parts[0]))


def read(content, **options):
    return reading(content, **options).ledgers()["364"]


def salvage(ledger, **values):
    kind = kind_named("net-salvage")
    result = kind.run(Inputs(ledger), kind.parameters.parse(values))
    return result["overall"]["net_salvage_percent"], {
        warning["code"]: warning["message"] for warning in result["warnings"]
    }


def test_special_retirements_leave_the_plant_and_stay_out_of_both_analyses():
    ledger = read(SPECIAL)
    percent, said = salvage(ledger)
    assert (percent, set(said)) == (-50, {"exclusions", "salvage_of_special_retirements"})
    assert "$200,000 of outlier retirement in 2018" in said["exclusions"]
    assert ledger.balance_cents == 400_000_00
    assert ledger.aged().retirements.sum() == ledger.unaged().retirements.sum() == 60_000
    assert ledger.books.aged().retirements.sum() == 600_000
    sold = SPECIAL
    for name in ("outlier", "final", "reimbursed"):
        sold = sold.replace(f"{name} retirement", "sale")
    assert (read(sold).aged().balances == ledger.aged().balances).all()


def test_they_are_brought_in_by_the_options_or_by_class_and_analysis():
    assert salvage(read(SPECIAL), exclusions=False) == (-5, {})
    codes = {"final retirement": "retirement"}
    assert salvage(read(SPECIAL, codes=codes))[0] == pytest.approx(-30 / 360 * 100)
    ledger = replace(read(SPECIAL), brought_in=BroughtIn(("outlier",), ("reimbursed",)))
    assert (ledger.aged().retirements.sum(), salvage(ledger)[0]) == (260_000, -30)
    assert "reimbursed" in salvage(ledger)[1]["classes_brought_in"]


def test_a_sales_proceeds_go_out_with_it():
    percent, said = salvage(read(SALE))
    assert percent == -50
    assert all(part in said["sale_proceeds"] for part in ("$120,000", "$200,000", "2018"))
    for percent, said in (
        salvage(read(SALE), exclusions=False),
        salvage(replace(read(SALE), brought_in=BroughtIn(salvage=("sale",)))),
    ):
        assert percent == 150 and "$200,000" in said["sale_proceeds_counted"]
    assert salvage(read(SALE, codes={"gross salvage": "regular_gross_salvage"}))[0] == 150
    assert read(SALE).books.salvage()["gross_salvage"].sum() == 120_000
    assert read(SALE).books.digest == read(SALE).under(rules_of("0.2.0")).books.digest


OUTLIER, SOLD = (1991, 2018, "outlier retirement", 90_000), (1991, 2018, "sale", 90_000)
SHARED, BESIDE_SALE = "salvage_of_special_retirements", "salvage_beside_sale"


@pytest.mark.parametrize(
    ("rows", "percent", "doubt"),
    [
        ([OUTLIER, (1991, 2018, "cost_of_removal", 6000)], -50, None),
        ([(0, 2014, "final retirement", 9000), (0, 2014, "cost_of_removal", 6000)], -50, None),
        ([(0, 2014, "final retirement", 9000), (1991, 2014, "gross_salvage", 6000)], -50, None),
        ([OUTLIER, (0, 2018, "cost_of_removal", 6000)], -60, SHARED),
        ([OUTLIER, (0, 2018, "outlier cost_of_removal", 6000)], -50, None),
        ([OUTLIER, (1991, 2018, "regular cost_of_removal", 6000)], -60, None),
        ([(1991, 2018, "final retirement", 1), (1991, 2018, "cost_of_removal", 6000)], -60, SHARED),
        ([(0, 2018, "reimbursed gross_salvage", 6000)], -50, "class_without_retirements"),
        ([OUTLIER, (1991, 2019, "outlier retirement", -10_000)], -50, None),
        ([OUTLIER, (1991, 2019, "retirement", -5000)], -600 / 11, "reversal_of_special_retirement"),
        ([SOLD, (0, 2018, "gross_salvage", 60_000)], -50, None),
        ([SOLD, (1991, 2018, "gross_salvage", 600)], -50, None),
        ([SOLD, (1990, 2018, "gross_salvage", 600)], -49, None),
        ([SOLD, (0, 2019, "sale gross_salvage", 60_000)], -50, None),
        (
            [SOLD, (0, 2018, "sale gross_salvage", 60_000), (0, 2018, "gross_salvage", 600)],
            -49,
            None,
        ),
        ([SOLD, (0, 2019, "gross_salvage", 60_000)], 50, BESIDE_SALE),
        ([SOLD, (1990, 2018, "gross_salvage", 60_000)], 50, BESIDE_SALE),
        ([(1990, 2018, "sale", 9000), (1990, 2018, "gross_salvage", 6000)], -40, BESIDE_SALE),
        ([SOLD, *((0, y, "gross_salvage", 1000) for y in range(2015, 2021))], -40, BESIDE_SALE),
        ([SOLD, (1991, 2018, "sale", -90_000), (0, 2018, "gross_salvage", 6000)], -40, None),
    ],
)
def test_whose_salvage_it_is(rows, percent, doubt):
    found, said = salvage(ledger_of(*ORDINARY, *rows))
    assert found == pytest.approx(percent)
    assert set(said) - {"exclusions", "sale_proceeds"} == {doubt} - {None}


def test_seeded_events_with_their_own_salvage_change_nothing():
    rng = np.random.default_rng(14)
    for _ in range(30):
        rows, events = list(ORDINARY), []
        for year in rng.choice(range(2012, 2021), 4, replace=False).tolist():
            name, size = (
                rng.choice(["outlier", "final", "reimbursed", "sale"]),
                rng.integers(99, 9999),
            )
            prices = ["gross_salvage", "cost_of_removal"][: 1 if name == "sale" else 2]
            events.append((1991, year, "sale" if name == "sale" else f"{name} retirement", size))
            for kind in prices:
                vintage, kind = (0, f"{name} {kind}") if rng.random() < 0.5 else (1991, kind)
                events += [(vintage, year, kind, part) for part in rng.integers(1, 2 * size, 2)]
        plain, eventful = ledger_of(*rows), ledger_of(*rows, *events)
        assert eventful.salvage().equals(plain.salvage())
        assert (eventful.aged().retirements == plain.aged().retirements).all()


def test_a_ledger_without_classes_has_the_digest_of_the_released_layout():
    rows = [(1990, 2018, "sale", 200), (1990, 2018, "gross_salvage", 120)]
    cells = b"".join(
        struct.pack("<qqb??qd", 1990, 2018, code, False, False, cents, float("nan"))
        for code, cents in ((3, 200_00), (6, 120_00))
    )
    heading = json.dumps([2018, [[[], []], [[], []]], []]).encode()
    ledger = ledger_of(*rows)
    assert ledger.digest == ledger.digest_for("life") == hashlib.sha256(heading + cells).hexdigest()


def test_earlier_rules_know_no_classes_and_no_proceeds():
    rules = rules_of("0.2.0")
    old = replace(read(SPECIAL), brought_in=BroughtIn(("final",))).under(rules)
    plain = Ledger.of(reading(SPECIAL).entries.drop(columns="retirement_class"))
    assert old.digest == old.digest_for("life") == plain.digest != read(SPECIAL).digest
    assert (salvage(old), salvage(read(SALE).under(rules))) == ((-5, {}), (150, {}))


def test_a_decision_for_one_analysis_leaves_the_others_digest():
    ledger = read(SPECIAL)
    for own, other in (("life", "salvage"), ("salvage", "life")):
        decided = replace(ledger, brought_in=BroughtIn(**{own: ("final",)}))
        assert decided.digest_for(other) == ledger.digest_for(other)
        assert decided.digest_for(own) != ledger.digest_for(own)


def test_the_first_release_counted_salvage_of_years_without_plant_records():
    rows = [(1990, 2014, "balance", 90_000), *ORDINARY[2:], (0, 2010, "cost_of_removal", 6000)]
    ledger = ledger_of(*rows)
    assert (salvage(ledger)[0], salvage(ledger.under(rules_of("0.1.0")))[0]) == (-50, -60)


@pytest.mark.parametrize("year", [1995, 2015, 2018, 2020])
@pytest.mark.parametrize("kind", ["gross_salvage", "cost_of_removal"])
@pytest.mark.parametrize("event", [OUTLIER, SOLD])
def test_an_amount_that_no_ordinary_retirement_explains_leaves_with_its_vintage(event, kind, year):
    ledger = ledger_of(*ORDINARY, event, (1991, year, kind, 30_000))
    assert salvage(ledger)[0] == -50
    if year < 2018:
        before = 0 if kind == "gross_salvage" else -100
        assert salvage(ledger.under(rules_of("0.3.0")))[0] == before


@pytest.mark.parametrize(("retired_in", "percent"), [(2014, -45), (2005, -37.5)])
def test_an_ordinary_retirement_keeps_only_the_cost_that_soon_follows_it(retired_in, percent):
    rows = [(1991, retired_in, "retirement", 20_000), (1991, 2016, "cost_of_removal", 6_000)]
    ledger = ledger_of(*ORDINARY, *rows, (1991, 2017, "final retirement", 90_000))
    assert salvage(ledger)[0] == pytest.approx(percent)


@pytest.mark.parametrize(("event", "booked"), [(2005, 2018), (2020, 2015)])
def test_an_outsized_amount_is_named_however_far_from_the_event(event, booked):
    rows = [(1991, event, "final retirement", 90_000), (0, booked, "cost_of_removal", 60_000)]
    percent, said = salvage(ledger_of(*ORDINARY, *rows))
    assert percent == -150
    assert f"$65,000 of cost of removal in {booked}" in said["outsized_salvage"]


BOOKED = [(1991, 2016, "retirement", 90_000), (1991, 2016, "cost_of_removal", 60_000)]
REVERSED, REFUND = (1991, 2017, "retirement", -90_000), (1991, 2017, "cost_of_removal", -60_000)
STRANDED, UNCLAIMED = "salvage_of_reversed_retirements", "left_out_without_salvage"


@pytest.mark.parametrize("kind", ["outlier retirement", "final retirement", "sale"])
def test_cost_leaves_with_a_retirement_that_is_reversed_and_booked_again(kind):
    ledger = ledger_of(*ORDINARY, *BOOKED, REVERSED, (1991, 2017, kind, 90_000))
    percent, said = salvage(ledger)
    assert percent == -50 and "in 2016 was reversed in 2017" in said[STRANDED]
    assert not {"outsized_salvage", "reversal_of_special_retirement", UNCLAIMED} & set(said)
    assert salvage(ledger.under(rules_of("0.3.0")))[0] == -150


@pytest.mark.parametrize("ordinary_in", [2014, 2016, 2017])
def test_a_cost_and_its_reversal_are_never_parted(ordinary_in):
    again = [(1991, 2017, f"outlier {kind}", dollars) for _, _, kind, dollars in BOOKED]
    ordinary = (1991, ordinary_in, "retirement", 15_000)
    assert salvage(ledger_of(*ORDINARY, *BOOKED, REVERSED, REFUND, *again, ordinary))[0] == -40


def test_the_cost_of_a_plain_reversal_is_named_unless_it_is_reversed_too():
    percent, said = salvage(ledger_of(*ORDINARY, *BOOKED, REVERSED))
    assert percent == -150 and "$60,000 of cost of removal in 2016 stays in" in said[STRANDED]
    percent, said = salvage(ledger_of(*ORDINARY, *BOOKED, REVERSED, REFUND))
    assert percent == -50 and "stays in" not in said[STRANDED]


def test_cost_comes_back_with_an_outlier_that_is_booked_again_as_ordinary():
    rows = [(1991, 2016, "outlier retirement", 90_000), BOOKED[1]]
    rows += [(1991, 2017, "outlier retirement", -90_000)]
    assert salvage(ledger_of(*ORDINARY, *rows))[0] == -50
    assert salvage(ledger_of(*ORDINARY, *rows, (1991, 2017, "retirement", 90_000)))[0] == -60


def test_a_reclassification_that_cancels_itself_is_named():
    rows = [(1991, 2017, "outlier retirement", dollars) for dollars in (-90_000, 90_000)]
    percent, said = salvage(ledger_of(*ORDINARY, *BOOKED, *rows))
    assert percent == -60 and "$90,000 of retirement in 2016" in said["reclassification_cancels"]


def recurring(kind, years, vintage=1990):
    return [
        row
        for year in years
        for row in ((1991, year, kind, 20_000), (vintage, year, "gross_salvage", 6_000))
    ]


@pytest.mark.parametrize(
    ("kind", "vintage"),
    [("sale", 1990), ("reimbursed retirement", 1990), ("reimbursed retirement", 2010)],
)
def test_plant_that_leaves_every_year_without_its_money_is_named(kind, vintage):
    ledger = ledger_of(*ORDINARY, *recurring(kind, range(2015, 2021), vintage))
    percent, said = salvage(ledger)
    parts = ("$120,000 of plant", "$36,000 of gross salvage", "-50.0% without that gross salvage")
    assert percent == 10 and all(part in said[UNCLAIMED] for part in parts)
    [in_band] = [w for w in ledger.warnings("salvage", (2019, 2020)) if w.code == UNCLAIMED]
    assert "$12,000 of gross salvage in 2019" in in_band.message


def test_the_last_check_gives_the_other_years_percent_and_repeats_nothing():
    _, said = salvage(ledger_of(*ORDINARY, *recurring("sale", range(2016, 2021))))
    assert "-50.0% without those years" in said[UNCLAIMED]
    for kind, vintage in (("sale", 2010), ("reimbursed retirement", 1991)):
        rows = recurring(kind, range(2015, 2021), vintage)
        own = [(1991, year, "cost_of_removal", 9) for year in range(2015, 2021)]
        assert UNCLAIMED not in salvage(ledger_of(*ORDINARY, *rows, *own))[1]
