from django.urls import path
from rest_framework.routers import SimpleRouter

from filings.api import cases, questions, shares

router = SimpleRouter()
router.register("shares", shares.ShareViewSet)
router.register("questions", questions.QuestionViewSet)
router.register("notifications", questions.NotificationViewSet)
router.register("scenarios", cases.ScenarioViewSet)
router.register("cases", cases.CaseViewSet)

VERSION = "versions/<int:version_id>/"

urlpatterns = [
    *router.urls,
    path(f"{VERSION}questions-export/", questions.ExportView.as_view(), name="questions-export"),
    path(f"{VERSION}side-by-side/", cases.SideBySideView.as_view(), name="side-by-side"),
]
