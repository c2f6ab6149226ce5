"""Life-span property, by plant site and unit."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from access.models import UserRequest
from analysis.depreciation import LifeSpan
from exhibits import Column, Table
from exhibits.forms import form_page
from studies.forms import RevisedForm
from studies.life_spans import Unit, set_life_span, unit_named, units_of
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules import life_span_table, study_schedules
from studies.views.accrual_pages import accrual_page, link_to
from studies.views.lookup import fetch_study

_COLUMNS = [
    Column("label", "Site and unit"),
    Column("accounts", "Accounts", "number", 0),
    Column("cost", "Original cost", "dollars"),
    Column("final_retirement", "Probable retirement"),
    Column("terminal_net_salvage_percent", "Terminal net salvage", "percent", 1),
    Column("dismantlement_cost", "Dismantlement", "dollars"),
    Column("dismantlement_year", "In dollars of", "year"),
    Column("escalation_percent", "Escalation", "percent"),
]
_NO_UNITS = (
    "No account has a plant site or unit. Give accounts one under Data, or enter the retirement "
    "date, terminal net salvage and dismantlement on each account's Accrual page."
)


@require_safe
def overview(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    inputs = load_inputs(study)
    rows = [_row(study, unit) for unit in units_of(study, inputs)]
    note = "Open a unit to set all its accounts at once. Interim curves are selected by account."
    exhibits = [
        Table("Sites and units", _COLUMNS, rows, note if rows else "", _NO_UNITS),
        life_span_table(study_schedules(inputs, explain=False), link_to(study)),
    ]
    return accrual_page(request, "Life spans", study, exhibits=exhibits)


def _row(study: Study, unit: Unit) -> dict[str, object]:
    url = reverse("study-life-span", args=[study.pk], query={"site": unit.site, "unit": unit.unit})
    own = {"label": unit.label, "accounts": len(unit.accounts), "cost": sum(unit.costs)}
    varied = dict.fromkeys(LifeSpan.model_fields, "By account")
    return varied | unit.life_span | own | {"_links": {"label": url}}


def edit(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    back = reverse("study-life-spans", args=[study.pk])
    if "site" not in request.GET:
        return redirect(back)
    name = request.GET["site"], request.GET.get("unit", "")
    unit = unit_named(study, *name)
    initial = unit.life_span | {"revision": unit.revision}
    form = RevisedForm(LifeSpan, request, initial, list(LifeSpan.model_fields))
    for varied in LifeSpan.model_fields.keys() - initial.keys():
        form.fields[varied].help_text = "This differs by account. Leave it empty to keep it so."
    if form.is_valid():
        with form.saving(lambda: unit_named(study, *name).revision):
            changes = {key: value for key, value in form.values.items() if key in form.changed_data}
            set_life_span(request.user, study, *name, form.cleaned_data["revision"], changes)
            messages.success(request, f"The life span of {unit.label} is saved.")
            return redirect(back)
    numbers = ", ".join(account.number for account in unit.accounts)
    context = {
        "intro": f"For accounts {numbers}. The dismantlement cost is shared among them by cost.",
        "study": study,
        "step": "accrual",
        "cancel_url": back,
    }
    return form_page(request, form, f"Life span of {unit.label}", "Save life span", **context)
