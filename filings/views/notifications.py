from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from access.models import UserRequest
from filings.review.notifications import mark_read


class ReadForm(forms.Form):
    page = forms.CharField(max_length=200, required=False)


@require_POST
def read(request: UserRequest) -> HttpResponse:
    """Marks notifications as read. A page posts its own path here, since a GET never writes."""
    form = ReadForm(request.POST)
    if form.is_valid():
        mark_read(request.user, form.cleaned_data["page"])
    return HttpResponse(status=204) if request.POST.get("page") else redirect("home")
