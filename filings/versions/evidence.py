"""Which runs a version holds: those cited, and the tables that every account should show."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db.models import Q, QuerySet

from analysis.kind import Inputs
from analysis.kinds import kind_named
from analysis.models import Run
from analysis.outdating import corrected
from depmath import __version__
from depmath.problems import InputError, ResultWarning
from depmath.rules import codes_of, rules_in_force
from filings.archive import FrozenRun
from filings.archive.contents import ledger_read
from studies.analyses import usual_life_analysis
from studies.models import Study
from studies.schedules import AccountInputs, StudyInputs

_SHARED_BY_LIFE_RUNS = ("experience", "placement", "t_cut", "t_cut_percent", "test_band", "measure")


def cited_runs(study: Study) -> QuerySet[Run]:
    life, salvage = (study.selections.values(name) for name in ("life_run", "salvage_run"))
    return Run.objects.filter(Q(pk__in=life) | Q(pk__in=salvage))


def checkable_runs(runs: Iterable[Run], inputs: StudyInputs) -> set[int]:
    """Returns the ids of the runs that the study's ledgers, curves and rules would reproduce."""
    read = _reading(runs, inputs)
    return {run.pk for run in read} - corrected(read).keys()


def corrected_runs(runs: Iterable[Run], inputs: StudyInputs) -> dict[int, ResultWarning]:
    """Returns, by run id, why today's rules change a run whose inputs are otherwise current."""
    return corrected(_reading(runs, inputs))


def _reading(runs: Iterable[Run], inputs: StudyInputs) -> dict[Run, Inputs]:
    ledgers = {account.key: account.ledger for account in inputs.accounts}
    return {
        run: Inputs(read, inputs.curves)
        for run in runs
        if run.has_curves_of(inputs.curves)
        and (ledger := ledgers.get(run.account_id or 0))
        and (read := ledger_read(ledger, run.year))
        and run.has_read(read)
    }


def frozen_run(run: Run) -> FrozenRun:
    same = ("kind", "year", "parameters", "ledger_digest", "code_version", "rules", "result")
    return FrozenRun(
        key=str(run.pk), account=run.account_id or 0, **{n: getattr(run, n) for n in same}
    )


def life_exhibit(
    study: StudyInputs, account: AccountInputs, cited: FrozenRun | None
) -> FrozenRun | None:
    """Returns a run that measures the selected curve, with the cited run's bands and T-cut."""
    if account.ledger is None or account.proposed.treatment != "depreciated":
        return None
    kind, values = usual_life_analysis(account.ledger), dict[str, Any]()
    if cited and cited.kind in ("curve-fit", "spr"):
        kind, values = cited.kind, cited.parameters
    elif cited:
        known = kind_named(kind).parameters.model_fields
        values = {
            k: v for k, v in cited.parameters.items() if k in _SHARED_BY_LIFE_RUNS and k in known
        }
        if values.get("measure") == "auto":
            values["measure"] = cited.result["measure"]
    measured = values | {"candidate": account.proposed.curve}
    if cited and (cited.kind, cited.parameters) == (kind, measured):
        return cited
    if made := _made("life", study, account, kind, measured, cited):
        return made
    # A curve with no life, as a life span may have, cannot be a candidate. The exhibit then has
    # none, since the report calls its candidate the selected curve.
    if cited and cited.kind == kind and not values.get("candidate"):
        return cited
    return _made("life", study, account, kind, values | {"candidate": None}, cited)


def salvage_exhibit(
    study: StudyInputs, account: AccountInputs, cited: FrozenRun | None
) -> FrozenRun | None:
    if cited and cited.kind == "net-salvage":
        return cited
    if account.proposed.treatment != "depreciated":
        return None
    return _made("salvage", study, account, "net-salvage", {}, None)


def _made(
    purpose: str,
    study: StudyInputs,
    account: AccountInputs,
    kind_name: str,
    values: Mapping[str, Any],
    like: FrozenRun | None,
) -> FrozenRun | None:
    """Runs an analysis for the filing alone. Returns None if the records are too thin for it."""
    kind, year = kind_named(kind_name), like.year if like else study.year
    ledger = ledger_read(account.ledger, year) if account.ledger else None
    if ledger is None:
        return None
    try:
        parameters = kind.parameters.parse(values)
        result = kind.run(Inputs(ledger, study.curves), parameters)
    except InputError:
        return None
    return FrozenRun(
        key=f"{purpose}-{account.key}",
        account=int(account.key),
        kind=kind_name,
        year=year,
        parameters=parameters.model_dump(mode="json"),
        ledger_digest=ledger.digest,
        code_version=__version__,
        rules=tuple(codes_of(rules_in_force())),
        result=result,
    )
