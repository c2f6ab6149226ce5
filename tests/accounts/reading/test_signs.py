"""Signs are turned only on weighty evidence. The truth is whatever the test wrote into the file."""

from pathlib import Path

import numpy as np
import pytest

from accounts.reading import Question
from tests.accounts.reading.cases import AGED, entries, question, reading, warnings

CASES = Path(__file__).parents[2] / "cases" / "numbers"
YEARLY = "account,year,additions,retirements,balance\n"


def retired(content, **options):
    return [c // 100 for _, kind, c in entries(content, **options) if kind == "retirement" and c]


def transactions(amounts, moved, sign, balances):
    """A vintage for each amount, whose balance falls by `moved`."""
    rows = ""
    for at, (amount, fall) in enumerate(zip(amounts, moved, strict=True)):
        rows += f"364,{1970 + at},1999,balance,90000\n"
        rows += f"364,{1970 + at},{2000 + at % 3},retirement,{amount * sign}\n"
        rows += f"364,{1970 + at},2003,balance,{90000 - fall}\n" * balances[at]
    return AGED + rows


def yearly(amounts, moved, sign, balances):
    closing = 900000 + np.cumsum(1000 - np.array(moved))
    return f"{YEARLY}364,1979,,,900000\n" + "".join(
        f"364,{1980 + at},1000,{amount * sign},{closing[at] if balances[at] else ''}\n"
        for at, amount in enumerate(amounts)
    )


def ferc(amounts, moved, sign, balances):
    return "account,year,starting balance,additions,retirements,ending balance\n" + "".join(
        f"{340 + at},2020,90000,10,{amount * sign},{90010 - moved[at] if balances[at] else ''}\n"
        for at, amount in enumerate(amounts)
    )


def matrix(amounts, moved, sign, balances):
    return "Retirements\nvintage,opening balance,2000,2001,balance\n" + "".join(
        f"{1970 + at},90000,0,{amount * sign},{90000 - moved[at] if balances[at] else ''}\n"
        for at, amount in enumerate(amounts)
    )


LAYOUTS = pytest.mark.parametrize("write", [transactions, yearly, ferc, matrix])
SIGNS = pytest.mark.parametrize("sign", [1, -1])


def test_survivors_first_listed_beside_a_retirement_turn_nothing():
    found = reading((CASES / "first_year_listing_signs.csv").read_bytes())
    assert found.ledgers()["364"].balance_cents == 890_000_00
    assert not found.warnings


def test_a_first_balance_equal_to_the_first_retirement_turns_nothing():
    assert retired(YEARLY + "364,2018,0,500,500\n364,2019,10,7,\n") == [500, 7]
    assert retired("Retirements\nvintage,2018,2019,balance\n1980,500,0,500\n1981,0,7,90\n") == [
        500,
        7,
    ]


@LAYOUTS
@SIGNS
@pytest.mark.parametrize("fooled", [2, 4], ids=["a retirement", "a reversal"])
def test_one_contrary_tie_turns_no_row_and_is_pointed_out(write, sign, fooled):
    amounts = [500, 610, 720, 830, -340, 950, 160]
    moved = [-a if at == fooled else a for at, a in enumerate(amounts)]
    content = write(amounts, moved, sign, [True] * 7)
    assert retired(content) == amounts
    assert "sign_not_turned" in warnings(content)
    assert retired(content, signs={"retirement": "balances"}) == moved


@LAYOUTS
@SIGNS
def test_one_tie_does_not_outvote_the_amounts_that_have_no_balance(write, sign):
    amounts = [500, 610, 720, 830]
    assert retired(write(amounts, [-500, *amounts[1:]], sign, [True] + [False] * 3)) == amounts


@LAYOUTS
def test_ties_that_would_make_only_reversals_are_asked_about(write):
    for amounts in ([500], [500, 610, 720]):
        content = write(amounts, [-a for a in amounts], 1, [True] * 3)
        assert question(content).option == "signs"


@LAYOUTS
def test_a_file_that_changes_its_sign_is_followed_where_many_balances_show_it(write):
    amounts = [500, 610, 720, 830, 940, 150]
    written = [a if at < 3 else -a for at, a in enumerate(amounts)]
    assert retired(write(written, amounts, 1, [True] * 6)) == amounts


@SIGNS
def test_balances_settle_a_reversal_larger_than_all_the_retirements(sign):
    amounts = [50, 61, -900]
    assert retired(yearly(amounts, amounts, sign, [True] * 3)) == amounts


def test_an_account_written_the_other_way_is_turned_if_its_balance_agrees():
    rows = AGED + "".join(f"364,2000,{2001 + i},retirement,{900 + i}\n" for i in range(9))
    rows += "365,2000,2000,addition,100\n365,2000,2003,balance,70\n"
    rows += "365,2000,2001,retirement,-10\n365,2000,2002,retirement,-20\n"
    assert retired(rows)[-3:] == [908, 10, 20]


@LAYOUTS
def test_seeded_files_are_read_right_or_asked_about(write):
    rng, asked = np.random.default_rng(14), 0
    for _ in range(40):
        amounts = rng.choice(np.arange(100, 9000, 10), rng.integers(4, 14), replace=False)
        amounts[rng.integers(amounts.size)] //= rng.choice([1, -20])
        moved = amounts.copy()
        moved[rng.integers(amounts.size)] *= rng.choice([1, -1])
        balances = (rng.random(amounts.size) < rng.choice([0.2, 0.6, 1])).tolist()
        try:
            assert retired(write(amounts, moved, rng.choice([1, -1]), balances)) == amounts.tolist()
        except Question:
            asked += 1
    assert asked <= 2


@pytest.mark.parametrize(("kind", "sign"), [("sale", 1), ("transfer out", -1)])
@pytest.mark.parametrize("retirement", [300, -300])
@pytest.mark.parametrize(("closing", "leaving"), [(9750, -50), (9650, 50)])
def test_a_lone_negative_sale_is_a_reversal_if_its_balance_says_so(
    kind, sign, retirement, closing, leaving
):
    rows = [f"2005,retirement,{retirement}", f"2005,{kind},-50", f"2005,balance,{closing}"]
    listed = [
        AGED + "".join(f"364,2000,{row}\n" for row in (first, *rows))
        for first in ("2000,addition,10000", "2004,balance,10000")
    ]
    table = f"account,year,additions,retirements,{kind},balance\n364,2004,10000,0,0,10000\n"
    for content in (*listed, f"{table}364,2005,0,{retirement},-50,{closing}\n"):
        moved = [cents for _, name, cents in entries(content) if name == kind.split()[0]]
        assert moved == [100 * leaving * sign]
        assert retired(content) == [300]


@pytest.mark.parametrize("kind", ["sale", "gross_salvage", "cost_of_removal", "retirement"])
@pytest.mark.parametrize("count", [1, 2, 4])
def test_an_account_cannot_reverse_what_it_never_booked(kind, count):
    rows = AGED + "365,1990,1990,addition,9000\n"
    rows += "".join(f"364,1990,{year},{kind},100\n" for year in range(2001, 2020))
    rows += f"364,1990,2020,{kind},-30\n"
    rows += "".join(f"365,1990,{2010 + n},{kind},-7\n" for n in range(count))
    answer = {"signs": {kind: "accounts"}}
    assert answer in [choice.options for choice in question(rows).choices]
    found = [cents for _, _, cents in entries(rows, **answer)]
    assert found[-count - 1 :] == [-3000] + [700] * count
    assert "365" in warnings(rows, signs={kind: "positive"})["sign_doubtful"]


def test_one_year_s_export_may_hold_only_a_reversal():
    rows = AGED + "".join(f"364,{vintage},2020,sale,100\n" for vintage in (1990, 1991, 1992))
    assert entries(rows + "365,1990,2020,sale,-7\n")[-1] == (2020, "sale", -700)
