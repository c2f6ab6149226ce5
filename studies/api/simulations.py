from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status, views
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.plant import AccountSerializer
from studies.simulations import fetch_simulation, ledger_download, save_as_account


class SaveSimulationSerializer(serializers.Serializer):
    number = serializers.CharField(max_length=40, required=False)
    title = serializers.CharField(max_length=200, required=False)


class SimulatedLedger(views.APIView):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """Lets a client ask for CSV, though refusals are JSON."""
        return super().perform_content_negotiation(request, force=True)

    @extend_schema(responses={(200, "text/csv"): OpenApiTypes.STR})
    def get(self, request: Request, simulation_id: int) -> HttpResponse:
        """The ledger of a `simulate` run, by the run's id, in the plain aged or unaged layout."""
        return ledger_download(fetch_simulation(request, simulation_id))


class SimulatedAccount(views.APIView):
    @extend_schema(request=SaveSimulationSerializer, responses={201: AccountSerializer})
    def post(self, request: Request, simulation_id: int) -> Response:
        """Saves the ledger of a `simulate` run as an account, marked as simulated."""
        run = fetch_simulation(request, simulation_id)
        body = SaveSimulationSerializer(data=request.data)
        body.is_valid(raise_exception=True)
        user: Any = request.user
        account, _ = save_as_account(user, run, **body.validated_data)
        return Response(AccountSerializer(account).data, status.HTTP_201_CREATED)
