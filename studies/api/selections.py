from typing import Any

from drf_spectacular.utils import extend_schema
from pydantic import Field
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import OwnedField, OwnedSerializer, OwnedViewSet
from analysis.api.parameters import ParametersField
from analysis.api.rules import RulesField
from analysis.depreciation import DepreciationParameters, NetPercent
from analysis.kinds.accruals.accrual_grid import GridAxes
from analysis.kinds.accruals.reserve_forecast import Horizon
from analysis.models import Run
from analysis.parameters import Parameters
from depmath.problems import InputError
from studies import schedules
from studies.api import schemas
from studies.api.queries import documented, queried
from studies.loading import load_inputs
from studies.models import Selection
from studies.schedules import StudyInputs
from studies.selections import parameters_from, select
from studies.status.states import with_states


class SelectionSerializer(OwnedSerializer):
    parameters = ParametersField(
        DepreciationParameters,
        required=False,
        help_text="Merged into those stored; null clears one. Defaults are not listed.",
    )
    present = ParametersField(
        DepreciationParameters,
        required=False,
        allow_null=True,
        help_text="Merged likewise. Takes the place of imported present parameters and rate.",
    )
    book_reserve = serializers.FloatField(
        required=False,
        allow_null=True,
        help_text="Dollars. Takes the place of an imported reserve.",
    )
    planned_additions = serializers.DictField(
        child=serializers.FloatField(), required=False, help_text="Dollars by year."
    )
    from_run = OwnedField(
        queryset=Run.objects.all(),
        required=False,
        write_only=True,
        help_text="Selects this run's best curve, or `spr-trend`'s lives by vintage, and keeps the "
        "run as `life_run`. `parameters` overrides it.",
    )
    revision = serializers.IntegerField(
        required=False,
        min_value=0,
        help_text="A PATCH must give the revision last read. If it is no longer current: 409.",
    )

    rules = RulesField("were in force when it was last saved")

    class Meta:
        model = Selection
        fields = [
            *("id", "study", "account", "parameters", "is_proposal", "from_run", "life_reason"),
            *("life_run", "salvage_reason", "salvage_run", "notes", "book_reserve", "present"),
            *("present_rate_percent", "planned_additions", "revision", "updated_at"),
            *("proposed_parts", "rules"),
        ]
        read_only_fields = ["proposed_parts"]
        fixed_fields = ["study", "account"]
        # A second selection for an account is a conflict, which `select` reports.
        validators: list[Any] = []


class Candidate(Parameters):
    curve: str | None = Field(default=None, description="By default, the one selected.")
    net_salvage_percent: NetPercent | None = Field(
        default=None, description="By default, as selected."
    )


class SelectionViewSet(mixins.CreateModelMixin, mixins.UpdateModelMixin, OwnedViewSet):
    """What is chosen for one account of a study: at most one for each."""

    queryset = Selection.objects.select_related("study__utility", "account")
    serializer_class = SelectionSerializer
    filterset_fields = ["study", "account", "is_proposal"]

    def perform_create(self, serializer: Any) -> None:
        self._select(serializer, serializer.validated_data | {"revision": 0})

    def perform_update(self, serializer: Any) -> None:
        if "revision" not in serializer.validated_data:
            raise InputError("Give the selection's `revision`, as you last read it.")
        owner = {"study": serializer.instance.study, "account": serializer.instance.account}
        self._select(serializer, serializer.validated_data | owner)

    def _select(self, serializer: Any, changes: dict[str, Any]) -> None:
        if run := changes.pop("from_run", None):
            given = changes.get("parameters", {})
            if isinstance(given, dict):
                taken = parameters_from(run, given.get("curve"))
                changes |= {"parameters": taken | given, "life_run": run}
        serializer.instance = select(self.user, **changes)

    def _account(self) -> tuple[Selection, StudyInputs]:
        selection = self.get_object()
        return selection, load_inputs(selection.study, around=selection.account)

    @extend_schema(responses=schemas.AccountSchedule)
    @action(detail=True)
    def schedule(self, request: Request, pk: str) -> Response:
        """The account's figures, vintages and state, as in its study's `schedules`."""
        selection, inputs = self._account()
        figures = schedules.account_schedule(inputs, selection.account_id)
        return Response(with_states(selection.study, inputs, [figures])[0])

    @extend_schema(parameters=documented(Horizon), responses=schemas.Forecast)
    @action(detail=True)
    def forecast(self, request: Request, pk: str) -> Response:
        """Retirements, plant, accruals and reserve by year, with the planned additions."""
        selection, inputs = self._account()
        horizon = queried(Horizon, request)
        return Response(schedules.study_forecast(inputs, horizon, selection.account_id))

    @extend_schema(parameters=documented(GridAxes), responses=schemas.Sensitivity)
    @action(detail=True)
    def sensitivity(self, request: Request, pk: str) -> Response:
        """`annual_accruals`, with a row for each of `lives` and a column for each net salvage."""
        selection, inputs = self._account()
        axes = queried(GridAxes, request)
        return Response(schedules.account_grid(inputs, selection.account_id, axes))

    @extend_schema(parameters=documented(Candidate), responses=schemas.CandidateFigures)
    @action(detail=True)
    def candidate(self, request: Request, pk: str) -> Response:
        """The accrual that another curve or net salvage would give. Nothing is saved."""
        selection, inputs = self._account()
        asked = queried(Candidate, request)
        if not (curve := asked.curve or selection.proposed.curve):
            raise InputError("Name a curve, since none is selected.")
        key, percent = selection.account_id, asked.net_salvage_percent
        return Response(schedules.candidate_accrual(inputs, key, curve, percent).as_json())
