from django.urls import include, path

from filings.views import accounts, filing, imports, reports, schedules, source_rows

REPORT = "studies/<int:study_id>/report/"
VERSION = "versions/<int:version_id>/"

urlpatterns = [
    path("studies/<int:study_id>/file/", filing.file_step, name="study-file"),
    path(REPORT, reports.draft_report, name="study-report"),
    path(f"{REPORT}download/", reports.download, name="study-preview-download"),
    path(f"{REPORT}sections/<slug:section>/", reports.section_narrative, name="study-narrative"),
    path(
        f"{REPORT}accounts/<int:account_id>/",
        reports.account_narrative,
        name="study-account-narrative",
    ),
    path("archives/import/", imports.new, name="archive-import-new"),
    path("archives/<int:archiveimport_id>/", imports.detail, name="archive-import"),
    path(VERSION, schedules.summary, name="version"),
    path(f"{VERSION}schedules/<slug:schedule_name>/", schedules.schedule, name="version-schedule"),
    path(f"{VERSION}decisions/", schedules.decisions, name="version-decisions"),
    path(f"{VERSION}archive/", schedules.archive, name="version-archive"),
    path(f"{VERSION}download/", schedules.download, name="version-download"),
    path(f"{VERSION}comparison/", schedules.comparison, name="version-comparison"),
    path(f"{VERSION}accounts/<int:account_key>/", accounts.calculation, name="version-account"),
    path(f"{VERSION}accounts/<int:account_key>/rows/", source_rows.listing, name="version-rows"),
    path(f"{VERSION}runs/<slug:run_key>/", accounts.run, name="version-run"),
    path("", include("filings.review_urls")),
]
