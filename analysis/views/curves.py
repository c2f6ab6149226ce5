"""The curve reference, and an organization's own curve tables."""

from dataclasses import asdict
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_POST, require_safe
from pydantic import Field

from access import audit
from access.models import Organization, UserRequest
from access.rules import fetch
from analysis.curve_tables import curve_library, save_curves
from analysis.curves.files import MAX_BYTES, read_curve_tables
from analysis.curves.reference import reference_charts, reference_curve, reference_table
from analysis.forms import ParametersForm
from analysis.models import UploadedCurve
from analysis.parameters import Parameters
from depmath.curves import BUILT_IN, Curve
from depmath.curves.iowa import HALVES
from exhibits import Column, Table
from exhibits.forms import posted, refusals_on

_EXAMPLES = {
    "Iowa modes": "55-L2, 55-S2, 55-R2, 55-O2",
    "Iowa heights": "55-R1, 55-R2, 55-R3, 55-R4, 55-R5",
    "h-curves": "55-h0.00, 55-h1.50, 55-h3.00, 55-h6.00",
    "Weibull": "55-Weibull(1.5), 55-Weibull(3.466), 55-Weibull(7)",
    "Patterson": "55-Patterson(1), 55-Patterson(2), 55-Patterson(5)",
    "Gompertz–Makeham": "55-GompertzMakeham(0.002,0.0004,1.09)",
    "Polynomial": "55-PolynomialHazard(0.002,0,1e-05)",
}
_HALVES = (
    "Draw a half curve's neighbours to see their origin. No built-in Iowa curve was transcribed "
    "from Winfrey's tables."
)
_ORIGIN_COLUMNS = [
    Column("name", "Curve"),
    Column("life", "Average life", "number", 1),
    Column("maximum_age", "Ends at age", "number", 1),
    Column("origin", "Origin"),
]


class ReferenceChoice(Parameters):
    curves: list[str] = Field(
        ["55-R2.5"],
        max_length=6,
        title="Curves",
        description="Up to six, between commas. A type with no life is drawn with a life of 100.",
    )


class UploadForm(forms.Form):
    file = forms.FileField(
        help_text="CSV or Excel, with headings: ages in the first column, in years or in percent "
        "of average life, then a column of percent surviving for each curve, from 100 down to 0."
    )
    source = forms.CharField(
        max_length=300, help_text="Where the figures come from. Exhibits cite this."
    )
    name = forms.CharField(
        max_length=40, required=False, help_text="For a file of one curve; by default, its heading."
    )
    replaces_iowa = forms.BooleanField(
        label="Use in place of the built-in Iowa curves",
        required=False,
        help_text="Each must be named as an Iowa curve, such as R2. It changes the accruals of "
        "every draft at once.",
    )


@require_safe
def reference(request: UserRequest) -> HttpResponse:
    organizations = list(Organization.objects.restrict(request.user))
    organization = next(iter(organizations), None)
    if (wanted := request.GET.get("organization", "")).isdecimal():
        organization = fetch(request, Organization, pk=wanted)
    library = curve_library(organization.pk) if organization else BUILT_IN

    form = ParametersForm(ReferenceChoice, {"curves": request.GET.get("curves") or "55-R2.5"})
    curves: list[Curve] = []
    if form.is_valid():
        with refusals_on(form):
            found = [reference_curve(library, name) for name in form.parameters.curves]
            curves = list({curve.name: curve for curve in found}.values())
    origins = [
        {"name": c.name, "life": c.life, "maximum_age": c.maximum_age, "origin": c.type.origin}
        for c in curves
    ]
    halves = any(curve.type.name in HALVES for curve in curves)
    context = {
        "title": "Curve reference",
        "form": form,
        "organization": organization,
        "organizations": organizations,
        "examples": _EXAMPLES | {name: f"55-{name}" for name in library.table_names},
        "origins": curves and Table("Origin", _ORIGIN_COLUMNS, origins, _HALVES if halves else ""),
        "charts": curves and reference_charts(curves),
        "exhibits": [reference_table(*numbered) for numbered in enumerate(curves, start=1)],
    }
    return render(request, "analysis/curve_reference.html", context)


def tables(request: UserRequest, organization_id: int) -> HttpResponse:
    organization = fetch(request, Organization, pk=organization_id)
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        with refusals_on(form):
            values = dict(form.cleaned_data)
            read = read_curve_tables(values.pop("file").read(MAX_BYTES + 1), **values)
            curves = [UploadedCurve(organization=organization, **asdict(table)) for table in read]
            save_curves(request.user, curves)
            messages.success(request, f"Added {', '.join(t.curve_type.name for t in read)}.")
            return redirect("curve-tables", organization.pk)
    context = {
        "title": f"Curve tables of {organization}",
        "intro": "Your own survivor curves, to match against and to select. Adding or deleting a "
        "table outdates the runs that could use it; filed versions keep the tables they used.",
        "organization": organization,
        "form": form,
        "uploaded": [_listed(c) for c in UploadedCurve.objects.filter(organization=organization)],
    }
    return render(request, "analysis/curve_tables.html", context)


def _listed(curve: UploadedCurve) -> dict[str, Any]:
    table = curve.table
    query = urlencode({"organization": str(curve.owner_id), "curves": table.curve_type.name})
    return {"id": curve.pk, "table": table, "url": f"{reverse('curve-reference')}?{query}"}


@require_POST
def delete(request: UserRequest, uploadedcurve_id: int) -> HttpResponse:
    curve = fetch(request, UploadedCurve, pk=uploadedcurve_id)
    audit.delete(request.user, curve)
    messages.success(request, f"Deleted the table {curve.name}.")
    return redirect("curve-tables", curve.organization_id)
