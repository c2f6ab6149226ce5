from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import EditableViewSet, OwnedSerializer
from analysis.api.runs import AnalysisRequestSerializer
from analysis.kinds import kind_named, kind_names
from depmath.problems import InputError
from jobs.api.jobs import JobSerializer, accepted
from studies.analyses import run_for_study
from studies.models import Study


class StudySerializer(OwnedSerializer):
    class Meta:
        model = Study
        fields = ["id", "utility", "title", "year", "created_at"]
        fixed_fields = ["utility"]


class StudyRunRequestSerializer(AnalysisRequestSerializer):
    kind = serializers.ChoiceField(
        kind_names(),
        required=False,
        help_text="By default, `curve-fit` for aged accounts and `spr` for the rest.",
    )


class StudyViewSet(EditableViewSet):
    queryset = Study.objects.select_related("utility")
    serializer_class = StudySerializer
    filterset_fields = ["utility", "year", "title"]

    @extend_schema(request=StudyRunRequestSerializer, responses={202: JobSerializer})
    @action(detail=True, methods=["post"])
    def runs(self, request: Request, pk: str) -> Response:
        """Starts a run for each account. Poll the job, then list `/runs/?group=` its id."""
        study, body = self.get_object(), self.validated(StudyRunRequestSerializer)
        if "kind" in body:
            kind = kind_named(body["kind"])
            job = run_for_study(self.user, study, (kind, kind.parameters.parse(body["parameters"])))
        elif body["parameters"]:
            raise InputError("Name the kind that these parameters are for.")
        else:
            job = run_for_study(self.user, study)
        return accepted(request, JobSerializer(job).data, "job-detail", job.pk)
