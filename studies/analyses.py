"""A study's runs: finding them, and starting one for every account at once."""

from typing import Any

from django.db.models import QuerySet

from access.models import User
from accounts.ledger import Ledger
from accounts.loading import load_ledgers
from analysis.kind import Kind
from analysis.kinds import kind_named
from analysis.models import Run
from analysis.parameters import Parameters
from analysis.runs import new_run, start_runs
from jobs.models import UNFINISHED, Job
from studies.models import Study


def usual_life_analysis(ledger: Ledger) -> str:
    return "curve-fit" if ledger.is_aged else "spr"


def best_of(run: Run) -> str | None:
    """The first curve that a finished run offers for selection."""
    return next(iter(run.declaration.candidates(run.result)), None) if run.result else None


def runs_of(study: Study) -> QuerySet[Run]:
    return Run.objects.filter(account__utility=study.utility_id, year=study.year)


def groups_at_work(study: Study) -> QuerySet[Job]:
    return Job.objects.filter(status__in=UNFINISHED, pk__in=runs_of(study).values("job__parent"))


def run_for_study(
    user: User, study: Study, asked: tuple[Kind[Any], Parameters] | None = None
) -> Job:
    """The analysis asked for, wherever it suits; or else each account's usual life analysis."""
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
