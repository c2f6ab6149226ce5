"""What can be done with a simulated ledger."""

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from access.models import UserRequest
from exhibits.forms import form_page, posted, refusals_on
from studies.simulations import UTILITY_NAME, ledger_download, save_as_account
from studies.views.lookup import fetch_simulation


class SaveForm(forms.Form):
    number = forms.CharField(label="Account number", max_length=40)
    title = forms.CharField(max_length=200, required=False, help_text="By default, its true curve.")


def save(request: UserRequest, simulation_id: int) -> HttpResponse:
    run = fetch_simulation(request, simulation_id)
    form = SaveForm(posted(request), initial={"number": f"SIM-{run.pk}"})
    if form.is_valid():
        with refusals_on(form):
            account, study = save_as_account(request.user, run, **form.cleaned_data)
            return redirect("study-account-life", study.pk, account.pk)
    intro = f"It is marked as simulated and kept under “{UTILITY_NAME}”, apart from real plant."
    return form_page(
        request, form, "Save as an account", "Save", intro=intro, cancel_url=run.get_absolute_url()
    )


@require_safe
def download(request: UserRequest, simulation_id: int) -> HttpResponse:
    return ledger_download(fetch_simulation(request, simulation_id))
