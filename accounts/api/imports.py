from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import EditableViewSet, OwnedField, OwnedSerializer, OwnedViewSet
from access.api.parsers import JSONParser
from accounts.importing import flow
from accounts.models import Import, SavedMapping, Utility
from accounts.models.imports import Stage
from accounts.reading import SPECS, Layout, ReadOptions
from depmath.problems import InputError
from jobs.api.jobs import accepted
from jobs.models import Status


@extend_schema_field(ReadOptions)  # type: ignore[arg-type]
class OptionsField(serializers.JSONField):
    """How to read a file. In a multipart request, JSON text."""

    def to_internal_value(self, data: Any) -> dict[str, Any]:
        try:
            options = ReadOptions.parse(super().to_internal_value(data))
        except InputError as error:
            raise serializers.ValidationError(str(error)) from error
        return options.model_dump(mode="json", exclude_unset=True)


class ImportSerializer(OwnedSerializer):
    options = OptionsField()
    status = serializers.ChoiceField(Status.choices, source="job.status", read_only=True)
    progress = serializers.FloatField(source="job.progress", read_only=True)
    error = serializers.CharField(source="job.error", read_only=True)
    stage = serializers.ChoiceField(Stage.choices, read_only=True)
    review = serializers.DictField(
        read_only=True,
        help_text="`preview`; then `error`, or a `question` whose `choices` hold the `options` "
        "that answer it, or `totals`, `counts`, `warnings`, `findings`, `duplicates` and the "
        "resolved `options`.",
    )

    class Meta:
        model = Import
        fields = [
            *("id", "utility", "name", "sha256", "options", "mapping", "job", "status"),
            *("progress", "error", "stage", "review", "batches", "created_at", "committed_at"),
        ]
        read_only_fields = fields


class ListedImportSerializer(ImportSerializer):
    class Meta(ImportSerializer.Meta):
        fields = [name for name in ImportSerializer.Meta.fields if name != "review"]


class CommitSerializer(serializers.Serializer):
    allow_duplicates = serializers.BooleanField(
        default=False, help_text="Commit even if the file, or its years, are in the ledger."
    )


class UploadSerializer(CommitSerializer):
    utility = OwnedField(queryset=Utility.objects.all())
    file = serializers.FileField(max_length=255)
    options = OptionsField(required=False)
    mapping = OwnedField(queryset=SavedMapping.objects.all(), required=False)
    commit = serializers.BooleanField(
        default=False, help_text="Commit at once, unless the file is refused or needs an answer."
    )


class RevisionSerializer(serializers.Serializer):
    options = OptionsField()


class ImportViewSet(mixins.DestroyModelMixin, OwnedViewSet):
    """Files of plant records. Poll until `status` is `succeeded`, `failed` or `cancelled`."""

    queryset = Import.objects.select_related("job").prefetch_related("batches")
    parser_classes = [JSONParser, MultiPartParser]
    filterset_fields = ["utility", "sha256"]

    def get_serializer_class(self) -> type[ImportSerializer]:
        return ListedImportSerializer if self.action == "list" else ImportSerializer

    @extend_schema(
        request={"multipart/form-data": UploadSerializer}, responses={202: ImportSerializer}
    )
    def create(self, request: Request) -> Response:
        """Upload a file, to review it or to commit it at once."""
        body = self.validated(UploadSerializer)
        body["options"] = ReadOptions.parse(body.get("options", {}))
        return self._accepted(flow.upload(self.user, **body))

    @extend_schema(request=RevisionSerializer, responses={202: ImportSerializer})
    @action(detail=True, methods=["post"])
    def reread(self, request: Request, pk: str) -> Response:
        """Read the file again, with these options added. Null unsets one."""
        record = self.get_object()
        changes = self.validated(RevisionSerializer)["options"]
        options = ReadOptions.parse(record.options).updated(changes)
        return self._accepted(flow.revise(self.user, record, options))

    @extend_schema(request=CommitSerializer, responses={202: ImportSerializer})
    @action(detail=True, methods=["post"])
    def commit(self, request: Request, pk: str) -> Response:
        """Store the file in the ledger, all or nothing."""
        record = self.get_object()
        return self._accepted(flow.commit(self.user, record, **self.validated(CommitSerializer)))

    def perform_destroy(self, instance: Import) -> None:
        flow.discard(self.user, instance)

    def _accepted(self, record: Import) -> Response:
        return accepted(self.request, self.get_serializer(record).data, "import-detail", record.pk)


class SavedMappingSerializer(OwnedSerializer):
    options = OptionsField()
    headers = serializers.ListField(
        child=serializers.CharField(max_length=500), max_length=500, required=False
    )

    class Meta:
        model = SavedMapping
        fields = ["id", "utility", "name", "headers", "options"]
        fixed_fields = ["utility"]


class SavedMappingViewSet(EditableViewSet):
    """Committing an import saves its options, for the next file with the same headers."""

    queryset = SavedMapping.objects.all()
    serializer_class = SavedMappingSerializer
    filterset_fields = ["utility"]


class TemplateSerializer(serializers.Serializer):
    name = serializers.ChoiceField(list(map(str, Layout)))
    title = serializers.CharField()
    template = serializers.CharField(help_text="An example file, as CSV.")


class LayoutViewSet(viewsets.ViewSet):
    """The layouts that can be imported, each with a template."""

    @extend_schema(responses=TemplateSerializer(many=True))
    def list(self, request: Request) -> Response:
        return Response(
            [{"name": name, "title": s.title, "template": s.template} for name, s in SPECS.items()]
        )
