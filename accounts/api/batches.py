import django_filters as filters
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.base import OwnedSerializer, OwnedViewSet
from accounts import batches
from accounts.filters import WholeFilter
from accounts.models import Batch, BookReserve, PresentParameters
from accounts.views.batches import source_download


class BatchSerializer(OwnedSerializer):
    class Meta:
        model = Batch
        fields = [
            *("id", "utility", "name", "origin", "created_by", "created_at"),
            *("withdrawn_at", "withdrawal_reason"),
        ]
        read_only_fields = fields


class WithdrawalSerializer(serializers.Serializer):
    reason = serializers.CharField(max_length=1000)


class BatchViewSet(OwnedViewSet):
    """Rows that entered the ledger together. `origin` is the import that brought them."""

    queryset = Batch.objects.all()
    serializer_class = BatchSerializer
    filterset_fields = ["utility", "origin"]

    @extend_schema(request=WithdrawalSerializer)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        """Take the batch out of the ledger. Its rows and its source file are kept."""
        batch = self.get_object()
        batches.withdraw(self.user, batch, self.validated(WithdrawalSerializer)["reason"])
        return self.retrieve(request)

    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    @action(detail=True)
    def source(self, request: Request, pk: str) -> FileResponse:
        """The file, exactly as it was uploaded."""
        return source_download(self.get_object())


class ImportedFilter(filters.FilterSet):
    utility = WholeFilter("account__utility")
    account = WholeFilter()
    batch = WholeFilter()


class BookReserveFilter(ImportedFilter):
    year = WholeFilter()


class BookReserveSerializer(OwnedSerializer):
    amount = serializers.SerializerMethodField()

    class Meta:
        model = BookReserve
        fields = ["id", "account", "batch", "row", "year", "amount"]

    def get_amount(self, reserve: BookReserve) -> float:
        return reserve.cents / 100


class BookReserveViewSet(OwnedViewSet):
    """Imported book reserves, in dollars. For an account and year, the latest batch's holds."""

    queryset = BookReserve.objects.filter(batch__withdrawn_at=None)
    serializer_class = BookReserveSerializer
    filterset_class = BookReserveFilter


class PresentParametersSerializer(OwnedSerializer):
    class Meta:
        model = PresentParameters
        fields = [
            *("id", "account", "batch", "row", "curve", "net_salvage_percent", "rate_percent"),
            "final_retirement",
        ]


class PresentParametersViewSet(OwnedViewSet):
    """Imported present parameters and rates. For an account, the latest batch's row holds."""

    queryset = PresentParameters.objects.filter(batch__withdrawn_at=None)
    serializer_class = PresentParametersSerializer
    filterset_class = ImportedFilter
