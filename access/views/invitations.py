from django import forms
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from access.invitations import accept_as_new_user, accept_invitation, find_invitation
from access.models import User
from access.throttling import throttled
from access.views.entrance import NewPasswordField, sign_in
from exhibits.forms import posted, refusals_on


class NewUserForm(forms.Form):
    name = forms.CharField(label="Your name", max_length=150)
    password = NewPasswordField()


@login_not_required
@never_cache
@throttled("link")
def invitation(request: HttpRequest, key: str) -> HttpResponse:
    """Shows an invitation. Only a POST accepts it, since mail scanners open every link."""
    offer = find_invitation(key)
    if offer is None:
        raise Http404("This invitation has been used or revoked, or has expired. Ask for another.")
    form = None
    if isinstance(request.user, User):
        if request.method == "POST":
            accept_invitation(offer, request.user)
            return redirect(offer.destination)
    elif not User.objects.filter(email=offer.email).exists():
        form = NewUserForm(posted(request))
        if form.is_valid():
            with refusals_on(form):
                user = accept_as_new_user(offer, **form.cleaned_data)
                return sign_in(request, user, offer.destination)
    context = {"title": "Invitation", "invitation": offer, "form": form}
    return render(request, "access/invitation.html", context)
