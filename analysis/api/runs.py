from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, views
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import OwnedField, OwnedSerializer, OwnedViewSet
from access.models import Organization
from accounts.models import Account
from analysis.api.parameters import ParametersField
from analysis.api.results import ResultField
from analysis.api.rules import OutdatedSerializer, RulesField
from analysis.kind import Kind
from analysis.kinds import all_kinds, kind_named, kind_names
from analysis.models import Run
from analysis.outdating import why_out_of_date
from analysis.runs import new_run, start_run
from depmath.problems import ResultWarning
from jobs import queueing
from jobs.api.jobs import accepted
from jobs.models import Status


class AnalysisRequestSerializer(serializers.Serializer):
    kind = serializers.ChoiceField(kind_names())
    parameters = ParametersField(default=dict, help_text="The kind's own, as `kinds/` lists them.")


class RunRequestSerializer(AnalysisRequestSerializer):
    account = OwnedField(queryset=Account.objects.all(), required=False)
    organization = OwnedField(
        queryset=Organization.objects.all(),
        required=False,
        help_text="Only for a kind that needs no account.",
    )
    year = serializers.IntegerField(
        min_value=1800, max_value=2300, required=False, help_text="Later entries are left out."
    )


class RunSummarySerializer(OwnedSerializer):
    status = serializers.ChoiceField(Status.choices, source="job.status")
    progress = serializers.FloatField(source="job.progress")
    error = serializers.CharField(source="job.error", allow_blank=True)
    created_at = serializers.DateTimeField(source="job.created_at")
    out_of_date = serializers.SerializerMethodField()
    out_of_date_reason = serializers.SerializerMethodField()
    rules = RulesField("it is computed under")

    class Meta:
        model = Run
        fields = [
            *("id", "organization", "account", "year", "kind", "parameters", "job", "status"),
            *("progress", "error", "created_at", "out_of_date", "ledger_digest", "curves_digest"),
            *("curve_source", "code_version", "rules", "out_of_date_reason"),
        ]

    def get_out_of_date(self, run: Run) -> bool:
        return run.pk in self._stale

    @extend_schema_field(OutdatedSerializer(allow_null=True))
    def get_out_of_date_reason(self, run: Run) -> Any:
        return OutdatedSerializer(self._stale[run.pk]).data if run.pk in self._stale else None

    @cached_property
    def _stale(self) -> dict[int, ResultWarning]:
        """Why each run is out of date, by id. It is found once for a whole page of runs."""
        shown: Any = self.root.instance
        return why_out_of_date([shown] if isinstance(shown, Run) else shown)


class RunSerializer(RunSummarySerializer):
    result = ResultField(
        allow_null=True, help_text="Null until it has succeeded. Its fields depend on the kind."
    )

    class Meta(RunSummarySerializer.Meta):
        fields = [*RunSummarySerializer.Meta.fields, "result"]


class RunFilter(filters.FilterSet):
    status = filters.ChoiceFilter("job__status", choices=Status.choices)
    utility = filters.NumberFilter("account__utility__id")
    group = filters.NumberFilter("job__parent__id", help_text="The job that started many at once.")

    class Meta:
        model = Run
        fields = ["organization", "account", "kind", "year"]


class RunViewSet(OwnedViewSet):
    """Analyses, newest first. A list leaves out each `result`."""

    queryset = Run.objects.select_related("job", "account")
    filterset_class = RunFilter

    def get_queryset(self) -> QuerySet[Run]:
        runs = super().get_queryset()
        return runs.defer("result") if self.action == "list" else runs

    def get_serializer_class(self) -> type[RunSummarySerializer]:
        return RunSummarySerializer if self.action == "list" else RunSerializer

    @extend_schema(request=RunRequestSerializer, responses={202: RunSerializer})
    def create(self, request: Request) -> Response:
        """Starts a run. Poll `Location` until `status` is `succeeded`, `failed` or `cancelled`."""
        asked = self.validated(RunRequestSerializer)
        kind, organization = kind_named(asked["kind"]), asked.get("organization")
        run = new_run(
            self.user,
            kind,
            kind.parameters.parse(asked["parameters"]),
            account=asked.get("account"),
            year=asked.get("year"),
            organization_id=organization.pk if organization else None,
        )
        return accepted(request, self.get_serializer(start_run(run)).data, "run-detail", run.pk)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Stops the run, unless it has ended."""
        queueing.cancel(self.get_object().job)
        return self.retrieve(request)


class KindSerializer(serializers.Serializer):
    name = serializers.CharField()
    title = serializers.CharField()
    summary = serializers.CharField()
    topic = serializers.CharField()
    needs = serializers.ChoiceField(["aged", "ledger", "nothing"])
    parameters = serializers.SerializerMethodField(help_text="As JSON Schema.")

    def get_parameters(self, kind: Kind[Any]) -> dict[str, Any]:
        return kind.parameters.model_json_schema()


class KindList(views.APIView):
    @extend_schema(responses=KindSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The kinds of analysis that a run can be."""
        return Response(KindSerializer(all_kinds(), many=True).data)
