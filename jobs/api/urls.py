from rest_framework.routers import SimpleRouter

from jobs.api.jobs import JobViewSet

router = SimpleRouter()
router.register("jobs", JobViewSet)
urlpatterns = router.urls
