from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import EditableViewSet, OwnedSerializer
from analysis.api.parameters import ParametersField
from analysis.api.runs import AnalysisRequestSerializer
from analysis.depreciation import Conventions, LifeSpan
from analysis.kinds import kind_named, kind_names
from analysis.kinds.accruals.reserve_forecast import Horizon
from depmath.problems import InputError
from depmath.rules import CURRENT_RULES, codes_of
from exhibits.declarations import stored_warnings
from jobs.api.jobs import JobSerializer, accepted
from studies.analyses import run_for_study
from studies.api import schemas
from studies.api.queries import documented, queried
from studies.life_spans import Unit, set_life_span, units_of
from studies.loading import load_inputs
from studies.models import Study
from studies.next_study import start_next_study
from studies.schedules import study_forecast, study_schedules
from studies.setting_up import change_study, create_study, delete_study
from studies.status.states import proposal_warnings, with_states


class StudySerializer(OwnedSerializer):
    conventions = ParametersField(
        Conventions, required=False, help_text="Merged into those stored. Accounts may override."
    )
    revision = serializers.IntegerField(
        required=False, min_value=0, help_text="If a PATCH gives one that is not current: 409."
    )

    class Meta:
        model = Study
        fields = [
            "id",
            "utility",
            "title",
            "year",
            "conventions",
            "previous",
            "revision",
            "created_at",
        ]
        read_only_fields = ["previous"]
        fixed_fields = ["utility"]


class StudyRunRequestSerializer(AnalysisRequestSerializer):
    kind = serializers.ChoiceField(
        kind_names(),
        required=False,
        help_text="By default, `curve-fit` for aged accounts and `spr` for the rest.",
    )


class NextStudySerializer(OwnedSerializer):
    from_draft = serializers.BooleanField(
        default=False, help_text="Start from the draft even if a version of it was filed."
    )

    class Meta:
        model = Study
        fields = ["title", "year", "from_draft"]


class UnitSerializer(serializers.Serializer):
    site = serializers.CharField(allow_blank=True)
    unit = serializers.CharField(allow_blank=True, default="")
    accounts = serializers.SerializerMethodField()
    life_span = ParametersField(
        LifeSpan,
        help_text="Read: what the accounts agree on. Written: only what changes. The dismantlement "
        "cost is the whole unit's, and is shared among its accounts by cost.",
    )
    revision = serializers.IntegerField(min_value=0, help_text="As last read; otherwise 409.")

    def get_accounts(self, unit: Unit) -> list[int]:
        return [int(account.key) for account in unit.accounts]


class StudyViewSet(EditableViewSet):
    """A study covers all of its utility's accounts, at December 31 of its `year`."""

    queryset = Study.objects.select_related("utility")
    serializer_class = StudySerializer
    filterset_fields = ["utility", "year", "title"]

    def perform_create(self, serializer: Any) -> None:
        serializer.validated_data.pop("revision", None)
        serializer.instance = create_study(self.user, **serializer.validated_data)

    def perform_update(self, serializer: Any) -> None:
        changes = {"revision": None} | serializer.validated_data
        changes.pop("utility", None)
        serializer.instance = change_study(self.user, serializer.instance, **changes)

    def perform_destroy(self, instance: Study) -> None:
        delete_study(self.user, instance)

    @extend_schema(responses=schemas.Schedules)
    @action(detail=True)
    def schedules(self, request: Request, pk: str) -> Response:
        """Every schedule's figures: `accounts`, their `groups` by function, and `totals`.

        An account's `key` is its id. A figure that is unknown is null, and so is any total of it.
        """
        study = self.get_object()
        inputs = load_inputs(study)
        data = study_schedules(inputs)
        accounts = with_states(study, inputs, data["accounts"])
        proposal_count = sum(account["is_proposal"] for account in accounts)
        schedules: schemas.Schedules = {
            "year": data["year"],
            "conventions": data["conventions"],
            "warnings": [*data["warnings"], *stored_warnings(proposal_warnings(study))],
            "accounts": accounts,
            "groups": data["groups"],
            "totals": {**data["totals"], "proposal_count": proposal_count},
            "complete_totals": data["complete_totals"],
            "rules": list(codes_of(CURRENT_RULES)),
        }
        return Response(schedules)

    @extend_schema(parameters=documented(Horizon), responses=schemas.Forecast)
    @action(detail=True)
    def forecast(self, request: Request, pk: str) -> Response:
        """Retirements, plant, accruals and reserve by year; none while an account is incomplete."""
        study = self.get_object()
        data = study_forecast(load_inputs(study), queried(Horizon, request))
        data["warnings"] += stored_warnings(proposal_warnings(study))
        return Response(data)

    @extend_schema(responses=UnitSerializer(many=True), filters=False)
    @action(detail=True, url_path="life-spans", pagination_class=None)
    def life_spans(self, request: Request, pk: str) -> Response:
        """The plant sites and generating units."""
        study = self.get_object()
        return Response(UnitSerializer(units_of(study, load_inputs(study)), many=True).data)

    @extend_schema(request=UnitSerializer, responses=UnitSerializer)
    @life_spans.mapping.post
    def set_life_span(self, request: Request, pk: str) -> Response:
        """Sets the life span of all the accounts of one site and unit."""
        study, body = self.get_object(), self.validated(UnitSerializer)
        changes = body.pop("life_span")
        return Response(
            UnitSerializer(set_life_span(self.user, study, changes=changes, **body)).data
        )

    @extend_schema(request=NextStudySerializer, responses={201: StudySerializer})
    @action(detail=True, methods=["post"])
    def next(self, request: Request, pk: str) -> Response:
        """Starts a study whose present parameters and rates are those last filed in this one."""
        last, body = self.get_object(), self.validated(NextStudySerializer)
        study = start_next_study(self.user, last, **body)
        return Response(StudySerializer(study).data, status.HTTP_201_CREATED)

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
