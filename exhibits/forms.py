"""What all forms share: one layout, and services' refusals shown beside what was typed."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.forms import BaseForm
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from depmath.problems import InputError


class FormRenderer(TemplatesSetting):
    form_template_name = "exhibits/form.html"
    field_template_name = "exhibits/field.html"


def posted(request: HttpRequest) -> Any:
    """The data to bind a form to: None unless this is a POST, even an empty one."""
    return request.POST if request.method == "POST" else None


@contextmanager
def refusals_on(form: BaseForm) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        form.add_error(None, str(error))


def form_page(
    request: HttpRequest, form: BaseForm, title: str, submit: str, **context: Any
) -> HttpResponse:
    """A page that is one form. `intro` and `cancel_url` are optional."""
    context |= {"form": form, "title": title, "submit": submit}
    return render(request, "exhibits/form_page.html", context)
