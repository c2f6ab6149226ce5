"""Faults that cannot be put right from the records alone must at least be named."""

import pytest

from accounts.ledger import Ledger
from accounts.reading import read
from depmath.problems import InputError
from tests.kinds import codes, run
from tests.ledgers import curve_rows, entries_of, ledger_of

ORDINARY = [(1980, 1980, "addition", 5e6), (1970, 1970, "addition", 2e6)] + [
    row
    for year in range(2010, 2020)
    for row in ((1980, year, "retirement", 12_000), (1980, year, "cost_of_removal", 6_000))
]


def message(result, code):
    return " ".join(w["message"] for w in result["warnings"] if w["code"] == code)


@pytest.mark.parametrize("left", ["final", "sale"])
@pytest.mark.parametrize("kind", ["cost_of_removal", "gross_salvage"])
@pytest.mark.parametrize(("vintage", "year"), [(0, 2016), (2014, 2017)])
def test_an_outsized_amount_soon_after_a_special_retirement_or_sale_is_named(
    left, kind, vintage, year
):
    event = (1970, 2014, "sale" if left == "sale" else "retirement", 1e6)

    def salvage(*more):
        entries = entries_of(event, *ORDINARY, *more).assign(retirement_class="")
        entries.loc[0, "retirement_class"] = "final" * (left == "final")
        return run("net-salvage", Ledger.of(entries))

    said = message(salvage((vintage, year, kind, 300_000)), "outsized_salvage")
    assert f"in {year} stays in" in said and "$1,000,000 of plant in 2014" in said
    assert "outsized_salvage" not in codes(salvage())


@pytest.mark.parametrize(
    ("years", "kept", "named"),
    [
        ((2010, 2012, 2014, 2016), 0, "2010, 2012, 2014, 2016"),
        (range(2010, 2014), 0.002, "2010–2013"),
    ],
)
def test_scattered_and_nearly_silent_years_are_named(years, kept, named):
    rows = [
        (vintage, year, kind, amount * (kept if kind == "retirement" and year in years else 1))
        for vintage, year, kind, amount in curve_rows("15-R2", 1970)
    ]
    assert named in message(run("life-table", ledger_of(*rows)), "silent_years")


@pytest.mark.parametrize(
    ("left", "kind"), [("final", "cost_of_removal"), ("sale", "gross_salvage")]
)
def test_later_amounts_of_a_vintage_that_went_as_final_or_by_sale_go_with_it(left, kind):
    event = (1970, 2011, "sale" if left == "sale" else "retirement", 2e6)
    later = [(1970, year, kind, 30_000) for year in range(2013, 2020)]
    entries = entries_of(event, *ORDINARY, *later).assign(retirement_class="")
    entries.loc[0, "retirement_class"] = "final" * (left == "final")
    result = run("net-salvage", Ledger.of(entries))
    assert result["overall"]["net_salvage_percent"] == pytest.approx(-50)
    assert "$210,000" in message(result, "exclusions")
    assert left == "final" or "plant in 2011" in message(result, "sale_proceeds")


def test_a_transfer_that_an_adjustment_undoes_exposes_nothing_more():
    rows = [(2000, 2000, "addition", 1000), (2000, 2005, "retirement", 500)]
    pair = [(2000, 2005, "transfer", -1000), (2000, 2005, "adjustment", 1000)]
    plain, paired = (run("life-table", ledger_of(*own))["rows"] for own in (rows, rows + pair))
    assert paired == plain


def test_one_large_retirement_does_not_make_reversals_of_all_the_others():
    lines = ["2001,retirement,-5000", "2002,retirement,-6000", "2003,final retirement,500000"]
    text = "account,vintage,year,type,amount\n364,2000,2000,addition,1000000\n"
    with pytest.raises(InputError, match="How are they signed"):
        read((text + "".join(f"364,2000,{line}\n" for line in lines)).encode(), "plant.csv")


@pytest.mark.parametrize("kind", ["transfer", "adjustment"])
def test_survivors_loaded_as_transfers_in_a_year_without_retirements_are_named(kind):
    later = [(1990, year, "retirement", 100) for year in range(2011, 2020)]

    def said(kind, *more):
        ledger = ledger_of((1990, 2010, kind, 5000), (1995, 2010, kind, 3000), *later, *more)
        return message(run("life-table", ledger), "opening_transfers")

    assert "$8,000" in said(kind) and "band in 2011" in said(kind)
    assert not said("balance") and not said(kind, (1990, 2010, "retirement", 100))


def test_an_unaged_transfer_that_comes_back_is_named_wherever_ages_are_simulated():
    def said(aged, back):
        trip = [(2000 * aged, 2005, "transfer", -5e4), (2000 * aged, 2012, "transfer", back)]
        ledger = ledger_of(*curve_rows("12-R2", aged=aged), *trip)
        results = run("accrual", ledger, curve="12-R2"), run("spr", ledger, curves=["R2"])
        return [message(result, "transfer_and_return") for result in results]

    assert all("$50,000" in text and "back in 2012" in text for text in said(False, 5e4))
    assert said(False, 4e4) == said(True, 5e4) == ["", ""]
