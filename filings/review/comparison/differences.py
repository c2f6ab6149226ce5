"""Why one case's accrual differs from another's, telling records from judgment."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import get_args

from analysis.corrections import quoted, responsible
from analysis.depreciation.declarations import known
from depmath.problems import ResultWarning
from depmath.rules import CURRENT_RULES, Rules, rules_in_words, under_rules
from exhibits.declarations import column_of, stored_warnings
from filings.archive import FrozenStudy
from filings.review.comparison.declarations import AccountDifference, RecordCauses, StudyDifference
from studies.schedules import (
    AccountInputs,
    StudyInputs,
    compare_studies,
)
from studies.schedules.cases import calculations
from studies.schedules.declarations import (
    AccountChange,
    CauseField,
    FiledAccountSchedule,
    FiledSchedules,
    HasAccounts,
    Line,
    RecordCauseField,
)
from studies.schedules.figures import in_schedule_order, with_totals
from studies.schedules.layout import (
    is_nothing,
)
from studies.schedules.totals import CAUSES, change_by_cause, sum_if_known

Name = tuple[str, str, str]
"""Number, site and unit, by which accounts are matched."""

RECORD_CAUSES: dict[RecordCauseField, str] = {
    key: column_of(RecordCauses, key).title for key in get_args(RecordCauseField)
}
_MAX_NAMED = 8


def explain_difference(
    before: StudyInputs,
    before_schedules: FiledSchedules,
    after: StudyInputs,
    after_schedules: FiledSchedules,
    rules: tuple[Rules, Rules] = (CURRENT_RULES, CURRENT_RULES),
) -> StudyDifference:
    """Splits the change in each account's accrual by cause, as `compare_studies` does.

    It adds the `RECORD_CAUSES` and `warnings`. `rules` are each side's. Each side's accrual is the
    one in its schedules, so a filed figure is never recalculated.
    """
    before, after = before.under(rules[1]), after.under(rules[1])
    old, new = _inputs_by_name(before), _inputs_by_name(after)
    shared = [name for name in new if name in old]

    def restated(reserves: dict[Name, AccountInputs]) -> StudyInputs:
        accounts = tuple(
            replace(new[n], proposed=old[n].proposed, book_reserve=reserves[n].book_reserve)
            for n in shared
        )
        return replace(before, year=after.year, accounts=accounts)

    @cache
    def earlier_side(under: Rules) -> dict[Name, float | None]:
        with under_rules(under):
            return _accruals(before.under(under))

    on_new_books, steps = restated(reserves=new), [earlier_side(own) for own in rules]
    with under_rules(rules[1]):
        steps += [_accruals(study) for study in (restated(reserves=old), on_new_books)]
        judged = by_name(compare_studies(on_new_books, after))
    first, last = by_name(before_schedules), by_name(after_schedules)
    accounts = [
        _account(
            either, first.get(name), last.get(name), [s.get(name) for s in steps], judged.get(name)
        )
        for name, either in (first | last).items()
    ]
    warnings = list(_warnings(*(side.under(rules[0] & rules[1]) for side in (before, after))))
    on_same_books = {new[n].label for n in shared if _books(old[n]) == _books(new[n])}
    reread = [a["label"] for a in accounts if not is_nothing(a["due_to_records"] or 0.0)]
    is_explained = any(
        warning.code in ("different_years", "records_differ") for warning in warnings
    )
    if not is_explained and (reread := [label for label in reread if label in on_same_books]):
        message = (
            f"The two sides exclude different entries of {labels_named(reread)}, which changes "
            "simulated vintages or realized lives. That effect is under “Changed records”."
        )
        warnings.append(ResultWarning("exclusions_differ", message))
    if moved := [a["label"] for a in accounts if not is_nothing(a["due_to_corrections"] or 0.0)]:
        earlier, later = sorted(rules, key=len)
        codes = responsible(lambda own: [earlier_side(own)[n] for n in shared], earlier, later)
        message = (
            f"One side follows {rules_in_words(rules[0])} and the other "
            f"{rules_in_words(rules[1])}. That alone moves the accrual of {labels_named(moved)}. "
            f"It is under “Corrections”, and is nobody's adjustment: {quoted(codes)}."
        )
        warnings.insert(0, ResultWarning("rules_differ", message))
    return _with_totals(in_schedule_order(accounts), warnings)


def _with_totals(
    accounts: list[AccountDifference], warnings: list[ResultWarning]
) -> StudyDifference:
    def added(members: Sequence[AccountDifference]) -> RecordCauses:
        return _record_causes(lambda key: sum_if_known(account[key] for account in members))

    data = with_totals(accounts)
    complete = [account for account in accounts if account["complete"]]
    return {
        "accounts": accounts,
        "groups": [
            {**group, **added([a for a in accounts if a["group"] == group["group"]])}
            for group in data["groups"]
        ],
        "totals": {**data["totals"], **added(accounts)},
        "complete_totals": {**data["complete_totals"], **added(complete)},
        "warnings": stored_warnings(warnings),
    }


def explain_filed(before: FrozenStudy, after: FrozenStudy) -> StudyDifference:
    rules = (before.contents.own_rules, after.contents.own_rules)
    return explain_difference(before.inputs, before.schedules, after.inputs, after.schedules, rules)


def _account(
    either: FiledAccountSchedule,
    old: FiledAccountSchedule | None,
    new: FiledAccountSchedule | None,
    steps: list[float | None],
    judged: AccountChange | None,
) -> AccountDifference:
    before, after = (side["annual_accrual"] if side else 0.0 for side in (old, new))
    change = None if before is None or after is None else after - before
    parts = {} if change is None else _parts(change, steps, judged)
    return {
        "key": new["key"] if new else None,
        "label": either["label"],
        "number": either["number"],
        "title": either["title"],
        "function": either["function"],
        "site": either["site"],
        "unit": either["unit"],
        "group": either["group"],
        "cost": either["cost"],
        **change_by_cause(change, parts.get),
        **_record_causes(parts.get),
        "complete": change is not None,
        "present_key": old["key"] if old else None,
        "present_accrual": before,
        "annual_accrual": after,
        "present_curve": old["curve"] if old else None,
        "present_net_salvage_percent": old["net_salvage_percent"] if old else None,
        "curve": new["curve"] if new else None,
        "net_salvage_percent": new["net_salvage_percent"] if new else None,
    }


def _parts(
    change: float, steps: list[float | None], judged: AccountChange | None
) -> dict[CauseField | RecordCauseField, float]:
    """Splits one account's change by cause.

    `steps` are the earlier side's accrual: as filed, then under the later rules, then on the later
    records, and then with the later reserve.
    """
    parts: dict[CauseField | RecordCauseField, float] = dict.fromkeys(CAUSES, 0.0)
    is_priced = judged is not None and None not in steps[:2]
    parts["due_to_corrections"] = known(steps[1]) - known(steps[0]) if is_priced else 0.0
    if judged is None or None in steps:
        # The account is on one side only, or the earlier parameters do not fit its records.
        parts["due_to_records"] = change - parts["due_to_corrections"]
        parts["due_to_reserve"] = 0.0
    else:
        parts["due_to_records"] = known(steps[2]) - known(steps[1])
        parts["due_to_reserve"] = known(steps[3]) - known(steps[2])
        parts |= {key: judged[key] or 0.0 for key in CAUSES if key != "due_to_other"}
    parts["due_to_other"] = change - math.fsum(parts.values())
    return parts


def _record_causes(due_to: Callable[[RecordCauseField], float | None]) -> RecordCauses:
    return {
        "due_to_corrections": due_to("due_to_corrections"),
        "due_to_records": due_to("due_to_records"),
        "due_to_reserve": due_to("due_to_reserve"),
    }


def _warnings(before: StudyInputs, after: StudyInputs) -> Iterator[ResultWarning]:
    old, new = _inputs_by_name(before), _inputs_by_name(after)
    pairs = [(old[name], account) for name, account in new.items() if name in old]
    if before.year != after.year:
        message = (
            f"One side is at the end of {before.year} and the other of {after.year}. The effect of "
            "the years between is under “Changed records” and “Changed reserve”."
        )
        yield ResultWarning("different_years", message)
    elif changed := [b for a, b in pairs if _books(a) != _books(b) or a.function != b.function]:
        message = (
            f"The plant records of {_named(changed)} are not the same on both sides. The effect on "
            "the accrual is under “Changed records”, and is not a difference of estimates."
        )
        yield ResultWarning("records_differ", message)
    if alone := [(old | new)[name] for name in sorted(old.keys() ^ new.keys())]:
        message = f"Only one side has {_named(alone)}. All its accrual is under “Changed records”."
        yield ResultWarning("accounts_differ", message)
    if reserved := [b for a, b in pairs if a.book_reserve != b.book_reserve]:
        message = f"The book reserve of {_named(reserved)} differs: see “Changed reserve”."
        yield ResultWarning("reserves_differ", message)


def _books(account: AccountInputs) -> str | None:
    """Returns the digest of the account's books, whatever is excluded from analysis."""
    return account.ledger.books.digest if account.ledger else None


def _named(accounts: Sequence[AccountInputs]) -> str:
    return labels_named([account.label for account in accounts])


def labels_named(accounts: Sequence[str]) -> str:
    labels = ", ".join(accounts[:_MAX_NAMED])
    more = f" and {len(accounts) - _MAX_NAMED} more" if len(accounts) > _MAX_NAMED else ""
    return f"account{'s' * (len(accounts) > 1)} {labels}{more}"


def _inputs_by_name(study: StudyInputs) -> dict[Name, AccountInputs]:
    return {(a.number, a.site, a.unit): a for a in study.accounts}


def by_name(schedules: HasAccounts[Line]) -> dict[Name, Line]:
    return {(a["number"], a["site"], a["unit"]): a for a in schedules["accounts"]}


def _accruals(study: StudyInputs) -> dict[Name, float | None]:
    found = zip(_inputs_by_name(study), calculations(study), strict=True)
    return {name: p.case.annual_accrual if p.case else None for name, p in found}
