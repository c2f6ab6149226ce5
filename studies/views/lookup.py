from django.http import HttpRequest

from access.models import UserRequest
from access.rules import fetch
from accounts.models import Account
from analysis.kinds.forecasts import simulate
from analysis.models import Run
from studies.models import Study


def fetch_study(request: UserRequest, study_id: int) -> Study:
    return fetch(request, Study.objects.select_related("utility"), pk=study_id)


def fetch_study_account(
    request: UserRequest, study_id: int, account_id: int
) -> tuple[Study, Account]:
    study = fetch_study(request, study_id)
    return study, fetch(request, study.accounts(), pk=account_id)


def fetch_simulation(request: HttpRequest, run_id: int) -> Run:
    return fetch(request, Run.objects.filter(kind=simulate.KIND.name), pk=run_id)
