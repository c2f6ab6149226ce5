from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from access.api.base import OwnedSerializer, OwnedViewSet
from access.history import AuditFilter, changes_of
from access.models import AuditEvent


class AuditChangeSerializer(serializers.Serializer):
    field = serializers.CharField()
    before = serializers.CharField(allow_blank=True)
    after = serializers.CharField(allow_blank=True)


class AuditEventSerializer(OwnedSerializer):
    changes = serializers.SerializerMethodField(help_text="`before` and `after`, in words.")

    class Meta:
        model = AuditEvent
        fields = [
            *("id", "organization", "at", "actor", "actor_name", "verb"),
            *("record_type", "record_id", "record_name", "before", "after", "changes"),
        ]

    @extend_schema_field(AuditChangeSerializer(many=True))
    def get_changes(self, event: AuditEvent) -> list[dict[str, str]]:
        return [vars(change) for change in changes_of(event)]


class AuditEventViewSet(OwnedViewSet):
    """Who did what and when, newest first. Events cannot be changed or deleted."""

    queryset = AuditEvent.objects.all()
    serializer_class = AuditEventSerializer
    filterset_class = AuditFilter
