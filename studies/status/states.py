"""What remains to be done on each account before its figures can be filed."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from accounts.ledger import Ledger
from accounts.records.exclusions import LifeOrSalvage
from analysis.corrections import Effect, reading_effect
from analysis.outdating import CORRECTED, UNCHECKED, why_out_of_date
from depmath.problems import ResultWarning
from depmath.rules import CURRENT_RULES, RELEASES, rules_of
from exhibits.declarations import stored_warnings
from studies.models import Selection, Study
from studies.schedules import StudyInputs
from studies.schedules.declarations import AccountSchedule, FiledAccountSchedule, Part
from studies.status.outdating import correction_of, judge_schedules
from studies.status.reasons import estimate_words

_PART_WORDS = {"life": "the life", "salvage": "the net salvage"}
_ESTIMATES: dict[LifeOrSalvage, tuple[str, str]] = {
    "life": ("curve", "curve"),
    "salvage": ("net_salvage_percent", "net salvage"),
}
_RENEW = {
    "life": "Select it again on the workbench, or repeat the run and cite the new one.",
    "salvage": "Review it under Salvage, and save it there.",
}


@dataclass(frozen=True)
class SelectionStatus:
    """A selection, empty if there is none, and what is to be done before it is filed."""

    selection: Selection
    to_do: tuple[ResultWarning, ...]

    def about(self, part: str) -> list[ResultWarning]:
        """What is amiss with the life or the net salvage, for the page where it is selected."""
        return [warning for warning in self.to_do if warning.code.startswith(part)]


@dataclass(frozen=True)
class AccountState:
    """`missing` keeps the account out of the totals. With only `to_do` left, it has figures."""

    missing: tuple[ResultWarning, ...]
    to_do: tuple[ResultWarning, ...]
    proposed_parts: tuple[Part, ...] = ()

    @property
    def name(self) -> str:
        codes = {warning.code for warning in self.to_do}
        if self.missing:
            return "Incomplete"
        if codes & {"life_out_of_date", "salvage_out_of_date", "schedule_out_of_date"}:
            return "Out of date"
        if "proposal" in codes:
            return "Proposal"
        return "Needs a reason" if codes else "Complete"


def selection_statuses(
    study: Study, ledgers: Mapping[int, Ledger | None], inputs: StudyInputs | None = None
) -> dict[int, SelectionStatus]:
    """The status of each account's selection. `ledgers` has today's ledgers, by account id.

    Without `inputs` no schedule is computed, and each keeps the verdict that it last had.
    """
    stored = study.selections.filter(account__in=list(ledgers))
    stored = stored.select_related("life_run__account", "salvage_run__account")
    selections = {s.account_id: s for s in stored.defer("life_run__result", "salvage_run__result")}
    cited = (run for s in selections.values() for run in (s.life_run, s.salvage_run) if run)
    stale = why_out_of_date(cited)
    if inputs:
        judge_schedules(study, inputs, selections.values())
    found = {key: selections.get(key) or Selection() for key in ledgers}
    return {
        key: SelectionStatus(s, tuple(_to_do(s, ledgers[key], stale))) for key, s in found.items()
    }


def account_states(
    study: Study, inputs: StudyInputs, accounts: Sequence[FiledAccountSchedule]
) -> dict[int, AccountState]:
    """Each account's state, by id. `accounts` are from the schedules that `inputs` gave."""
    ledgers = {account.key: account.ledger for account in inputs.accounts}
    found = selection_statuses(
        study, {account["key"]: ledgers[account["key"]] for account in accounts}, inputs
    )
    return {
        key: AccountState(
            tuple(ResultWarning(**warning) for warning in account["missing"]),
            status.to_do,
            tuple(status.selection.proposed_parts),
        )
        for account, (key, status) in zip(accounts, found.items(), strict=True)
    }


def with_states(
    study: Study, inputs: StudyInputs, accounts: Sequence[FiledAccountSchedule]
) -> list[AccountSchedule]:
    """The accounts, each with its `state` in a word and what there is `to_do`."""
    states = account_states(study, inputs, accounts)
    return [
        {
            **account,
            "state": state.name,
            "to_do": stored_warnings(state.to_do),
            "is_proposal": bool(state.proposed_parts),
            "proposed_parts": list(state.proposed_parts),
        }
        for account, state in zip(accounts, states.values(), strict=True)
    ]


