"""Importing an archive as a study."""

from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from access.models import Organization, UserRequest
from access.rules import Action, fetch
from depmath.rules import Rule
from exhibits import Column, Table
from exhibits.forms import form_page, posted, refusals_on
from filings.archive.corrections import CorrectedFigures
from filings.models import ArchiveImport
from filings.review.uploads import upload_archive
from filings.views.archives import corrected_table


class ArchiveForm(forms.Form):
    file = forms.FileField(
        label="Archive", max_length=255, widget=forms.FileInput({"accept": ".zip"})
    )
    organization = forms.ModelChoiceField(
        Organization.objects.none(), empty_label=None, help_text="Whose members can see the study."
    )


@require_http_methods(["GET", "HEAD", "POST"])
def new(request: UserRequest) -> HttpResponse:
    form = ArchiveForm(posted(request), request.FILES or None)
    choice: Any = form.fields["organization"]
    choice.queryset = Organization.objects.restrict(request.user, Action.CHANGE)
    if form.is_valid():
        with refusals_on(form):
            return redirect(upload_archive(request.user, **form.cleaned_data))
    intro = (
        "The zip of a version that was filed with depstudy. Its figures are recomputed, and it "
        "becomes a new utility and study that you can work on."
    )
    return form_page(request, form, "Import an archive", "Import", intro=intro, cancel_url="/")


@require_safe
def detail(request: UserRequest, archiveimport_id: int) -> HttpResponse:
    record = fetch(request, ArchiveImport, pk=archiveimport_id)
    columns = [Column("place", "Figure"), Column("detail", "Difference")]
    filed = record.study.versions.filter(digest=record.digest).first() if record.study else None
    exhibits = [Table("Differences", columns, record.differences)] if record.differences else []
    if corrected := [CorrectedFigures(**one) for one in record.corrected_figures]:
        exhibits.append(corrected_table(corrected, filed))
    context: dict[str, Any] = {
        "title": str(record),
        "record": record,
        "filed": filed,
        "exhibits": exhibits,
    }
    if filed and not (frozen := filed.frozen(detail=True)).has_detail:
        rules = frozen.contents.own_rules
        context["lacks_classes"] = Rule.RETIREMENT_CLASSES not in rules
        context["may_hide_reversals"] = Rule.PAIRED_REVERSALS not in rules
    return render(request, "filings/import.html", context)
