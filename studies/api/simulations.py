from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status, views
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.strictness import validated
from accounts.api.plant import AccountSerializer
from studies.simulations import ledger_download, save_as_account
from studies.views.lookup import fetch_simulation


class SaveSimulationSerializer(serializers.Serializer):
    number = serializers.CharField(max_length=40, required=False)
    title = serializers.CharField(max_length=200, required=False)


class SimulatedLedger(views.APIView):
    @extend_schema(responses={(200, "text/csv"): OpenApiTypes.STR})
    def get(self, request: Request, simulation_id: int) -> HttpResponse:
        """The ledger of a `simulate` run, by the run's id, in the plain aged or unaged layout."""
        return ledger_download(fetch_simulation(request, simulation_id))


class SimulatedAccount(views.APIView):
    @extend_schema(request=SaveSimulationSerializer, responses={201: AccountSerializer})
    def post(self, request: Request, simulation_id: int) -> Response:
        """Saves the ledger of a `simulate` run as an account, marked as simulated."""
        run = fetch_simulation(request, simulation_id)
        user: Any = request.user
        account, _ = save_as_account(user, run, **validated(request, SaveSimulationSerializer))
        return Response(AccountSerializer(account).data, status.HTTP_201_CREATED)
