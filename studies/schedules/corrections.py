"""What today's rules change in the schedules of accounts that were settled under earlier ones."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from analysis.corrections import Effect, effect_of
from depmath.rules import Rules, under_rules
from exhibits import Fact
from studies.schedules.declarations import FiledAccountSchedule, FiledSchedules
from studies.schedules.figures import study_schedules
from studies.schedules.inputs import AccountInputs, StudyInputs


def schedules_under(study: StudyInputs, rules: Rules, *, explain: bool = True) -> FiledSchedules:
    with under_rules(rules):
        return study_schedules(study.under(rules), explain=explain)


def schedule_effects(
    study: StudyInputs,
    earlier: Mapping[Any, Rules],
    *,
    explain: bool = False,
    go_on: Callable[[], bool] = lambda: True,
) -> dict[Any, Effect]:
    """How today's rules change each account's schedule, by key.

    `earlier` has the rules that each was settled under. Once `go_on` is false, the rest are left
    out.
    """

    @cache
    def figures(keys: tuple[Any, ...], rules: Rules) -> dict[Any, FiledAccountSchedule]:
        part = replace(study, accounts=tuple(map(study.account, keys)))
        return {a["key"]: a for a in schedules_under(part, rules, explain=explain)["accounts"]}

    def effect(key: Any) -> Effect:
        keys = tuple(account.key for account in priced_with(study, key))
        return effect_of(lambda rules: figures(keys, rules)[key], earlier[key], _headline)

    return {key: effect(key) for key in earlier if go_on()}


def priced_with(study: StudyInputs, key: int | str) -> list[AccountInputs]:
    """The account, and any others that it may share its reserve with."""
    own = study.account(key)
    if own.proposed.under(study.conventions).reserve_treatment != "redistribute":
        return [own]
    return [account for account in study.accounts if account.function == own.function]


def _headline(figures: FiledAccountSchedule) -> Iterator[Fact]:
    yield Fact("Annual accrual", figures["annual_accrual"], "dollars")
    yield Fact("Rate", figures["rate_percent"], "percent")
    yield Fact("Theoretical reserve", figures["calculated_accrued"], "dollars")
    yield Fact("Net salvage", figures["net_salvage_percent"], "percent", 1)
    yield Fact("Present accrual", figures["present_accrual"], "dollars")
