"""The study's schedules, a page each."""

from dataclasses import replace

from django.http import HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from access.models import UserRequest
from analysis.depreciation import RESERVE_TREATMENTS
from depmath.problems import ResultWarning
from exhibits import Column, Table
from studies import schedules
from studies.loading import load_inputs
from studies.models import Study
from studies.schedules.declarations import AccountSchedule, FiledSchedules
from studies.schedules.layout import ACCOUNT_COLUMNS, Cells, warnings_of
from studies.status.states import with_states
from studies.views.accrual_pages import accrual_page, link_to
from studies.views.lookup import fetch_study


@require_safe
def summary(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    inputs = load_inputs(study)
    data = schedules.study_schedules(inputs, explain=False)
    accounts = with_states(study, inputs, data["accounts"])
    data["accounts"] = [*accounts]
    for account in accounts:
        if account["state"] == "Complete" and warnings_of(account):
            account["state"] = "See warning"
    table = schedules.summary_table(data, link_to(study))
    rows = list(table.rows)
    if any(account["is_proposal"] for account in accounts):
        rows = [{**r, "state": "With proposals"} if r["_style"] == "total" else r for r in rows]
    table = replace(table, columns=[*table.columns, Column("state", "State")], rows=rows)
    if not rows:
        return accrual_page(request, "Accruals", study, exhibits=[replace(table, note="")])
    return accrual_page(
        request,
        "Accruals",
        study,
        page_warnings=data["warnings"],
        exhibits=[schedules.headline(data), table, *_open_points(study, accounts)],
        further=[("Start the next study", reverse("study-next", args=[study.pk]))],
    )


def _open_points(study: Study, accounts: list[AccountSchedule]) -> list[Table]:
    rows = []
    for account in accounts:
        named: Cells = {"label": account["label"], "title": account["title"]}
        named["_links"] = {"label": link_to(study)(account)}
        points = {
            "Missing": account["missing"],
            # The State column marks a proposal, and the Estimates page lists them all.
            "To do": [] if _is_mere_proposal(account) else account["to_do"],
            "Warning": warnings_of(account),
        }
        rows += [
            named | {"kind": kind, "point": " ".join(warning["message"] for warning in warnings)}
            for kind, warnings in points.items()
            if warnings
        ]
    columns = [*ACCOUNT_COLUMNS, Column("kind", "Kind"), Column("point", "What to look at")]
    return [Table("What remains, and warnings", columns, rows)] if rows else []


def _is_mere_proposal(account: AccountSchedule) -> bool:
    return account["state"] == "Proposal" and len(account["to_do"]) == 1


@require_safe
def comparison(request: UserRequest, study_id: int) -> HttpResponse:
    study, data = _schedules(request, study_id)
    table = schedules.comparison_table(data, link_to(study, "study-account-present"))
    page_warnings = _without_present(data)
    return accrual_page(
        request, "Present and proposed", study, page_warnings=page_warnings, exhibits=[table]
    )


@require_safe
def change(request: UserRequest, study_id: int) -> HttpResponse:
    study, data = _schedules(request, study_id, explain=True)
    table = schedules.causes_table(data, link_to(study, "study-account-present"))
    exhibits = [*schedules.waterfall_chart(data["totals"]), table]
    page_warnings = _without_present(data)
    return accrual_page(
        request, "Why the expense changed", study, page_warnings=page_warnings, exhibits=exhibits
    )


@require_safe
def components(request: UserRequest, study_id: int) -> HttpResponse:
    study, data = _schedules(request, study_id)
    table = schedules.components_table(data, link_to(study))
    return accrual_page(request, "Rate components", study, exhibits=[table])


@require_safe
def reserves(request: UserRequest, study_id: int) -> HttpResponse:
    study, data = _schedules(request, study_id)
    table = schedules.reserves_table(data, link_to(study))
    conventions = study.parsed_conventions
    treatment = RESERVE_TREATMENTS[conventions.reserve_treatment].lower()
    if (conventions.technique, conventions.reserve_treatment) == ("whole_life", "remaining_life"):
        treatment = "left as it is, since the technique is whole life"
    advice = f"Unless an account says otherwise, the imbalance is {treatment}; see Settings."
    table = replace(table, note=f"{table.note} {advice}")
    return accrual_page(request, "Reserves", study, exhibits=[table])


def _schedules(
    request: UserRequest, study_id: int, explain: bool = False
) -> tuple[Study, FiledSchedules]:
    study = fetch_study(request, study_id)
    return study, schedules.study_schedules(load_inputs(study), explain=explain)


def _without_present(data: FiledSchedules) -> list[ResultWarning]:
    count = sum(account["present_accrual"] is None for account in data["accounts"])
    message = (
        f"No present accrual is known for {count} of the accounts. Import rates under Data, "
        "or open an account and enter its rate."
    )
    return [ResultWarning("no_present", message)] if count else []
