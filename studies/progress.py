"""What remains at each step. Every page shows it, so no schedule is computed."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from accounts.loading import book_reserves, load_ledgers
from accounts.models import Account
from studies.models import Selection, Study
from studies.states import to_do

# A step's tab names the first of these that any account needs: for a study, and for one account.
_TASKS = {
    "records": ("{} to import", "no records"),
    "reserve": ("{} without reserve", "no reserve"),
    "select": ("{} to select", "to select"),
    "renew": ("{} out of date", "out of date"),
    "accept": ("{} to accept", "proposal"),
    "explain": ("{} to explain", "needs a reason"),
    "complete": ("{} incomplete", "incomplete"),
    "settle": ("{} open", "open"),
}
_BY_NOTICE = {
    "no_curve": ("life", "select"),
    "no_fixed_rate": ("life", "select"),
    "no_net_salvage": ("salvage", "select"),
    "life_out_of_date": ("life", "renew"),
    "salvage_out_of_date": ("salvage", "renew"),
    "no_life_reason": ("life", "explain"),
    "no_salvage_reason": ("salvage", "explain"),
}

Task = tuple[str, str]
"""A step's key, and what is to be done there."""


@dataclass(frozen=True)
class Progress:
    tasks: dict[int, set[Task]]
    """By account id."""
    is_untouched: bool
    """There are records, and nothing is selected or proposed yet."""

    @property
    def proposal_count(self) -> int:
        return sum(any(task == "accept" for _, task in own) for own in self.tasks.values())

    def remaining(self, step: str, of_one_account: bool = False) -> list[str]:
        """In words, the most pressing first."""
        if step == "data" and not self.tasks:
            return ["to import"]
        counts = Counter(task for own in self.tasks.values() for at, task in own if at == step)
        return [
            words[of_one_account].format(counts[task])
            for task, words in _TASKS.items()
            if counts[task]
        ]


def progress_of(study: Study, accounts: Sequence[Account]) -> Progress:
    """Of these accounts. Two queries, once their ledgers are cached."""
    selections = {s.account_id: s for s in study.selections.filter(account__in=accounts)}
    reserves = book_reserves(accounts, study.year)
    digests = {key: ledger.digest for key, ledger in load_ledgers(accounts, study.year).items()}
    tasks = {
        a.pk: set(_tasks(selections.get(a.pk, Selection()), digests.get(a.pk), a.pk in reserves))
        for a in accounts
    }
    is_begun = any(selection.filled_parts for selection in selections.values())
    return Progress(tasks, bool(digests) and not is_begun)


def _tasks(selection: Selection, digest: str | None, has_reserve: bool) -> Iterator[Task]:
    proposed = selection.proposed
    notices = (*proposed.missing, *to_do(selection, digest or "", set()))
    found = [_BY_NOTICE[notice.code] for notice in notices if notice.code in _BY_NOTICE]
    found += [(part, "accept") for part in selection.proposed_parts]
    if digest is None:
        found.append(("data", "records"))
    has_reserve |= selection.book_reserve_cents is not None
    if not has_reserve and proposed.treatment != "non_depreciable":
        found.append(("data", "reserve"))
    yield from found
    if any(task in ("records", "reserve", "select") for _, task in found):
        yield ("accrual", "complete")
    if found:
        yield ("file", "settle")