def proposal_warnings(study: Study) -> list[ResultWarning]:
    """A warning if the study has proposals, for any page or response that shows its totals."""
    count = study.selections.filter(is_proposal=True).count()
    message = (
        f"These figures include proposals that no analyst has accepted, in {count} of the "
        "accounts. Review them under Estimates."
    )
    return [ResultWarning("proposals", message)] if count else []


def _to_do(
    selection: Selection, ledger: Ledger | None, stale_runs: Mapping[int, ResultWarning]
) -> Iterator[ResultWarning]:
    if selection.is_proposal:
        what = " and ".join(_PART_WORDS[part] for part in selection.proposed_parts)
        yield ResultWarning("proposal", f"Proposed by the program and not yet accepted: {what}.")
    treatment = selection.proposed.treatment
    # An amortization period or an ordered rate is not an estimate from the ledger.
    if treatment == "depreciated":
        yield from _out_of_date(selection, ledger, stale_runs)
    if why := correction_of(selection, "its schedule"):
        opening = "Its schedule may be out of date. " if why.code == UNCHECKED else ""
        message = f"{opening}{why.message} Review it under Accrual, and save it there."
        yield ResultWarning("schedule_out_of_date", message)
    if treatment != "non_depreciable":
        yield from _without_reason(selection)
    for part, written_for in selection.outdated_reasons.items():
        message = (
            f"The reason for {_PART_WORDS[part]} was written for {written_for}, and the selection "
            f"is now {estimate_words(selection.proposed, part)}. Revise it, or save it again if it "
            "still holds and does not open with the old figure."
        )
        yield ResultWarning(f"{part}_reason_outdated", message)


def _out_of_date(
    selection: Selection, ledger: Ledger | None, stale_runs: Mapping[int, ResultWarning]
) -> Iterator[ResultWarning]:
    for part, (name, words) in _ESTIMATES.items():
        if name not in selection.parameters:
            continue
        run, digest = getattr(selection, f"{part}_run_id"), getattr(selection, f"{part}_digest")
        reread = _reread(ledger, digest, part)
        if reread is None:
            message = f"The ledger has changed since the {words} was selected. Review it and save."
            yield ResultWarning(f"{part}_out_of_date", message)
        elif run in stale_runs:
            why = stale_runs[run]
            verb = "may be" if why.code == UNCHECKED else "is"
            reason = f" {why.message}" if why.code in (CORRECTED, UNCHECKED) else ""
            message = f"The {words} rests on run {run}, which {verb} out of date.{reason}"
            yield ResultWarning(f"{part}_out_of_date", f"{message} {_RENEW[part]}")
        elif reread and run is None:
            reason = reread.reason(f"the experience from which the {words} was selected")
            yield ResultWarning(f"{part}_out_of_date", f"{reason} Review it and save.")


def _reread(ledger: Ledger | None, digest: str, part: LifeOrSalvage) -> Effect | None:
    """The effect of the corrections that changed the ledger's digest from `digest`.

    None if the ledger's own entries have changed.
    """
    if ledger is None or ledger.has_digest(digest, part):
        return Effect() if ledger or not digest else None
    for rules in map(rules_of, reversed(RELEASES)):
        if rules != CURRENT_RULES and ledger.under(rules).has_digest(digest, part):
            return reading_effect(ledger, part, rules)
    return None


def _without_reason(selection: Selection) -> Iterator[ResultWarning]:
    proposed = selection.proposed
    if (proposed.curve or proposed.fixed_rate_percent is not None) and not selection.life_reason:
        yield ResultWarning(
            "no_life_reason", f"No reason is given for the {'curve' if proposed.curve else 'rate'}."
        )
    percent = proposed.net_salvage_percent
    matters = percent is not None and (proposed.treatment == "depreciated" or percent)
    if matters and not selection.salvage_reason:
        yield ResultWarning("no_salvage_reason", "No reason is given for the net salvage.")
