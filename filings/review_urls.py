from django.urls import path

from filings.views import cases, notifications, questions, scenarios, sharing

VERSION = "versions/<int:version_id>/"

urlpatterns = [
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
    path("cases/<int:case_id>/withdraw/", scenarios.withdraw_case, name="case-withdraw"),
]
