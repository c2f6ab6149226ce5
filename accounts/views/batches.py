"""Pages for the batches in a ledger."""

from django import forms
from django.contrib import messages
from django.db.models import Count, F, Max, Min, QuerySet
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from access.models import UserRequest
from access.rules import fetch
from accounts.batches import withdraw
from accounts.models import Batch, Import, Utility
from accounts.reading import SPECS
from exhibits import Column, Fact, Facts, Table
from exhibits.forms import posted, refusals_on


class WithdrawalForm(forms.Form):
    reason = forms.CharField(max_length=1000)


@require_http_methods(["GET", "HEAD", "POST"])
def detail(request: UserRequest, batch_id: int) -> HttpResponse:
    batch = fetch(request, Batch, pk=batch_id)
    form = WithdrawalForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            withdraw(request.user, batch, form.cleaned_data["reason"])
            messages.success(request, "The batch was withdrawn from the ledger.")
            return redirect(batch)
    entries = batch.transaction_set.aggregate(
        n=Count("pk"), accounts=Count("account", distinct=True), first=Min("year"), last=Max("year")
    )
    facts = [Fact("Added", _when(batch)), Fact("By", _author(batch))]
    if entries["n"]:
        facts.append(Fact("Years", f"{entries['first']} to {entries['last']}"))
    counts = {
        "Entries": entries["n"],
        "Accounts": entries["accounts"],
        "Book reserves": batch.bookreserve_set.count(),
        "Present parameters": batch.presentparameters_set.count(),
    }
    facts += [Fact(label, count, "number", 0) for label, count in counts.items() if count]
    note = f"SHA-256 of the source file: {batch.origin.sha256}" if batch.origin else ""
    context = {
        "title": f"Batch {batch.name}",
        "utility": batch.utility,
        "step": "data",
        "batch": batch,
        "form": form,
        "has_entries": bool(entries["n"]),
        "exhibits": [Facts("Contents", facts, note)],
    }
    return render(request, "accounts/batch.html", context)


@require_safe
def source(request: UserRequest, batch_id: int) -> FileResponse:
    return source_download(fetch(request, Batch, pk=batch_id))


def source_download(batch: Batch) -> FileResponse:
    if not batch.source:
        raise Http404("This batch did not come from a file.")
    return FileResponse(
        batch.source.open("rb"),
        as_attachment=True,
        filename=batch.origin.name if batch.origin else batch.name,
        content_type="application/octet-stream",
    )


def batch_tables(utility: Utility) -> list[Table]:
    """Returns a table of any uncommitted imports, and a table of the utility's batches."""
    rows = [
        {
            "name": record.full_name,
            "uploaded": _when(record),
            "stage": record.stage.label,
            "_links": {"name": record.get_absolute_url()},
        }
        for record in utility.imports.filter(committed_at=None).select_related("job")[:50]
    ]
    columns = [Column("name", "File"), Column("uploaded", "Uploaded"), Column("stage", "State")]
    waiting = [Table("Not yet committed", columns, rows)] if rows else []
    return [*waiting, batches_table(utility.batches.all())]


def batches_table(batches: QuerySet[Batch], *, with_utility: bool = False) -> Table:
    titles = {str(layout): spec.title for layout, spec in SPECS.items()}
    listed = batches.annotate(layout=F("origin__review__options__layout"))
    rows = [
        {
            "name": batch.name,
            "layout": titles.get(batch.layout, ""),
            "utility": batch.utility.name,
            "added": _when(batch),
            "by": _author(batch),
            "state": "Withdrawn" if batch.withdrawn_at else "In the ledger",
            "_style": "muted" if batch.withdrawn_at else "",
            "_links": {
                "name": batch.get_absolute_url(),
                "utility": batch.utility.get_absolute_url(),
            },
        }
        for batch in listed.select_related("utility", "created_by")
    ]
    columns = [Column("name", "Batch"), *([Column("utility", "Utility")] if with_utility else [])]
    columns += [Column("layout", "Holds")] if any(row["layout"] for row in rows) else []
    columns += [Column("added", "Added"), Column("by", "By"), Column("state", "State")]
    return Table("Batches", columns, rows, empty="Nothing has been imported yet.")


def _when(record: Batch | Import) -> str:
    return f"{record.created_at:%Y-%m-%d %H:%M} UTC"


def _author(batch: Batch) -> str | None:
    return str(batch.created_by) if batch.created_by else None
