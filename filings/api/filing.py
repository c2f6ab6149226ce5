"""Filing a study, and importing an archive."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, views
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import OwnedField, OwnedSerializer, OwnedViewSet
from access.api.parsers import JSONParser
from access.api.strictness import validated
from access.models import Organization
from access.rules import fetch
from analysis.api.parameters import ShapedField
from filings.archive.corrections import CorrectedFigures
from filings.models import ArchiveImport
from filings.review.uploads import upload_archive
from filings.versions.filing import MAX_FURTHER_RUNS, MAX_NOTE_LENGTH, latest_filing, start_filing
from filings.versions.readiness import draft_readiness
from jobs.api.jobs import JobSerializer, accepted
from jobs.models import Status
from studies.models import Study


class FilingItemSerializer(serializers.Serializer):
    account = serializers.IntegerField(allow_null=True)
    code = serializers.CharField()
    message = serializers.CharField()


class FilingSerializer(serializers.Serializer):
    missing = FilingItemSerializer(many=True, help_text="Each of these prevents filing.")
    open_items = FilingItemSerializer(many=True, help_text="These may be accepted, and are filed.")
    job = JobSerializer(allow_null=True, help_text="The latest filing; null before the first.")
    version = serializers.IntegerField(allow_null=True, help_text="The one which that job made.")


class FilingRequestSerializer(serializers.Serializer):
    note = serializers.CharField(
        default="",
        allow_blank=True,
        max_length=MAX_NOTE_LENGTH,
        help_text="An amendment needs one.",
    )
    accept_open_items = serializers.BooleanField(default=False)
    further_runs = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=2**62),
        default=list,
        max_length=MAX_FURTHER_RUNS,
        help_text="Ids of runs to file beside those that the selections cite.",
    )


class StudyFiling(views.APIView):
    @extend_schema(responses=FilingSerializer)
    def get(self, request: Request, study_id: int) -> Response:
        """What the draft lacks, and how its latest filing went."""
        study = fetch(request, Study, pk=study_id)
        job = latest_filing(study)
        state = {"job": job, "version": job.output["version"] if job and job.succeeded else None}
        return Response(FilingSerializer(vars(draft_readiness(study)) | state).data)

    @extend_schema(request=FilingRequestSerializer, responses={202: JobSerializer})
    def post(self, request: Request, study_id: int) -> Response:
        """Freezes the next version. Poll the job; a GET here then names the `version`."""
        study, body = (
            fetch(request, Study, pk=study_id),
            validated(request, FilingRequestSerializer),
        )
        user: Any = request.user
        job = start_filing(user, study, **body)
        return accepted(request, JobSerializer(job).data, "job-detail", job.pk)


class ArchiveImportSerializer(OwnedSerializer):
    status = serializers.ChoiceField(Status.choices, source="job.status", read_only=True)
    progress = serializers.FloatField(source="job.progress", read_only=True)
    error = serializers.CharField(source="job.error", read_only=True)
    corrected_figures = serializers.ListField(
        child=ShapedField(CorrectedFigures),
        read_only=True,
        help_text="What today's rules would change in an archive that verifies under its own.",
    )

    class Meta:
        model = ArchiveImport
        fields = [
            *("id", "organization", "name", "digest", "job", "status", "progress", "error"),
            *("study", "differences", "difference_count", "corrected_figures"),
        ]
        read_only_fields = fields


class ArchiveUploadSerializer(serializers.Serializer):
    organization = OwnedField(queryset=Organization.objects.all())
    file = serializers.FileField(max_length=255)


class ArchiveImportViewSet(OwnedViewSet):
    """Archives imported as studies. Poll until `status` is `succeeded` or `failed`."""

    queryset = ArchiveImport.objects.select_related("job")
    serializer_class = ArchiveImportSerializer
    parser_classes = [MultiPartParser, JSONParser]
    filterset_fields = ["organization"]

    @extend_schema(
        request={"multipart/form-data": ArchiveUploadSerializer},
        responses={202: ArchiveImportSerializer},
    )
    def create(self, request: Request) -> Response:
        record = upload_archive(self.user, **self.validated(ArchiveUploadSerializer))
        return accepted(
            request, self.get_serializer(record).data, "archiveimport-detail", record.pk
        )
