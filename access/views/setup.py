from django import forms
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse

from access.first_user import create_first_user, is_setup_key
from access.views.entrance import NewPasswordField, entrance_page, sign_in
from exhibits.forms import posted, refusals_on


class FirstUserForm(forms.Form):
    name = forms.CharField(label="Your name", max_length=150)
    organization_name = forms.CharField(label="Organization", max_length=200)
    email = forms.EmailField(max_length=254)
    password = NewPasswordField()


@login_not_required
def setup(request: HttpRequest, key: str) -> HttpResponse:
    if not is_setup_key(key):
        raise Http404("This link has been used or has expired.")
    form = FirstUserForm(posted(request))
    if form.is_valid():
        with refusals_on(form):
            return sign_in(request, create_first_user(**form.cleaned_data))
    intro = "Create the first user. This link works once."
    return entrance_page(request, form, "Welcome to depstudy", "Create and sign in", intro=intro)
