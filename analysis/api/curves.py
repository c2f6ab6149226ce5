from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from access.api.base import EditableViewSet, OwnedField, OwnedSerializer
from access.api.strictness import validated_query
from access.models import Organization
from analysis.curve_tables import curve_library, save_curves
from analysis.curves.reference import curve_reference, reference_curve
from analysis.models import UploadedCurve
from depmath.curves import BUILT_IN
from depmath.curves.uploaded import MAX_TABLE_ROWS


class UploadedCurveSerializer(OwnedSerializer):
    ages = serializers.ListField(
        child=serializers.FloatField(),
        max_length=MAX_TABLE_ROWS,
        help_text="Rising from 0, in years or in percent of average life.",
    )
    percent_surviving = serializers.ListField(
        child=serializers.FloatField(), max_length=MAX_TABLE_ROWS, help_text="From 100 down to 0."
    )

    class Meta:
        model = UploadedCurve
        fields = [
            *("id", "organization", "name", "source", "replaces_iowa"),
            *("ages", "percent_surviving"),
        ]
        fixed_fields = ["organization"]


class UploadedCurveViewSet(EditableViewSet):
    """An organization's own survivor tables. Each is the curve type `Table(name)`."""

    queryset = UploadedCurve.objects.all()
    serializer_class = UploadedCurveSerializer
    filterset_fields = ["organization", "name", "replaces_iowa"]

    def save(self, record: UploadedCurve) -> UploadedCurve:
        save_curves(self.user, [record])
        return record


class CurveQuerySerializer(serializers.Serializer):
    name = serializers.CharField(max_length=500, default="55-R2.5", help_text="Of any family.")
    organization = OwnedField(
        queryset=Organization.objects.all(), required=False, help_text="To use its own tables."
    )


class CurveRowSerializer(serializers.Serializer):
    age = serializers.FloatField()
    percent_surviving = serializers.FloatField()
    frequency = serializers.FloatField(allow_null=True, help_text="Percent of installed, a year.")
    hazard = serializers.FloatField(allow_null=True, help_text="Percent of survivors, a year.")
    remaining_life = serializers.FloatField()
    probable_life = serializers.FloatField(allow_null=True)


class CurveSerializer(serializers.Serializer):
    name = serializers.CharField()
    curve = serializers.CharField()
    life = serializers.FloatField()
    maximum_age = serializers.FloatField()
    origin = serializers.CharField()
    rows = CurveRowSerializer(many=True)


class CurveReference(APIView):
    @extend_schema(parameters=[CurveQuerySerializer], responses=CurveSerializer)
    def get(self, request: Request) -> Response:
        """The table and the origin of any curve."""
        asked = validated_query(request, CurveQuerySerializer)
        organization = asked.get("organization")
        library = curve_library(organization.pk) if organization else BUILT_IN
        return Response(curve_reference(reference_curve(library, asked["name"])))
