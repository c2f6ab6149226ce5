from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from access.models import Organization, UserRequest
from access.organizations import (
    create_organization,
    rename_organization,
    require_operator,
)
from access.rules import Action, fetch
from exhibits.forms import form_page, posted


class OrganizationForm(forms.Form):
    name = forms.CharField(max_length=200)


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
        rename_organization(request.user, organization, form.cleaned_data["name"])
        return redirect(back)
    return form_page(request, form, "Rename the organization", "Rename", cancel_url=back)
