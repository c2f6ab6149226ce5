"""The analyst's page for sharing a version, and the address that a link leads to."""

from datetime import UTC, date, datetime, time, timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from access.mail import can_send_mail, site_of
from access.models import UserRequest
from access.rules import fetch
from access.throttling import throttled
from exhibits import Column, Table
from exhibits.forms import refusals_on
from filings.models import Share, ShareState, Version
from filings.review.sharing import find_link, invite_reviewer, issue_link, revoke
from filings.review.viewing import hold_link, viewing_of
from filings.views.frame import version_page


class TermsForm(forms.Form):
    last_day = forms.DateField(
        required=False,
        initial=lambda: timezone.now().date() + timedelta(days=180),
        widget=forms.DateInput({"type": "date"}),
        help_text="Access ends with this day, in UTC. Empty for no end.",
    )
    includes_detail = forms.BooleanField(
        label="Include transaction detail",
        required=False,
        help_text="Otherwise entries are summed by vintage and year. The figures are the same.",
    )

    @property
    def terms(self) -> dict[str, Any]:
        day: date | None = self.cleaned_data["last_day"]
        return {
            "includes_detail": self.cleaned_data["includes_detail"],
            "expires_at": datetime.combine(day, time(23, 59, 59), UTC) if day else None,
        }


class ReviewerForm(TermsForm):
    field_order = ["email"]
    email = forms.EmailField(label="Reviewer's email", max_length=254)


class LinkForm(TermsForm):
    field_order = ["name"]
    name = forms.CharField(
        label="Whom it is for", max_length=200, help_text="Names the link in the audit log."
    )


@never_cache
def sharing(request: UserRequest, version_id: int) -> HttpResponse:
    version, link = fetch(request, Version, pk=version_id), None
    sent = request.POST.get("form")
    reviewer_form = ReviewerForm(request.POST if sent == "reviewer" else None, prefix="reviewer")
    link_form = LinkForm(request.POST if sent == "link" else None, prefix="link")
    user, site = request.user, site_of(request)
    if reviewer_form.is_valid():
        with refusals_on(reviewer_form):
            email = reviewer_form.cleaned_data["email"]
            share, link = invite_reviewer(user, version, email, site=site, **reviewer_form.terms)
            if link is None:
                messages.success(request, f"The invitation has been mailed to {share}.")
                return redirect(request.path)
            how = "The mail could not be sent" if can_send_mail() else "No mail is set up"
            messages.info(request, f"{how}, so pass this invitation on to {share} yourself.")
            reviewer_form = ReviewerForm(prefix="reviewer")
    if link_form.is_valid():
        with refusals_on(link_form):
            name = link_form.cleaned_data["name"]
            _, link = issue_link(user, version, name, site=site, **link_form.terms)
            link_form = LinkForm(prefix="link")
    return version_page(
        request,
        viewing_of(request, version_id),
        "Sharing",
        "filings/sharing.html",
        tab="version-sharing",
        is_logged=False,
        intro="Whoever you share with sees this version and nothing else: no drafts, private notes "
        "or other studies.",
        table=_shares_table(version),
        reviewer_form=reviewer_form,
        link_form=link_form,
        link=link,
    )


def _shares_table(version: Version) -> Table:
    rows = [
        {
            "id": share.pk,
            "name": share.name,
            "kind": "Read-only link" if share.is_link else "Reviewer",
            "detail": "Included" if share.includes_detail else "Summed",
            "by": str(share.created_by or ""),
            "since": f"{share.created_at:%Y-%m-%d}",
            "until": f"{share.expires_at:%Y-%m-%d}" if share.expires_at else "No end",
            "state": share.state.label,
            "is_open": share.state in (ShareState.INVITED, ShareState.ACTIVE),
        }
        for share in version.shares.select_related("invitation", "created_by")
    ]
    columns = [
        Column("name", "Who"),
        Column("kind", "As"),
        Column("detail", "Transactions"),
        Column("by", "Shared by"),
        Column("since", "Since"),
        Column("until", "Last day"),
        Column("state", "State"),
    ]
    return Table("Shared with", columns, rows, empty="Nobody outside your organization.")


@require_POST
def revoke_share(request: UserRequest, share_id: int) -> HttpResponse:
    share = fetch(request, Share, pk=share_id)
    revoke(request.user, share)
    messages.success(request, f"Revoked: {share}.")
    return redirect("version-sharing", share.version_id)


@login_not_required
@never_cache
@require_safe
@throttled("link")
def open_link(request: HttpRequest, key: str) -> HttpResponse:
    response: HttpResponse
    if share := find_link(key):
        hold_link(request, share)
        response = redirect(share.version)
    else:
        cause = "This link is mistyped, has expired or has been revoked. Ask for another."
        response = render(request, "404.html", {"exception": cause}, status=404)
    # Not even this site's own pages and files are told the address that holds the secret.
    response["Referrer-Policy"] = "no-referrer"
    response["X-Robots-Tag"] = "noindex"
    return response
