from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from access.api.base import OwnedSerializer, OwnedViewSet
from jobs import queueing
from jobs.models import Job


def accepted(request: Request, data: Any, route: str, pk: int) -> Response:
    """Returns a 202 whose `Location` is the record at `route`, to poll for `status` and `error`."""
    location = reverse(f"api:{route}", args=[pk], request=request)
    return Response(data, status.HTTP_202_ACCEPTED, headers={"Location": location})


class JobSerializer(OwnedSerializer):
    class Meta:
        model = Job
        fields = [
            *("id", "organization", "parent", "title", "status", "progress", "error"),
            *("created_at", "started_at", "finished_at"),
        ]
        read_only_fields = fields


class JobViewSet(OwnedViewSet):
    """Work on the workers. Poll until `status` is `succeeded`, `failed` or `cancelled`."""

    queryset = Job.objects.defer("output", "arguments")
    serializer_class = JobSerializer
    filterset_fields = ["organization", "parent", "status"]

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        """Stops the job and its parts, unless it has ended."""
        queueing.cancel(self.get_object())
        return self.retrieve(request)
