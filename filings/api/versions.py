"""Reading a filed version."""

from typing import Any

from django.http import FileResponse
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from access.api.conventions import Pagination
from access.api.strictness import refuse_unknown
from accounts.records.decisions import Decisions
from analysis.api.parameters import ShapedField
from exhibits.plain import plain
from filings.api import schemas
from filings.api.base import VersionView
from filings.api.links import OpenToLinks
from filings.archive.contents import Contents, FrozenRun
from filings.archive.corrections import CorrectedFigures
from filings.archive.source_rows import RowFilter, plain_rows, source_rows
from filings.models import Version
from filings.review.comparison.statements import compare_versions
from filings.review.viewing import Viewing, viewing_of, visible_versions
from filings.versions.downloads import version_download
from studies.api.queries import documented, queried
from studies.api.schemas import FiledSchedules

_FILE = OpenApiParameter(
    "file",
    description="`summed` for the archive without transaction detail, or one of the version's "
    "`attachments`. By default, the archive with as much detail as you may see.",
)
_PAGES = [OpenApiParameter(name, int) for name in ("page", "page_size")]


class VersionSerializer(serializers.ModelSerializer):
    class Meta:
        model = Version
        fields = [
            *("id", "study", "number", "digest", "utility_name", "title", "year", "note"),
            *("annual_accrual", "filed_at"),
        ]
        read_only_fields = fields


class WholeVersionSerializer(VersionSerializer):
    contents = ShapedField(Contents, help_text="The archive's `study.json`.")
    has_detail = serializers.BooleanField(help_text="Whether you are shown single transactions.")
    attachments = serializers.ListField(child=serializers.CharField())
    corrected_figures = serializers.ListField(
        child=ShapedField(CorrectedFigures),
        allow_null=True,
        help_text="What today's rules would change; null while that is not known.",
    )

    class Meta(VersionSerializer.Meta):
        fields = [
            *VersionSerializer.Meta.fields,
            "contents",
            "has_detail",
            "attachments",
            "corrected_figures",
        ]


class VersionListFilter(filters.FilterSet):
    """Filters by a study's id as a number: a choice would tell guests which ids exist."""

    study = filters.NumberFilter(field_name="study__id")
    digest = filters.CharFilter()


class VersionList(OpenToLinks, generics.ListAPIView):
    """The filed versions that you may read, latest first."""

    queryset = Version.objects.none()
    serializer_class = VersionSerializer
    filterset_class = VersionListFilter

    def get_queryset(self) -> Any:
        return visible_versions(self.request)


def _opened(viewing: Viewing, what: str, data: Any) -> Response:
    viewing.log("opened", f"{what} (API)")
    return Response(plain(data))


class VersionDetail(VersionView):
    @extend_schema(responses=WholeVersionSerializer)
    def get(self, request: Request, version_id: int) -> Response:
        """The version, with each account's selections, reasons and the keys of its runs."""
        viewing = self.viewing()
        frozen = viewing.frozen
        more = {"has_detail": frozen.has_detail, "attachments": frozen.attachment_names}
        filed = {"contents": frozen.contents, "corrected_figures": viewing.today.figures}
        data = VersionSerializer(viewing.version).data | more | filed
        return _opened(viewing, "Selections", data)


class VersionSchedules(VersionView):
    @extend_schema(responses=FiledSchedules)
    def get(self, request: Request, version_id: int) -> Response:
        """The schedules as they were filed, in the same form as a study's."""
        viewing = self.viewing()
        return _opened(viewing, "Schedules", viewing.frozen.schedules)


class VersionDecisions(VersionView):
    @extend_schema(responses=Decisions)
    def get(self, request: Request, version_id: int) -> Response:
        """Exclusions, corrections, combinations and explanations, each with its reason.

        This is the archive's own record, so a correction's amount is in `cents`.
        """
        viewing = self.viewing()
        return _opened(viewing, "Data decisions", viewing.frozen.decisions)


class VersionRun(VersionView):
    @extend_schema(responses=FrozenRun)
    def get(self, request: Request, version_id: int, run_key: str) -> Response:
        """A run's kind, parameters and result, as filed."""
        viewing = self.viewing()
        return _opened(viewing, f"Run {run_key}", viewing.run(run_key))


class VersionRows(VersionView):
    @extend_schema(parameters=[*documented(RowFilter), *_PAGES], responses=schemas.SourceRows)
    def get(self, request: Request, version_id: int, account_key: int) -> Response:
        """An account's entries, in pages: transactions, or sums if you may not see those."""
        viewing, pages = self.viewing(), Pagination()
        account = viewing.account(account_key)
        entries = source_rows(viewing.frozen, account_key, queried(RowFilter, request))
        positions: Any = range(len(entries))
        shown = entries.iloc[pages.paginate_queryset(positions, request)]
        data = pages.get_paginated_response(plain_rows(viewing.frozen, shown)).data
        return _opened(viewing, f"Source rows, account {account.label}", data)


class VersionComparison(VersionView):
    @extend_schema(responses=schemas.VersionDifference)
    def get(self, request: Request, version_id: int, other: int) -> Response:
        """Compares the version with id `other` with this one: dollars by cause, and `changes`.

        `present_accrual` is the other version's accrual.
        """
        after, before = self.viewing(), viewing_of(request, other)
        before.log("opened", "Comparison with another version (API)")
        return _opened(after, "Compare versions", compare_versions(before.frozen, after.frozen))


class VersionDownload(VersionView):
    @extend_schema(parameters=[_FILE], responses={(200, "application/zip"): OpenApiTypes.BINARY})
    def get(self, request: Request, version_id: int) -> FileResponse:
        """The archive, or a file that is attached to it."""
        viewing = self.viewing()
        refuse_unknown(request.query_params, ["file"], "parameter")
        return version_download(viewing, request.query_params.get("file", ""))
