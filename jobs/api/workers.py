from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, views
from rest_framework.response import Response

from jobs.heartbeats import alive
from jobs.models import Heartbeat, Queue, Status
from jobs.operations import queue_lengths, require_overseer


class ProcessSerializer(serializers.ModelSerializer):
    class Meta:
        model = Heartbeat
        fields = ["host", "process_id", "role", "seen_at"]


class QueueLengthSerializer(serializers.Serializer):
    queue = serializers.ChoiceField(Queue.values)
    status = serializers.ChoiceField([Status.QUEUED.value, Status.RUNNING.value])
    jobs = serializers.IntegerField()
    since = serializers.DateTimeField(help_text="When the oldest was created.")


class WorkersSerializer(serializers.Serializer):
    processes = ProcessSerializer(many=True, help_text="The living workers, and the sweep.")
    queues = QueueLengthSerializer(many=True, help_text="Of all organizations together.")


class Workers(views.APIView):
    @extend_schema(responses=WorkersSerializer)
    def get(self, request: Any) -> Response:
        """The living workers and the length of each queue, for admins.

        Failures are at `jobs/?status=failed`.
        """
        require_overseer(request.user)
        return Response(WorkersSerializer({"processes": alive(), "queues": queue_lengths()}).data)
