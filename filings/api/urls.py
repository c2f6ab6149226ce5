from django.urls import path
from rest_framework.routers import SimpleRouter

from filings.api import cases, filing, questions, reports, shares, versions

VERSION = "versions/<int:version_id>/"

router = SimpleRouter()
router.register("archive-imports", filing.ArchiveImportViewSet)
router.register("shares", shares.ShareViewSet)
router.register("questions", questions.QuestionViewSet)
router.register("notifications", questions.NotificationViewSet)
router.register("scenarios", cases.ScenarioViewSet)
router.register("cases", cases.CaseViewSet)
urlpatterns = router.urls
urlpatterns += [
    path(address, view.as_view(), name=name)
    for address, view, name in (
        ("studies/<int:study_id>/filing/", filing.StudyFiling, "study-filing"),
        ("studies/<int:study_id>/narrative/", reports.StudyNarrative, "study-narrative"),
        ("studies/<int:study_id>/preview/", reports.StudyPreview, "study-preview"),
        (
            "studies/<int:study_id>/preview/download/",
            reports.StudyPreviewDownload,
            "study-preview-download",
        ),
        ("versions/", versions.VersionList, "version-list"),
        (VERSION, versions.VersionDetail, "version-detail"),
        (f"{VERSION}schedules/", versions.VersionSchedules, "version-schedules"),
        (f"{VERSION}decisions/", versions.VersionDecisions, "version-decisions"),
        (f"{VERSION}runs/<slug:run_key>/", versions.VersionRun, "version-run"),
        (f"{VERSION}accounts/<int:account_key>/rows/", versions.VersionRows, "version-rows"),
        (f"{VERSION}comparison/<int:other>/", versions.VersionComparison, "version-comparison"),
        (f"{VERSION}download/", versions.VersionDownload, "version-download"),
        (f"{VERSION}questions-export/", questions.ExportView, "questions-export"),
        (f"{VERSION}side-by-side/", cases.SideBySideView, "side-by-side"),
    )
]
