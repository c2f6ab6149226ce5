"""What remains at each step. Every page shows it, so no schedule is computed."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from accounts.loading import book_reserves, load_ledgers
from accounts.models import Account
from studies.estimates.treatments import is_titled_land
from studies.models import Study
from studies.status.states import SelectionStatus, selection_statuses

# A step's tab names the first of these that any account needs: for a study, and for one account.
_TASKS = {
    "records": ("{} to import", "no records"),
    "reserve": ("{} without reserve", "no reserve"),
    "select": ("{} to select", "to select"),
    "renew": ("{} out of date", "out of date"),
    "accept": ("{} to accept", "proposal"),
    "explain": ("{} to explain", "needs a reason"),
    "complete": ("{} incomplete", "incomplete"),
    "settle": ("{} not ready", "not ready"),
}
_BY_WARNING = {
    "no_curve": ("life", "select"),
    "no_fixed_rate": ("life", "select"),
    "no_net_salvage": ("salvage", "select"),
    "life_out_of_date": ("life", "renew"),
    "salvage_out_of_date": ("salvage", "renew"),
    "schedule_out_of_date": ("accrual", "renew"),
    "no_life_reason": ("life", "explain"),
    "no_salvage_reason": ("salvage", "explain"),
    "life_reason_outdated": ("life", "explain"),
    "salvage_reason_outdated": ("salvage", "explain"),
}

Task = tuple[str, str]
"""A step's key, and what is to be done there."""


@dataclass(frozen=True)
class Progress:
    tasks: dict[int, set[Task]]
    """What remains to be done, by account id."""
    is_untouched: bool
    """There are records, and nothing is selected or proposed yet."""
    lacks_reserves: bool
    """No book reserve was imported, and some account needs one."""

    @property
    def proposal_count(self) -> int:
        return sum(any(task == "accept" for _, task in own) for own in self.tasks.values())

    def state(self, account_id: int, step: str) -> str:
        """The most pressing thing left for one account at that step, or nothing."""
        left = [task for task in _TASKS if (step, task) in self.tasks[account_id]]
        return _TASKS[left[0]][1].capitalize() if left else ""

    def remaining(self, step: str, of_one_account: bool = False) -> list[str]:
        """What remains at that step, in words, the most pressing first."""
        if step == "data" and not self.tasks:
            return ["to import"]
        counts = Counter(task for own in self.tasks.values() for at, task in own if at == step)
        return [
            words[of_one_account].format(counts[task])
            for task, words in _TASKS.items()
            if counts[task]
        ]


def progress_of(study: Study, accounts: Sequence[Account]) -> Progress:
    """What remains to be done on these accounts. It takes a few queries once ledgers are cached."""
    reserves, ledgers = book_reserves(accounts, study.year), load_ledgers(accounts, study.year)
    found = selection_statuses(study, {account.pk: ledgers.get(account.pk) for account in accounts})
    # Land needs no reserve, even before it is marked non-depreciable, unless it is given a curve.
    land = {account.pk for account in accounts if is_titled_land(account.title)}
    settled = reserves.keys() | {key for key in land if not found[key].selection.filled_parts}
    tasks = {key: set(_tasks(own, key in ledgers, key in settled)) for key, own in found.items()}
    lacks_reserves = not reserves and any(("data", "reserve") in own for own in tasks.values())
    is_begun = any(status.selection.filled_parts for status in found.values())
    return Progress(tasks, bool(ledgers) and not is_begun, lacks_reserves)


def _tasks(status: SelectionStatus, has_records: bool, has_reserve: bool) -> Iterator[Task]:
    selection, proposed = status.selection, status.selection.proposed
    warnings = (*proposed.missing, *status.to_do)
    found = [_BY_WARNING[warning.code] for warning in warnings if warning.code in _BY_WARNING]
    found += [(part, "accept") for part in selection.proposed_parts]
    if not has_records:
        found.append(("data", "records"))
    has_reserve |= selection.book_reserve_cents is not None
    if not has_reserve and proposed.treatment != "non_depreciable":
        found.append(("data", "reserve"))
    yield from found
    if any(task in ("records", "reserve", "select") for _, task in found):
        yield ("accrual", "complete")
    if found:
        yield ("file", "settle")
