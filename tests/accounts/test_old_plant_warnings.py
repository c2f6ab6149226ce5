"""Old plant that is entered again, entered late, or brought in without a vintage."""

from collections import Counter
from dataclasses import replace

import pytest

from accounts.ledger import PLANT_EFFECT, Ledger
from accounts.records.exclusions import Omissions
from accounts.records.partly_aged import partly_aged_plant
from depmath.curves import BUILT_IN
from depmath.depreciation.basis import Basis
from tests.kinds import run
from tests.ledgers import curve_rows, entries_of, ledger_of

ROWS = curve_rows("12-R2")


def survivors(year, share=1.0):
    held = Counter()
    for vintage, booked, kind, dollars in ROWS:
        held[vintage] += dollars * PLANT_EFFECT[kind] * (booked <= year)
    return {vintage: int(share * left) for vintage, left in held.items() if share * left >= 1}


def entered(amounts, year, kind):
    return [(vintage, year, kind, dollars) for vintage, dollars in amounts.items()]


def said(ledger):
    return {warning.code: warning.message for warning in ledger.warnings("life")}


@pytest.mark.parametrize("kind", ["addition", "transfer", "adjustment"])
@pytest.mark.parametrize("back", [2010, 2011])
def test_a_reentry_is_named_until_it_is_excluded(kind, back):
    amounts = survivors(2010, 0.4)
    del amounts[2010]
    out = entered(amounts, 2010, "retirement")
    rows = [*out, *ROWS, *entered(amounts, back, kind)]
    ledger = ledger_of(*rows)
    assert list(said(ledger)) == ["retired_and_reentered"]
    message = said(ledger)["retired_and_reentered"]
    assert message.startswith(f"${sum(amounts.values()):,} was retired in 2010")
    assert f"vintages in {back}" in message

    entries = entries_of(*rows)
    by_row = Ledger.of(entries.assign(life_excluded=entries.index < len(out)))
    for settled in (by_row, replace(ledger, life_omissions=Omissions((2010,)))):
        assert "retired_and_reentered" not in said(settled)


@pytest.mark.parametrize(
    "extra",
    [
        [],
        entered(survivors(2009, 0.4), 2010, "retirement"),
        entered(survivors(2009, 0.4), 2010, "acquisition"),
        [r for k in ("retirement", "addition") for r in entered(survivors(2009, 0.005), 2010, k)],
        [(vintage, vintage + 2, "addition", 90_000) for vintage in range(1985, 2018)],
        entered(survivors(2009), 2010, "addition")
        + entered({v: -left for v, left in survivors(2009).items()}, 2010, "transfer"),
    ],
    ids=["clean", "storm", "acquisition", "trifle", "closed late", "offset"],
)
def test_sound_records_get_no_warning(extra):
    assert not said(ledger_of(*ROWS, *extra))


def test_survivors_loaded_as_additions_are_named():
    later, amounts = [row for row in ROWS if row[1] > 2004], survivors(2004)
    late = sum(dollars for vintage, dollars in amounts.items() if vintage <= 2002)
    message = said(ledger_of(*later, *entered(amounts, 2005, "addition")))["late_additions"]
    assert message.startswith(f"${late:,} of additions in 2005")
    assert not said(ledger_of(*later, *entered(amounts, 2004, "balance")))


def aged(*first):
    retired = [(1975, year, "retirement", 4000) for year in range(2010, 2021)]
    ledger = ledger_of(*first, (2010, 2010, "addition", 50_000), *retired)
    plant = partly_aged_plant(ledger.movements, 2020)
    _, warnings = plant.aged_by(Basis(BUILT_IN.curve("40-R2")))
    return " ".join(warning.message for warning in warnings)


@pytest.mark.parametrize("kind", ["transfer", "adjustment", "acquisition"])
@pytest.mark.parametrize("year", [2009, 2010])
def test_an_opening_transfer_is_said_to_be_new(kind, year):
    message = aged((0, year, kind, 1_000_000))
    assert f"$1,000,000 came in without a vintage in {year}" in message
    assert "taken as new" in message
    assert "share the ages" not in message


@pytest.mark.parametrize("held", [100_000, 2_000_000])
def test_a_transfer_beside_old_plant_shares_its_ages(held):
    message = aged((1975, 2008, "balance", held), (0, 2010, "transfer", 1_000_000))
    assert "share the ages" in message
    assert "taken as new" not in message


@pytest.mark.parametrize(("year", "words"), [(1984, "taken as new"), (2010, "share the ages")])
def test_an_unaged_transfer_into_an_empty_account_is_said_to_be_new(year, words):
    ledger = ledger_of(*curve_rows(aged=False), (0, year, "transfer", 500_000))
    warnings = run("accrual", ledger, curve="12-R2")["warnings"]
    [said] = [warning["message"] for warning in warnings if warning["code"] == "transfers"]
    assert words in said
