"""A study's runs: finding them, and starting one for every account at once."""

from typing import Any

from django.db.models import QuerySet

from access.models import User
from accounts.ledger import Ledger
from accounts.loading import load_ledgers
from analysis.aging import AgingParameters
from analysis.depreciation import DepreciationParameters, LifeSpan
from analysis.kind import Kind
from analysis.kinds import kind_named
from analysis.models import Run
from analysis.parameters import Parameters
from analysis.runs import new_run, start_runs
from depmath.problems import InputError
from jobs.models import UNFINISHED, Job
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules.cases import Calculation, calculations

_TERMS = {*DepreciationParameters.model_fields, "book_reserve", "planned_additions"}


def usual_life_analysis(ledger: Ledger) -> str:
    return "curve-fit" if ledger.is_aged else "spr"


def best_of(run: Run) -> str | None:
    """The first curve that a finished run offers for selection."""
    return next(iter(run.declaration.candidates(run.result)), None) if run.result else None


def runs_of(study: Study) -> QuerySet[Run]:
    return Run.objects.filter(account__utility=study.utility_id, year=study.year)


def groups_at_work(study: Study) -> QuerySet[Job]:
    return Job.objects.filter(status__in=UNFINISHED, pk__in=runs_of(study).values("job__parent"))


def term_names(kind: Kind[Any]) -> set[str]:
    """The names of the kind's parameters that a study sets for each account.

    A kind that computes no accrual takes only those for aging, so its `curve` is left to the user.
    """
    known = _TERMS if issubclass(kind.parameters, LifeSpan) else AgingParameters.model_fields
    return kind.parameters.model_fields.keys() & known


def terms_of(kind: Kind[Any], calculation: Calculation) -> dict[str, Any]:
    terms = calculation.parameters.model_dump(mode="json") | {
        "book_reserve": calculation.book_reserve,
        "planned_additions": calculation.account.planned_additions,
    }
    names = term_names(kind)
    return {name: v for name, v in terms.items() if name in names and v not in (None, {})}


def run_on_study_terms(user: User, study: Study, kind: Kind[Any], shared: Parameters) -> Job:
    """Starts the kind for each account that it suits, on that account's selection and reserve."""
    values = shared.model_dump(mode="json", exclude=term_names(kind))
    accounts, runs = study.accounts().in_bulk(), []
    for calculation in calculations(load_inputs(study)):
        own = calculation.account
        has_no_life = calculation.parameters.treatment == "non_depreciable"
        if own.ledger and kind.suits(own.ledger) and (kind.topic == "data" or not has_no_life):
            try:
                parameters = kind.parameters.parse(values | terms_of(kind, calculation))
            except InputError as error:
                raise InputError(f"Account {own.label}: {error}") from error
            runs.append(new_run(user, kind, parameters, account=accounts[own.key], year=study.year))
    return start_runs(runs, f"{kind.title} of all accounts")


def run_for_study(
    user: User, study: Study, asked: tuple[Kind[Any], Parameters] | None = None
) -> Job:
    """Starts the analysis asked for on each account that it suits; by default, life analysis."""
    accounts = list(study.accounts())
    ledgers = load_ledgers(accounts, study.year)
    runs = []
    for account in accounts:
        if ledger := ledgers.get(account.pk):
            kind = asked[0] if asked else kind_named(usual_life_analysis(ledger))
            parameters = asked[1] if asked else kind.parameters()
            if kind.suits(ledger):
                runs.append(new_run(user, kind, parameters, account=account, year=study.year))
    return start_runs(runs, f"{asked[0].title if asked else 'Life analysis'} of all accounts")
