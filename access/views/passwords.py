from allauth.account.adapter import get_adapter
from django import forms
from django.contrib import messages
from django.contrib.auth import logout, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from access.known_browsers import remember_browser
from access.mail import can_send_mail, site_of
from access.models import UserRequest
from access.passwords import find_reset, mail_reset_link, reset_password, set_password
from access.throttling import throttled
from access.views.entrance import NewPasswordField, entrance_page
from exhibits.forms import form_page, posted


class ForgottenForm(forms.Form):
    email = forms.EmailField(max_length=254)


class ResetForm(forms.Form):
    new_password = NewPasswordField()


class ChangeForm(forms.Form):
    password = forms.CharField(
        label="Current password",
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )
    new_password = NewPasswordField()
    revoke_tokens = forms.BooleanField(
        label="Also revoke my API tokens",
        initial=True,
        required=False,
        help_text="Advisable if anyone else has known your password.",
    )


@login_not_required
@throttled("link")
def forgotten(request: HttpRequest) -> HttpResponse:
    form = ForgottenForm(posted(request)) if can_send_mail() else None
    if form and form.is_valid():
        # The same answer either way, so that it does not tell who has a user here.
        mail_reset_link(form.cleaned_data["email"], site=site_of(request))
        messages.success(request, "If that address has a password here, a link is on its way.")
        return redirect("account_login")
    context = {"title": "Reset your password", "form": form, "site": site_of(request)}
    return render(request, "access/forgotten.html", context)


@login_not_required
@never_cache
@throttled("link")
def reset(request: HttpRequest, key: str) -> HttpResponse:
    found = find_reset(key)
    if found is None:
        raise Http404("This link has been used or has expired. Ask for another.")
    form = ResetForm(posted(request))
    if form.is_valid():
        reset_password(found, form.cleaned_data["new_password"])
        # Signing in comes next, so that a second factor is still asked for.
        logout(request)
        messages.success(request, "Your password is set. Sign in with it.")
        return remember_browser(redirect("account_login"), found.user)
    intro = f"For {found.user.email}. This signs you out everywhere and revokes your API tokens."
    return entrance_page(request, form, "Choose a new password", "Set password", intro=intro)


def change(request: UserRequest) -> HttpResponse:
    form, user = ChangeForm(posted(request)), request.user
    if form.is_valid():
        asked = form.cleaned_data
        try:
            # Through the adapter, so that guesses here count like those at signing in.
            if not get_adapter().authenticate(
                request, email=user.email, password=asked["password"]
            ):
                raise forms.ValidationError("That is not your current password.")
        except forms.ValidationError as refusal:
            form.add_error("password", refusal)
        else:
            set_password(user, asked["new_password"], revoke_tokens=asked["revoke_tokens"])
            update_session_auth_hash(request, user)
            messages.success(request, "Your password is changed, and other sessions have ended.")
            return remember_browser(redirect("profile"), user)
    title = "Change password"
    return form_page(request, form, title, title, cancel_url=reverse("profile"))
