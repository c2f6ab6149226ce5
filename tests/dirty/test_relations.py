"""Relations that hold on any books. `benchmarks/dirty_accounts.py` tries 10,000 accounts."""

import pytest

from benchmarks.dirty_books import FAULTS, Entry, dirty_account
from benchmarks.relations import KINDS, Analysed, broken_relations, is_absurd, is_flagged, run_whole
from depmath.rules import rules_of, under_rules

# Rare shapes, such as an unaged entry in the year of the first list, or old plant beyond a gap.
RARE = [1667, 2705, 4585, 4694, 4894, 5953, 6958, 7755, 8173, 8221]
# One dollar, or a retirement that is later reversed, could decide which years are taken for aged.
ON_THE_EDGE = [511, 934, 1542, 1908, 2102, 4055, 4902, 5363, 6428, 7034, 9608]


@pytest.mark.parametrize("seed", [*range(30), *RARE, *ON_THE_EDGE])
def test_no_relation_is_broken_and_no_absurd_accrual_is_silent(seed):
    base = Analysed.of(dirty_account(seed))
    assert list(broken_relations(base)) == []
    assert is_flagged(base) or not is_absurd(base)


def test_one_dollar_retired_by_vintage_does_not_show_that_the_books_were_aged():
    base = Analysed(dirty_account(7137))
    changed = base.having(Entry(2006, 2006, "retirement", 100))
    assert not base.ledger.has_life_table and not changed.ledger.has_life_table


def test_the_relations_catch_what_release_0_2_0_got_wrong():
    with under_rules(rules_of("0.2.0")):
        broken = " ".join(
            fault
            for seed in range(15)
            for fault in broken_relations(Analysed.of(dirty_account(seed)))
        )
    assert "a dollar without a vintage moved the accrual" in broken
    assert "more reserve than it can use" in broken


def test_the_relations_catch_what_release_0_3_0_got_wrong():
    with under_rules(rules_of("0.3.0")):
        broken = list(broken_relations(Analysed.of(dirty_account(1, frozenset())), every_fit=False))
    assert broken == ["a retirement and its hidden reversal changed the experience"]


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_answers_or_refuses_with_a_cause(kind):
    aged = frozenset(FAULTS) - {"part_aged", "strays", "unknown_vintages"}
    accounts = [dirty_account(3, aged), dirty_account(4, frozenset(FAULTS))]
    assert sum(run_whole(Analysed.of(account), kind) for account in accounts)
