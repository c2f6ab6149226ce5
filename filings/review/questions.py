"""Questions about a version. A thread is seen by its asker and the filing organization alone."""

import re

from django.db import transaction
from django.db.models import Max, Prefetch, Q, QuerySet

from access import audit
from access.throttling import count_request
from depmath.problems import InputError
from exhibits import Column, Table
from filings.models import Message, Question, QuestionStatus, Version
from filings.models.questions import MAX_MESSAGE_LENGTH
from filings.review.notifications import analysts_of, notify, reviewers_of
from filings.review.viewing import Viewing, Visitor


def visible_questions(visitor: Visitor) -> QuerySet[Question]:
    reviewed = visitor.shares().live().exclude(invitation=None).values("version")
    ours = Q(version__in=Version.objects.restrict(visitor.user))
    asked = Q(version__in=reviewed, asked_by=visitor.user.pk or 0)
    messages = Prefetch("messages", Message.objects.select_related("author"))
    questions = Question.objects.filter(ours | asked)
    return questions.select_related("asked_by").prefetch_related(messages)


def require_threads(viewing: Viewing) -> None:
    if not viewing.is_member:
        viewing.require_part()


@transaction.atomic
def ask(
    viewing: Viewing,
    subject: str,
    text: str,
    *,
    site: str,
    account_key: int | None = None,
    exhibit: str = "",
    page: str = "",
) -> Question:
    viewing.require_part()
    version, user, accounts = viewing.version, viewing.user, viewing.frozen.accounts
    if account_key is None and not exhibit.strip():
        raise InputError("Say which account or exhibit the question is about.")
    if account_key is not None and account_key not in accounts:
        raise InputError(f"This version has no account with the key {account_key}.")
    if page and not is_page_of(version, page):
        raise InputError(f"The page must be one of this version's, under {viewing.url('version')}.")
    # Locked so that two questions asked at once get different numbers.
    Version.objects.select_for_update().get(pk=version.pk)
    last = version.questions.filter(asked_by=user).aggregate(last=Max("number"))["last"]
    question = Question(
        version=version,
        asked_by=user,
        number=(last or 0) + 1,
        subject=subject,
        account_key=account_key,
        account_name="" if account_key is None else str(accounts[account_key]),
        exhibit=exhibit,
        page=page,
    )
    audit.save(user, question, "asked")
    _add_message(viewing, question, text)
    _tell(viewing, question, "asked", site)
    return question


def is_page_of(version: Version, page: str) -> bool:
    rest = r"([\w-]{1,60}/){0,4}(\?[\w=&%+.-]{0,200})?"
    return bool(re.fullmatch(re.escape(version.get_absolute_url()) + rest, page, re.ASCII))


@transaction.atomic
def reply(
    viewing: Viewing, question: Question, text: str = "", status: str = "", *, site: str
) -> Question:
    """Adds text, sets the status, or both.

    Unless `status` is given, the asker's text reopens the question and anyone else's answers it.
    """
    viewing.require_part()
    question = Question.objects.select_for_update().get(pk=question.pk)
    is_asker = question.asked_by_id == viewing.user.pk
    if text.strip() or not status:
        _add_message(viewing, question, text)
        audit.log(viewing.user, "replied to", question)
    before = question.status
    question.status = status or (QuestionStatus.OPEN if is_asker else QuestionStatus.ANSWERED)
    audit.save(viewing.user, question)
    is_answered = question.status == QuestionStatus.ANSWERED
    if text.strip():
        _tell(viewing, question, "answered" if is_answered and not is_asker else "replied to", site)
    elif question.status != before:
        _tell(viewing, question, "closed" if is_answered else "reopened", site)
    return question


def _add_message(viewing: Viewing, question: Question, text: str) -> None:
    if not 0 < len(text.strip()) <= MAX_MESSAGE_LENGTH:
        raise InputError(f"Write a message, of at most {MAX_MESSAGE_LENGTH:,} characters.")
    Message.objects.create(question=question, author=viewing.user, text=text.strip())


def _tell(viewing: Viewing, question: Question, verb: str, site: str) -> None:
    if count_request("message", viewing.user.pk):
        raise InputError("You have sent as many messages as one day allows. Try tomorrow.")
    version = viewing.version
    people = [*analysts_of(version), *reviewers_of(version).filter(pk=question.asked_by_id)]
    deed = f"{verb} question {question.number}, “{question.subject}”"
    notify(viewing.user, people, version, deed, question.get_absolute_url(), site=site)


def export_table(viewing: Viewing) -> Table:
    """Every message that the viewer may see, one to a row."""
    require_threads(viewing)
    questions = visible_questions(viewing.visitor).filter(version=viewing.version)
    rows = [
        {
            "asker": question.asked_by.email,
            "number": question.number,
            "status": question.get_status_display(),
            "account": question.account_name,
            "exhibit": question.exhibit,
            "subject": question.subject,
            "author": message.author.email,
            "at": f"{message.created_at:%Y-%m-%d %H:%M:%S}",
            "text": message.text,
        }
        for question in questions.order_by("asked_by__email", "number")
        for message in question.messages.all()
    ]
    titles = {
        "asker": "Asked by",
        "number": "Question",
        "status": "Status",
        "account": "Account",
        "exhibit": "Exhibit",
        "subject": "Subject",
        "author": "Written by",
        "at": "Written at (UTC)",
        "text": "Text",
    }
    viewing.log("downloaded", "Questions (CSV)")
    columns = [Column(key, title) for key, title in titles.items()]
    return Table(f"{viewing.version.file_stem} questions", columns, rows)
