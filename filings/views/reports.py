"""A draft's report: its narrative, and previews of it."""

from django import forms
from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.text import Truncator
from django.views.decorators.http import require_safe

from access.errors import ConflictError
from access.models import UserRequest
from access.rules import Action, may
from accounts.models import Account
from depmath.problems import InputError
from exhibits import Column, Table
from exhibits.forms import posted
from filings.documents import REPORT, TITLES
from filings.documents.captions import NARRATIVE_SECTIONS
from filings.models.reports import LONGEST_NARRATIVE
from filings.narrative import narrative_of, narrative_on, write_narrative
from filings.previews import latest_preview_job, preview_download, previews_of, start_preview
from filings.report.ferc import ferc_table
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules import study_schedules
from studies.views.accrual_pages import link_to
from studies.views.lookup import fetch_study, fetch_study_account

_EXCERPT = 110


class NarrativeForm(forms.Form):
    text = forms.CharField(
        required=False,
        widget=forms.Textarea({"rows": 18}),
        help_text=f"Plain text, up to {LONGEST_NARRATIVE:,} characters, printed as typed. A blank "
        "line starts a paragraph. Reviewers will read it.",
    )
    revision = forms.IntegerField(widget=forms.HiddenInput)


def draft_report(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    if request.method == "POST":
        try:
            start_preview(request.user, study)
        except InputError as error:
            messages.error(request, str(error))
        return redirect("study-report", study.pk)
    schedules = study_schedules(load_inputs(study), explain=False)
    context = {
        "title": "Report and workpapers",
        "intro": "Filing builds both and keeps them with the version. Add your narrative and "
        "read them as a draft first.",
        "study": study,
        "step": "file",
        "job": latest_preview_job(study),
        "previews": [(TITLES[preview.name], preview) for preview in previews_of(study)],
        "may_change": may(request.user, Action.CHANGE, study),
        "exhibits": [_narrative_table(study), ferc_table(schedules, link_to(study))],
    }
    return render(request, "filings/draft_report.html", context)


def _narrative_table(study: Study) -> Table:
    written = narrative_of(study)
    places = [
        (title, name, reverse("study-narrative", args=[study.pk, name]))
        for name, title in NARRATIVE_SECTIONS.items()
    ]
    places += [
        (f"Account {a}", str(a.pk), reverse("study-account-narrative", args=[study.pk, a.pk]))
        for a in study.accounts()
    ]
    rows = [
        {
            "place": title,
            "text": Truncator(written.get(key, "")).chars(_EXCERPT) or None,
            "_links": {"place": url},
        }
        for title, key, url in places
    ]
    note = (
        "An account's reasons for its life and net salvage are printed without being repeated here."
    )
    return Table("Narrative", [Column("place", "Section"), Column("text", "Text")], rows, note)


@require_safe
def download(request: UserRequest, study_id: int) -> FileResponse:
    return preview_download(fetch_study(request, study_id), request.GET.get("file", REPORT))


def section_narrative(request: UserRequest, study_id: int, section: str) -> HttpResponse:
    study = fetch_study(request, study_id)
    if section not in NARRATIVE_SECTIONS:
        raise Http404("The report has no such section.")
    return _edit(request, study, section, None)


def account_narrative(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    study, account = fetch_study_account(request, study_id, account_id)
    return _edit(request, study, "", account)


def _edit(
    request: UserRequest, study: Study, section: str, account: Account | None
) -> HttpResponse:
    stored, theirs = narrative_on(study, section, account), None
    form = NarrativeForm(
        posted(request), initial={"text": stored.text, "revision": stored.revision}
    )
    if form.is_valid():
        try:
            write_narrative(
                request.user, study, **form.cleaned_data, section=section, account=account
            )
        except InputError as error:
            if isinstance(error, ConflictError):
                theirs = narrative_on(study, section, account)
                form = NarrativeForm(form.cleaned_data | {"revision": theirs.revision})
            form.add_error(None, str(error))
        else:
            messages.success(request, "The text is saved. Build a preview to see it in print.")
            return redirect("study-report", study.pk)
    context = {
        "title": stored.subject,
        "study": study,
        "step": "file",
        "form": form,
        "theirs": theirs,
    }
    return render(request, "filings/narrative.html", context)
