"""An account that nobody changed shows no change and no cause, and every table still adds up."""

from dataclasses import replace

import numpy as np
import pytest

from analysis.depreciation import DepreciationParameters
from depmath.rounding import round_half_up
from filings.review.comparison.differences import explain_difference
from filings.review.comparison.exhibits import difference_exhibits, side_by_side
from studies import schedules as s
from studies.schedules import AccountInputs, StudyInputs
from studies.schedules.totals import CAUSES
from tests.ledgers import ledger_of

SEEDS = range(25)


def studies_of(seed):
    """Accounts with odd cents in three functions, before and after some get a longer life."""
    random, before, after = np.random.default_rng(seed), [], []
    for key in range(1, 10):
        filed = DepreciationParameters(curve="30-SQ", net_salvage_percent=0)
        account = AccountInputs(
            key,
            str(360 + key),
            function=("transmission", "distribution", "general")[key % 3],
            ledger=ledger_of((2015, 2020, "balance", random.integers(10**6, 10**8) / 100)),
            proposed=filed,
            present=filed,
            book_reserve=random.integers(10**5, 10**6) / 100,
        )
        longer = filed.model_copy(update={"curve": "37-SQ"})
        before.append(account)
        after.append(replace(account, proposed=longer) if key in (1, 1 + seed % 9) else account)
    same = {a.number for a, b in zip(before, after, strict=True) if a is b}
    return StudyInputs(2020, tuple(before)), StudyInputs(2020, tuple(after)), same


def check(table, same, totals, later="annual_accrual", change="change"):
    rows = [row for row in table.rows if row.get("label")]
    total, causes = table.rows[-1], [c.key for c in table.columns if c.key in CAUSES]
    assert len(rows) == 9
    for row in rows:
        if row["label"] in same:
            assert [row[key] for key in (change, *causes)] == [0] * (1 + len(causes))
        assert row["present_accrual"] + row[change] == row[later]
        assert not causes or sum(row[key] for key in causes) == row[change]
    for key in ("present_accrual", later, change, *causes):
        assert sum(row[key] for row in rows) == total[key]
        assert sum(row[key] for row in table.rows if row["_style"] == "subtotal") == total[key]
    assert total["present_accrual"] == round_half_up(totals["present_accrual"])
    assert total[later] == round_half_up(totals["annual_accrual"])


def column(table, key):
    return [row[key] for row in table.rows if row.get("label")]


@pytest.mark.parametrize("seed", SEEDS)
def test_present_and_proposed(seed):
    _, study, same = studies_of(seed)
    data = s.study_schedules(study)
    for table in (s.comparison_table(data), s.causes_table(data)):
        check(table, same, data["totals"])
        assert column(table, "annual_accrual") == column(s.summary_table(data), "annual_accrual")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_case_against_the_filing(seed):
    before, after, same = studies_of(seed)
    filed = s.study_schedules(before)
    found = explain_difference(before, filed, after, s.study_schedules(after))
    facts, *_, causes = difference_exhibits(found, ("Filed", "Case"))
    check(causes, same, found["totals"])
    check(
        side_by_side("Filed", [("Case", found)]), same, found["totals"], "case_0", "case_0_change"
    )
    assert column(causes, "present_accrual") == column(s.summary_table(filed), "annual_accrual")
    assert facts.facts[-1].value == causes.rows[-1]["change"]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_reserve_that_is_the_theoretical_one_shows_no_imbalance(seed):
    study, _, same = studies_of(seed)
    figures = {a["key"]: a["calculated_accrued"] for a in s.study_schedules(study)["accounts"]}
    accounts = [
        replace(a, book_reserve=figures[a.key]) if a.number in same else a for a in study.accounts
    ]
    table = s.reserves_table(s.study_schedules(replace(study, accounts=tuple(accounts))))
    assert {row["imbalance"] for row in table.rows if row.get("label") in same} == {0}
    assert sum(column(table, "imbalance")) == table.rows[-1]["imbalance"]
