from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, views
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.strictness import validated
from access.rules import fetch
from analysis.api.parameters import ParametersField
from analysis.api.rules import OutdatedSerializer, RulesField
from depmath.rules import codes_of
from jobs.api.jobs import JobSerializer, accepted
from studies.models import Study
from studies.ranges import RangeParameters
from studies.ranges.corrections import rules_of_ranges
from studies.ranges.jobs import latest_job, start_ranges, stored_ranges, why_out_of_date


class RangeRequestSerializer(serializers.Serializer):
    parameters = ParametersField(RangeParameters, default=dict)


class RangeSerializer(serializers.Serializer):
    job = JobSerializer(allow_null=True, help_text="The latest; null before the first.")
    parameters = ParametersField(RangeParameters, allow_null=True)
    out_of_date = serializers.BooleanField()
    out_of_date_reason = OutdatedSerializer(allow_null=True)
    rules = RulesField("the result was computed under", allow_null=True)
    result = serializers.DictField(
        allow_null=True,
        help_text="`accounts`, and `totals` with `annual_accrual` and `theoretical_reserve` as "
        "`low`, `estimate` and `high`. `totals` is null while any account is incomplete.",
    )


class StudyRanges(views.APIView):
    @extend_schema(responses=RangeSerializer)
    def get(self, request: Request, study_id: int) -> Response:
        """The range of each account's life and accrual, and of the study's total."""
        study = fetch(request, Study, pk=study_id)
        job = latest_job(study)
        why = why_out_of_date(study, job) if job and job.output else None
        state = {
            "job": job,
            "parameters": job and job.arguments["parameters"],
            "out_of_date": why is not None,
            "out_of_date_reason": why,
            "rules": codes_of(rules_of_ranges(stored_ranges(job))) if job and job.output else None,
            "result": job and job.output,
        }
        return Response(RangeSerializer(state).data)

    @extend_schema(request=RangeRequestSerializer, responses={202: JobSerializer})
    def post(self, request: Request, study_id: int) -> Response:
        """Finds the ranges anew. Poll the job; a GET here then has the `result`."""
        study, body = fetch(request, Study, pk=study_id), validated(request, RangeRequestSerializer)
        user: Any = request.user
        job = start_ranges(user, study, RangeParameters.parse(body["parameters"]))
        return accepted(request, JobSerializer(job).data, "job-detail", job.pk)
