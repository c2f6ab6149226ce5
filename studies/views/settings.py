"""What is done to a whole study: its settings, deleting it, and starting the next one."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from access.models import UserRequest
from analysis.depreciation import Conventions
from exhibits.forms import form_page, posted, refusals_on
from studies.forms import RevisedForm
from studies.models import Study
from studies.next_study import last_filed, start_next_study
from studies.setting_up import change_study, delete_study
from studies.views.accrual_pages import accrual_page
from studies.views.lookup import fetch_study

StudyForm = forms.modelform_factory(Study, fields=["title", "year"], labels={"year": "Study year"})

_USUAL_INTERVAL = 5


def edit(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    initial = {"title": study.title, "year": study.year, "revision": study.revision}
    initial |= study.parsed_conventions.model_dump()
    form = RevisedForm(Conventions, request, initial, None, **StudyForm().fields)
    if form.is_valid():
        with form.saving(lambda: Study.objects.get(pk=study.pk).revision):
            change_study(request.user, study, conventions=form.values, **form.others)
            messages.success(request, "The settings are saved.")
            return redirect(study)
    form.order_fields(["title", "year"])
    return accrual_page(
        request,
        "Settings",
        study,
        form=form,
        form_title="The study, and the conventions for every account that does not say otherwise",
        submit="Save settings",
        proposals=[],
        further=[("Delete study", reverse("study-delete", args=[study.pk]))],
    )


class DeletionForm(forms.Form):
    is_sure = forms.BooleanField(label="Yes, delete it for good")


def delete(request: UserRequest, study_id: int) -> HttpResponse:
    study, form = fetch_study(request, study_id), DeletionForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            delete_study(request.user, study)
            messages.success(request, f"“{study}” is deleted.")
            return redirect("home")
    context = {
        "intro": "Its selections, reasons and narrative go with it. The utility keeps its plant "
        "records and runs. A filed study cannot be deleted.",
        "study": study,
        "cancel_url": reverse("study-settings", args=[study.pk]),
    }
    return form_page(request, form, f"Delete “{study}”", "Delete study", **context)


def next_study(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    year = study.year + _USUAL_INTERVAL
    form = StudyForm(posted(request), initial={"title": f"{year} depreciation study", "year": year})
    source = "This study's proposed parameters and rates"
    if filed := last_filed(study):
        source = f"The parameters and rates filed as version {filed.number}"
        form.fields["from_draft"] = forms.BooleanField(
            label="Start from the study as it now stands instead", required=False
        )
    if form.is_valid():
        with refusals_on(form):
            return redirect(start_next_study(request.user, study, **form.cleaned_data))
    context = {
        "intro": f"{source} become the new study's present ones, and its first proposals. If the "
        "regulator approved others, select those in this study first, and start from it.",
        "study": study,
        "cancel_url": study.get_absolute_url(),
    }
    return form_page(request, form, "Start the next study", "Create study", **context)
