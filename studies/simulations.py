"""Keeping a simulated ledger as an account, apart from any real utility's totals."""

from django.db import transaction
from django.http import HttpResponse

from access import audit
from access.models import User
from accounts.batches import store_entries
from accounts.models import Account, Utility
from analysis.kinds.forecasts.simulate import entries_of, ledger_csv
from analysis.kinds.forecasts.simulate_result import SimulateResult
from analysis.models import Run
from depmath.problems import InputError
from exhibits.downloads import attachment
from studies.models import Study
from studies.setting_up import create_study

UTILITY_NAME = "Simulated accounts"


def ledger_download(run: Run) -> HttpResponse:
    content = ledger_csv(_result(run))
    return attachment(content, f"simulated-{run.pk}.csv", "text/csv; charset=utf-8")


@transaction.atomic
def save_as_account(
    user: User, run: Run, number: str = "", title: str = ""
) -> tuple[Account, Study]:
    """Saves the run's ledger as an account of the organization's simulated utility.

    Returns the account, and a study of the ledger's last year.
    """
    result = _result(run)
    owned = {"organization_id": run.organization_id, "name": UTILITY_NAME, "is_simulated": True}
    utility = Utility.objects.filter(**owned).first() or audit.save(user, Utility(**owned))
    number = number or f"SIM-{run.pk}"
    if utility.accounts.filter(number=number).exists():
        raise InputError(f"There is already a simulated account {number}. Give another number.")
    account = Account(
        utility=utility,
        number=number,
        title=title or f"Simulated from {result['curve']}"[:200],
        is_simulated=True,
    )
    entries = entries_of(result).assign(account_id=audit.save(user, account).pk)
    store_entries(user, utility, f"Simulated by run {run.pk}", entries)
    year = result["years"][-1]["year"]
    study = utility.studies.filter(year=year).first() or create_study(
        user, utility, f"Simulated accounts at {year}", year
    )
    return account, study


def _result(run: Run) -> SimulateResult:
    if run.result is None:
        raise InputError(f"Run {run.pk} has no ledger: it has not finished, or it failed.")
    result: SimulateResult = run.result
    return result
