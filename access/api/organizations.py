from access.api.base import OwnedSerializer, OwnedViewSet
from access.models import Organization


class OrganizationSerializer(OwnedSerializer):
    class Meta:
        model = Organization
        fields = ["id", "name", "created_at"]


class OrganizationViewSet(OwnedViewSet):
    queryset = Organization.objects.all()
    serializer_class = OrganizationSerializer
    filterset_fields = ["name"]
