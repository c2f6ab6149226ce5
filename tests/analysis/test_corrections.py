"""Finding the corrections responsible for a change, by switching them."""

from functools import cache

import pytest

from analysis.corrections import differ, responsible
from depmath import __version__
from depmath.problems import InputError
from depmath.rules import CURRENT_RULES, RELEASES, Rule, codes_of, rules_named, rules_of

CAP, CLASSES = Rule.RESERVE_CAP, Rule.RETIREMENT_CLASSES


def test_the_releases_and_codes_cover_every_rule():
    assert RELEASES[-1] == __version__
    assert {rule.release for rule in Rule} <= set(RELEASES)
    assert rules_named(codes_of(CURRENT_RULES)) == CURRENT_RULES
    with pytest.raises(InputError, match="Upgrade"):
        rules_named(["from_the_future"])


@pytest.mark.parametrize("rule", list(Rule))
def test_one_correction_is_found_without_trying_them_all(rule):
    outcome = cache(lambda rules: {"figure": float(rule in rules)})
    assert responsible(outcome, rules_of("0.1.0")) == [rule.code]
    assert outcome.cache_info().misses <= 10


@pytest.mark.parametrize("combine", [all, any, sum])
def test_corrections_that_need_or_hide_each_other_are_both_named(combine):
    def outcome(rules):
        return float(combine([CAP in rules, CLASSES in rules]))

    assert responsible(outcome, rules_of("0.2.0")) == [CAP.code, CLASSES.code]


@pytest.mark.parametrize("combine", [all, any, sum])
@pytest.mark.parametrize("guess", [{CAP}, {CLASSES}, {Rule.LATE_LIST}, {CAP, CLASSES}, set(Rule)])
def test_a_guess_right_or_wrong_changes_nothing_that_is_named(combine, guess):
    def outcome(rules):
        return float(combine([CAP in rules, CLASSES in rules]))

    found = responsible(outcome, rules_of("0.2.0"), likely=lambda: frozenset(guess))
    assert found == [CAP.code, CLASSES.code]


def test_a_right_guess_takes_two_computations_besides_the_ends():
    outcome = cache(lambda rules: float(CAP in rules))
    assert responsible(outcome, rules_of("0.1.0"), likely=lambda: frozenset({CAP})) == [CAP.code]
    assert outcome.cache_info().misses == 4


def test_an_unchanged_result_is_computed_twice_and_names_nothing():
    outcome = cache(lambda rules: {"figure": 1.0, "warnings": [len(rules)]})
    assert responsible(outcome, rules_of("0.1.0")) == []
    assert outcome.cache_info().misses == 2


def test_a_cent_and_a_refusal_are_changes_but_last_bits_and_new_keys_are_not():
    assert differ({"accrual": 5e7}, {"accrual": 5e7 + 0.01})
    assert differ({"accrual": 1.0}, {"refused": "Too thin"})
    assert differ({"rows": [1]}, {"rows": [1, 2]})
    assert not differ({"life": 40.0}, {"life": 40.00001, "novelty": 1})
