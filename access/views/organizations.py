from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from access import audit
from access.invitations import pending_invitations, revoke_invitation
from access.mail import can_send_mail, site_of
from access.models import Invitation, Membership, Organization, UserRequest
from access.organizations import (
    change_role,
    create_organization,
    invite_member,
    remove_member,
    require_operator,
)
from access.passwords import reset_for_member
from access.rules import Action, Role, fetch, may
from exhibits import Column, Table
from exhibits.downloads import csv_download
from exhibits.forms import form_page, posted, refusals_on


class OrganizationForm(forms.Form):
    name = forms.CharField(max_length=200)


class InviteForm(forms.Form):
    email = forms.EmailField(max_length=254)
    role = forms.ChoiceField(
        choices=Role.choices,
        initial=Role.ANALYST,
        help_text="Viewers read. Analysts also change studies. Admins also manage members.",
    )


@require_safe
def organizations(request: UserRequest) -> HttpResponse:
    mine = request.user.memberships.select_related("organization").order_by("organization__name")
    if len(mine) == 1 and not request.user.is_operator:
        return redirect("members", mine[0].organization_id)
    context = {"title": "Organizations", "memberships": mine}
    return render(request, "access/organizations.html", context)


def new(request: UserRequest) -> HttpResponse:
    require_operator(request.user)
    form = OrganizationForm(posted(request))
    if form.is_valid():
        return redirect("members", create_organization(request.user, **form.cleaned_data).pk)
    intro = "You become its admin. To hand it over, invite another admin and then leave."
    back = reverse("organizations")
    return form_page(request, form, "New organization", "Create", intro=intro, cancel_url=back)


def rename(request: UserRequest, organization_id: int) -> HttpResponse:
    organization = fetch(request, Organization, Action.ADMINISTER, pk=organization_id)
    form = OrganizationForm(posted(request), initial={"name": organization.name})
    back = reverse("members", args=[organization_id])
    if form.is_valid():
        organization.name = form.cleaned_data["name"]
        audit.save(request.user, organization)
        return redirect(back)
    return form_page(request, form, "Rename the organization", "Rename", cancel_url=back)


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
    # Not by a redirect and a message, which would leave the link in a cookie.
    return _members_page(request, organization, InviteForm(), secret=link, what=f"link for {email}")


def _members_table(organization: Organization) -> Table:
    columns = [Column("user__email", "Email"), Column("user__name", "Name"), Column("role", "Role")]
    rows = organization.memberships.values(*(column.key for column in columns))
    return Table("Members", columns, list(rows))


def _members_page(
    request: UserRequest, organization: Organization, form: InviteForm, **context: Any
) -> HttpResponse:
    context |= {
        "title": organization.name,
        "organization": organization,
        "memberships": organization.memberships.select_related("user").order_by("user__email"),
        "invitations": pending_invitations().filter(organization=organization).exclude(role=""),
        "is_admin": may(request.user, Action.ADMINISTER, organization),
        "roles": Role.choices,
        "form": form,
    }
    return render(request, "access/members.html", context)
