"""Recording what is selected for an account, and what is set for the whole study."""

from collections.abc import Mapping
from copy import copy
from typing import Any, TypedDict, Unpack

from django.db import transaction

from access import audit
from access.errors import ConflictError
from access.models import User
from accounts.loading import load_ledgers
from accounts.models import Account
from accounts.records.exclusions import LifeOrSalvage
from analysis.aging import AgingParameters
from analysis.curve_tables import curve_library
from analysis.depreciation import MAX_DOLLARS, DepreciationParameters
from analysis.kinds.accruals.reserve_forecast import Plan
from analysis.kinds.salvage import net_salvage
from analysis.kinds.unaged.spr_trend import SprTrendResult
from analysis.models import Run
from analysis.parameters import Parameters
from analysis.runs import new_run, run_now
from depmath.curves import CurveLibrary, CurveName, parse_curve_name
from depmath.problems import InputError
from depmath.rounding import round_half_up
from depmath.rules import codes_of, rules_in_force
from studies.analyses import best_of
from studies.models import PARTS, Selection, Study
from studies.status.reasons import outdated_reasons

MAX_REASON_LENGTH = 20_000

_TEXTS = ("life_reason", "salvage_reason", "notes")
_RUNS = ("life_run", "salvage_run")
_CONFIRMING: dict[LifeOrSalvage, set[str]] = {
    "life": {"curve", "treatment"},
    "salvage": {"net_salvage_percent"},
}


class Changes(TypedDict, total=False):
    """`parameters` and `present` name only what changes, with None to clear a value."""

    parameters: Mapping[str, Any]
    life_reason: str
    life_run: Run | None
    salvage_reason: str
    salvage_run: Run | None
    notes: str
    is_proposal: bool
    book_reserve: float | None
    present: Mapping[str, Any] | None
    present_rate_percent: float | None
    planned_additions: Mapping[Any, float]


def selection_of(study: Study, account: Account) -> Selection:
    """The stored selection, or an empty one of revision 0."""
    stored = study.selections.filter(account=account).first()
    return stored or Selection(study=study, account=account)


def lock(study: Study) -> Study:
    """Makes other writers of the study wait until the transaction ends, and returns it afresh."""
    return Study.objects.select_for_update().get(pk=study.pk)


@transaction.atomic
def select(
    user: User | None,
    study: Study,
    account: Account,
    revision: int | None,
    **changes: Unpack[Changes],
) -> Selection:
    """Saves the named changes to an account's selection, and keeps the rest.

    `revision` is that of the selection the user was looking at, and anything else is a conflict.
    Pass None only when no person has seen an earlier state. Naming the curve or the net salvage,
    even unchanged, confirms it against today's ledger and accepts that part of a proposal.
    """
    if account.utility_id != study.utility_id:
        raise InputError(f"Account {account.label} is not of this study's utility.")
    lock(study)
    selection = selection_of(study, account)
    if revision not in (None, selection.revision):
        raise ConflictError(_conflict(selection))
    before = copy(selection)
    _apply(selection, changes, curve_library(study.owner_id, study.utility_id))
    _confirm(selection, changes)
    _mark_proposals(selection, changes)
    selection.outdated_reasons = outdated_reasons(before, selection, changes)
    # A note, or accepting a proposal, renews nothing that is out of date.
    if changes.keys() & {"parameters", "book_reserve"}:
        selection.rules, selection.verdict = codes_of(rules_in_force()), {}
    selection.revision += 1
    selection.updated_by = user
    return audit.save(user, selection)


@transaction.atomic
def select_salvage(
    user: User | None,
    study: Study,
    account: Account,
    shown: net_salvage.NetSalvageParameters | None,
    revision: int | None,
    **changes: Unpack[Changes],
) -> Selection:
    """As `select`, recording the analysis that was `shown` as the net salvage's evidence."""
    changes["salvage_run"] = None
    if shown is not None:
        run = new_run(user, net_salvage.KIND, shown, account=account, year=study.year)
        changes["salvage_run"] = run_now(run)
    return select(user, study, account, revision, **changes)


def parameters_from(run: Run, curve: str | None = None) -> dict[str, Any]:
    """What selecting `curve`, by default the run's best, takes from the run.

    That is how it aged an unaged record and, where lives were found to drift, each vintage's.
    """
    taken = {name: v for name, v in run.parameters.items() if name in AgingParameters.model_fields}
    if run.kind == "computed-mortality":
        taken["simulated_vintages"] = "computed_mortality"
    if run.result and run.result.get("drift_detected") and curve is None:
        result: SprTrendResult = run.result
        lives = {str(row["vintage"]): round(row["life"], 4) for row in result["vintage_lives"]}
        newest = round(result["vintage_lives"][-1]["life"], 1)
        shape = parse_curve_name(result["ranking"][0]["curve"]).type_name
        curve = str(CurveName(shape, newest))
        return taken | {"curve": curve, "procedure": "vg", "vintage_lives": lives}
    if not (curve := curve or best_of(run)):
        raise InputError(f"Run {run.pk} offers no curve to select.")
    # Lives by vintage would override the life of the curve that is being selected.
    return taken | {"curve": curve, "vintage_lives": {}}


