from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from access.models import UserRequest
from studies.views.lookup import fetch_study


@require_safe
def summary(request: UserRequest, study_id: int) -> HttpResponse:
    context = {"title": "Summary", "study": fetch_study(request, study_id), "step": "accrual"}
    return render(request, "exhibits/page.html", context)
