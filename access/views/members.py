from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from access.invitations import pending_invitations, revoke_invitation
from access.mail import can_send_mail, site_of
from access.models import Invitation, Membership, Organization, UserRequest
from access.organizations import (
    change_role,
    invite_member,
    remove_member,
)
from access.passwords import reset_for_member
from access.rules import Action, Role, fetch, may
from exhibits import Column, Table
from exhibits.downloads import csv_download
from exhibits.forms import posted, refusals_on


class InviteForm(forms.Form):
    email = forms.EmailField(max_length=254)
    role = forms.ChoiceField(
        choices=Role.choices,
        initial=Role.ANALYST,
        help_text="Viewers read. Analysts also change studies. Admins also manage members.",
    )


@never_cache
def members(request: UserRequest, organization_id: int) -> HttpResponse:
    action = Action.ADMINISTER if request.method == "POST" else Action.VIEW
    organization = fetch(request, Organization, action, pk=organization_id)
    if "csv" in request.GET:
        return csv_download(_members_table(organization))
    form = InviteForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            invitation, link = invite_member(
                request.user, organization, **form.cleaned_data, site=site_of(request)
            )
            return _deliver(request, organization, invitation.email, link)
    return _members_page(request, organization, form)


@require_POST
def set_role(request: UserRequest, membership_id: int) -> HttpResponse:
    membership = fetch(request, Membership, Action.ADMINISTER, pk=membership_id)
    change_role(request.user, membership, request.POST.get("role", ""))
    messages.success(request, f"The role of {membership} is now {membership.role}.")
    return redirect("members", membership.organization_id)


@require_POST
def remove(request: UserRequest, membership_id: int) -> HttpResponse:
    membership = fetch(request, Membership, Action.VIEW, pk=membership_id)
    remove_member(request.user, membership)
    messages.success(request, f"{membership} is no longer a member of {membership.organization}.")
    if membership.user_id == request.user.pk:
        return redirect("organizations")
    return redirect("members", membership.organization_id)


@never_cache
@require_POST
def reset_password(request: UserRequest, membership_id: int) -> HttpResponse:
    membership = fetch(request, Membership, Action.ADMINISTER, pk=membership_id)
    link = reset_for_member(request.user, membership, site=site_of(request))
    return _deliver(request, membership.organization, membership.user.email, link)


@require_POST
def revoke(request: UserRequest, invitation_id: int) -> HttpResponse:
    offers = Invitation.objects.exclude(role="")
    invitation = fetch(request, offers, Action.ADMINISTER, pk=invitation_id)
    revoke_invitation(request.user, invitation)
    messages.info(request, f"The invitation of {invitation} is {invitation.state}.")
    return redirect("members", invitation.organization_id)


def _deliver(
    request: UserRequest, organization: Organization, email: str, link: str | None
) -> HttpResponse:
    if link is None:
        messages.success(request, f"A link has been mailed to {email}.")
        return redirect("members", organization.pk)
    if can_send_mail():
        messages.warning(request, "The mail could not be sent, so pass the link on yourself.")
    # Rendered directly, since a redirect with a message would leave the link in a cookie.
    return _members_page(request, organization, InviteForm(), secret=link, what=f"link for {email}")


def _members_table(organization: Organization) -> Table:
    columns = [Column("user__email", "Email"), Column("user__name", "Name"), Column("role", "Role")]
    rows = organization.memberships.values(*(column.key for column in columns))
    return Table("Members", columns, list(rows))


def _members_page(
    request: UserRequest, organization: Organization, form: InviteForm, **context: Any
) -> HttpResponse:
    memberships = organization.memberships.select_related("user").order_by("user__email")
    context |= {
        "title": organization.name,
        "organization": organization,
        "memberships": memberships,
        "has_unconfirmed": not all(member.user.email_verified for member in memberships),
        "sends_mail": can_send_mail(),
        "invitations": pending_invitations().filter(organization=organization).exclude(role=""),
        "is_admin": may(request.user, Action.ADMINISTER, organization),
        "roles": Role.choices,
        "form": form,
    }
    return render(request, "access/members.html", context)
