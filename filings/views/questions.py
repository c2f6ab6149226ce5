"""A version's questions: the list, asking one, and a thread."""

from typing import Any

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from access.mail import site_of
from exhibits import Column, Table
from exhibits.downloads import csv_download
from exhibits.forms import posted, refusals_on
from filings.models import QuestionStatus
from filings.models.questions import MAX_MESSAGE_LENGTH
from filings.review import questions
from filings.review.viewing import Viewing, version_view
from filings.views.frame import version_page

_TAB = "version-questions"


class QuestionForm(forms.Form):
    account_key = forms.TypedChoiceField(
        label="Account", coerce=int, required=False, empty_value=None
    )
    exhibit = forms.CharField(
        max_length=200,
        required=False,
        widget=forms.TextInput({"list": "exhibits"}),
        help_text="The table, chart or page.",
    )
    subject = forms.CharField(max_length=200)
    text = forms.CharField(
        label="Question", max_length=MAX_MESSAGE_LENGTH, widget=forms.Textarea({"rows": 7})
    )
    page = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, viewing: Viewing, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        accounts = [(key, str(account)) for key, account in viewing.frozen.accounts.items()]
        self.fields["account_key"].choices = [("", "No one account"), *accounts]  # type: ignore[attr-defined]


class ReplyForm(forms.Form):
    text = forms.CharField(
        label="Reply",
        max_length=MAX_MESSAGE_LENGTH,
        required=False,
        widget=forms.Textarea({"rows": 5}),
    )


@require_safe
@version_view
def question_list(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    questions.require_threads(viewing)
    rows = [
        {
            "number": question.number,
            "subject": question.subject,
            "about": question.about,
            "asker": question.asked_by.email,
            "status": question.get_status_display(),
            "messages": len(thread := list(question.messages.all())),
            "latest": f"{thread[-1].created_at:%Y-%m-%d %H:%M}",
            "_style": "flagged" if question.status == QuestionStatus.OPEN else "",
            "_links": {"subject": question.get_absolute_url()},
        }
        for question in questions.visible_questions(viewing.visitor).filter(version=viewing.version)
    ]
    columns = [
        Column("asker", "Asked by"),
        Column("number", "Number", "number", 0),
        Column("subject", "Subject"),
        Column("about", "About"),
        Column("status", "Status"),
        Column("messages", "Messages", "number", 0),
        Column("latest", "Latest (UTC)"),
    ]
    empty = "No questions yet. “Ask a question” is on every page of the version."
    return version_page(
        request,
        viewing,
        "Questions",
        "filings/questions.html",
        tab=_TAB,
        intro="A thread is between whoever asked and the organization that filed this version. "
        "No other reviewer sees it.",
        exhibits=[Table("Threads", columns, rows, empty=empty)],
    )


@require_safe
@version_view
def export(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    return csv_download(questions.export_table(viewing))


@version_view
def ask(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    viewing.require_part()
    titles, page = request.GET.getlist("exhibit"), request.GET.get("page", "")
    page = page if questions.is_page_of(viewing.version, page) else ""
    initial = {
        "account_key": request.GET.get("account"),
        "exhibit": "".join(titles[:1]),
        "page": page,
    }
    form = QuestionForm(viewing, posted(request), initial=initial)
    if form.is_valid():
        with refusals_on(form):
            return redirect(questions.ask(viewing, **form.cleaned_data, site=site_of(request)))
    return version_page(
        request,
        viewing,
        "Ask a question",
        "filings/question_new.html",
        tab=_TAB,
        is_logged=False,
        form=form,
        suggestions=titles,
        cancel_url=page or viewing.url(_TAB),
    )


@version_view
def thread(request: HttpRequest, viewing: Viewing, question_id: int) -> HttpResponse:
    visible = questions.visible_questions(viewing.visitor)
    question = visible.filter(version=viewing.version, pk=question_id).first()
    if question is None:
        raise Http404("There is no such question.")
    form = ReplyForm(posted(request))
    if form.is_valid():
        status = request.POST.get("status", "")
        with refusals_on(form):
            text = form.cleaned_data["text"]
            return redirect(questions.reply(viewing, question, text, status, site=site_of(request)))
    template = "filings/question.html"
    return version_page(
        request, viewing, str(question), template, tab=_TAB, question=question, form=form
    )
