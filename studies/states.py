"""What remains to be done on each account before its figures can be filed."""

from collections.abc import Iterator
from dataclasses import dataclass

from analysis.kind import Result
from analysis.runs import out_of_date
from depmath.problems import Notice
from exhibits.plain import plain
from studies.models import Selection, Study
from studies.schedules import StudyInputs

_PART_WORDS = {"life": "the life", "salvage": "the net salvage"}
_RENEW = {
    "life": "Repeat the run, and select from the new one.",
    "salvage": "Review it under Salvage, and save it there.",
}


@dataclass(frozen=True)
class AccountState:
    """`missing` keeps the account out of the totals. With only `to_do` left, it has figures."""

    missing: tuple[Notice, ...]
    to_do: tuple[Notice, ...]
    proposed_parts: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        codes = {notice.code for notice in self.to_do}
        if self.missing:
            return "Incomplete"
        if codes & {"life_out_of_date", "salvage_out_of_date"}:
            return "Out of date"
        if "proposal" in codes:
            return "Proposal"
        return "Needs a reason" if codes else "Complete"


def account_states(
    study: Study, inputs: StudyInputs, accounts: list[Result]
) -> dict[int, AccountState]:
    """By account id, for `accounts` of the schedules that `inputs` gave."""
    stored = study.selections.filter(account__in=[account["key"] for account in accounts])
    stored = stored.select_related("life_run__account", "salvage_run__account")
    selections = {s.account_id: s for s in stored.defer("life_run__result", "salvage_run__result")}
    stale = out_of_date(r for s in selections.values() for r in (s.life_run, s.salvage_run) if r)
    digests = {a.key: a.ledger.digest if a.ledger else "" for a in inputs.accounts}
    return {
        key: AccountState(
            tuple(Notice(**notice) for notice in account["missing"]),
            tuple(to_do(selections[key], digests[key], stale)) if key in selections else (),
            tuple(selections[key].proposed_parts) if key in selections else (),
        )
        for account in accounts
        for key in [account["key"]]
    }


def with_states(study: Study, inputs: StudyInputs, accounts: list[Result]) -> list[Result]:
    """The accounts, each with its `state` in a word and what there is `to_do`."""
    states = account_states(study, inputs, accounts)
    return [
        account
        | {"state": state.name, "to_do": plain(state.to_do)}
        | {"is_proposal": bool(state.proposed_parts), "proposed_parts": list(state.proposed_parts)}
        for account, state in zip(accounts, states.values(), strict=True)
    ]


def proposal_notices(study: Study) -> list[Notice]:
    """For any page or response that shows the study's totals."""
    count = study.selections.filter(is_proposal=True).count()
    message = (
        f"These figures include proposals that no analyst has accepted, in {count} of the "
        "accounts. Review them under Draft."
    )
    return [Notice("proposals", message)] if count else []


def to_do(selection: Selection, digest: str, stale_runs: set[int]) -> Iterator[Notice]:
    """`digest` is that of the account's ledger today."""
    proposed = selection.proposed
    if selection.is_proposal:
        what = " and ".join(_PART_WORDS[part] for part in selection.proposed_parts)
        yield Notice("proposal", f"Proposed by the program and not yet accepted: {what}.")
    if proposed.treatment == "non_depreciable":
        return
    chosen = {
        "life": ("curve", proposed.curve is not None),
        "salvage": ("net salvage", proposed.net_salvage_percent is not None),
    }
    for part, (words, is_selected) in chosen.items():
        # An amortization period or an ordered rate is not an estimate from the ledger.
        if is_selected and proposed.treatment == "depreciated":
            run = getattr(selection, f"{part}_run_id")
            if getattr(selection, f"{part}_digest") != digest:
                message = (
                    f"The ledger has changed since the {words} was selected. Review it and save."
                )
                yield Notice(f"{part}_out_of_date", message)
            elif run in stale_runs:
                message = f"The {words} rests on run {run}, which is out of date. {_RENEW[part]}"
                yield Notice(f"{part}_out_of_date", message)
    if (proposed.curve or proposed.fixed_rate_percent is not None) and not selection.life_reason:
        yield Notice(
            "no_life_reason", f"No reason is given for the {'curve' if proposed.curve else 'rate'}."
        )
    salvage_matters = proposed.treatment == "depreciated" or proposed.net_salvage_percent
    if chosen["salvage"][1] and salvage_matters and not selection.salvage_reason:
        yield Notice("no_salvage_reason", "No reason is given for the net salvage.")
