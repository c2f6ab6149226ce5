from django.urls import include, path
from rest_framework.routers import SimpleRouter

from studies.api.drafts import DraftAcceptance, StudyDraft
from studies.api.selections import SelectionViewSet
from studies.api.studies import StudyViewSet

router = SimpleRouter()
router.register("selections", SelectionViewSet)
router.register("studies", StudyViewSet)
urlpatterns = router.urls
urlpatterns += [
    path("", include("studies.api.simulation_urls")),
    path("studies/<int:study_id>/draft/", StudyDraft.as_view(), name="study-draft"),
    path("studies/<int:study_id>/accept/", DraftAcceptance.as_view(), name="study-accept"),
]
