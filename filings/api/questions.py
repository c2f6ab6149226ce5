from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import OwnedViewSet
from access.api.strictness import validated
from access.mail import site_of
from exhibits.downloads import csv_download
from filings.api.base import VersionView
from filings.api.fields import ReviewedVersionField, VersionFilter
from filings.models import Message, Notification, Question, QuestionStatus
from filings.models.questions import MAX_MESSAGE_LENGTH
from filings.review import notifications, questions
from filings.review.viewing import Visitor, viewing_of


class MessageSerializer(serializers.ModelSerializer):
    author = serializers.EmailField(source="author.email")

    class Meta:
        model = Message
        fields = ["author", "text", "created_at"]


class QuestionSerializer(serializers.ModelSerializer):
    version = ReviewedVersionField()
    asked_by = serializers.EmailField(source="asked_by.email", read_only=True)
    text = serializers.CharField(max_length=MAX_MESSAGE_LENGTH, write_only=True)
    messages = MessageSerializer(many=True, read_only=True)

    class Meta:
        model = Question
        read_only_fields = ["number", "account_name", "status"]
        fields = [
            *("id", "version", "asked_by", "subject", "text", "account_key", "exhibit", "page"),
            *(*read_only_fields, "messages"),
        ]
        validators: list[Any] = []


class ReplySerializer(serializers.Serializer):
    text = serializers.CharField(max_length=MAX_MESSAGE_LENGTH, required=False, allow_blank=True)
    status = serializers.ChoiceField(
        QuestionStatus.choices,
        required=False,
        help_text="By default the asker's text reopens a question and anyone else's answers it.",
    )


class QuestionFilter(VersionFilter):
    status = filters.ChoiceFilter(choices=QuestionStatus.choices)


class QuestionViewSet(OwnedViewSet):
    """Question threads. A version's organization sees them all, and a reviewer their own."""

    queryset = Question.objects.all()
    serializer_class = QuestionSerializer
    filterset_class = QuestionFilter

    def get_queryset(self) -> QuerySet[Question]:
        return questions.visible_questions(Visitor(self.request.user))

    def check_object_permissions(self, request: Request, obj: Any) -> None:
        if self.action == "reply":
            viewing_of(request, obj.version_id).require_part()

    def create(self, request: Request) -> Response:
        asked = self.validated(QuestionSerializer)
        question = questions.ask(asked.pop("version"), **asked, site=site_of(request))
        return Response(self.get_serializer(question).data, status.HTTP_201_CREATED)

    @extend_schema(request=ReplySerializer)
    @action(detail=True, methods=["post"])
    def reply(self, request: Request, pk: str) -> Response:
        """Adds a message, sets the status, or both."""
        question = self.get_object()
        viewing = viewing_of(request, question.version_id)
        questions.reply(viewing, question, **self.validated(ReplySerializer), site=site_of(request))
        return self.retrieve(request)


class ExportView(VersionView):
    @extend_schema(responses={(200, "text/csv"): str})
    def get(self, request: Request, version_id: int) -> HttpResponse:
        """Every message that you may see, one to a row."""
        return csv_download(questions.export_table(self.viewing()))


class NotificationSerializer(serializers.ModelSerializer):
    class Meta:
        model = Notification
        fields = ["id", "version", "text", "page", "created_at"]


class ReadSerializer(serializers.Serializer):
    page = serializers.CharField(max_length=200, default="", help_text="Leave it out for all.")


class NotificationViewSet(mixins.ListModelMixin, viewsets.GenericViewSet):
    """The notifications that you have not read yet."""

    queryset = Notification.objects.none()
    serializer_class = NotificationSerializer

    def get_queryset(self) -> QuerySet[Notification]:
        user: Any = self.request.user
        return notifications.unread(user) if user.is_authenticated else super().get_queryset()

    @extend_schema(request=ReadSerializer, responses={204: None})
    @action(detail=False, methods=["post"])
    def read(self, request: Any) -> Response:
        notifications.mark_read(request.user, validated(request, ReadSerializer)["page"])
        return Response(status=status.HTTP_204_NO_CONTENT)
