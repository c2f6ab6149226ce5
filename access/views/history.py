from collections.abc import Iterable, Iterator

from django import forms
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import urlencode
from django.views.decorators.http import require_safe

from access.history import AuditFilter, changes_of
from access.models import AuditEvent, Organization
from access.rules import fetch
from depmath.problems import InputError
from exhibits import Column, Row, Table
from exhibits.downloads import csv_download
from exhibits.formats import sentence_case

_PAGE_SIZE = 50
_MAX_DOWNLOADED = 50_000
_COLUMNS = [
    Column("at", "When (UTC)"),
    Column("who", "Who"),
    Column("action", "Action"),
    Column("type", "Kind of record"),
    Column("record", "Record"),
    Column("field", "Field"),
    Column("before", "From"),
    Column("after", "To"),
]


@require_safe
def audit_log(request: HttpRequest, organization_id: int) -> HttpResponse:
    organization = fetch(request, Organization, pk=organization_id)
    everything = AuditEvent.objects.filter(organization=organization)
    chosen = AuditFilter(request.GET, everything)
    del chosen.form.fields["organization"]
    for name in ("verb", "record_type"):
        values = everything.order_by(name).values_list(name, flat=True).distinct()
        choices = [("", "Any"), *((value, sentence_case(value)) for value in values)]
        chosen.form.fields[name].widget = forms.Select(choices=choices)
    events = chosen.qs if chosen.is_valid() else everything.none()
    if "csv" in request.GET:
        if events.count() > _MAX_DOWNLOADED:
            raise InputError(f"A download holds up to {_MAX_DOWNLOADED:,} events. Choose dates.")
        return csv_download(Table("Audit log", _COLUMNS, list(_rows(events.iterator()))))
    page = Paginator(events, _PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "title": organization.name,
        "organization": organization,
        "form": chosen.form,
        "page": page,
        "events": [(event, changes_of(event), _history_query(event)) for event in page],
    }
    return render(request, "access/audit_log.html", context)


def _history_query(event: AuditEvent) -> str:
    return urlencode({"record_type": event.record_type, "record_id": str(event.record_id)})


def _rows(events: Iterable[AuditEvent]) -> Iterator[Row]:
    """Yields a row for each changed value, so that a spreadsheet can filter on the field."""
    for event in events:
        row = {
            "at": f"{event.at:%Y-%m-%d %H:%M:%S}",
            "who": event.actor_name,
            "action": event.verb,
            "type": event.record_type,
            "record": event.record_name,
        }
        yield from [row | vars(change) for change in changes_of(event)] or [row]
