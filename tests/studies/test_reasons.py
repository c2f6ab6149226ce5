"""A reason that was written for another figure cannot be filed unnoticed."""

from importlib import import_module
from types import SimpleNamespace

import pytest

from filings.versions.readiness import draft_readiness
from studies.estimates.jobs import accept, estimate_now
from studies.life_spans import set_life_span
from studies.models import AccountEstimates, Selection
from studies.selections import select, selection_of
from tests.studies.selected import selected


def marked(study):
    codes = (item.code for item in draft_readiness(study).open_items)
    return [code.removesuffix("_reason_outdated") for code in codes if "reason_outdated" in code]


@pytest.fixture
def estimated(cast):
    """Kept at its present 9-R3 and −5%, with the automatic estimates' reasons."""
    account = cast.account([(2018, 2018, "addition", 1000)])
    present = {"curve": "9-R3", "net_salvage_percent": -5}
    select(None, cast.study, account, None, present=present, book_reserve=100)
    estimate_now(cast.study)
    accept(cast.analyst, cast.study, {account.pk: 2})
    return account


@pytest.mark.parametrize(
    ("part", "name", "old", "new"),
    [("life", "curve", "9-R3", "12-R3"), ("salvage", "net_salvage_percent", -5, -0.05)],
)
def test_an_automatic_reason_is_marked_until_its_verdict_is_rewritten(
    cast, estimated, part, name, old, new
):
    def after(value, reason):
        changes = {"parameters": {name: value}, f"{part}_reason": reason}
        select(cast.analyst, cast.study, estimated, None, **changes)
        return marked(cast.study)

    basis = getattr(selection_of(cast.study, estimated), f"{part}_reason")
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


def test_estimating_again_marks_nothing(cast):
    account = cast.account([(2018, 2018, "addition", 1000)])
    for present in ({"curve": "9-SQ", "net_salvage_percent": -5}, {"net_salvage_percent": -7}):
        select(None, cast.study, account, None, present=present, book_reserve=100)
        estimate_now(cast.study)
    assert selection_of(cast.study, account).proposed.net_salvage_percent == -7
    assert marked(cast.study) == []


def test_an_upgrade_marks_the_reasons_that_were_left_before_it(cast, estimated):
    cast.study.selections.update(parameters={"curve": "9-R3", "net_salvage_percent": -20})
    migration = import_module("studies.migrations.0002_outdated_reasons_and_drafts")
    models = {"AccountDraft": AccountEstimates, "Selection": Selection}  # As they were named then.
    apps = SimpleNamespace(get_model=lambda app, name: models[name])
    migration.mark_reasons_left_by_a_draft(apps, None)
    assert selection_of(cast.study, estimated).outdated_reasons == {"salvage": "−5%"}


@pytest.mark.parametrize(
    ("old", "new", "reason", "is_marked"),
    [
        (0, -10, "Removal cost supports -10%.", False),
        (5, -5, "Removal cost supports −5%.", False),
        (5, -5, "It runs at negative 5%.", False),
        (5, 2.5, "Scrap fetches 2.5%.", False),
        (0, -10, "The 90% range is wide.", False),
        ("5-R2", "55-R2.5", "The record shows 55-R2.5.", False),
        ("5-R2", "5-R2.5", "The record shows 5-R2.5.", False),
        ("5-R2", "12.5-R2", "The record shows 12.5-R2.", False),
        (0, -10, "Nothing supports more than 0%.", True),
        (5, -5, "Scrap fetches (+5%) at most.", True),
        (-5, -15, "It runs at minus 5%.", True),
        ("5-R2", "55-R2.5", "The record shows 5-R2.", True),
    ],
)
def test_a_reason_names_the_old_figure_only_if_it_has_the_whole_of_it(
    cast, old, new, reason, is_marked
):
    account = selected(cast)
    part, name = ("life", "curve") if isinstance(old, str) else ("salvage", "net_salvage_percent")
    for value in (old, new, new):
        changes = {"parameters": {name: value}, f"{part}_reason": reason}
        select(None, cast.study, account, None, **changes)
    assert marked(cast.study) == [part] * is_marked
