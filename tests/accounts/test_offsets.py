"""Plant that leaves a vintage and comes into it in the same year."""

from collections import Counter

import pytest

from accounts.ledger import PLANT_EFFECT
from depmath.lifetables import exposures_of
from depmath.rules import rules_of
from filings.archive.source_rows import RowFilter, net_plant, source_rows
from studies.selections import select
from tests.filings.filed import file_now, no_documents, run_of
from tests.ledgers import curve_rows, ledger_of

ADDED = (2000, 2000, "addition", 1000)


def reentered(rows, year, out, back):
    """Each vintage's survivors at the end of `year`, taken out and entered again."""
    held = Counter()
    for vintage, booked, kind, dollars in rows:
        held[vintage] += dollars * PLANT_EFFECT.get(kind, 0) * (booked <= year)
    entries = []
    for vintage, dollars in (+held).items():
        entries.append((vintage, year, out, -PLANT_EFFECT[out] * round(dollars, 2)))
        entries.append((vintage, year, back, round(dollars, 2)))
    return entries


def flows(ledger):
    aged, totals = ledger.aged(), ledger.unaged()
    parts = (exposures_of(aged), aged.additions, aged.other, totals.additions, totals.other)
    return [part.tolist() for part in parts]


@pytest.mark.parametrize("out", ["transfer", "adjustment", "sale"])
@pytest.mark.parametrize("back", ["addition", "acquisition", "transfer"])
def test_a_change_of_system_changes_nothing(out, back):
    rows = curve_rows("12-R2")
    assert flows(ledger_of(*rows, *reentered(rows, 2015, out, back))) == flows(ledger_of(*rows))


@pytest.mark.parametrize(
    ("year", "moved", "exposed"),
    [
        (2001, {"transfer": -200}, 1000),
        (2001, {"acquisition": 300}, 1300),
        (2001, {"sale": 200, "acquisition": 300}, 1100),
        (2001, {"transfer": -500, "addition": 300}, 1000),
        (2001, {"retirement": 200, "addition": 200}, 1200),
        (2001, {"addition": -100, "transfer": 100, "sale": 100}, 1000),
        (2000, {"transfer": -200}, 1000),
        (2000, {"sale": 200, "acquisition": 300}, 1100),
    ],
)
def test_what_is_exposed(year, moved, exposed):
    ledger = ledger_of(ADDED, *((2000, year, kind, dollars) for kind, dollars in moved.items()))
    record = ledger.aged()
    assert exposures_of(record)[0, year - 2000] == exposed
    assert record.balances[0, -1] == ledger.balance_cents / 100


def test_units_are_offset_with_the_dollars():
    moved = [(2000, 2001, "transfer", -500, -5), (2000, 2001, "addition", 700, 6)]
    assert exposures_of(ledger_of((*ADDED, 10), *moved).aged("units"))[0].tolist() == [10, 11]


def test_the_books_and_the_earlier_rules_keep_both_entries():
    ledger = ledger_of(ADDED, (2000, 2001, "transfer", -1000), (2000, 2001, "addition", 1000))
    assert ledger.yearly_cents().loc[2001, "addition"] == 100_000
    assert exposures_of(ledger.under(rules_of("0.3.0")).aged())[0, 1] == 2000


def test_a_list_opens_its_vintages_although_they_were_entered_again_that_year():
    rows = [(2000, 2010, "balance", 900), (2000, 2010, "retirement", 100)]
    again = [(2000, 2010, "transfer", -900), (2000, 2010, "addition", 900)]
    assert flows(ledger_of(*rows, *again)) == flows(ledger_of(*rows))


def test_the_source_rows_of_one_vintage_give_its_exposures_at_a_change_of_system(cast):
    rows = [(year, year, "addition", 1000) for year in range(2011, 2016)]
    rows += [(2011, 2013, "retirement", 300), (2012, 2018, "retirement", 400)]
    account = cast.account([*rows, *reentered(rows, 2015, "transfer", "addition")])
    chosen = {"curve": "20-R2", "net_salvage_percent": 0}
    life_run = run_of(cast, account, "curve-fit", curves=["R2"])
    select(None, cast.study, account, 0, parameters=chosen, life_run=life_run, book_reserve=1000)
    with no_documents():
        frozen = file_now(cast.analyst, cast.study).frozen(detail=True)
    for vintage, exposed in ((2011, 700), (2015, 1000)):
        own = source_rows(frozen, account.pk, RowFilter(vintage_from=vintage, vintage_to=vintage))
        assert net_plant(own, 2015 - vintage) == exposed
