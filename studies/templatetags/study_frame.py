"""Puts any page about a utility or an account inside the study that the user is working on."""

from typing import Any

from django import template
from django.http import HttpRequest
from django.urls import reverse

from accounts.models import Account, Utility
from studies.models import Study
from studies.status.progress import progress_of
from studies.status.steps import STEPS, Step

register = template.Library()


@register.simple_tag(takes_context=True)
def current_study(context: template.Context) -> Study | None:
    """The page's `study`; or, for its `account` or `utility`, the study opened last."""
    request: HttpRequest = context["request"]
    study, account, utility = (context.get(name) for name in ("study", "account", "utility"))
    if isinstance(study, Study):
        if request.session.get("study") != study.pk:
            request.session["study"] = study.pk
        return study
    if isinstance(account, Account):
        utility = account.utility
    if not isinstance(utility, Utility):
        return None
    year = context.get("year")
    studies = list(utility.studies.filter(year=year) if year else utility.studies.all())
    opened = [study for study in studies if study.pk == request.session.get("study")]
    return next(iter(opened or studies), None)


@register.inclusion_tag("studies/_frame.html", takes_context=True)
def study_frame(context: template.Context) -> dict[str, Any]:
    study, account = current_study(context), context.get("account")
    account = account if isinstance(account, Account) else None
    utility = study.utility if study else account.utility if account else context.get("utility")
    frame = {"study": study, "account": account, "utility": utility, "step": context.get("step")}
    if study is None:
        return frame
    accounts = list(study.accounts())
    progress = progress_of(study, [account] if account else accounts)
    frame |= {
        "tabs": [
            (s, s.url(study, account), progress.remaining(s.key, bool(account)))
            for s in STEPS
            if s.is_everyday
        ],
        "asides": [(s, s.url(study, account)) for s in STEPS if not s.is_everyday],
        "is_untouched": progress.is_untouched,
        "lacks_reserves": progress.lacks_reserves,
        "proposal_count": progress.proposal_count,
    }
    if account:
        stay = next((s for s in STEPS if s.key == frame["step"]), STEPS[0])
        route = _own_route(context["request"], stay) or stay.account_route or STEPS[0].account_route
        links = [(other, reverse(route, args=[study.pk, other.pk])) for other in accounts]
        position = next((i for i, (other, _) in enumerate(links) if other == account), None)
        frame |= {"accounts": links, "all_accounts_url": stay.url(study, None)}
        if position is not None:
            frame["previous_url"] = links[position - 1][1] if position else None
            frame["next_url"] = links[position + 1][1] if position + 1 < len(links) else None
    return frame


def _own_route(request: HttpRequest, step: Step) -> str | None:
    """The route of the page in view, if every account has such a page.

    None under Life, where an account's records decide which workbench it gets.
    """
    match = request.resolver_match
    if match and match.kwargs.keys() == {"study_id", "account_id"} and step.key != "life":
        return match.view_name
    return None
