"""The parts of a review that appear on other pages."""

from typing import Any
from urllib.parse import urlencode

from django import template

from exhibits import Column, Table
from filings.models import Scenario, Share
from filings.review.notifications import unread
from filings.review.viewing import Visitor
from studies.templatetags.study_frame import current_study

register = template.Library()


@register.inclusion_tag("filings/_unread.html", takes_context=True)
def unread_link(context: template.Context) -> dict[str, Any]:
    request = context["request"]
    pages = list(unread(request.user).values_list("page", flat=True))
    here = request.path if request.path in pages else None
    return {"count": sum(page != here for page in pages), "page": here}


@register.inclusion_tag("filings/_scenario_banner.html", takes_context=True)
def scenario_banner(context: template.Context) -> dict[str, Any]:
    study = None if context.get("scenario") else current_study(context)
    scenarios = Scenario.objects.select_related("version")
    return {"scenario": scenarios.filter(study=study).first() if study else None}


@register.simple_tag(takes_context=True)
def notifications(context: template.Context) -> Any:
    return unread(context["user"]).select_related("version")[:50]


@register.simple_tag(takes_context=True)
def shared_with_you(context: template.Context) -> Table:
    shares = Visitor.of(context["request"]).shares().live().select_related("version")
    columns = [
        Column("title", "Filed study"),
        Column("utility", "Utility"),
        Column("year", "Plant at the end of", "year"),
        Column("role", "You are"),
        Column("detail", "Transactions"),
        Column("until", "Last day"),
    ]
    return Table("Shared with you", columns, [_shared(share) for share in shares])


def _shared(share: Share) -> dict[str, Any]:
    return {
        "title": str(share.version),
        "utility": share.version.utility_name,
        "year": share.version.year,
        "role": "A link holder" if share.is_link else "A reviewer",
        "detail": "Included" if share.includes_detail else "Summed",
        "until": f"{share.expires_at:%Y-%m-%d}" if share.expires_at else "No end",
        "_links": {"title": share.version.get_absolute_url()},
    }


@register.simple_tag(takes_context=True)
def ask_url(context: template.Context) -> str:
    """Returns the address of the question form, filled in with what this page shows."""
    viewing, account = context["viewing"], context.get("filed_account")
    titles = [context["subject"], *(exhibit.title for exhibit in context.get("exhibits") or ())]
    request = context["request"]
    # A comparison's address names its other side, which may be private to the asker.
    page = request.path if "with" in request.GET else request.get_full_path()
    query = {"exhibit": titles[:12], "page": page}
    query |= {"account": account.key} if account else {}
    return f"{viewing.url('question-new')}?{urlencode(query, doseq=True)}"
