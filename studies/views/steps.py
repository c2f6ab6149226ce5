"""Steps whose pages belong to the utility or the account rather than to one study."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from access.models import UserRequest
from studies.views.lookup import fetch_study, fetch_study_account


@require_safe
def study_data(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    request.session["study"] = study.pk
    return redirect(study.utility)


@require_safe
def account_page(request: UserRequest, study_id: int, account_id: int, route: str) -> HttpResponse:
    study, account = fetch_study_account(request, study_id, account_id)
    request.session["study"] = study.pk
    return redirect(reverse(route, args=[account.pk], query={"year": study.year}))
