"""The File step: what the draft lacks, the form that freezes it, and the versions so far."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from access.models import UserRequest
from analysis.models import Run
from exhibits import Column, Table
from exhibits.forms import posted, refusals_on
from filings.archive import OpenItem
from filings.documents.narrative import narrative_of
from filings.models import Scenario, Version
from filings.versions.evidence import checkable_runs, cited_runs
from filings.versions.filing import MAX_NOTE_LENGTH, latest_filing, start_filing
from filings.versions.readiness import Readiness, readiness_of
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules import StudyInputs, headline, study_schedules
from studies.views.lookup import fetch_study

_MAX_RUNS_OFFERED = 300
_SETTLED_ON = {
    "life_out_of_date": "study-account-life",
    "no_curve": "study-account-life",
    "life_reason_outdated": "study-account-life",
    "salvage_reason_outdated": "study-account-salvage",
    "salvage_out_of_date": "study-account-salvage",
    "no_salvage_reason": "study-account-salvage",
    "no_net_salvage": "study-account-salvage",
}


class FilingForm(forms.Form):
    note = forms.CharField(
        max_length=MAX_NOTE_LENGTH,
        required=False,
        widget=forms.Textarea({"rows": 2}),
        help_text="Readers see it: the docket, say. An amendment must say what it changes.",
    )
    accept_open_items = forms.BooleanField(
        label="File with the open items",
        help_text="The version will list them for its readers.",
        error_messages={"required": "Settle the open items, or tick this to file with them."},
    )
    further_runs = forms.TypedMultipleChoiceField(
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="Runs that a selection cites are filed anyway. No other is, unless ticked here.",
    )

    def __init__(self, data: Any, readiness: Readiness, runs: list[Run]) -> None:
        super().__init__(data)
        further: Any = self.fields["further_runs"]
        further.choices = [(run.pk, f"{run.account and run.account.label}: {run}") for run in runs]
        further.advanced = self.has_advanced_fields = bool(runs)
        for name, is_needed in (
            ("further_runs", runs),
            ("accept_open_items", readiness.open_items),
        ):
            if not is_needed:
                del self.fields[name]


@require_http_methods(["GET", "HEAD", "POST"])
def file_step(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    inputs = load_inputs(study)
    schedules = study_schedules(inputs, explain=False)
    readiness = readiness_of(study, inputs, schedules)
    form = FilingForm(posted(request), readiness, _uncited_runs(study, inputs))
    job = latest_filing(study)
    if job and job.is_finished and not job.succeeded:
        form.initial = {name: job.arguments[name] for name in ("note", "further_runs")}
    if form.is_valid():
        with refusals_on(form):
            start_filing(request.user, study, **form.cleaned_data)
            return redirect("study-file", study.pk)
    versions = list(study.versions.select_related("filed_by"))
    lists = {"Missing": readiness.missing, "Open items": readiness.open_items}
    context = {
        "title": "File",
        "study": study,
        "step": "file",
        "job": job,
        "form": form,
        "readiness": readiness,
        "next_number": max((version.number for version in versions), default=0) + 1,
        "is_filing": job is not None and not job.is_finished,
        "latest": versions[0] if versions else None,
        "narrative_count": len(narrative_of(study)),
        "scenario_copy": Scenario.objects.filter(study=study).first(),
        "versions": versions and _versions_table(versions),
        "headline": headline(schedules),
        "exhibits": [_items_table(study, inputs, t, items) for t, items in lists.items() if items],
    }
    return render(request, "filings/file.html", context)


def _uncited_runs(study: Study, inputs: StudyInputs) -> list[Run]:
    runs = Run.objects.filter(account__utility=study.utility_id).exclude(code_version="")
    runs = runs.exclude(pk__in=cited_runs(study)).select_related("account").defer("result")
    latest = list(runs[:_MAX_RUNS_OFFERED])
    checkable = checkable_runs(latest, inputs)
    return sorted((run for run in latest if run.pk in checkable), key=lambda run: str(run.account))


def _versions_table(versions: list[Version]) -> Table:
    rows = [
        {
            "version": f"Version {version.number}",
            "filed": f"{version.filed_at:%Y-%m-%d %H:%M} UTC",
            "by": str(version.filed_by or ""),
            "note": version.note,
            "accrual": version.annual_accrual,
            "digest": version.digest[:16],
            "compare": "" if version == versions[-1] else "Compare",
            "_links": {
                "version": version.get_absolute_url(),
                "digest": reverse("version-archive", args=[version.pk]),
                "compare": reverse("version-comparison", args=[version.pk]),
            },
        }
        for version in versions
    ]
    columns = [Column(key, key.title()) for key in ("version", "filed", "by", "note")]
    columns += [Column("accrual", "Annual accrual", "dollars"), Column("digest", "Digest")]
    columns += [Column("compare", "Changes")] if len(versions) > 1 else []
    return Table("Filed versions", columns, rows)


def _items_table(study: Study, inputs: StudyInputs, title: str, items: Iterable[OpenItem]) -> Table:
    labels = {account.key: account.label for account in inputs.accounts}
    rows = [
        {
            "account": labels.get(item.account or 0, "All"),
            "what": item.message,
            "_links": {"account": _where_to_settle(study, item)},
        }
        for item in items
    ]
    return Table(title, [Column("account", "Account"), Column("what", "What to do")], rows)


def _where_to_settle(study: Study, item: OpenItem) -> str:
    if item.code == "open_finding":
        if item.account:
            return reverse("account-findings", args=[item.account])
        return reverse("utility-findings", args=[study.utility_id])
    if item.code == "ranges_out_of_date":
        return reverse("study-ranges", args=[study.pk])
    if item.code in ("proposal", "draft_out_of_date"):
        return f"{reverse('study-estimates', args=[study.pk])}#account-{item.account}"
    if item.account is None:
        return reverse("study-data", args=[study.pk])
    return reverse(
        _SETTLED_ON.get(item.code, "study-account-accrual"), args=[study.pk, item.account]
    )
