"""Which of a study's schedules and drafts a correction affects. Each keeps its verdict."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from analysis.corrections import Effect
from analysis.depreciation import DepreciationParameters
from analysis.outdating import basis_of, may_store_verdicts
from depmath.problems import InputError
from depmath.rules import CURRENT_RULES
from studies.models import PARTS, AccountDraft, Selection
from studies.schedules import StudyInputs
from studies.schedules.corrections import priced_with, schedule_effects


def judge_schedules(inputs: StudyInputs, selections: Iterable[Selection]) -> None:
    """Brings up to date what `stored_effect` says of each: the change since it was last saved."""
    _judge(inputs, {own.account_id: own for own in selections})


def corrected_draft(inputs: StudyInputs, draft: AccountDraft) -> Effect:
    """In the accrual of the drafted estimates, from which the stake was found."""
    if draft.own_rules == CURRENT_RULES:
        return Effect()
    account = inputs.account(draft.account_id)
    estimated = {name for names in PARTS.values() for name in names}
    values = account.proposed.model_dump(mode="json", exclude_defaults=True, exclude=estimated)
    for part in PARTS:
        values |= (draft.result.get(part) or {}).get("parameters", {})
    try:
        drafted = replace(account, proposed=DepreciationParameters.parse(values))
    except InputError:
        drafted = account
    _judge(inputs.with_account(drafted), {account.key: draft})
    return stored_effect(draft)


def stored_effect(record: Selection | AccountDraft) -> Effect:
    """As it was last found, for what may compute no schedule."""
    if record.own_rules == CURRENT_RULES or not record.verdict:
        return Effect()
    return Effect(**record.verdict["effect"])


def _judge(inputs: StudyInputs, records: Mapping[Any, Any]) -> None:
    earlier = {key: own for key, own in records.items() if own.own_rules != CURRENT_RULES}
    if not earlier:
        return
    bases = _bases(inputs, earlier)
    waiting = {k: own for k, own in earlier.items() if (own.verdict or {}).get("basis") != bases[k]}
    found = schedule_effects(inputs, {key: own.own_rules for key, own in waiting.items()})
    for key, own in waiting.items():
        own.verdict = {"basis": bases[key], "effect": found[key].model_dump()}
    if waiting and may_store_verdicts():
        changed = list(waiting.values())
        type(changed[0]).objects.bulk_update(changed, ["verdict"], batch_size=200)


def _bases(inputs: StudyInputs, records: Mapping[Any, Any]) -> dict[Any, str]:
    shared = (inputs.year, inputs.conventions, inputs.curves.digest)
    pools = {key: priced_with(inputs, key) for key in records}
    own = {
        a.key: basis_of(replace(a, ledger=None), a.ledger and a.ledger.digest)
        for a in {a.key: a for pool in pools.values() for a in pool}.values()
    }
    return {
        key: basis_of(shared, records[key].rules, [own[a.key] for a in pool])
        for key, pool in pools.items()
    }
