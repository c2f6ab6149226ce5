from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_serializer
from rest_framework import serializers, views
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.strictness import validated, validated_query
from access.rules import fetch
from analysis.api.declared import DeclaredField
from jobs.api.jobs import JobSerializer, accepted
from studies.api import schemas
from studies.api.selections import SelectionSerializer
from studies.estimates.jobs import accept, latest_estimates_job, start_estimates
from studies.estimates.review import ORDERS, review_rows
from studies.models import Study


class ReviewOrderSerializer(serializers.Serializer):
    order = serializers.ChoiceField(list(ORDERS), default="stake")


@extend_schema_serializer(component_name="Draft")
class EstimatesSerializer(serializers.Serializer):
    job = JobSerializer(allow_null=True, help_text="The latest; null before the first.")
    accounts = serializers.ListField(child=DeclaredField(schemas.ReviewRow))


class SeenProposalSerializer(serializers.Serializer):
    account = serializers.IntegerField(help_text="The account's id.")
    revision = serializers.IntegerField(help_text="The selection's, as last read; otherwise 409.")


class AcceptanceSerializer(serializers.Serializer):
    accounts = SeenProposalSerializer(
        many=True, allow_empty=False, help_text="The `account` and `revision` of rows of `draft/`."
    )


class StudyEstimates(views.APIView):
    @extend_schema(parameters=[ReviewOrderSerializer], responses=EstimatesSerializer)
    def get(self, request: Request, study_id: int) -> Response:
        """Each account's automatic estimates and its selection, in the order to review them."""
        study = fetch(request, Study, pk=study_id)
        rows = review_rows(study, **validated_query(request, ReviewOrderSerializer))
        return Response(
            EstimatesSerializer({"job": latest_estimates_job(study), "accounts": rows}).data
        )

    @extend_schema(request=None, responses={202: JobSerializer})
    def post(self, request: Request, study_id: int) -> Response:
        """Estimates every account, leaving analysts' selections alone. Poll `Location`."""
        user: Any = request.user
        job = start_estimates(user, fetch(request, Study, pk=study_id))
        return accepted(request, JobSerializer(job).data, "job-detail", job.pk)


class ProposalAcceptance(views.APIView):
    @extend_schema(request=AcceptanceSerializer, responses=SelectionSerializer(many=True))
    def post(self, request: Request, study_id: int) -> Response:
        """Accepts these accounts' proposals: all of them, or none."""
        study, body = fetch(request, Study, pk=study_id), validated(request, AcceptanceSerializer)
        user: Any = request.user
        seen = {row["account"]: row["revision"] for row in body["accounts"]}
        return Response(SelectionSerializer(accept(user, study, seen), many=True).data)
