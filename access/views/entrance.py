"""The parts shared by the pages shown before sign-in, and the view that starts single sign-on."""

from typing import Any

from allauth.account.utils import perform_login
from allauth.socialaccount.providers.openid_connect import views as openid
from django import forms
from django.contrib import messages
from django.contrib.auth import password_validation
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from requests import RequestException

from access.models import User


class NewPasswordField(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(
            strip=False,
            widget=forms.PasswordInput({"autocomplete": "new-password"}),
            validators=[password_validation.validate_password],
            help_text="At least 10 characters.",
            **options,
        )


def entrance_page(
    request: HttpRequest, form: forms.Form, title: str, submit: str, intro: str
) -> HttpResponse:
    context = {"form": form, "title": title, "submit": submit, "intro": intro}
    return render(request, "access/entrance.html", context)


def sign_in(request: HttpRequest, user: User, destination: str | None = None) -> HttpResponse:
    return perform_login(request, user, redirect_url=destination)


@login_not_required
def single_sign_on(request: HttpRequest, provider_id: str) -> HttpResponse:
    try:
        return openid.login(request, provider_id)
    except RequestException:
        messages.error(request, "The sign-in provider does not answer. Try again later.")
        return redirect("account_login")
