"""Freezing a draft as it stands at one moment."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace

from django.utils import timezone

from access.models import User
from accounts.exporting import export_records, read_records
from accounts.records.plant_records import ENTRY_COLUMNS
from analysis.kind import Inputs
from analysis.models import Run
from analysis.outdating import judge_now, storing_no_verdicts
from depmath import __version__
from depmath.problems import InputError
from depmath.rules import codes_of, rules_in_force
from exhibits.plain import plain
from filings.archive import Contents, FrozenAccount, FrozenRun, FrozenStudy, freeze
from filings.archive.contents import SharedAs
from filings.archive.entries import to_csv
from filings.archive.showing import is_usable
from filings.archive.verifying import Verification, run_differences
from filings.documents.narrative import narrative_of
from filings.versions.evidence import (
    checkable_runs,
    cited_runs,
    frozen_run,
    life_exhibit,
    salvage_exhibit,
)
from filings.versions.readiness import readiness_of
from jobs.snapshots import snapshot
from studies.loading import load_inputs
from studies.models import Selection, Study
from studies.schedules import AccountInputs, StudyInputs, study_schedules


def capture(
    study: Study,
    *,
    number: int = 0,
    note: str = "",
    filed_by: User | None = None,
    further_runs: Collection[int] = (),
    shared_as: SharedAs = "",
    detail: bool = False,
    progress: Callable[[float], None] = Inputs.progress,
) -> FrozenStudy:
    """Freezes a study, with whatever it lacks among its `open_items`.

    Call it outside any transaction, since it takes its own snapshot of the database.
    """
    runs_to_file = cited_runs(study) | Run.objects.filter(pk__in=further_runs)
    judge_now(runs_to_file.select_related("account").defer("result"), lambda _: progress(0))
    with snapshot(), storing_no_verdicts():
        study = Study.objects.select_related("utility").get(pk=study.pk)
        records = export_records(study.utility, study.year, detail=False)
        inputs, ledgers = load_inputs(study), records.ledgers(study.year)
        # The figures come from the very entries that are frozen, and from no cache.
        accounts = tuple(replace(a, ledger=ledgers.get(int(a.key))) for a in inputs.accounts)
        inputs = replace(inputs, accounts=accounts)
        schedules = study_schedules(inputs)
        readiness, narrative = readiness_of(study, inputs, schedules), narrative_of(study)
        selections = {selection.account_id: selection for selection in study.selections.all()}
        runs = _runs(study, inputs, further_runs)
        transactions = {
            int(a.key): _transactions(int(a.key), study.year) for a in accounts if detail
        }

    for run in runs.values():
        _require_same_today(run, inputs)
    frozen_accounts, held = [], []
    for done, account in enumerate(accounts):
        progress(done / len(accounts))
        selection = selections.get(int(account.key), Selection())
        further = [runs[pk] for pk in sorted(further_runs) if runs[pk].account == account.key]
        frozen_account, own_runs = _account(inputs, account, selection, runs, further)
        frozen_accounts.append(frozen_account)
        held += own_runs
    contents = Contents(
        utility=study.utility.name,
        is_simulated=study.utility.is_simulated,
        title=study.title,
        year=study.year,
        number=number,
        note=note,
        filed_at=timezone.now().replace(microsecond=0),
        filed_by=str(filed_by or ""),
        code_version=__version__,
        rules=tuple(codes_of(rules_in_force())),
        conventions=plain(inputs.conventions),
        accounts=tuple(frozen_accounts),
        open_items=readiness.missing + readiness.open_items,
        narrative=narrative,
        shared_as=shared_as,
    )
    return freeze(contents, schedules, held, records, inputs.curves, transactions)


def _runs(study: Study, inputs: StudyInputs, further: Collection[int]) -> dict[int, FrozenRun]:
    runs = cited_runs(study) | Run.objects.filter(pk__in=further)
    checkable = checkable_runs(runs, inputs)
    if unfit := set(further) - checkable:
        raise InputError(
            f"Run {min(unfit)} is not a finished, current run of this study's records up to "
            f"{study.year}. Run it again, or leave it out."
        )
    return {run.pk: frozen_run(run) for run in runs if run.pk in checkable}


def _require_same_today(run: FrozenRun, inputs: StudyInputs) -> None:
    """Refuses another release's run if this release gives other figures for it.

    No rule changes such a run, but releases may differ in ways that no rule accounts for.
    """
    if run.code_version == __version__:
        return
    found = next(run_differences(run, inputs, Verification()), "")
    if found or not is_usable(run):
        raise InputError(
            f"Run {run.key} was made by depstudy {run.code_version}, and this release gives other "
            f"figures. Repeat it, and select from the new run. {found}".strip()
        )


def _transactions(key: int, year: int) -> bytes:
    return to_csv(read_records([key], year, detail=True).entries[list(ENTRY_COLUMNS)])


def _account(
    study: StudyInputs,
    account: AccountInputs,
    selection: Selection,
    runs: Mapping[int, FrozenRun],
    further: Sequence[FrozenRun],
) -> tuple[FrozenAccount, list[FrozenRun]]:
    life, salvage = runs.get(selection.life_run_id or 0), runs.get(selection.salvage_run_id or 0)
    roles = {
        "life_run": life,
        "salvage_run": salvage,
        "life_exhibit": life_exhibit(study, account, life),
        "salvage_exhibit": salvage_exhibit(study, account, salvage),
    }
    same = vars(account).keys() & FrozenAccount.model_fields.keys()
    values = {name: plain(getattr(account, name)) for name in same}
    values |= {name: getattr(selection, name) for name in ("life_reason", "salvage_reason")}
    values |= {role: run.key for role, run in roles.items() if run}
    frozen = FrozenAccount(
        **values,
        is_proposal=selection.is_proposal,
        outdated_reasons=selection.outdated_reasons,
        selected_under=None if selection.own_rules == rules_in_force() else selection.rules,
        ledger_digest=account.ledger.digest if account.ledger else None,
        further_runs=tuple(run.key for run in further),
    )
    return frozen, [*filter(None, roles.values()), *further]
