"""Pages for uploading a file, reviewing it and committing it."""

from typing import Any

from django import forms
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from access import audit
from access.errors import ConflictError
from access.models import UserRequest
from access.rules import fetch
from accounts.importing import flow
from accounts.models import Import, SavedMapping, Utility
from accounts.models.imports import Stage
from accounts.reading import SPECS, Layout, limits
from accounts.views.batches import batch_tables, batches_table
from accounts.views.import_options import OptionsForm, answered
from accounts.views.import_review import review_exhibits
from exhibits.downloads import attachment
from exhibits.forms import posted, refusals_on


class UploadForm(forms.Form):
    file = forms.FileField(
        max_length=255,
        help_text="CSV, TSV, fixed-width text, xlsx or xls, of up to "
        f"{limits.MAX_ROWS:,} rows and {limits.MAX_FILE_BYTES // limits.MEGABYTE:,} MB.",
    )

    def __init__(self, utility: Utility, *args: Any) -> None:
        super().__init__(*args)
        saved = SavedMapping.objects.filter(utility__organization=utility.organization_id)
        if saved.exists():
            self.fields["mapping"] = forms.ModelChoiceField(
                saved, required=False, label="Saved mapping", empty_label="One that fits, if any"
            )


@require_http_methods(["GET", "HEAD", "POST"])
def new(request: UserRequest, utility_id: int) -> HttpResponse:
    utility = fetch(request, Utility, pk=utility_id)
    form = UploadForm(utility, posted(request), request.FILES or None)
    if form.is_valid():
        with refusals_on(form):
            file, mapping = form.cleaned_data["file"], form.cleaned_data.get("mapping")
            return redirect(flow.upload(request.user, utility, file, mapping=mapping))
    context = {
        "title": "Import plant records",
        "utility": utility,
        "step": "data",
        "form": form,
        "layouts": SPECS.items(),
        "mappings": utility.mappings.all(),
        "exhibits": batch_tables(utility),
    }
    return render(request, "accounts/import_new.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def detail(request: UserRequest, import_id: int) -> HttpResponse:
    record = fetch(request, Import.objects.select_related("job", "utility"), pk=import_id)
    form = OptionsForm(record, posted(request))
    if form.is_bound and request.POST.get("job") != str(record.job_id):
        raise ConflictError(f"{record} has been read again since you saw it. Look at it again.")
    if form.is_valid():
        with refusals_on(form):
            return redirect(flow.revise(request.user, record, form.options()))
    stage = record.stage
    review = {} if stage == Stage.WORKING else record.review
    exhibits = review_exhibits(review)
    if stage == Stage.COMMITTED:
        exhibits.append(batches_table(record.batches.all(), with_utility=True))
    context = {
        "title": f"Import of {record.full_name}",
        "utility": record.utility,
        "step": "data",
        "record": record,
        "stage": stage,
        "review": review,
        "other_sheets": flow.other_sheets(record) if stage == Stage.COMMITTED else [],
        "form": form,
        "warnings": review.get("notices"),
        "exhibits": exhibits,
    }
    return render(request, "accounts/import.html", context)


@require_POST
def answer(request: UserRequest, import_id: int) -> HttpResponse:
    record = fetch(request, Import, pk=import_id)
    options = answered(record, request.POST.get("choice", ""))
    return redirect(flow.revise(request.user, record, options))


@require_POST
def commit(request: UserRequest, import_id: int) -> HttpResponse:
    record, seen = fetch(request, Import, pk=import_id), request.POST.get("job", "")
    flow.commit(
        request.user,
        record,
        allow_duplicates="allow_duplicates" in request.POST,
        reviewed_job=int(seen) if seen.isdecimal() else None,
    )
    return redirect(record)


@require_POST
def next_sheet(request: UserRequest, import_id: int) -> HttpResponse:
    record = fetch(request, Import, pk=import_id)
    return redirect(flow.upload_sheet(request.user, record, request.POST.get("sheet", "")))


@require_POST
def discard(request: UserRequest, import_id: int) -> HttpResponse:
    record = fetch(request, Import, pk=import_id)
    flow.discard(request.user, record)
    return redirect("import-new", record.utility_id)


@require_POST
def forget_mapping(request: UserRequest, savedmapping_id: int) -> HttpResponse:
    mapping = fetch(request, SavedMapping, pk=savedmapping_id)
    audit.delete(request.user, mapping)
    return redirect("import-new", mapping.utility_id)


@require_safe
def template(request: UserRequest, layout: str) -> HttpResponse:
    if layout not in SPECS:
        raise Http404("There is no such layout.")
    return attachment(SPECS[Layout(layout)].template, f"{layout}.csv", "text/csv; charset=utf-8")
