from django import forms
from django.contrib.auth import login, password_validation
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from access.first_user import create_first_user, is_setup_key
from exhibits.forms import form_page, posted, refusals_on


class FirstUserForm(forms.Form):
    name = forms.CharField(label="Your name", max_length=150)
    organization_name = forms.CharField(label="Organization", max_length=200)
    email = forms.EmailField(max_length=254)
    password = forms.CharField(
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        validators=[password_validation.validate_password],
        help_text="At least 10 characters.",
    )


@login_not_required
def setup(request: HttpRequest, key: str) -> HttpResponse:
    if not is_setup_key(key):
        raise Http404("This link has been used or has expired.")
    form = FirstUserForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            login(request, create_first_user(**form.cleaned_data))
            return redirect("home")
    intro = "Create the first user. This link works once."
    return form_page(request, form, "Welcome to depstudy", "Create and sign in", intro=intro)
