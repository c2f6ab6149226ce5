from django.urls import path

from filings.views import (
    accounts,
    archives,
    cases,
    comparisons,
    decisions,
    filing,
    imports,
    notifications,
    questions,
    reports,
    scenarios,
    schedules,
    sharing,
    source_rows,
)

REPORT = "studies/<int:study_id>/report/"
VERSION = "versions/<int:version_id>/"

urlpatterns = [
    path("studies/<int:study_id>/file/", filing.file_step, name="study-file"),
    path(REPORT, reports.report_page, name="study-report"),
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
    path(f"{VERSION}decisions/", decisions.listing, name="version-decisions"),
    path(f"{VERSION}archive/", archives.record, name="version-archive"),
    path(f"{VERSION}download/", archives.download, name="version-download"),
    path(f"{VERSION}comparison/", comparisons.comparison, name="version-comparison"),
    path(f"{VERSION}accounts/<int:account_key>/", accounts.calculation, name="version-account"),
    path(f"{VERSION}accounts/<int:account_key>/rows/", source_rows.listing, name="version-rows"),
    path(f"{VERSION}runs/<slug:run_key>/", accounts.run, name="version-run"),
    path(f"{VERSION}sharing/", sharing.sharing, name="version-sharing"),
    path("shares/<int:share_id>/revoke/", sharing.revoke_share, name="share-revoke"),
    path("shared/<str:key>/", sharing.open_link, name="shared-link"),
    path(f"{VERSION}questions/", questions.question_list, name="version-questions"),
    path(f"{VERSION}questions/new/", questions.ask, name="question-new"),
    path(f"{VERSION}questions/export/", questions.export, name="questions-export"),
    path(f"{VERSION}questions/<int:question_id>/", questions.thread, name="question"),
    path("notifications/read/", notifications.read, name="notifications-read"),
    path(f"{VERSION}cases/", cases.case_list, name="version-cases"),
    path(f"{VERSION}cases/<int:case_id>/", cases.case_detail, name="case"),
    path(f"{VERSION}scenarios/new/", scenarios.new_scenario, name="scenario-new"),
    path("scenarios/<int:scenario_id>/", scenarios.scenario_page, name="scenario"),
    path("scenarios/<int:scenario_id>/delete/", scenarios.delete, name="scenario-delete"),
    path("cases/<int:case_id>/withdraw/", scenarios.withdraw_case, name="case-withdraw"),
]
