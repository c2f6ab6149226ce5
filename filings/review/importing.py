"""Turning a frozen study back into a draft, with a utility of its own."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from access import audit
from access.models import Organization, User
from accounts.models import Account, Transaction, Utility
from accounts.records.entries import FIRST_YEAR, LAST_YEAR, MAX_CENTS, NO_VINTAGE
from accounts.records.plant_records import PlantRecords
from accounts.restoring import store_records
from analysis.curve_tables import curve_library
from analysis.models import Run, UtilityCurves
from analysis.runs import new_run
from depmath import __version__
from depmath.curves import CurveLibrary
from depmath.problems import InputError
from exhibits.plain import plain
from filings.archive import Contents, FrozenAccount, FrozenRun, FrozenStudy
from filings.archive.showing import is_usable
from filings.documents.narrative import restore_narrative
from jobs.models import Status
from studies.models import Selection, Study
from studies.schedules import AccountInputs


@dataclass(frozen=True)
class Imported:
    study: Study
    accounts: Mapping[int, Account]
    """The new accounts, by the keys that they have in the archive."""


def import_study(
    user: User | None,
    frozen: FrozenStudy,
    organization: Organization,
    title: str | None = None,
    utility_name: str | None = None,
    *,
    without_runs: Collection[str] = (),
    detail: bool = True,
) -> Imported:
    """Stores a frozen study as a new utility and draft.

    With `detail`, any transactions in `frozen` are stored. The schedules are the same either way.
    """
    contents, inputs = frozen.contents, frozen.inputs
    records = frozen.records(detail=detail and frozen.has_detail)
    _require_storable(records)
    with transaction.atomic():
        name = utility_name or contents.utility
        utility = Utility(organization=organization, name=name, is_simulated=contents.is_simulated)
        audit.save(user, utility)
        if frozen.curves.digest != curve_library(organization.pk).digest:
            audit.save(user, UtilityCurves(utility=utility, library=plain(frozen.curves.to_json())))
        accounts = store_records(user, utility, records)
        study = Study(utility=utility, title=title or contents.title, year=contents.year)
        study.conventions = plain(inputs.conventions)
        audit.save(user, study)
        for filed, given in zip(contents.accounts, inputs.accounts, strict=True):
            account = accounts[filed.key]
            offered = (frozen.run(key) for key in filed.run_keys if key not in without_runs)
            runs = {
                run.key: _stored_run(user, run, account, frozen.curves)
                for run in offered
                if run.code_version == __version__ or is_usable(run)
            }
            audit.save(user, _selection(study, account, filed, given, runs, contents))
        restore_narrative(user, study, contents.narrative, accounts)
    return Imported(study, accounts)


def _require_storable(records: PlantRecords) -> None:
    entries = records.entries
    vintages = entries["vintage"].replace(NO_VINTAGE, FIRST_YEAR)
    fitting = {
        "year": entries["year"].between(FIRST_YEAR, LAST_YEAR),
        "vintage": vintages.between(FIRST_YEAR, LAST_YEAR),
        "amount": entries["cents"].between(-MAX_CENTS, MAX_CENTS),
        "row": entries["row"].fillna(0).between(0, 2**31 - 1),
    }
    for name in ("code", "description"):
        longest = Transaction._meta.get_field(name).max_length  # type: ignore[union-attr]
        fitting[name] = entries[name].str.len().le(longest)
    for name, fits in fitting.items():
        if not fits.all():
            entry = entries["id"][~fits].iloc[0]
            raise InputError(f"The {name} of entry {entry} is beyond what a ledger can hold.")


def _stored_run(user: User | None, filed: FrozenRun, account: Account, curves: CurveLibrary) -> Run:
    kind = filed.declaration
    parameters = kind.parameters.parse(filed.parameters)
    run = new_run(user, kind, parameters, account=account, year=filed.year)
    run.job.status, run.job.progress = Status.SUCCEEDED, 1.0
    run.job.started_at = run.job.finished_at = timezone.now()
    run.job.save()
    run.ledger_digest, run.curves_digest = filed.ledger_digest, curves.digest
    run.curve_source, run.code_version, run.result = curves.source, filed.code_version, filed.result
    run.rules = list(filed.rules)
    run.save()
    return run


def _selection(
    study: Study,
    account: Account,
    filed: FrozenAccount,
    given: AccountInputs,
    runs: Mapping[str, Run],
    contents: Contents,
) -> Selection:
    """Builds a selection as filed. `select` would refuse a present curve that is unusable."""
    proposed, present = (
        None if side is None else side.model_dump(mode="json", exclude_defaults=True)
        for side in (given.proposed, given.present)
    )
    left_open = {item.code for item in contents.open_items if item.account == filed.key}
    # A selection that was filed out of date must not come back as current.
    life_digest, salvage_digest = (
        "" if f"{part}_out_of_date" in left_open else filed.ledger_digest or ""
        for part in ("life", "salvage")
    )
    selection = Selection(
        study=study,
        account=account,
        parameters=proposed,
        is_proposal=filed.is_proposal,
        life_reason=filed.life_reason,
        life_run=runs.get(filed.life_run or ""),
        life_digest=life_digest,
        salvage_reason=filed.salvage_reason,
        salvage_run=runs.get(filed.salvage_run or ""),
        salvage_digest=salvage_digest,
        outdated_reasons=dict(filed.outdated_reasons),
        book_reserve_cents=None if filed.book_reserve is None else round(100 * filed.book_reserve),
        present=present,
        present_rate_percent=filed.present_rate_percent,
        planned_additions=plain(filed.planned_additions),
        rules=list(contents.rules if filed.selected_under is None else filed.selected_under),
        revision=1,
    )
    selection.proposed_parts = selection.filled_parts if filed.is_proposal else []
    return selection
