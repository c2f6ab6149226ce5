"""A reason that was written for another figure cannot be filed unnoticed."""

from importlib import import_module

import pytest
from django.apps import apps

from filings.readiness import draft_readiness
from studies.drafts import accept, draft_now
from studies.life_spans import set_life_span
from studies.selections import select, selection_of
from tests.studies.selected import selected


def marked(study):
    codes = (item.code for item in draft_readiness(study).open_items)
    return [code.removesuffix("_reason_outdated") for code in codes if "reason_outdated" in code]


@pytest.fixture
def drafted(cast):
    """Kept at its present 9-R3 and −5%, with the draft's reasons."""
    account = cast.account([(2018, 2018, "addition", 1000)])
    present = {"curve": "9-R3", "net_salvage_percent": -5}
    select(None, cast.study, account, None, present=present, book_reserve=100)
    draft_now(cast.study)
    accept(cast.analyst, cast.study, {account.pk: 2})
    return account


@pytest.mark.parametrize(
    ("part", "name", "old", "new"),
    [("life", "curve", "9-R3", "12-R3"), ("salvage", "net_salvage_percent", -5, -0.05)],
)
def test_the_drafts_reason_is_marked_until_its_verdict_is_rewritten(
    cast, drafted, part, name, old, new
):
    def after(value, reason):
        changes = {"parameters": {name: value}, f"{part}_reason": reason}
        select(cast.analyst, cast.study, drafted, None, **changes)
        return marked(cast.study)

    basis = getattr(selection_of(cast.study, drafted), f"{part}_reason")
    assert after(new, basis) == after(new, basis) == after(new, f"{basis} Or more.") == [part]
    assert after(old, basis) == []
    assert after(new, basis) == [part]
    assert after(new, f"Further out than the {old} that the record gives.") == []


def test_an_analysts_own_reason_is_marked_until_it_is_saved_again(cast):
    account = selected(cast)
    select(None, cast.study, account, None, parameters={"curve": "12-SQ"}, life_reason="Policy")
    select(None, cast.study, account, None, book_reserve=5)
    assert marked(cast.study) == ["life"]
    select(None, cast.study, account, None, parameters={"curve": "12-SQ"}, life_reason="Policy")
    assert marked(cast.study) == []


def test_a_new_retirement_date_marks_the_reason_for_the_life(cast):
    selected(cast, parameters={"final_retirement": "2025-06-30"}, site="Clark")
    set_life_span(None, cast.study, "Clark", "", None, {"final_retirement": "2027-06-30"})
    assert marked(cast.study) == ["life"]


def test_drafting_again_marks_nothing(cast):
    account = cast.account([(2018, 2018, "addition", 1000)])
    for present in ({"curve": "9-SQ", "net_salvage_percent": -5}, {"net_salvage_percent": -7}):
        select(None, cast.study, account, None, present=present, book_reserve=100)
        draft_now(cast.study)
    assert selection_of(cast.study, account).proposed.net_salvage_percent == -7
    assert marked(cast.study) == []


def test_an_upgrade_marks_the_reasons_that_were_left_before_it(cast, drafted):
    cast.study.selections.update(parameters={"curve": "9-R3", "net_salvage_percent": -20})
    migration = import_module("studies.migrations.0002_outdated_reasons_and_drafts")
    migration.mark_reasons_left_by_a_draft(apps, None)
    assert selection_of(cast.study, drafted).outdated_reasons == {"salvage": "−5%"}
