from rest_framework.routers import SimpleRouter

from studies.api.studies import StudyViewSet

router = SimpleRouter()
router.register("studies", StudyViewSet)
urlpatterns = router.urls