def _apply(selection: Selection, changes: Mapping[str, Any], curves: CurveLibrary) -> None:
    for name, value in changes.items():
        if name == "parameters":
            value = _merged(selection.parameters, value, curves)
        elif name == "present" and value is not None:
            value = _merged(selection.present or {}, value, curves)
        elif name == "planned_additions":
            value = _plan(value, selection.study.year)
        elif name == "book_reserve":
            name, value = "book_reserve_cents", _cents(value)
        elif name in _RUNS and value is not None:
            _check_run(value, selection.account)
        elif name in _TEXTS and len(value) > MAX_REASON_LENGTH:
            raise InputError(f"A reason or note is at most {MAX_REASON_LENGTH:,} characters long.")
        setattr(selection, name, value)


def _named_parts(changes: Changes) -> set[LifeOrSalvage]:
    names = set(changes.get("parameters", ()))
    return {part for part, own in _CONFIRMING.items() if names & own}


def _confirm(selection: Selection, changes: Changes) -> None:
    if not (parts := _named_parts(changes)):
        return
    ledger = load_ledgers([selection.account], selection.study.year).get(selection.account_id)
    for part in parts:
        setattr(selection, f"{part}_digest", ledger.digest_for(part) if ledger else "")


def _mark_proposals(selection: Selection, changes: Changes) -> None:
    """Updates which parts are proposals. Choosing one part does not accept the other."""
    named = _named_parts(changes)
    proposed = set(selection.proposed_parts) - named
    if changes.get("is_proposal"):
        proposed |= named if changes.get("parameters") else set(selection.proposed_parts or PARTS)
    elif "is_proposal" in changes:
        proposed = set()
    selection.proposed_parts = [part for part in selection.filled_parts if part in proposed]
    selection.is_proposal = bool(selection.proposed_parts)


def _merged(stored: Mapping[str, Any], changes: Any, curves: CurveLibrary) -> dict[str, Any]:
    parameters = DepreciationParameters.parse(overlaid(stored, changes, DepreciationParameters))
    if parameters.curve is not None:
        name = str(parse_curve_name(parameters.curve))
        parameters = parameters.model_copy(update={"curve": name})
        # Refuses a curve that does not exist or has no life.
        parameters.survivor_curve(curves)
    return parameters.model_dump(mode="json", exclude_defaults=True)


def overlaid(stored: Mapping[str, Any], changes: Any, model: type[Parameters]) -> dict[str, Any]:
    """`stored` with `changes`, in which None clears a value."""
    if not isinstance(changes, Mapping):
        raise InputError("The parameters must be a JSON object.")
    # An unknown name stays in, even when cleared, so that it is refused.
    values = {**stored, **changes}.items()
    return {k: value for k, value in values if value is not None or k not in model.model_fields}


def _plan(additions: Any, study_year: int) -> dict[str, float]:
    plan = Plan.parse({"planned_additions": additions}).planned_additions
    if plan and min(plan) <= study_year:
        raise InputError(f"Planned additions start after the study year, {study_year}.")
    return {str(year): amount for year, amount in sorted(plan.items())}


def _cents(dollars: float | None) -> int | None:
    if dollars is None:
        return None
    if not abs(dollars) <= MAX_DOLLARS:
        raise InputError(f"The book reserve must be a number within ${MAX_DOLLARS:,.0f}.")
    return round(100 * float(round_half_up(dollars, 2)))


def _check_run(run: Run, account: Account) -> None:
    if run.account_id != account.pk or not run.code_version:
        raise InputError(f"Run {run.pk} is not a finished run of account {account.label}.")


def _conflict(selection: Selection) -> str:
    if not selection.revision:
        return "This account has no selection yet, so its revision is 0. Nothing was saved."
    who, proposed = selection.updated_by or "The program", selection.proposed
    salvage = (
        "none" if proposed.net_salvage_percent is None else f"{proposed.net_salvage_percent:g}%"
    )
    return (
        f"{who} changed this selection at {selection.updated_at:%H:%M} UTC on "
        f"{selection.updated_at:%Y-%m-%d}, after you opened it, so your change was not saved. Its "
        f"curve is now {proposed.curve or 'none'} and its net salvage {salvage}."
    )
