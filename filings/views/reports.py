"""A draft's report: its narrative, and previews of it."""

from itertools import pairwise

from django import forms
from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.text import Truncator
from django.views.decorators.http import require_safe

from access.errors import ConflictError
from access.models import UserRequest
from accounts.models import Account
from depmath.problems import InputError
from exhibits import Column, Table
from exhibits.forms import posted
from filings.documents import REPORT, TITLES
from filings.documents.captions import NARRATIVE_SECTIONS
from filings.documents.narrative import narrative_of, narrative_on, write_narrative
from filings.documents.previews import (
    latest_preview_job,
    preview_download,
    previews_of,
    start_preview,
)
from filings.documents.report.ferc import ferc_table
from filings.models.reports import MAX_NARRATIVE_LENGTH
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules import study_schedules
from studies.views.accrual_pages import link_to
from studies.views.lookup import fetch_study, fetch_study_account

_EXCERPT = 110
_PRINTED = {
    "introduction": "It opens the report, before the summary.",
    "findings": "It is printed in the summary, after the totals.",
    "methods": "It follows the report's own description of the methods that the study used.",
    "conclusion": "It is printed after the last account.",
    "": "It is printed in the account's pages, after the reasons for its life and net salvage.",
}


class NarrativeForm(forms.Form):
    text = forms.CharField(
        required=False,
        widget=forms.Textarea({"rows": 18}),
        help_text=f"Plain text, up to {MAX_NARRATIVE_LENGTH:,} characters, printed as typed. "
        "A blank line starts a paragraph. Reviewers will read it.",
    )
    revision = forms.IntegerField(widget=forms.HiddenInput)


def report_page(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    if request.method == "POST":
        try:
            start_preview(request.user, study)
        except InputError as error:
            messages.error(request, str(error))
        return redirect("study-report", study.pk)
    schedules = study_schedules(load_inputs(study), explain=False)
    context = {
        "title": "Narrative and preview",
        "intro": "Filing builds the report and the workpapers. Add your own words to the report "
        "here, and preview both first.",
        "study": study,
        "step": "file",
        "job": latest_preview_job(study),
        "previews": [(TITLES[preview.name], preview) for preview in previews_of(study)],
        "exhibits": [_narrative_table(study), ferc_table(schedules, link_to(study))],
    }
    return render(request, "filings/report_page.html", context)


def _places(study: Study) -> list[tuple[str, str, str]]:
    """Each text's title, its key in `narrative_of`, and the address at which to write it."""
    places = [
        (title, name, reverse("study-narrative", args=[study.pk, name]))
        for name, title in NARRATIVE_SECTIONS.items()
    ]
    places += [
        (f"Account {a}", str(a.pk), reverse("study-account-narrative", args=[study.pk, a.pk]))
        for a in study.accounts()
    ]
    return places


def _narrative_table(study: Study) -> Table:
    written = narrative_of(study)
    rows = [
        {
            "place": title,
            "text": Truncator(written.get(key, "")).chars(_EXCERPT) or None,
            "_links": {"place": url},
        }
        for title, key, url in _places(study)
    ]
    note = "Click a section to write it. Each is optional: an account's reasons are printed anyway."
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
    following = dict(pairwise(url for *_, url in _places(study))).get(request.path)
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
            messages.success(request, f"Saved: {stored.subject}.")
            if following and "next" in request.POST:
                return redirect(following)
            return redirect("study-report", study.pk)
    context = {
        "title": stored.subject,
        "study": study,
        "step": "file",
        "form": form,
        "theirs": theirs,
        "intro": _PRINTED[section],
        "has_next": following is not None,
        "selection": account and study.selections.filter(account=account).first(),
    }
    return render(request, "filings/narrative.html", context)
