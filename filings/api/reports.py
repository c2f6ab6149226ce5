"""A draft's narrative and previews. A version's documents are among its attachments."""

from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, views
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import OwnedField
from access.api.strictness import refuse_unknown, validated
from access.rules import fetch
from accounts.models import Account
from filings.documents import REPORT, TITLES
from filings.documents.captions import NARRATIVE_SECTIONS
from filings.documents.narrative import write_narrative
from filings.documents.previews import (
    latest_preview_job,
    preview_download,
    previews_of,
    start_preview,
)
from filings.models import Narrative, Preview
from jobs.api.jobs import JobSerializer, accepted
from studies.models import Study

_FILE = OpenApiParameter("file", enum=list(TITLES), default=REPORT)


class NarrativeSerializer(serializers.Serializer):
    section = serializers.ChoiceField(list(NARRATIVE_SECTIONS), allow_blank=True, default="")
    account = OwnedField(queryset=Account.objects.all(), allow_null=True, default=None)
    text = serializers.CharField(allow_blank=True, help_text="Plain text. Empty to remove it.")
    revision = serializers.IntegerField(help_text="Of the text being replaced; 0 for the first.")


class PreviewFileSerializer(serializers.ModelSerializer):
    class Meta:
        model = Preview
        fields = ["name", "built_at"]


class PreviewSerializer(serializers.Serializer):
    job = JobSerializer(allow_null=True, help_text="The latest; null before the first.")
    files = PreviewFileSerializer(many=True, help_text="Of the latest that succeeded.")


class StudyNarrative(views.APIView):
    @extend_schema(responses=NarrativeSerializer(many=True))
    def get(self, request: Request, study_id: int) -> Response:
        """What has been written for the report."""
        written = Narrative.objects.filter(study=fetch(request, Study, pk=study_id))
        return Response(NarrativeSerializer(written, many=True).data)

    @extend_schema(request=NarrativeSerializer, responses=NarrativeSerializer)
    def post(self, request: Request, study_id: int) -> Response:
        """Sets the text of one `section`, or about one `account`. A stale `revision` gets 409."""
        study, user = fetch(request, Study, pk=study_id), _user(request)
        written = write_narrative(user, study, **validated(request, NarrativeSerializer))
        return Response(NarrativeSerializer(written).data)


class StudyPreview(views.APIView):
    @extend_schema(responses=PreviewSerializer)
    def get(self, request: Request, study_id: int) -> Response:
        """The preview of the draft's report and workpapers, as last built."""
        study = fetch(request, Study, pk=study_id)
        state = {"job": latest_preview_job(study), "files": previews_of(study)}
        return Response(PreviewSerializer(state).data)

    @extend_schema(request=None, responses={202: JobSerializer})
    def post(self, request: Request, study_id: int) -> Response:
        """Builds a new preview, marked as a draft. Poll `Location` until the job has ended."""
        study = fetch(request, Study, pk=study_id)
        job = start_preview(_user(request), study)
        return accepted(request, JobSerializer(job).data, "job-detail", job.pk)


class StudyPreviewDownload(views.APIView):
    @extend_schema(
        parameters=[_FILE], responses={(200, "application/octet-stream"): OpenApiTypes.BINARY}
    )
    def get(self, request: Request, study_id: int) -> FileResponse:
        """One of the preview's `files`."""
        study = fetch(request, Study, pk=study_id)
        refuse_unknown(request.query_params, ["file"], "parameter")
        return preview_download(study, request.query_params.get("file", REPORT))


def _user(request: Request) -> Any:
    return request.user
