from django.urls import path
from rest_framework.routers import SimpleRouter

from jobs.api.jobs import JobViewSet
from jobs.api.workers import Workers

router = SimpleRouter()
router.register("jobs", JobViewSet)
urlpatterns = [path("workers/", Workers.as_view(), name="workers"), *router.urls]
