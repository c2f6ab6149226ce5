from allauth.mfa.utils import is_mfa_enabled
from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from access.models import UserRequest
from access.profiles import set_name
from exhibits.forms import posted


class NameForm(forms.Form):
    name = forms.CharField(label="Your name", max_length=150)


def profile(request: UserRequest) -> HttpResponse:
    user = request.user
    form = NameForm(posted(request), initial={"name": user.name})
    if form.is_valid():
        set_name(user, form.cleaned_data["name"])
        messages.success(request, "Your name is saved.")
        return redirect("profile")
    context = {"title": "Your profile", "form": form, "has_second_factor": is_mfa_enabled(user)}
    return render(request, "access/profile.html", context)
