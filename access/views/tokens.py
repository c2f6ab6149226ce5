from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from access.mail import site_of
from access.models import UserRequest
from access.tokens import issue_token, revoke_token
from exhibits.forms import posted


class TokenForm(forms.Form):
    name = forms.CharField(max_length=100, help_text="What will use it.")
    can_write = forms.BooleanField(
        label="Allow changes", required=False, help_text="Otherwise it can only read."
    )


@never_cache
def tokens(request: UserRequest) -> HttpResponse:
    form, secret = TokenForm(posted(request)), None
    if form.is_valid():
        _, secret = issue_token(request.user, **form.cleaned_data)
        form = TokenForm()
    context = {
        "title": "API tokens",
        "form": form,
        "secret": secret,
        "site": site_of(request),
        "tokens": request.user.tokens.all(),
    }
    return render(request, "access/tokens.html", context)


@require_POST
def revoke(request: UserRequest, apitoken_id: int) -> HttpResponse:
    revoke_token(get_object_or_404(request.user.tokens, pk=apitoken_id))
    return redirect("tokens")
