"""How sure a study's total accrual is, and which accounts the doubt comes from."""

from typing import Any

from django.http import HttpResponse
from django.shortcuts import redirect

from access.models import UserRequest
from analysis.depreciation.declarations import known
from analysis.evidence import LEFT_OUT, level_words
from analysis.forms import ParametersForm
from analysis.outdating import state_of
from depmath.problems import ResultWarning
from exhibits import Chart, Column, Exhibit, Fact, Facts, Row, Series, Table
from exhibits.formats import format_value
from exhibits.forms import posted, refusals_on
from studies.ranges import RangeParameters
from studies.ranges.declarations import AccountRange, RangeOfDollars, RangeOfYears, StudyRange
from studies.ranges.jobs import latest_job, start_ranges, stored_ranges, why_out_of_date
from studies.schedules.declarations import Keyed
from studies.schedules.layout import Link
from studies.views.accrual_pages import accrual_page, link_to
from studies.views.former_downloads import former_download
from studies.views.lookup import fetch_study
from studies.wording import worth_saying

_TESTED = "Whether the curve's life and shape together are consistent with the record."
_COLUMNS = [
    Column("label", "Account"),
    Column("title", "Title"),
    Column("curve", "Proposed"),
    Column("lives", "Range of life"),
    Column("proposed_test", "Proposed agrees", help=_TESTED),
    Column("present_test", "Present agrees"),
    Column("accrual", "Proposed accrual", "dollars"),
    Column("low", "Low", "dollars"),
    Column("high", "High", "dollars"),
    Column("width", "Width", "dollars", help="High less low: the dollars in doubt."),
]


@former_download("cautions-by-account", "warnings-by-account")
def ranges(request: UserRequest, study_id: int) -> HttpResponse:
    study = fetch_study(request, study_id)
    job = latest_job(study)
    form = ParametersForm(
        RangeParameters, posted(request), initial=job and job.arguments["parameters"]
    )
    if form.is_valid():
        with refusals_on(form):
            start_ranges(request.user, study, form.parameters)
            return redirect("study-ranges", study.pk)
    context: dict[str, Any] = {"job": job}
    if job is None or job.is_finished:
        context |= {
            "form": form,
            "form_title": "Weigh every account's record",
            "submit": "Find the ranges",
        }
    if job and job.output:
        found, stale = stored_ranges(job), []
        if why := why_out_of_date(study, job):
            message = f"{state_of(why)}. {why.message} Find the ranges again."
            stale.append(ResultWarning("out_of_date", message))
        context["page_warnings"] = [*stale, *found["warnings"]]
        # Ranges that are out of date go below the form that renews them.
        context["exhibits" if stale else "lead"] = _exhibits(
            found, link_to(study, "study-account-life")
        )
    lede = "The total accrual that the records support, whichever curves are selected."
    return accrual_page(request, "Range of the accrual", study, lede=lede, **context)


def _exhibits(result: StudyRange, link: Link[Keyed]) -> list[Exhibit]:
    rows: list[Row] = [
        _row(account) | {"_links": {"label": link(account)}} for account in result["accounts"]
    ]
    rows.sort(key=lambda row: -(row.get("width") or 0))
    note = (
        "Widest first. The accounts' records are taken as independent, so the total's range is "
        "narrower than the sum of theirs. A range may differ from the automatic estimate's, "
        "which weighs only dollars and sets aside origin-modal curves for unaged accounts."
    )
    page_warnings = [
        {"label": account["label"], "message": warning["message"]}
        for account in result["accounts"]
        for warning in worth_saying(account["warnings"])
    ]
    return [
        *_totals(result),
        Table(f"{level_words(result['level'])} ranges by account", _COLUMNS, rows, note),
        Table(
            "Warnings by account",
            [Column("label", "Account"), Column("message", "Warning")],
            page_warnings,
            empty="None.",
        ),
    ]


def _totals(result: StudyRange) -> list[Exhibit]:
    if (totals := result["totals"]) is None:
        return [Facts("", [Fact("Range of the total accrual", "Incomplete")], LEFT_OUT)]
    level, proposed = level_words(result["level"]), totals["proposed"]["annual_accrual"]
    facts = [
        Fact("Proposed accrual", proposed, "dollars"),
        Fact("Median from the records", totals["annual_accrual"]["estimate"], "dollars"),
        Fact(f"{level} range", _span(totals["annual_accrual"], 0)),
        Fact(f"Theoretical reserve, {level} range", _span(totals["theoretical_reserve"], 0)),
    ]
    if not (bins := result["histogram"]):
        return [Facts("", facts, LEFT_OUT)]
    top = max(row["percent"] for row in bins)
    series = [
        Series.of("From the records", bins, "annual_accrual", "percent", "bars"),
        Series("Proposed", [proposed] * 2, [0, top], "dashed"),
    ]
    chart = Chart("Total annual accrual", "Dollars a year", "Percent of the weight", series)
    return [Facts("", facts, LEFT_OUT), chart]


def _row(account: AccountRange) -> dict[str, Any]:
    row: dict[str, Any] = {
        "label": account["label"],
        "title": account["title"],
        "curve": account["curve"],
    }
    row["lives"] = _span(account["life"], 1) if account["life"] else account["held"]
    row |= {f"{test['label']}_test": test["consistent"] for test in account["tests"]}
    if (accrual := account["annual_accrual"]) is None:
        return row | {"accrual": "Incomplete", "_style": "flagged"}
    row["accrual"] = known(account["proposed"])["annual_accrual"]
    if account["held"]:
        return row | {"_style": "muted"}
    return {**row, **accrual, "width": accrual["high"] - accrual["low"]}


def _span(interval: RangeOfDollars | RangeOfYears, digits: int) -> str:
    return " to ".join(
        format_value(end, "number", digits) for end in (interval["low"], interval["high"])
    )
