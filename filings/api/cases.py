from typing import Any

from django.db.models import Q, QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import OwnedField, OwnedSerializer, OwnedViewSet
from access.api.strictness import validated_query
from access.mail import site_of
from access.models import Organization
from analysis.api.declared import DeclaredField
from depmath.problems import InputError
from filings.api.base import VersionView
from filings.api.fields import ReviewedVersionField, VersionFilter
from filings.api.links import OpenToLinks
from filings.api.schemas import StudyDifference
from filings.models import Case, CaseKind, Scenario
from filings.review import cases, side_by_side
from filings.review.scenarios import delete_scenario, start_scenario
from filings.review.viewing import Visitor
from filings.versions.filing import MAX_NOTE_LENGTH
from jobs.api.jobs import JobSerializer, accepted
from jobs.models import Status


class ScenarioSerializer(OwnedSerializer):
    version = ReviewedVersionField()
    organization = OwnedField(
        queryset=Organization.objects.all(),
        required=False,
        help_text="Leave it out for a new one, of which you are the only member.",
    )
    start_from = serializers.IntegerField(
        write_only=True, required=False, help_text="A shared case to copy instead of the version."
    )
    status = serializers.ChoiceField(Status.choices, source="job.status", read_only=True)
    progress = serializers.FloatField(source="job.progress", read_only=True)
    error = serializers.CharField(source="job.error", read_only=True)

    class Meta:
        model = Scenario
        read_only_fields = ["kind", "includes_detail", "study", "job", "created_at"]
        fields = ["id", "version", "title", "organization", "start_from", *read_only_fields]
        fields += ["status", "progress", "error"]


class ShareBackSerializer(serializers.Serializer):
    note = serializers.CharField(max_length=MAX_NOTE_LENGTH, allow_blank=True, default="")
    for_everyone = serializers.BooleanField(
        default=False, help_text="Also for the version's other reviewers and link holders."
    )


class ScenarioViewSet(mixins.DestroyModelMixin, OwnedViewSet):
    """Private copies of filed versions. Each is an ordinary `study`, once its `job` has ended."""

    queryset = Scenario.objects.select_related("job")
    serializer_class = ScenarioSerializer
    filterset_class = VersionFilter

    @extend_schema(responses={202: ScenarioSerializer})
    def create(self, request: Request) -> Response:
        asked = self.validated(ScenarioSerializer)
        viewing = asked.pop("version")
        if "start_from" in asked:
            asked["start_from"] = (
                side_by_side.cases_beside(viewing).filter(pk=asked["start_from"]).first()
            )
            if asked["start_from"] is None:
                raise InputError("`start_from` is not one of this version's shared cases.")
        scenario: Any = start_scenario(viewing, **asked)
        return accepted(request, self.get_serializer(scenario).data, "scenario-detail", scenario.pk)

    def perform_destroy(self, instance: Scenario) -> None:
        delete_scenario(self.user, instance)

    @extend_schema(request=ShareBackSerializer, responses={202: JobSerializer})
    @action(detail=True, methods=["post"])
    def share(self, request: Request, pk: str) -> Response:
        """Freezes the scenario as it stands. It is then listed under `cases`."""
        scenario, asked = self.get_object(), self.validated(ShareBackSerializer)
        job = cases.share_scenario(self.user, scenario, **asked, site=site_of(request))
        return accepted(request, JobSerializer(job).data, "job-detail", job.pk)


class CaseSerializer(serializers.ModelSerializer):
    title = serializers.CharField(source="__str__")
    note = serializers.CharField(source="frozen_as.note")
    annual_accrual = serializers.FloatField(source="frozen_as.annual_accrual")
    shared_by = serializers.EmailField(source="shared_by.email")
    shared_at = serializers.DateTimeField(source="frozen_as.filed_at")

    class Meta:
        model = Case
        fields = [
            *("id", "version", "frozen_as", "kind", "title", "note", "annual_accrual"),
            *("for_everyone", "shared_by", "shared_at", "withdrawn_at"),
        ]


class CaseViewSet(OpenToLinks, OwnedViewSet):
    """Shared counter-studies and settled cases. `frozen_as` is a version like any other."""

    queryset = Case.objects.select_related("frozen_as", "shared_by").defer("difference")
    serializer_class = CaseSerializer
    filterset_class = VersionFilter

    def get_queryset(self) -> QuerySet[Case]:
        own, shown = Case.objects.restrict(self.request.user), Visitor.of(self.request).cases()
        return self.queryset.filter(Q(pk__in=own) | Q(pk__in=shown))

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        cases.withdraw(self.user, self.get_object())
        return self.retrieve(request)


class ChoiceSerializer(serializers.Serializer):
    case = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=2**63 - 1), default=list
    )
    scenario = serializers.ListField(
        child=serializers.IntegerField(min_value=1, max_value=2**63 - 1), default=list
    )


class ComparedSerializer(serializers.Serializer):
    title = serializers.CharField()
    kind = serializers.ChoiceField(CaseKind.choices)
    case = serializers.IntegerField(allow_null=True)
    scenario = serializers.IntegerField(allow_null=True)
    difference = DeclaredField(StudyDifference, help_text="The filed version is the earlier side.")


class SideBySideView(VersionView):
    @extend_schema(parameters=[ChoiceSerializer], responses=ComparedSerializer(many=True))
    def get(self, request: Request, version_id: int) -> Response:
        """Each case's difference from the filed version, by account and by cause.

        With none named: the latest case of each scenario, and your newest unshared scenario.
        """
        viewing, chosen = self.viewing(), validated_query(request, ChoiceSerializer)
        sides = [
            {"title": side.title, "kind": side.source.kind, "difference": side.difference}
            | {"case": None, "scenario": None, str(side.source._meta.model_name): side.source.pk}
            for side in side_by_side.compare(viewing, chosen["case"], chosen["scenario"])
        ]
        viewing.log("opened", "Cases")
        return Response(sides)
