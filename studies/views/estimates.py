"""Starting the automatic estimates, and reviewing their proposals."""

from collections import defaultdict
from typing import Any, Literal

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from access.models import UserRequest
from accounts.findings import open_findings
from analysis.depreciation import TREATMENTS
from analysis.depreciation.declarations import known
from analysis.kinds import kind_named
from analysis.outdating import CHANGED, CORRECTED, UNCHECKED
from depmath.problems import InputError, ResultWarning
from exhibits import Column, Fact, Facts, Table
from exhibits.formats import format_value
from studies.estimates import LEVEL, Doubt, Source
from studies.estimates.declarations import ReviewRow, StoredEstimate
from studies.estimates.jobs import accept, latest_estimates_job, start_estimates
from studies.estimates.review import ORDERS, review_rows
from studies.models import PARTS, Study
from studies.schedules.declarations import Part
from studies.schedules.layout import ACCOUNT_COLUMNS, printed_change
from studies.views.former_downloads import former_download
from studies.views.lookup import fetch_study
from studies.wording import listed

_ORDER_TITLES = {"stake": "By dollars at stake", "doubt": "By doubt", "account": "By account"}
_DOUBTS = {
    Doubt.LOW: ("Low", "good"),
    Doubt.MEDIUM: ("Medium", ""),
    Doubt.HIGH: ("High", "warn"),
    Doubt.OPEN: ("Needs input", "bad"),
}
_COLUMNS = [
    Column("label", "Account"),
    Column("present_curve", "Present curve"),
    Column("curve", "Proposed curve"),
    Column("lives", "Range of life", help=f"The record's {LEVEL:.0%} range, in years."),
    Column("present_salvage", "Present salvage", "percent", 1),
    Column(
        "salvage", "Proposed salvage", "percent", 1, "For a life span, that of interim retirements."
    ),
    Column("annual_accrual", "Annual accrual", "dollars"),
    Column("change", "Change", "dollars"),
    Column(
        "at_stake",
        "At stake",
        "dollars",
        help="How far apart the annual accrual lies over the estimates, the ends of their ranges "
        "and the present rate.",
    ),
    Column("doubt", "Doubt", help="From the width of the ranges, and the warnings."),
    Column("state", "State"),
]
_OUTDATED = {
    CHANGED: "are out of date: records, a reserve, present parameters or settings have changed "
    "since",
    CORRECTED: "are out of date: a correction affects them, as their basis says",
    UNCHECKED: "may be out of date: they were made under earlier rules",
}


@require_safe
@former_download("draft-by-account", "estimates-by-account")
def review(request: UserRequest, study_id: int) -> HttpResponse:
    study, order = fetch_study(request, study_id), _order(request)
    job = latest_estimates_job(study)
    context: dict[str, Any] = {"title": "Automatic estimates", "study": study, "step": "estimates"}
    context |= {"job": job, "order": order}
    context["is_running"] = bool(job and not job.is_finished)
    found = [] if context["is_running"] else review_rows(study, order)
    findings = open_findings(study.utility, study.year) if found else []
    context |= {"has_accounts": bool(found), "finding_count": len(findings)}
    if any(row["draft"] or row["is_proposal"] for row in found):
        rows = [_row(study, row) for row in found]
        bases = [Column(f"{part}_basis", f"Basis for the {part}") for part in PARTS]
        context |= {
            "facts": _facts(found),
            "gaps": [*_out_of_date(found), *_gaps(found)],
            "orders": _ORDER_TITLES,
            "columns": _COLUMNS,
            "rows": rows,
            "table": Table("Estimates by account", [*ACCOUNT_COLUMNS, *_COLUMNS[1:], *bases], rows),
            "has_proposals": any(row["is_proposal"] for row in found),
        }
    return render(request, "studies/estimates.html", context)


@require_POST
def start(request: UserRequest, study_id: int) -> HttpResponse:
    start_estimates(request.user, fetch_study(request, study_id))
    return redirect("study-estimates", study_id)


@require_POST
def accept_proposals(request: UserRequest, study_id: int) -> HttpResponse:
    """Accepts the ticked proposals or, if a row's own button was pressed, that row's alone."""
    study = fetch_study(request, study_id)
    chosen = request.POST.getlist("only") or request.POST.getlist("chosen")
    pairs = [value.partition(":")[::2] for value in chosen]
    try:
        if not all(number.isdecimal() and len(number) < 20 for pair in pairs for number in pair):
            raise InputError("The choice could not be read. Tick the accounts again.")
        count = len(accept(request.user, study, {int(key): int(seen) for key, seen in pairs}))
        messages.success(request, f"Accepted {count} proposal{pluralize(count)}.")
    except InputError as error:
        messages.error(request, str(error))
    return redirect(reverse("study-estimates", args=[study.pk], query={"order": _order(request)}))


