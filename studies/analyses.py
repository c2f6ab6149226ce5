"""Running an analysis for all of a study's accounts at once."""

from typing import Any

from access.models import User
from accounts.ledger import Ledger
from accounts.loading import load_ledgers
from analysis.kind import Kind
from analysis.kinds import kind_named
from analysis.parameters import Parameters
from analysis.runs import new_run, start_runs
from jobs.models import Job
from studies.models import Study


def usual_life_analysis(ledger: Ledger) -> str:
    return "curve-fit" if ledger.is_aged else "spr"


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