def _order(request: UserRequest) -> str:
    order = request.GET.get("order", "")
    return order if order in ORDERS else "stake"


def _facts(rows: list[ReviewRow]) -> Facts:
    estimated = [row["draft"] for row in rows if row["draft"]]
    thin = sum(
        e["life"]["source"] == Source.PRESENT and e["doubt"] == Doubt.HIGH for e in estimated
    )
    accruals = [accrual for row in rows if (accrual := row["annual_accrual"]) is not None]
    proposals = sum(row["is_proposal"] for row in rows)
    total = "Annual accrual, with proposals" if proposals else "Annual accrual"
    facts = [
        Fact("Proposals to review", f"{proposals} of {len(rows)}"),
        Fact("Too thin: present curve kept", thin, "number", 0),
        Fact("Incomplete", sum(bool(row["missing"]) for row in rows), "number", 0),
        Fact(total, "Incomplete" if len(accruals) < len(rows) else sum(accruals), "dollars"),
    ]
    return Facts("", facts)


def _out_of_date(rows: list[ReviewRow]) -> list[ResultWarning]:
    labels = defaultdict(list)
    for row in rows:
        if row["draft"] and (reason := row["draft"]["out_of_date_reason"]):
            labels[reason["code"]].append(row["label"])
    withheld = "Their range, stake and doubt are withheld. Estimate again."
    return [
        ResultWarning(
            "draft_out_of_date", f"The estimates of {listed(own)} {_OUTDATED[code]}. {withheld}"
        )
        for code, own in labels.items()
    ]


def _gaps(rows: list[ReviewRow]) -> list[ResultWarning]:
    """Why accounts are incomplete: each cause once, with the accounts that it holds up."""
    held_up = defaultdict(list)
    for row in rows:
        for warning in row["missing"]:
            held_up[warning["code"], warning["message"]].append(row["label"])
    return [
        ResultWarning(code, f"{listed(labels)}: {message}")
        for (code, message), labels in held_up.items()
    ]


def _row(study: Study, row: ReviewRow) -> dict[str, Any]:
    estimates, present, selected = row["draft"], row["present_parameters"], row["parameters"]
    current = estimates if estimates and not estimates["out_of_date"] else None
    doubt, tone = _DOUBTS[Doubt(current["doubt"])] if current else ("", "")
    lives = current["life"]["range"] if current else None
    curve = selected["curve"]
    if selected["treatment"] != "depreciated" and not curve:
        curve = TREATMENTS[selected["treatment"]]
    salvage = selected["net_salvage_percent"]
    if salvage is None and selected["treatment"] == "amortized":
        salvage = 0.0
    parts = {part: estimate for part in PARTS if estimates and (estimate := estimates[part])}
    cells = {**row, **{f"{part}_basis": estimate["basis"] for part, estimate in parts.items()}}
    if (change := row["change"]) is not None:
        accrual = known(row["annual_accrual"])
        cells["change"] = printed_change(accrual - change, accrual)
    cells |= {
        "present_curve": present["curve"] if present else None,
        "curve": curve,
        "lives": "–".join(format_value(end, "number", 1) for end in lives or ()),
        "present_salvage": present["net_salvage_percent"] if present else None,
        "salvage": salvage,
        "at_stake": current["at_stake"] if current else None,
        "doubt_code": current["doubt"] if current else "",
        "doubt_rank": Doubt(current["doubt"]).rank if current else "",
        "doubt": doubt,
        "tone": tone,
        "estimates": estimates,
        "parts": [_part(study, row, part, estimate) for part, estimate in parts.items()],
        "warnings": [w for estimate in parts.values() for w in estimate["warnings"]],
        "points": [w for w in (*row["missing"], *row["to_do"]) if w["code"] != "proposal"],
        "runs": [(run["id"], kind_named(run["kind"]).title) for run in estimates["runs"]]
        if estimates
        else [],
    }
    return cells | {"figures": [(column, cells[column.key]) for column in _COLUMNS[1:-2]]}


def _part(study: Study, row: ReviewRow, part: Part, estimate: StoredEstimate) -> dict[str, Any]:
    name: Literal["curve", "net_salvage_percent"]
    name = "curve" if part == "life" else "net_salvage_percent"
    selected = row["parameters"][name]
    return {
        "title": "Life" if part == "life" else "Net salvage",
        "url": reverse(f"study-account-{part}", args=[study.pk, row["account"]]),
        "basis": estimate["basis"],
        "is_set_aside": selected is not None and selected != estimate["parameters"].get(name),
    }
